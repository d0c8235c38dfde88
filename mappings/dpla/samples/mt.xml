<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:2</identifier></header>
  <metadata><mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
    <titleInfo><title>Branding day</title></titleInfo>
    <relatedItem><titleInfo><title>Ranch life</title></titleInfo></relatedItem>
    <relatedItem><titleInfo><title>Prairie views</title></titleInfo></relatedItem>
    <contribState>MT</contribState>
    <note type="Ownership">Prairie County Museum</note>
    <physicalDescription>
      <extent>8 x 10 in.</extent><extent>Unknown</extent><form>Negatives</form><form>image/jpeg</form>
    </physicalDescription>
    <accessCondition type="local rights statements">Ask the library.</accessCondition>
    <accessCondition type="restriction on access">Reading room only.</accessCondition>
    <location><url usage="primary display" access="object in context">https://example.org/items/2</url></location>
  </mods></metadata>
</record>
