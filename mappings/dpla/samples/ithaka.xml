<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>1001</identifier></header>
  <metadata>
    <dc xmlns:dc="http://purl.org/dc/elements/1.1/">
      <dc:title>Tile with a windmill</dc:title>
      <dc:creator>Unknown|Example Tile Works</dc:creator>
      <dc:format>earthenware|glaze; 15 x 15 cm</dc:format>
      <dc:identifier>Drawer 4</dc:identifier>
      <dc:identifier>Thumbnail:https://example.org/thumbnails/1001</dc:identifier>
      <dc:identifier>SSCImageViewer:https://example.org/items/1001</dc:identifier>
      <dc:rights>For teaching and study.</dc:rights>
    </dc>
  </metadata>
</record>
