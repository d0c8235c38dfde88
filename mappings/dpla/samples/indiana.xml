<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:1</identifier></header>
  <metadata>
    <qualifieddc xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:dcterms="http://purl.org/dc/terms/">
      <dc:title>Limestone quarry</dc:title>
      <dc:identifier>https://example.org/items/1</dc:identifier>
      <dc:source>https://example.org/thumbnails/1.jpg</dc:source>
      <dcterms:provenance>Example County Library</dcterms:provenance>
      <dcterms:mediator>Example Consortium</dcterms:mediator>
      <dcterms:mediator>Southern Branch</dcterms:mediator>
      <dcterms:accessRights>Credit the library.</dcterms:accessRights>
      <dcterms:accessRights>http://rightsstatements.org/vocab/NoC-US/1.0/;</dcterms:accessRights>
    </qualifieddc>
  </metadata>
</record>
