<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:canals:17</identifier></header>
  <metadata>
    <qualifieddc xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:edm="http://www.europeana.eu/schemas/edm/">
      <dc:title>[Lock 17 on the Ohio and Erie Canal]</dc:title>
      <dc:creator>Canal Commissioners; State Board of Public Works.</dc:creator>
      <dc:date>circa 1890</dc:date>
      <dc:format>image/jpeg; photographs; 8 x 10 in.</dc:format>
      <dc:language>eng</dc:language>
      <dc:subject>canals; locks</dc:subject>
      <dc:type>Still image</dc:type>
      <edm:dataProvider>Example County Library</edm:dataProvider>
      <edm:isShownAt>https://example.org/cdm/ref/collection/canals/id/17</edm:isShownAt>
      <edm:rights>https://rightsstatements.org/page/NoC-US/1.0/?language=en</edm:rights>
    </qualifieddc>
  </metadata>
</record>
