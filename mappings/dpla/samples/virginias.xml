<mdRecord xmlns:dcterms="http://purl.org/dc/terms/" xmlns:edm="http://www.europeana.eu/schemas/edm/">
  <dcterms:identifier>ridge:7</dcterms:identifier>
  <dcterms:identifier>b</dcterms:identifier>
  <dcterms:title>Apple orchard below the ridge</dcterms:title>
  <dcterms:provenance>Example University</dcterms:provenance>
  <dcterms:medium>glass negatives</dcterms:medium>
  <dcterms:medium>image/tiff</dcterms:medium>
  <dcterms:rights>http://rightsstatements.org/vocab/NoC-US/1.0/</dcterms:rights>
  <edm:isShownAt>https://example.org/items/7</edm:isShownAt>
</mdRecord>
