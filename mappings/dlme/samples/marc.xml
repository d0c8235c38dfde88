<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000ntm a2200000 a 4500</leader>
    <controlfield tag="001">1</controlfield>
    <controlfield tag="008">200101q12001211xx                  ara d</controlfield>
    <datafield tag="035" ind1=" " ind2=" ">
      <subfield code="a">(OCoLC)ocm4455</subfield>
    </datafield>
    <datafield tag="041" ind1=" " ind2=" ">
      <subfield code="a">araper</subfield>
    </datafield>
    <datafield tag="043" ind1=" " ind2=" ">
      <subfield code="a">a-tu---</subfield>
    </datafield>
    <datafield tag="245" ind1=" " ind2=" ">
      <subfield code="6">880-01</subfield>
      <subfield code="a">Kitāb al-ḥiyal.</subfield>
    </datafield>
    <datafield tag="650" ind1=" " ind2=" ">
      <subfield code="a">Automata</subfield>
      <subfield code="z">Iraq</subfield>
      <subfield code="z">Mosul.</subfield>
    </datafield>
    <datafield tag="651" ind1=" " ind2=" ">
      <subfield code="a">St. Catherine (Egypt)</subfield>
      <subfield code="y">Ayyubids, 1171-1250.</subfield>
      <subfield code="y">13th century.</subfield>
    </datafield>
    <datafield tag="655" ind1=" " ind2=" ">
      <subfield code="a">Codices.</subfield>
      <subfield code="2">aat</subfield>
    </datafield>
    <datafield tag="700" ind1=" " ind2=" ">
      <subfield code="a">Jazarī, Ismāʻīl,</subfield>
      <subfield code="d">d. 1206,</subfield>
      <subfield code="e">author.</subfield>
    </datafield>
    <datafield tag="710" ind1=" " ind2=" ">
      <subfield code="a">Example Library,</subfield>
      <subfield code="e">former owner.</subfield>
      <subfield code="5">XX</subfield>
    </datafield>
    <datafield tag="856" ind1=" " ind2=" ">
      <subfield code="u">https://example.org/items/1</subfield>
    </datafield>
    <datafield tag="880" ind1=" " ind2=" ">
      <subfield code="6">245-01</subfield>
      <subfield code="a">كتاب الحيل.</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000ngm a2200000 a 4500</leader>
    <controlfield tag="001">2</controlfield>
    <controlfield tag="007">cr</controlfield>
    <controlfield tag="008">200101r1999195uxx                  eng d</controlfield>
    <datafield tag="245" ind1=" " ind2=" ">
      <subfield code="a">Irrigation</subfield>
      <subfield code="h">[videorecording]</subfield>
    </datafield>
    <datafield tag="650" ind1=" " ind2=" ">
      <subfield code="a">Irrigation</subfield>
      <subfield code="v">Congresses.</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam a2200000 a 4500</leader>
    <controlfield tag="001">3</controlfield>
    <controlfield tag="008">200101q18001899xx                  fre d</controlfield>
    <datafield tag="245" ind1=" " ind2=" ">
      <subfield code="a">Le Nil</subfield>
      <subfield code="h">[Microform]</subfield>
    </datafield>
    <datafield tag="260" ind1=" " ind2=" ">
      <subfield code="c">[1899?]</subfield>
    </datafield>
    <datafield tag="502" ind1=" " ind2=" ">
      <subfield code="a">Thesis.</subfield>
    </datafield>
  </record>
</collection>
