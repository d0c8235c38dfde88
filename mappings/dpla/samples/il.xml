<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:1</identifier></header>
  <metadata>
    <qualifieddc xmlns:dc="http://purl.org/dc/elements/1.1/"
        xmlns:dcterms="http://purl.org/dc/terms/"
        xmlns:edm="http://www.europeana.eu/schemas/edm/">
      <dc:title>Ticket to the fair</dc:title>
      <dcterms:created>1893</dcterms:created>
      <dcterms:medium>tickets; 6 x 10 cm</dcterms:medium>
      <dcterms:spatial>Chicago; Illinois</dcterms:spatial>
      <dcterms:provenance>Example Prairie Museum</dcterms:provenance>
      <edm:isShownAt>https://example.org/items/1</edm:isShownAt>
      <edm:rights>http://rightsstatements.org/vocab/NoC-US/1.0/</edm:rights>
    </qualifieddc>
  </metadata>
</record>
