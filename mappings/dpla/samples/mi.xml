<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:8</identifier></header>
  <metadata><mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
    <titleInfo><title>Car ferry at the pier</title></titleInfo>
    <name><namePart>Lakeshore Studio</namePart></name>
    <name><namePart>Ferry Company</namePart><role><roleTerm>donor</roleTerm></role></name>
    <originInfo><dateIssued point="start">1910</dateIssued><dateIssued point="end">1915</dateIssued></originInfo>
    <subject>Lighthouses</subject>
    <subject><topic>Ferries</topic></subject>
    <location><url usage="primary">https://example.org/items/8</url></location>
    <accessCondition>No known restrictions.</accessCondition>
    <recordInfo>
      <recordContentSource>Lakeshore Library</recordContentSource>
      <recordContentSource>Peninsula Cooperative</recordContentSource>
    </recordInfo>
  </mods></metadata>
</record>
