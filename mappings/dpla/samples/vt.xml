<record xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:edm="http://www.europeana.eu/schemas/edm/">
  <dc:identifier>sugar-001</dc:identifier>
  <dc:identifier>Box 3</dc:identifier>
  <dc:title>Sugar house</dc:title>
  <dc:format>stereographs; image/jpeg</dc:format>
  <dc:coverage>Stowe (Vt.)</dc:coverage>
  <edm:dataProvider>Example County Library</edm:dataProvider>
  <edm:isShownAt>https://example.org/items/1</edm:isShownAt>
  <edm:rights>http://rightsstatements.org/vocab/NoC-US/1.0/</edm:rights>
</record>
