<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:12</identifier></header>
  <metadata>
    <qualifieddc xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:edm="http://www.europeana.eu/schemas/edm/">
      <dc:title>The lower bridge</dc:title>
      <edm:dataProvider>Example County Library</edm:dataProvider>
      <edm:isShownAt>https://example.org/items/12</edm:isShownAt>
      <edm:rights>http://rightsstatements.org/vocab/NoC-US/1.0/</edm:rights>
    </qualifieddc>
  </metadata>
</record>
