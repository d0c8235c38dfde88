<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:1</identifier></header>
  <metadata><mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
    <titleInfo usage="primary">
      <nonSort>The </nonSort><title>harbor</title><subTitle>from the pier</subTitle>
    </titleInfo>
    <name valueURI="https://example.org/names/homer">
      <namePart>Homer, Winslow</namePart><namePart type="date">1836-1910</namePart>
    </name>
    <name><namePart>Harbor Commission</namePart><role><roleTerm>Contributor</roleTerm></role></name>
    <originInfo>
      <dateCreated keyDate="yes" point="start">1870</dateCreated><dateCreated point="end">1875</dateCreated>
      <dateIssued encoding="w3cdtf">1878</dateIssued>
      <copyrightDate keyDate="yes" encoding="w3cdtf">1880</copyrightDate>
    </originInfo>
    <genre>Prints</genre><genre>image/jpeg</genre>
    <identifier type="local-call">A1</identifier><identifier type="local-call">A2</identifier>
    <subject>
      <hierarchicalGeographic>
        <state>Massachusetts</state><city>Boston</city><citySection>North End</citySection>
      </hierarchicalGeographic>
      <cartographics><coordinates>42.36,-71.05</coordinates></cartographics>
    </subject>
    <location>
      <physicalLocation>Harborside Library</physicalLocation>
      <url usage="primary" access="object in context">https://example.org/items/1</url>
    </location>
    <accessCondition>No known restrictions.</accessCondition>
  </mods></metadata>
</record>
