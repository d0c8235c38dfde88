# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: >-
  MARC 21 bibliographic records for DPLA: binary MARC, MARCXML, or MARCXML from an OAI-PMH server.
  Extend it, or set its parameters, to say who the provider is.
profile: dpla
format: marc
parameters:
  provider_name: Example Hub
  provider_uri: http://dp.la/api/contributor/example
  institution: ""                   # who holds the items, for records that do not say
id: {first_of: [$source_id, "001"], steps: [first]}

rules:
  heading:                          # inside a subject field: Ohio--History--Maps
    join:
      each: a-z
      let:
        term: {from: ., steps: [remove_suffix: ","]}
        subfield: {template: "{@tag}{@code}"}
      trim: false                   # keeps the space after each mark
      first_of:
        - {template: "--{$term}", when: {from: "@code", is: [v, x, y, z]}}
        - {template: "--{$term}", when: {from: $subfield, starts_with: ["653", 654b, 655b, 658d, "69"]}}
        - {template: ", {$term}", when: {from: $subfield, ends_with: [d, 658c]}}
        - {template: ":{$term}", when: {from: $subfield, is: 658b}}
        - {from: $term, steps: [remove_suffix: ., prefix: ". "]}
    with: ""
    steps: [remove_prefix: ["--", ",", ":", "."], remove_suffix: .]     # the first term needs no mark

  # What the leader and the control fields say
  date-type: 008/06
  first-year: 008/07-10
  last-year: {from: 008/11-14, steps: [drop: "9999"]}                   # 9999 means that it goes on
  year-month-day: {join: [$first-year, 008/11-12, 008/13-14], with: "-"}
  year-range: {join: [$first-year, value: "-", $last-year], with: "", when: $first-year}
  coded-date:
    first_of:
      - {from: $first-year, when: {from: $date-type, is: [s, r, t, c]}}
      - {from: $year-month-day, when: {from: $date-type, is: e}}
      - {from: $year-range, when: {from: $date-type, is: [m, q, d]}}
  coded-formats:
    - {from: leader/06, steps: [lookup: dpla/marc-record-formats]}
    - {from: 007/00, steps: [lookup: dpla/marc-material-categories]}
  coded-type: {from: leader/06-07, steps: [lookup: dpla/marc-types]}

  # Inside a field
  is-thumbnail: {from: 3 y z, steps: [keep: {contains: thumbnail, ignore_case: true}]}
  linking-note: {join: {each: "*", steps: [remove_suffix: .]}, with: ". "}    # its subfields as sentences

steps:
  language-codes: [extract: '.{1,3}']       # three letters each; older records run them together: engfre

fields:
  provider: {fields: {name: $provider_name, uri: $provider_uri}}
  dataProvider: {first_of: [852a, 535a, $institution, $provider.name], steps: [first]}
  isShownAt: {each: "856[ind2!=2]", unless: {use: is-thumbnail}, from: u, steps: [first]}
  preview: {each: "856", when: {use: is-thumbnail}, from: u}
  rights: 506^u 540^u
  edmRights: {from: 540u 542u, steps: [unique]}
  title: {from: 245^ch, steps: [strip_punctuation: end, strip_period]}
  alternateTitle: {from: 130 240 242 246^i, steps: [strip_period]}
  creator: 100^e 110^e 111^j
  contributor: 700^e 710^e 711^j 720^e
  publisher: 260ab 264[ind2=1]ab
  date: {first_of: ["260c 264[ind2=0]c 264[ind2=1]c", $coded-date], steps: [strip_period]}
  description: 500-505 507-534 536-537 541 545-589
  extent: 300ac
  format: [$coded-formats, 338a 340a]
  genre: 655a
  type: {first_of: [$coded-type, 336a]}
  identifier: [{template: "ISBN: {020a}"}, {template: "ISSN: {022a}"}, 024a 035a]
  language: {from: [041a, 008/35-37], steps: [language-codes, drop: ["|||"]]}
  subject: {each: 600-651 653-654 656-658 690-699, use: heading}
  place: {from: [651a, 6XXz], steps: [remove_suffix: .]}
  temporal: {from: [648a, 6XXy], steps: [remove_suffix: .]}
  relation: 490 760-787^w 830

tests:
  - record: samples/marc.xml
    expect:
      provider: Example Hub
      dataProvider: Riverside Public Library
      isShownAt: https://example.org/items/1
      preview: https://example.org/items/1.jpg
      title: "Canals of Ohio : a survey"
      creator: Whittlesey, Charles, 1808-1886
      date: {begin: "1838", end: "1840"}
      subject: ["Clinton, DeWitt, 1769-1828. Memorial", Canals--Ohio--19th century--Maps]
      place: Ohio
      temporal: 19th century
      language: [{code: eng}, {code: deu}]
      format: [Cartographic material, Map]
      type: image
      edmRights: http://rightsstatements.org/vocab/NoC-US/1.0/
