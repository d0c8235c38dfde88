<record xmlns="http://www.openarchives.org/OAI/2.0/">
  <header><identifier>info:example/1</identifier><setSpec>partner:EXAMPLE</setSpec></header>
  <metadata>
    <metadata xmlns="http://digital2.library.unt.edu/untl/">
      <title qualifier="seriestitle">Trail maps</title>
      <title qualifier="officialtitle">Map of the cattle trails</title>
      <creator><type>org</type><name>General Land Office</name></creator>
      <publisher><name>Example Press</name></publisher>
      <publisher><location>Austin</location><name>State Printing Office</name></publisher>
      <date qualifier="digitized">2011-04-05</date>
      <date>1875</date>
      <subject qualifier="LCSH">Cattle trails</subject>
      <coverage qualifier="timePeriod">cattle</coverage>
      <coverage qualifier="placeName">Texas</coverage>
      <resourceType>image_map</resourceType>
      <rights qualifier="license">pd</rights>
      <rights qualifier="statement">http://rightsstatements.org/vocab/NoC-US/1.0/</rights>
      <identifier qualifier="itemURL">https://example.org/items/1</identifier>
    </metadata>
  </metadata>
</record>
