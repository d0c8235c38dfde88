<das xmlns="http://description.das.nara.gov/">
  <itemArray>
    <item>
      <naId>101</naId>
      <title>Lock 4 after the flood</title>
      <digitalObjectArray>
        <digitalObject>
          <accessFilename>https//example.org/locks/1.pdf</accessFilename>
          <objectType><termName>Portable Document File (PDF)</termName></objectType>
        </digitalObject>
        <digitalObject>
          <accessFilename>https://opaexport-conv.s3.amazonaws.com/locks/1.jpg</accessFilename>
          <objectType><termName>Image (JPG)</termName></objectType>
        </digitalObject>
      </digitalObjectArray>
      <generalRecordsTypeArray>
        <generalRecordsType><termName>Maps and Charts</termName></generalRecordsType>
      </generalRecordsTypeArray>
      <organizationalContributorArray>
        <organizationalContributor>
          <contributor><termName>Government Printing Office</termName></contributor>
          <contributorType><termName>Publisher</termName></contributorType>
        </organizationalContributor>
      </organizationalContributorArray>
      <parentSeries>
        <naId>20</naId>
        <title>Canal Photographs</title>
        <parentRecordGroup><naId>3</naId><title>Records of the Engineers</title></parentRecordGroup>
        <creatingOrganizationArray>
          <creatingOrganization>
            <creator><termName>Topographical Bureau</termName></creator>
            <creatorType><termName>Predecessor</termName></creatorType>
          </creatingOrganization>
          <creatingOrganization>
            <creator><termName>Corps of Engineers</termName></creator>
            <creatorType><termName>Most Recent</termName></creatorType>
          </creatingOrganization>
        </creatingOrganizationArray>
      </parentSeries>
      <physicalOccurrenceArray>
        <itemPhysicalOccurrence>
          <copyStatus><termName>Preservation-Reproduction-Reference</termName></copyStatus>
          <referenceUnitArray>
            <referenceUnit><termName>National Archives at Chicago</termName></referenceUnit>
          </referenceUnitArray>
        </itemPhysicalOccurrence>
      </physicalOccurrenceArray>
      <productionDateArray>
        <proposableQualifiableDate><year>1913</year><month>3</month></proposableQualifiableDate>
      </productionDateArray>
      <useRestriction>
        <status><termName>Restricted - Possibly</termName></status>
        <specificUseRestrictionArray>
          <specificUseRestriction><termName>Copyright</termName></specificUseRestriction>
        </specificUseRestrictionArray>
      </useRestriction>
    </item>
  </itemArray>
  <fileUnitArray>
    <fileUnit>
      <naId>102</naId>
      <title>Wartime labels</title>
      <coverageDates>
        <coverageStartDate><logicalDate>1917-04-06T00:00:00</logicalDate></coverageStartDate>
      </coverageDates>
      <digitalObjectArray>
        <digitalObject><accessFilename>https://example.org/labels.pdf</accessFilename></digitalObject>
      </digitalObjectArray>
      <useRestriction>
        <status><termName>Restricted - Partly</termName></status>
        <specificUseRestrictionArray>
          <specificUseRestriction><termName>Trademark</termName></specificUseRestriction>
          <specificUseRestriction><termName>Other</termName></specificUseRestriction>
        </specificUseRestrictionArray>
      </useRestriction>
    </fileUnit>
  </fileUnitArray>
  <itemAvArray>
    <itemAv>
      <naId>103</naId>
      <title>A film that is not yet digitized</title>
      <useRestriction><status><termName>Unrestricted</termName></status></useRestriction>
    </itemAv>
  </itemAvArray>
</das>
