<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>letters:2</identifier></header>
  <metadata>
    <RDF xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:edm="http://www.europeana.eu/schemas/edm/"
        xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        xmlns:ore="http://www.openarchives.org/ore/terms/">
      <edm:ProvidedCHO><dc:title>Letter from MontrÃ©al</dc:title></edm:ProvidedCHO>
      <ore:Aggregation>
        <edm:dataProvider>Example Archive</edm:dataProvider>
        <edm:isShownAt rdf:resource="https://example.org/items/2"/>
        <edm:rights rdf:resource="http://rightsstatements.org/vocab/NoC-US/1.0/"/>
      </ore:Aggregation>
    </RDF>
  </metadata>
</record>
