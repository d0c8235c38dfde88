# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: University of Pennsylvania Libraries. Sends OPenn's TEI descriptions of manuscripts.
profile: {extends: dlme, steps: {tidy: [squeeze_spaces]}}      # removes the indentation inside elements
format: xml
source: {records: TEI}
parameters:
  images: http://openn.library.upenn.edu/Data/0001
  id_from: file                       # or call-number, where a file holds many records
id: {from: $name, steps: [prefix: penn_]}
root: teiHeader/fileDesc/sourceDesc/msDesc

rules:
  name:                               # OPenn names its files and folders after the call number: ljs394
    first_of:
      - {from: $file_stem, when: {from: $id_from, is: file}, steps: [remove_prefix: penn_]}
      - {from: "msIdentifier/idno[@type='call-number']", steps: [first, slug, replace: "-"]}
  folder: {from: $name, steps: [url_encode]}
  publication: $record/teiHeader/fileDesc/publicationStmt
  keywords: $record/teiHeader/profileDesc/textClass
  first-page: $record/facsimile/surface[1]

checks:
  id: {unless: {from: $id_from, is: [file, call-number]}, fail: id_from must be file or call-number}

fields:
  agg_provider: {value: University of Pennsylvania Libraries}
  agg_data_provider: {join: [msIdentifier/repository, msIdentifier/institution], with: ", "}
  agg_edm_rights: {value: "http://creativecommons.org/publicdomain/mark/1.0/"}
  agg_is_shown_at: msIdentifier/altIdentifier[@type='resource']/idno
  agg_is_shown_by: {template: "{$images}/{$folder}/data/{$first-page/graphic[3]/@url}"}
  agg_preview: {template: "{$images}/{$folder}/data/{$first-page/graphic[2]/@url}"}
  cho_identifier: msIdentifier/idno[@type='call-number']
  cho_title: msContents/msItem/title
  cho_creator: msContents/msItem/author
  cho_description: msContents/summary
  cho_language:
    - {first_of: [msContents/textLang/@mainLang, msContents/textLang], steps: [language-code-or-name]}
    - {from: msContents/textLang/@otherLangs, steps: [first, squeeze_spaces, split: " ", language-code]}
  cho_publisher: $publication/publisher
  cho_dc_rights: $publication/availability/licence
  cho_date: history/origin/origDate
  cho_spatial: history/origin/origPlace
  cho_provenance: history/provenance
  cho_extent: [physDesc/objectDesc/layoutDesc/layout, physDesc/objectDesc/supportDesc/extent]
  cho_subject: ["$keywords/keywords[@n='form/genre']/term", "$keywords/keywords[@n='subjects']/term"]
  cho_edm_type: {value: text}

tests:
  - record: samples/tei.xml
    expect:
      id: penn_tei
      agg_data_provider: Rare Books, Example University
      agg_preview: http://openn.library.upenn.edu/Data/0001/tei/data/thumb/1.jpg
      cho_language: [Arabic, Persian, "Turkish, Ottoman"]
      cho_extent: 12 leaves
