<modsCollection xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
  <mods>
    <identifier type="local">poster-1</identifier>
    <titleInfo lang="ara"><title>قناة السويس</title><subTitle>a poster</subTitle></titleInfo>
    <titleInfo type="translated"><title>The Suez Canal</title></titleInfo>
    <name><namePart>Ministry of Culture</namePart><role><roleTerm>creator</roleTerm></role></name>
    <name><namePart>Bulaq Press</namePart><role><roleTerm>printer</roleTerm></role></name>
    <name><namePart>Canal Authority</namePart></name>
    <typeOfResource>still image</typeOfResource>
    <language>
      <languageTerm authority="iso639-2b" type="code">ota</languageTerm>
      <scriptTerm type="code">Arab</scriptTerm>
    </language>
    <note>Printed in
      two colours.</note>
    <note/>
    <relatedItem type="host">
      <titleInfo><title>Posters</title></titleInfo>
      <location><url>https://example.org/posters</url></location>
    </relatedItem>
    <relatedItem type="series"><titleInfo><title>Waterways</title></titleInfo></relatedItem>
    <accessCondition type="useAndReproduction" xlink:href="https://example.org/rights">Rights</accessCondition>
  </mods>
  <mods>
    <identifier type="local">map-2</identifier>
    <identifier>druid:bc123df4567</identifier>
    <titleInfo type="uniform"><title>Plan of Cairo</title></titleInfo>
    <typeOfResource>cartografic</typeOfResource>
    <physicalDescription>
      <internetMediaType>image/jpeg</internetMediaType>
      <digitalOrigin>reformatted digital</digitalOrigin>
    </physicalDescription>
    <language><languageTerm>arabic</languageTerm></language>
    <language><languageTerm>Persain</languageTerm></language>
    <language><languageTerm>Lingua Franca</languageTerm></language>
    <accessCondition>Ask us.</accessCondition>
    <extension>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <rdf:Description><dc:type>Dataset</dc:type></rdf:Description>
      </rdf:RDF>
    </extension>
  </mods>
</modsCollection>
