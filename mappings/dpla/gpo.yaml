# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: >-
  United States Government Publishing Office. Sends MARCXML by OAI-PMH. Records whose access note
  says that they are restricted are left out.
extends: common/marc
profile:
  extends: dpla
  fields: {title: {need: recommended}}      # DPLA publishes this hub's untitled records
parameters: {salt: gpo}
id: {from: $envelope/header/identifier, trim: false}

checks:
  rights: {when: {each: 506*, in: dpla/gpo-restrictions}, fail: Incompatible rights statement}

rules:
  roles: {from: e, steps: [remove_suffix: .]}
  serial-dates: {each: 362*}
  book-dates: {from: [260c, {from: 264c, unless: "260"}], when: {from: leader/07, is: m}}

steps:
  drop-lone-bracket: [replace: {pattern: '^([^][]*)[][]([^][]*)$', with: '\1\2'}]     # 1902] is 1902

# `*` takes the numbered subfields too, as DPLA has always shown them.
fields:
  provider:
    value: {name: United States Government Publishing Office (GPO), uri: "http://dp.la/api/contributor/gpo"}
  dataProvider: $provider
  isShownAt: {template: "http://catalog.gpo.gov/F/?func=direct&doc_number={001[1]}&format=999"}
  rights:
    first_of:
      - {each: 506*}
      - value: >-
          Pursuant to Title 17 Section 105 of the United States Code, this file is not subject to
          copyright protection and is in the public domain. For more information please see
          http://www.gpo.gov/help/index.html#public_domain_copyright_notice.htm
  title: {join: 245*^ch, steps: [remove_suffix: .]}
  creator:
    - 100* 110* 111*
    - {each: 700 710 711, when: {use: roles, is: author}, from: "*"}
  contributor: {each: 700 710 711, when: {use: roles, steps: [drop: author]}, from: "*"}
  publisher: 260ab 264ab
  date:
    first_of:
      - {first_of: [$serial-dates, $book-dates], steps: [drop-lone-bracket, remove_suffix: .]}
      - $coded-date
  description: {each: [310*, 583z, 255* 500-537* 539-582* 584-599*]}
  extent: {each: "300", join: a, steps: [remove_suffix: [":", ";"]]}
  format: [$coded-formats, 337a 338a 340a]
  type: {first_of: [$coded-type, {each: [337a, 655*]}]}
  identifier:
    - {each: "050", join: a, steps: [prefix: "LC call number: "]}
    - template: "ISBN: {020*}"
    - template: "ISSN: {022*}"
    - {each: 035 074 082 086, join: a}
  language:
    - {each: 546*, steps: [remove_prefix: "Text in ", remove_suffix: .]}
    - {each: 041*, steps: [language-codes]}
  subject: {each: 600 610 611 630 650 651, use: heading}
  place: {from: [650z, 651a], steps: [remove_suffix: .]}
  temporal: {from: [600y 610y 650y 651y, 611d], steps: [remove_suffix: .]}
  relation: {each: 490 730 740 760-786 830, use: linking-note, steps: [suffix: .]}
  alternateTitle: []
  edmRights: []
  genre: []
  preview: []

tests:
  - record: samples/gpo.xml
    id: oai:example.org:1
    expect:
      isShownAt: http://catalog.gpo.gov/F/?func=direct&doc_number=000000001&format=999
      creator: Geological Survey (U.S.), author
      contributor: Bureau of Reclamation, issuing body
      date: "1902"
      relation: Water-supply paper. no. 70.
      language: [concept: English, concept: Spanish]
  - {record: samples/gpo.xml, id: "oai:example.org:2", fails: Incompatible rights statement}
