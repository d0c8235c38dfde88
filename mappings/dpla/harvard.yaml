# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: Harvard Library. Sends MODS by OAI-PMH; the set that a record is harvested from chooses its link.
extends: common/mods
source:
  oai: {url: "https://api.lib.harvard.edu/oai/", prefix: mods, all_sets: true}    # or name the agreed `sets`
id: header/identifier

vocabularies:
  repositories:
    crimes: Harvard Law School Library, Harvard University
    eda: Emily Dickinson Archive
    lap: Widener Library, Harvard University
    maps: Harvard Map Collection, Harvard University
    medmss: Houghton Library, Harvard University
    rubbings: Fine Arts Library, Special Collections, Harvard University
    scarlet: Harvard Law School Library, Harvard University
    scores: Eda Kuhn Loeb Music Library, Harvard University
    ward: General Artemas Ward Museum, Harvard University

rules:
  set: $record/about/request/@set
  set-name:                                 # as at DPLA, a set with two specs or names gives no link
    each: extension/sets/set[setSpec = $set][not(setSpec[2])]
    join: setName
    trim: false                             # a link's label must match it exactly
    steps: first
  repository: location/physicalLocation[@displayLabel='Harvard repository']
  full-title: {join: "*"}
  name:                                     # a comma goes before dates, and a space before other parts
    join: {each: namePart, first_of: [{template: ", {.}", when: {from: "@type", is: date}}, .]}
    steps: [replace: {text: " , ", with: ", "}]
  named-creators: {each: name, when: {use: is-creator}, use: name}
  # Failing those, the first name. Of five or more names, ingestion3 takes an arbitrary one.
  first-as-creator:
    each: name[1]
    unless: [$named-creators, {from: role/roleTerm, is: [sitter, subject, donor, owner], ignore_case: true}]
    use: name
  starts: {each: $dates, from: ".[lower-case(@point)='start']"}
  ends: {each: $dates, from: ".[lower-case(@point)='end']"}

fields:
  provider: {value: {name: Harvard Library, uri: "http://dp.la/api/contributor/harvard"}}
  dataProvider:
    first_of:
      - {from: extension/sets/set/setSpec, steps: [first, lookup: repositories]}
      - use: repository
      - {each: ".//relatedItem[@displayLabel='collection']", use: repository}
      - value: Harvard Library, Harvard University
    steps: first
  isShownAt:
    first_of:
      - {from: "location/url[@access='object in context'][@displayLabel='Harvard Art Museums']", steps: first}
      - location/url[@access='object in context'][@displayLabel = $set-name]
  preview: {first_of: [$inherited, "relatedItem[@type='constituent']/location/url[@access='preview']"]}
  rights: {value: Held in the collections of Harvard University.}
  title: [$inherited, ".//relatedItem[lower-case(@displayLabel)='collection']/titleInfo/title"]
  collection: extension/sets/set/setName
  relation: {each: "relatedItem[@type='series']/titleInfo", use: full-title}
  creator: [$named-creators, $first-as-creator]
  contributor:
    - {each: "name[1]", unless: [use: is-creator, $first-as-creator], use: name}
    - {each: "name[position() > 1]", unless: {use: is-creator}, use: name}
  date:
    - originInfo/dateIssued
    - each: [originInfo/dateCreated, originInfo/dateOther]
      from: .[lower-case(@keyDate)='yes'][not(lower-case(@encoding)='marc')]
    - each: $dates
      from: .[lower-case(@qualifier)='questionable'][not(lower-case(@encoding)='marc')]
      steps: [prefix: {text: "ca. ", once: true}]
    - each: {fields: {begin: $starts, end: $ends}, steps: pair_up}    # ingestion3 drops all if one is unpaired
      when: [begin, end]
      fields: {begin: begin, end: end}
  description:
    - abstract
    - each: note
      unless:
        from: "@type"
        is: [funding, organization, reproduction, system details, statement of responsibility, venue]
        ignore_case: true
      from: .
  format: {from: [genre, .//termMaterialsTech], steps: [block: [digital-surrogates, extents], split: ";"]}
  type: [typeOfResource, extension/librarycloud//digitalFormat]
  language:
    each: language
    first_of: ["languageTerm[@type='text'][last()]", "languageTerm[@type='code'][last()]"]
  identifier: [recordInfo/recordIdentifier, identifier]
  subject: [subject/topic, {each: subject/name, use: name}, {each: subject/titleInfo, use: full-title}]
  place: [subject/geographic, {each: subject/hierarchicalGeographic, use: words}]
  edmRights: []
  iiifManifest: []

tests:
  - record: samples/harvard.xml
    expect:
      dataProvider: Harvard Map Collection, Harvard University
      isShownAt: https://example.org/coasts/7
      title: [The bay sheet 2, Survey papers]
      creator: Bowditch, Nathaniel, 1773-1838 American
      contributor: Marine Society
      date: [ca. 1806, {begin: 1804, end: 1806}]
      description: Soundings in fathoms.
      language: English
