<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:dc="http://purl.org/dc/elements/1.1/"
         xmlns:edm="http://www.europeana.eu/schemas/edm/">
<ListRecords>
  <record>
    <header><identifier>oai:example.org:canals:17</identifier></header>
    <metadata><qualifieddc>
      <dc:title>[Lock 17 on the Ohio and Erie Canal]</dc:title>
      <dc:creator>Canal Commissioners; State Board of Public Works.</dc:creator>
      <dc:date>circa 1890</dc:date>
      <dc:format>image/jpeg; photographs; 8 x 10 in.</dc:format>
      <dc:language>eng</dc:language>
      <dc:subject>canals; locks</dc:subject>
      <dc:type>Still image</dc:type>
      <edm:dataProvider>Example County Library</edm:dataProvider>
      <edm:rights>https://rightsstatements.org/page/NoC-US/1.0/?language=en</edm:rights>
      <edm:isShownAt>https://example.org/cdm/ref/collection/canals/id/17</edm:isShownAt>
    </qualifieddc></metadata>
  </record>
  <record>
    <header><identifier>oai:example.org:canals:18</identifier></header>
    <metadata><qualifieddc>
      <dc:title>Toll ledger, Akron collector's office</dc:title>
      <dc:creator>Canal Commissioners</dc:creator>
      <dc:date>1838-1842</dc:date>
      <dc:format>application/pdf; ledgers; 212 pages</dc:format>
      <dc:language>eng</dc:language>
      <dc:subject>canals; tolls</dc:subject>
      <dc:type>Ledger</dc:type>
      <edm:dataProvider>Example County Library</edm:dataProvider>
      <edm:rights>http://rightsstatements.org/vocab/NoC-US/1.0/</edm:rights>
      <edm:isShownAt>https://example.org/cdm/ref/collection/canals/id/18</edm:isShownAt>
    </qualifieddc></metadata>
  </record>
  <record>
    <header><identifier>oai:example.org:canals:19</identifier></header>
    <metadata><qualifieddc>
      <dc:title>Plan der Stadt Cincinnati /</dc:title>
      <dc:creator>Westliche Blätter</dc:creator>
      <dc:date>1870s</dc:date>
      <dc:format>maps</dc:format>
      <dc:language>ger</dc:language>
      <dc:subject>Cincinnati (Ohio)--Maps</dc:subject>
      <dc:type>Map</dc:type>
      <edm:dataProvider>Example Historical Society</edm:dataProvider>
      <edm:rights>http://creativecommons.org/publicdomain/mark/1.0</edm:rights>
      <edm:isShownAt>https://example.org/cdm/ref/collection/canals/id/19</edm:isShownAt>
    </qualifieddc></metadata>
  </record>
  <record>
    <header><identifier>oai:example.org:canals:20</identifier></header>
    <metadata><qualifieddc>
      <dc:title>Aqueduct over the Scioto &amp;amp; towpath</dc:title>
      <dc:date>May 17, 1901</dc:date>
      <dc:format>postcards</dc:format>
      <dc:language>en</dc:language>
      <dc:subject>aqueducts; canals</dc:subject>
      <dc:type>Postcard</dc:type>
      <edm:dataProvider>Example Historical Society</edm:dataProvider>
      <edm:rights>http://creativecommons.org/licenses/by/4.0/</edm:rights>
      <edm:isShownAt>https://example.org/cdm/ref/collection/canals/id/20</edm:isShownAt>
    </qualifieddc></metadata>
  </record>
  <record>
    <header><identifier>oai:example.org:canals:21</identifier></header>
    <metadata><qualifieddc>
      <dc:title>Boat builders' yard, with no rights statement</dc:title>
      <dc:date>1912</dc:date>
      <dc:format>photographs</dc:format>
      <dc:subject>boats</dc:subject>
      <dc:type>Photograph</dc:type>
      <edm:dataProvider>Example Historical Society</edm:dataProvider>
      <edm:isShownAt>https://example.org/cdm/ref/collection/canals/id/21</edm:isShownAt>
    </qualifieddc></metadata>
  </record>
</ListRecords>
</OAI-PMH>
