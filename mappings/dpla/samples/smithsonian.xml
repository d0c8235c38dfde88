<response>
  <doc>
    <descriptiveNonRepeating>
      <record_ID>demo_1</record_ID>
      <data_source>National Museum of American History</data_source>
      <title label="object name">Surveyor's compass</title>
      <title label="Former title">Compass</title>
      <online_media>
        <media>https://example.org/media/1<usage><access>CC0</access></usage></media>
        <media>https://example.org/ids.si.edu/2<usage><access>Not determined</access></usage></media>
      </online_media>
    </descriptiveNonRepeating>
    <freetext>
      <topic label="Topic">Surveying: Instruments</topic>
      <place label="Made in">The Midwest</place>
    </freetext>
    <indexedStructured>
      <language>English language</language>
      <geoLocation>
        <L3 type="State">Ohio</L3>
        <L5 type="City">Toledo</L5>
        <points>
          <point><latitude type="decimal">41.65</latitude><longitude type="decimal">-83.54</longitude></point>
        </points>
      </geoLocation>
    </indexedStructured>
  </doc>
  <doc>
    <descriptiveNonRepeating>
      <record_ID>demo_2</record_ID>
      <guid>https://example.org/ark/2</guid>
      <data_source>National Museum of Natural History</data_source>
      <title label="Title">Lake sturgeon</title>
    </descriptiveNonRepeating>
    <freetext><place label="Collected">Lake Erie</place></freetext>
  </doc>
</response>
