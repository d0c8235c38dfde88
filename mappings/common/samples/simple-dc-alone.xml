<dc xmlns:dc="http://purl.org/dc/elements/1.1/">
  <dc:title>Ferry timetable</dc:title>
  <dc:identifier>https://example.org/items/5</dc:identifier>
  <dc:rights>Public domain</dc:rights>
</dc>
