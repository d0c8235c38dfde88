<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:1</identifier></header>
  <metadata>
    <qualifieddc xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:edm="http://www.europeana.eu/schemas/edm/">
      <dc:title>Oyster boats in the bay</dc:title>
      <dc:rights>http://rightsstatements.org/vocab/InC/1.0/</dc:rights>
      <edm:isShownAt>Reading room only</edm:isShownAt>
      <edm:dataProvider>Example County Library</edm:dataProvider>
      <edm:isShownAt>https://example.org/items/1</edm:isShownAt>
    </qualifieddc>
  </metadata>
</record>
