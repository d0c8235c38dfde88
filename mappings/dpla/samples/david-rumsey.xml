<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:1</identifier></header>
  <metadata>
    <dc xmlns:dc="http://purl.org/dc/elements/1.1/">
      <dc:title>Plan of the city of Lima</dc:title>
      <dc:identifier>http://74.126.224.22/example/1</dc:identifier>
      <dc:identifier>https://example.org/thumbnails/1.jpg</dc:identifier>
      <dc:coverage>Peru -- Lima</dc:coverage>
      <dc:type>Atlas Map</dc:type>
    </dc>
  </metadata>
</record>
