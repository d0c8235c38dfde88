<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:bay/1</identifier></header>
  <metadata>
    <qualifieddc xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:dcterms="http://purl.org/dc/terms/">
      <dc:title>Skipjacks at the dock.</dc:title>
      <dc:identifier>bay001</dc:identifier>
      <dc:identifier>https://example.org:8443/cdm/ref/collection/bay/id/1?page=2</dc:identifier>
      <dc:source>Example County Library; Local history room</dc:source>
      <dcterms:accessRights>Shared under an Attribution-NoDerivs 3.0 licence.</dcterms:accessRights>
    </qualifieddc>
  </metadata>
</record>
