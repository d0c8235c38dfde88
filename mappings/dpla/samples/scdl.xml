<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:1</identifier></header>
  <metadata>
    <qualifieddc xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:dcterms="http://purl.org/dc/terms/">
      <dc:title>Tide table</dc:title>
      <dc:identifier>HP-12</dc:identifier>
      <dc:identifier>https://example.org/items/1</dc:identifier>
      <dc:publisher>Example College Library</dc:publisher>
      <dc:source>Harbor pilots' papers</dc:source>
      <dc:rights>Public domain</dc:rights>
      <dcterms:hasFormat>https://example.org/thumbnails/1.jpg</dcterms:hasFormat>
    </qualifieddc>
  </metadata>
</record>
