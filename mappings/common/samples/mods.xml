<mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
  <titleInfo><nonSort>The </nonSort><title>Erie Canal</title><subTitle>a survey</subTitle></titleInfo>
  <titleInfo type="alternative"><title>Canal survey</title></titleInfo>
  <name><namePart>Geddes, James</namePart><namePart type="date">1763-1838</namePart></name>
  <name><namePart>Canal Commission</namePart><role><roleTerm>Contributor</roleTerm></role></name>
  <originInfo><dateCreated point="start">1817</dateCreated><dateCreated point="end">1825</dateCreated></originInfo>
  <abstract>Profiles of the locks.</abstract>
  <subject><topic>Canals</topic><name><namePart>Clinton</namePart><namePart>DeWitt</namePart></name></subject>
  <location>
    <physicalLocation>Riverside Public Library</physicalLocation>
    <url access="preview">https://example.org/thumbs/17.jpg</url>
    <url>https://example.org/items/17</url>
  </location>
  <accessCondition type="use and reproduction" xlink:href="http://rightsstatements.org/vocab/NoC-US/1.0/"/>
  <recordInfo><recordIdentifier>canal-17</recordIdentifier></recordInfo>
</mods>
