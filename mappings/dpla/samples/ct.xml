<mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
  <titleInfo><title>Letter from Hartford</title></titleInfo>
  <name><namePart>Twain, Mark</namePart><role><roleTerm>Creator</roleTerm></role></name>
  <name><namePart>Riverside Press</namePart><role><roleTerm>Addressee</roleTerm></role></name>
  <typeOfResource>text</typeOfResource>
  <physicalDescription><extent unit="pages">4</extent></physicalDescription>
  <note type="ownership">Nutmeg Historical Society</note>
  <identifier type="hdl">http://hdl.handle.net/11134/0:4</identifier>
  <accessCondition type="use and reproduction" xlink:href="http://rightsstatements.org/vocab/NoC-US/1.0/"/>
  <accessCondition type="use and reproduction" displayLabel="License"
    xlink:href="http://creativecommons.org/licenses/by/4.0/"/>
</mods>
