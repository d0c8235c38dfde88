<DOC>
  <PrimoNMBib>
    <record>
      <control><recordid>example_12</recordid></control>
      <display>
        <title>Sheep camp in the high desert</title>
        <rights>Public domain</rights>
        <lds03>Oregon State Highway Department</lds03>
        <lds08>Oregon; Harney County</lds08>
      </display>
    </record>
  </PrimoNMBib>
  <LINKS><thumbnail>https://example.org/thumbnails/12.jpg</thumbnail></LINKS>
</DOC>
