<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:9</identifier></header>
  <metadata>
    <qualifieddc xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:dcterms="http://purl.org/dc/terms/"
        xmlns:edm="http://www.europeana.eu/schemas/edm/">
      <dc:title>Chart of the river</dc:title>
      <dc:date>2019-05-02</dc:date>
      <dc:identifier>https://example.org/items/9</dc:identifier>
      <dcterms:created>1911</dcterms:created>
      <dcterms:abstract>Soundings between the two bridges.</dcterms:abstract>
      <dcterms:medium>linen</dcterms:medium>
      <dcterms:isPartOf>River surveys</dcterms:isPartOf>
      <dcterms:isReferencedBy>Annual report of the harbor board, 1912</dcterms:isReferencedBy>
      <dcterms:isReferencedBy>https://example.org/iiif/9/manifest.json</dcterms:isReferencedBy>
      <dcterms:accessRights>Open to all.</dcterms:accessRights>
      <dcterms:license>https://creativecommons.org/publicdomain/zero/1.0/</dcterms:license>
      <edm:dataProvider>Example County Library</edm:dataProvider>
    </qualifieddc>
  </metadata>
</record>
