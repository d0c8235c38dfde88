<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>oai:example.org:18</identifier></header>
  <metadata>
    <mods xmlns="http://www.loc.gov/mods/v3">
      <titleInfo><title>Lock tender's house</title></titleInfo>
      <originInfo><dateIssued>1901</dateIssued></originInfo>
      <note type="ownership">Riverside Historical Society</note>
      <location><url usage="primary display" access="object in context">https://example.org/items/18</url></location>
      <accessCondition type="use and reproduction">https://creativecommons.org/licenses/by/4.0/</accessCondition>
    </mods>
  </metadata>
</record>
