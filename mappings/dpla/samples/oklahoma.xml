<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:10</identifier></header>
  <metadata><mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
    <titleInfo type="alternative"><title>Threshing crew</title></titleInfo>
    <titleInfo><title>Wheat harvest</title></titleInfo>
    <relatedItem type="host"><titleInfo><title>Farm views</title></titleInfo></relatedItem>
    <relatedItem type="series"><titleInfo><title>Circulars</title></titleInfo></relatedItem>
    <abstract>Harvest scene.</abstract>
    <note type="content">A crew at noon.</note>
    <note type="ownership">Panhandle College</note>
    <physicalDescription><note>Glass negative</note></physicalDescription>
    <location><url usage="primary display" access="object in context">https://example.org/items/10</url></location>
    <accessCondition type="use and reproduction"
      xlink:href="http://rightsstatements.org/vocab/NoC-US/1.0/">No copyright</accessCondition>
  </mods></metadata>
</record>
