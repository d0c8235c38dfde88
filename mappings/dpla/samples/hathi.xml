<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>
<record>
  <header>
    <identifier>oai:example.org:000000001</identifier>
  </header>
  <metadata>
    <record xmlns="http://www.loc.gov/MARC21/slim">
      <leader>00000nam a2200000 a 4500</leader>
      <controlfield tag="001">000000001</controlfield>
      <datafield tag="240" ind1="1" ind2="0"><subfield code="a">Walden.</subfield></datafield>
      <datafield tag="245" ind1="1" ind2="0">
        <subfield code="a">Walden :</subfield>
        <subfield code="b">or, Life in the woods.</subfield>
        <subfield code="c">Henry D. Thoreau.</subfield>
      </datafield>
      <datafield tag="260" ind1=" " ind2=" "><subfield code="c">1854.</subfield></datafield>
      <datafield tag="974" ind1=" " ind2=" ">
        <subfield code="u">mdp.39015000000001</subfield>
        <subfield code="r">pd</subfield>
      </datafield>
    </record>
  </metadata>
</record>
<record>
  <header>
    <identifier>oai:example.org:000000002</identifier>
    <setSpec>hathitrust:pdus</setSpec>
    <setSpec>hathitrust:pd</setSpec>
  </header>
  <metadata>
    <record xmlns="http://www.loc.gov/MARC21/slim">
      <leader>00000nas a2200000 a 4500</leader>
      <controlfield tag="008">850101d18709999                    eng d</controlfield>
      <datafield tag="035" ind1=" " ind2=" "><subfield code="a">sdr-nrlfb100000002</subfield></datafield>
      <datafield tag="245" ind1="0" ind2="0"><subfield code="a">Annual report.</subfield></datafield>
    </record>
  </metadata>
</record>
</ListRecords></OAI-PMH>
