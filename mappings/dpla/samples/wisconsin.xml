<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:1</identifier><setSpec>p16831coll2</setSpec></header>
  <metadata>
    <qualifieddc xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:dct="http://purl.org/dc/terms/"
        xmlns:edm="http://www.europeana.eu/schemas/edm/">
      <dc:title>Rules for cheese factories</dc:title>
      <dc:contributor>Dairy and Food Commission</dc:contributor>
      <dc:contributor>Example County Library</dc:contributor>
      <dc:format>24 pages</dc:format>
      <dct:medium>pamphlets; application/pdf</dct:medium>
      <dct:accessRights>Open to all.</dct:accessRights>
      <edm:dataProvider>Example County Library</edm:dataProvider>
      <edm:isShownAt>https://example.org/items/1</edm:isShownAt>
    </qualifieddc>
  </metadata>
</record>
