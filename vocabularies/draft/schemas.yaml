description: The schemas that `draft` and `inspect` recognize.
# column  the part of draft/fields that holds the schema's rules
# signs   elements that show it; their parent is the root
# id      paths from the top of the record, best first
terms:
  MODS:
    column: mods
    signs: [titleInfo, "mods:titleInfo", originInfo, typeOfResource]
    id: [header/identifier, .//recordInfo/recordIdentifier]
  Dublin Core:
    column: dc
    signs: ["dc:title", "dcterms:title", "dc:creator", "dc:subject", "dcterms:subject"]
    id: [header/identifier]
  MARC:
    column: marc
    signs: [leader]
    id: [$envelope/header/identifier, "001"]
  other:
    id: [header/identifier]
