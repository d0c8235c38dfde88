<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:7</identifier></header>
  <metadata><mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
    <titleInfo><nonSort>The</nonSort><title>bay</title><partNumber>sheet 2</partNumber></titleInfo>
    <name>
      <namePart>Bowditch, Nathaniel</namePart><namePart type="date">1773-1838</namePart><namePart>American</namePart>
    </name>
    <name><namePart>Marine Society</namePart></name>
    <originInfo>
      <dateCreated qualifier="questionable">1806</dateCreated>
      <dateCreated point="start">1804</dateCreated><dateCreated point="end">1806</dateCreated>
    </originInfo>
    <language><languageTerm type="code">und</languageTerm><languageTerm type="text">English</languageTerm></language>
    <note>Soundings in fathoms.</note>
    <note type="funding">Scanned with a grant.</note>
    <relatedItem displayLabel="collection"><titleInfo><title>Survey papers</title></titleInfo></relatedItem>
    <location>
      <url access="object in context" displayLabel="Maps">https://example.org/maps/7</url>
      <url access="object in context" displayLabel="Coast charts">https://example.org/coasts/7</url>
    </location>
    <extension><sets>
      <set><setSpec>maps</setSpec><setName>Maps</setName></set>
      <set><setSpec>coasts</setSpec><setName>Coast charts</setName></set>
    </sets></extension>
  </mods></metadata>
  <about><request verb="ListRecords" set="coasts"/></about>
</record>
