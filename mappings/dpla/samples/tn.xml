<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:11</identifier></header>
  <metadata><mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
    <titleInfo><title>River landing</title></titleInfo>
    <titleInfo supplied="yes"><title>Boats</title></titleInfo>
    <physicalDescription><form>photographs</form></physicalDescription>
    <subject>
      <geographic>Memphis</geographic><geographic>Shelby County</geographic>
      <cartographics><coordinates>35.15, -90.05</coordinates></cartographics>
    </subject>
    <relatedItem displayLabel="Project">
      <titleInfo><title>Steamboat days</title></titleInfo><abstract>Views of the river trade.</abstract>
      <location><url>https://example.org/project</url></location>
    </relatedItem>
    <relatedItem><location><url>https://example.org/guide</url></location></relatedItem>
    <relatedItem type="isReferencedBy"><location><url>https://example.org/catalog</url></location></relatedItem>
    <location><url usage="primary" access="object in context">https://example.org/items/11</url></location>
    <accessCondition type="local rights statement">Ask the library.</accessCondition>
    <recordInfo><recordContentSource>Bluff City Library</recordContentSource></recordInfo>
  </mods></metadata>
</record>
