<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>letters:1</identifier></header>
  <metadata>
    <RDF xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:edm="http://www.europeana.eu/schemas/edm/"
        xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        xmlns:skos="http://www.w3.org/2004/02/skos/core#"
        xmlns:ore="http://www.openarchives.org/ore/terms/">
      <edm:Agent rdf:about="https://example.org/agents/1"><skos:prefLabel>Sholem Aleichem</skos:prefLabel></edm:Agent>
      <edm:Place><skos:prefLabel>Odesa</skos:prefLabel><lat>46.48</lat><long>30.73</long></edm:Place>
      <edm:ProvidedCHO>
        <dc:title>Letter to a printer</dc:title>
        <dc:creator>Aleichem, S.</dc:creator>
        <dc:subject>Letters</dc:subject>
      </edm:ProvidedCHO>
      <ore:Aggregation>
        <edm:aggregatedCHO rdf:resource="https://example.org/items/1"/>
        <edm:dataProvider>Example Archive</edm:dataProvider>
        <edm:isShownBy rdf:resource="https://example.org/images?id=1"/>
        <edm:rights rdf:resource="http://rightsstatements.org/vocab/NoC-US/1.0/"/>
      </ore:Aggregation>
    </RDF>
  </metadata>
</record>
