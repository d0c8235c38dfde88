<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nem a2200000 a 4500</leader>
  <controlfield tag="001">1</controlfield>
  <controlfield tag="007">aj canzn</controlfield>
  <controlfield tag="008">850101m18381840                    eng d</controlfield>
  <datafield tag="041" ind1="0" ind2=" "><subfield code="a">engger</subfield></datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Whittlesey, Charles,</subfield>
    <subfield code="d">1808-1886,</subfield>
    <subfield code="e">surveyor.</subfield>
  </datafield>
  <datafield tag="245" ind1="1" ind2="0">
    <subfield code="a">Canals of Ohio :</subfield>
    <subfield code="b">a survey /</subfield>
    <subfield code="c">by Charles Whittlesey.</subfield>
  </datafield>
  <datafield tag="540" ind1=" " ind2=" ">
    <subfield code="a">No copyright in the United States.</subfield>
    <subfield code="u">http://rightsstatements.org/vocab/NoC-US/1.0/</subfield>
  </datafield>
  <datafield tag="600" ind1="1" ind2="0">
    <subfield code="a">Clinton, DeWitt,</subfield>
    <subfield code="d">1769-1828</subfield>
    <subfield code="t">Memorial.</subfield>
  </datafield>
  <datafield tag="650" ind1=" " ind2="0">
    <subfield code="a">Canals</subfield>
    <subfield code="z">Ohio</subfield>
    <subfield code="y">19th century</subfield>
    <subfield code="v">Maps.</subfield>
    <subfield code="0">http://example.org/subjects/1</subfield>
  </datafield>
  <datafield tag="852" ind1=" " ind2=" "><subfield code="a">Riverside Public Library</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="0">
    <subfield code="3">Thumbnail</subfield>
    <subfield code="u">https://example.org/items/1.jpg</subfield>
  </datafield>
  <datafield tag="856" ind1="4" ind2="0"><subfield code="u">https://example.org/items/1</subfield></datafield>
</record>
