<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:3</identifier></header>
  <metadata><mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
    <titleInfo><title>On barnacles ; with plates.</title></titleInfo>
    <titleInfo type="abbreviated"><title>Barn.</title></titleInfo>
    <name>
      <namePart>Darwin, Charles,</namePart><namePart type="date">1809-1882</namePart>
      <namePart type="affiliation">Royal Society</namePart><role><roleTerm>creator</roleTerm></role>
    </name>
    <originInfo>
      <place><placeTerm>London :</placeTerm></place><place><placeTerm>Paris :</placeTerm></place>
      <place><placeTerm>Berlin :</placeTerm></place>
      <publisher>Ray Society</publisher><publisher>Natural History Press</publisher>
      <dateIssued keyDate="yes">1854</dateIssued><dateOther type="issueDate" keyDate="yes">1851</dateOther>
    </originInfo>
    <note type="ownership">Seaside Museum Library</note>
    <location>
      <url access="raw object" usage="primary">https://example.org/items/3</url>
      <url access="object in context" usage="primary display">https://example.org/thumbs/3</url>
    </location>
    <accessCondition>Public domain.</accessCondition>
  </mods></metadata>
</record>
