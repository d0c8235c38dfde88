<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">
  <TEI>
    <teiHeader><fileDesc><sourceDesc><msDesc>
      <msIdentifier>
        <institution>Example University</institution>
        <repository>Rare Books</repository>
        <idno type="call-number">MS 1</idno>
      </msIdentifier>
      <msContents>
        <textLang mainLang="ara" otherLangs="per ota">Arabic, with notes</textLang>
        <msItem><title>Treatise on the astrolabe</title></msItem>
      </msContents>
      <physDesc><objectDesc>
        <supportDesc material="parchment"><extent>12 leaves</extent></supportDesc>
      </objectDesc></physDesc>
    </msDesc></sourceDesc></fileDesc></teiHeader>
    <facsimile>
      <surface><graphic url="master/1.tif"/><graphic url="thumb/1.jpg"/><graphic url="web/1.jpg"/></surface>
    </facsimile>
  </TEI>
  <TEI>
    <teiHeader><fileDesc><sourceDesc><msDesc>
      <msIdentifier><repository>Rare Books</repository><idno type="call-number">MS 2</idno></msIdentifier>
      <msContents><textLang>Bactrian</textLang><msItem><title>Deed of sale</title></msItem></msContents>
    </msDesc></sourceDesc></fileDesc></teiHeader>
  </TEI>
</teiCorpus>
