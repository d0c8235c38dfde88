<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:1</identifier></header>
  <metadata>
    <qualifieddc xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:edm="http://www.europeana.eu/schemas/edm/">
      <dc:title>Streetcar on M Street</dc:title>
      <dc:source>Streetcar company records</dc:source>
      <dc:type>postcards</dc:type>
      <dc:format>Image</dc:format>
      <edm:Place>Georgetown</edm:Place>
      <edm:dataProvider>Example County Library</edm:dataProvider>
      <edm:isShownAt>https://example.org/items/1</edm:isShownAt>
      <edm:rights>http://rightsstatements.org/vocab/NoC-US/1.0/</edm:rights>
    </qualifieddc>
  </metadata>
</record>
