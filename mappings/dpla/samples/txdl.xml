<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:1</identifier></header>
  <dc xmlns:dc="http://purl.org/dc/elements/1.1/"
      xmlns:edm="http://www.europeana.eu/schemas/edm/">
    <dc:title>Bluebonnets by the highway</dc:title>
    <dc:date>1936-03-01</dc:date>
    <providedLabel.TimeSpan.providedLabel>Spring 1936</providedLabel.TimeSpan.providedLabel>
    <dc:format>MovingImage</dc:format>
    <dc:format>home movies</dc:format>
    <edm:dataProvider>Example County Library</edm:dataProvider>
    <edm:isShownAt>https://example.org/items/1</edm:isShownAt>
    <edm:rights>http://rightsstatements.org/vocab/NoC-US/1.0/</edm:rights>
  </dc>
</record>
