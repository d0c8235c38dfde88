<mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
  <titleInfo><nonSort>The</nonSort><title>River
    in flood</title></titleInfo>
  <titleInfo lang="spa"><title>La crecida</title></titleInfo>
  <name><namePart>Example Radio</namePart><role><roleTerm>Interviewer</roleTerm></role></name>
  <name><namePart>Example Archive</namePart></name>
  <accessCondition xlink:href="https://creativecommons.org/licenses/by/4.0/"/>
  <extension>
    <pbcoreDescriptionDocument xmlns="http://www.pbcore.org/PBCore/PBCoreNamespace.html">
      <pbcorePart partType="Chapters" startTime="00:00:00" endTime="00:01:30">
        <pbcoreTitle>Rain</pbcoreTitle>
      </pbcorePart>
      <pbcorePart partType="iiif" partTypeAnnotation="Q&amp;A" startTime="20" endTime="40">
        <pbcoreTitle>How high did it rise?</pbcoreTitle>
      </pbcorePart>
      <pbcorePart partType="Chapters" startTime="90"><pbcoreTitle>Afterwards</pbcoreTitle></pbcorePart>
    </pbcoreDescriptionDocument>
  </extension>
</mods>
