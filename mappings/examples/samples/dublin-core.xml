<records xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"
         xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
  <record>
    <header><identifier>oai:example.org:1</identifier></header>
    <metadata>
      <oai_dc:dc>
        <dc:title>Canal boats at the lock</dc:title>
        <dc:title>Bateaux à l'écluse</dc:title>
        <dc:creator>Jackson, William Henry, 1843-1942; Riverside Photographic Company</dc:creator>
        <dc:publisher>Riverside Public Library</dc:publisher>
        <dc:date>May 17, 1902</dc:date>
        <dc:description>Two boats &lt;i&gt;waiting&lt;/i&gt; below the gates.</dc:description>
        <dc:subject>Canals; Locks.</dc:subject>
        <dcterms:spatial>Toledo (Ohio)</dcterms:spatial>
        <dc:type>Image; Photographs</dc:type>
        <dc:language>eng; fre</dc:language>
        <dc:identifier>PH-0001</dc:identifier>
        <dc:identifier>https://example.org/items/1</dc:identifier>
        <dc:rights>Credit the library.</dc:rights>
        <dc:rights>https://creativecommons.org/licenses/by/4.0/</dc:rights>
      </oai_dc:dc>
    </metadata>
  </record>
  <record>
    <header><identifier>oai:example.org:2</identifier></header>
    <metadata>
      <oai_dc:dc>
        <dc:title>Songs of the towpath</dc:title>
        <dc:date>1930s</dc:date>
        <dc:type>Sound recordings</dc:type>
        <dc:identifier>https://example.org/items/2</dc:identifier>
      </oai_dc:dc>
    </metadata>
  </record>
  <record>
    <header><identifier>oai:example.org:3</identifier></header>
    <metadata>
      <oai_dc:dc>
        <dc:title>Lock keeper's oddments</dc:title>
        <dc:date>undated</dc:date>
        <dc:type>Whatnots</dc:type>
        <dc:identifier>https://example.org/items/3</dc:identifier>
      </oai_dc:dc>
    </metadata>
  </record>
  <record>
    <header><identifier>oai:example.org:4</identifier></header>
    <metadata>
      <oai_dc:dc>
        <dc:title>Toll book, not yet online</dc:title>
        <dc:identifier>MS-0004</dc:identifier>
      </oai_dc:dc>
    </metadata>
  </record>
</records>
