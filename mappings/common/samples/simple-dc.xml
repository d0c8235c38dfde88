<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:4</identifier></header>
  <metadata>
    <dc xmlns:dc="http://purl.org/dc/elements/1.1/">
      <dc:title>The ferry landing</dc:title>
      <dc:coverage>Riverside</dc:coverage>
      <dc:type>Still Image</dc:type>
      <dc:identifier>PH-0004</dc:identifier>
      <dc:identifier>https://example.org/items/4</dc:identifier>
      <dc:rights>Free to use with credit.</dc:rights>
      <dc:rights>https://creativecommons.org/licenses/by/4.0/</dc:rights>
    </dc>
  </metadata>
</record>
