<metadata>
  <idinfo>
    <citation><citeinfo>
      <title>Nile Delta</title>
      <edition>2nd</edition>
      <geoform>raster digital data</geoform>
      <onlink>https://example.org/layers?CollName=NILE_DELTA</onlink>
      <onlink>https://example.org/</onlink>
    </citeinfo></citation>
    <spdom><bounding>
      <westbc>29.8</westbc><eastbc>32.3</eastbc><northbc>31.6</northbc><southbc>30.0</southbc>
    </bounding></spdom>
    <keywords><place><placekey>Egypt</placekey></place></keywords>
    <useconst>For teaching.</useconst>
  </idinfo>
</metadata>
