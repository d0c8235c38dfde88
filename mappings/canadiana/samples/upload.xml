<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000nam a2200000 a 4500</leader>
    <controlfield tag="001">sample-1</controlfield>
    <controlfield tag="008">990101s187u    onc                 eng d</controlfield>
    <datafield tag="035" ind1=" " ind2=" "><subfield code="a">.b1000001</subfield></datafield>
    <datafield tag="041" ind1="0" ind2=" "><subfield code="a">engfre</subfield></datafield>
    <datafield tag="245" ind1="1" ind2="0">
      <subfield code="a">Report on the fisheries</subfield>
      <subfield code="h">[microform] :</subfield>
      <subfield code="b">Gulf division /</subfield>
      <subfield code="c">Department of Marine.</subfield>
    </datafield>
    <datafield tag="246" ind1="3" ind2=" "><subfield code="a">Fisheries report</subfield></datafield>
    <datafield tag="260" ind1=" " ind2=" ">
      <subfield code="a">Ottawa :</subfield>
      <subfield code="b">Queen's Printer,</subfield>
      <subfield code="c">[187-?]</subfield>
    </datafield>
    <datafield tag="300" ind1=" " ind2=" "><subfield code="a">48 pages</subfield></datafield>
    <datafield tag="490" ind1="0" ind2=" ">
      <subfield code="3">8</subfield>
      <subfield code="v">01-234</subfield>
    </datafield>
    <datafield tag="500" ind1=" " ind2=" "><subfield code="a">Cover title.</subfield></datafield>
    <datafield tag="650" ind1=" " ind2="0">
      <subfield code="a">Fisheries</subfield>
      <subfield code="z">Gaspé.</subfield>
    </datafield>
    <datafield tag="610" ind1="1" ind2="0">
      <subfield code="a">Canada.</subfield>
      <subfield code="b">Department of Marine</subfield>
      <subfield code="x">History.</subfield>
    </datafield>
    <datafield tag="856" ind1="4" ind2="0">
      <subfield code="u">https://example.org/about</subfield>
      <subfield code="u">https://www.canadiana.ca/view/oocihm.8_01234/1?r=0</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 a 4500</leader>
    <controlfield tag="001">sample-2</controlfield>
    <datafield tag="245" ind1="0" ind2="0"><subfield code="a">Harbour dues</subfield></datafield>
    <datafield tag="260" ind1=" " ind2=" "><subfield code="c">[n.d.]</subfield></datafield>
    <datafield tag="490" ind1="0" ind2=" "><subfield code="v">no. 9-00567b</subfield></datafield>
  </record>
  <record>
    <leader>00000n?m a2200000 a 4500</leader>
    <controlfield tag="001">sample-3</controlfield>
    <datafield tag="245" ind1="0" ind2="0"><subfield code="b">No title proper, and a bad leader</subfield></datafield>
  </record>
</collection>
