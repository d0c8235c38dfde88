<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:6</identifier></header>
  <metadata><mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
    <titleInfo><title>Ore train</title></titleInfo>
    <typeOfResource>still image; text</typeOfResource>
    <physicalDescription><form>Postcards; Lithographs</form><form>image/jpeg</form></physicalDescription>
    <subject><genre>Views</genre><topic>Mines</topic></subject>
    <subject><topic>Railroads</topic></subject>
    <note type="ownership">Summit Mining Museum</note>
    <note type="admin">Front Range Libraries</note>
    <location>
      <url usage="primary display">https://example.org/items/6</url>
      <url access="raw object">https://example.org/full/6.jpg</url>
    </location>
    <accessCondition type="use and reproduction">http://rightsstatements.org/vocab/NoC-US/1.0/</accessCondition>
  </mods></metadata>
</record>
