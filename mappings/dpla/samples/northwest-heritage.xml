<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:9</identifier></header>
  <metadata><mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
    <titleInfo><title>Salmon cannery</title></titleInfo>
    <subject><geographic>Astoria</geographic><geographic>46.18, -123.83</geographic></subject>
    <note type="ownership">Estuary Museum</note>
    <note type="freetext">Credit the museum.</note>
    <location>
      <url access="object in context">https://example.org/items/9</url>
      <url note="iiifManifest">https://example.org/iiif/9</url>
    </location>
  </mods></metadata>
</record>
