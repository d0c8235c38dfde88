<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:1</identifier></header>
  <metadata>
    <dc xmlns:dcterms="http://purl.org/dc/terms/"
        xmlns:edm="http://www.europeana.eu/schemas/edm/">
      <dcterms:title>Coal breaker at dusk</dcterms:title>
      <dcterms:format>Still Image</dcterms:format>
      <dcterms:format>lantern slides</dcterms:format>
      <dcterms:rights>Ask before publishing.</dcterms:rights>
      <intermediateProvider>Example Library Consortium</intermediateProvider>
      <mediaMaster>https://example.org/files/1.tif</mediaMaster>
      <edm:dataProvider>Example County Library</edm:dataProvider>
      <edm:isShownAt>https://example.org/items/1</edm:isShownAt>
    </dc>
  </metadata>
</record>
