# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: >-
  HathiTrust. Sends archives of MARCXML with a 974 for each volume, or MARCXML by OAI-PMH with the
  rights in its sets. Thumbnails are looked up in Google Books.
extends: common/marc
profile:
  extends: dpla
  fields: {title: {need: recommended}, dataProvider: {need: optional}}
  checks: {dataProvider: {unless: dataProvider, fail: Unknown depositor}}   # ingestion3 drops these unlogged
parameters: {salt: hathitrust, provider_name: HathiTrust, provider_uri: "http://dp.la/api/contributor/hathi"}
id:
  first_of:
    - {from: "001[1]", trim: false}
    - {from: $envelope/header/identifier, steps: [split: ":", last]}

rules:
  subjects: 600 610-619 630 650 651 653-658 690-699
  rights-sets: {from: $envelope/header/setSpec, steps: [keep: {starts_with: "hathitrust:"}, split: ":"]}
  depositor: {from: 035a, steps: [extract: '^sdr-([^.]*)', first]}
  depositor-alone:                  # with no dot, the barcode follows directly: sdr-nrlfGLAD506
    from: $depositor
    steps:
      - replace: {pattern: '[A-Z0-9].*'}
      - remove_suffix: [(, imp, ocm, ocn]
      - remove_suffix: "-"
  library-key:
    from: 974u
    steps: [lookup: dpla/hathi-google-libraries, first]
  oclc: {from: 035a, steps: [keep: {contains: (OC}, first, replace: {pattern: '\(OCo?LC\)(oc[mn]?)?'}]}
  isbn: {from: 020a, steps: [first, split: " ", keep: {matches: '^[0-9]+$'}, first]}
  google-keys:
    when: [$library-key, $oclc]
    join: [template: "{$library-key}:{$id}", template: "OCLC:{$oclc}", template: "ISBN:{$isbn}"]
    with: ","
  google-reply:                     # a line of JavaScript around the JSON
    fetch: "http://books.google.com/books?jscmd=viewapi&bibkeys={$google-keys}"
    format: text
    steps: [remove_prefix: var _GBSBookInfo =, remove_suffix: ;]

steps:
  title-part: [strip_punctuation: start, strip_period]

# `*` takes the numbered subfields too, as DPLA has always shown them.
fields:
  dataProvider:
    first_of:
      - {from: 974u, steps: [extract: '^[^.]+', lookup: dpla/hathi-institutions]}
      - from: [$depositor, $depositor-alone, {from: $depositor-alone, steps: [remove_suffix: b]}]
        steps: [lookup: dpla/hathi-institutions]
    steps: first
  isShownAt: {template: "http://catalog.hathitrust.org/Record/{$id}"}
  preview:
    root: {parse: $google-reply, format: json}
    each: .*
    when: {from: bib_key, starts_with: "OCLC:"}
    from: thumbnail_url
  rights:
    first_of:
      - {each: [974r, 506* 540*], from: ., steps: [first, lookup: dpla/hathi-rights]}
      - {from: $rights-sets, steps: [lookup: dpla/hathi-rights, first]}
    steps: [suffix: ". Learn more at http://www.hathitrust.org/access_use"]
  edmRights:
    first_of:
      - {from: 974r, steps: [first, lookup: {in: dpla/hathi-rights, part: uri}]}
      - each: $rights-sets          # the most open of them
        sort_by: {from: ., steps: [lookup: {in: dpla/hathi-rights, part: rank}]}
        from: .
        steps: [lookup: {in: dpla/hathi-rights, part: uri}, first]
  title:
    - join: {each: 245*^c, from: ., steps: title-part}
    - {each: 240 242, join: {each: "*", from: ., steps: title-part}}
  creator: 100* 110* 111*
  contributor: {each: 700 710 711 720, unless: {from: e, is: [aut, cre]}, from: "*"}
  publisher: 260ab
  date:
    first_of:
      - {from: 260c, steps: [strip_punctuation, remove_suffix: ., remove_prefix: .]}
      - $coded-date
  description: {each: [500-537* 539-599*, 245c], from: .}
  extent: [300ac, {each: "340", join: b}]
  format: [$coded-formats, 337a 338a, {root: $subjects, from: v}]
  type: {first_of: [$coded-type, {from: 970a, steps: [lookup: dpla/hathi-types]}]}
  identifier:
    - template: "LC call number: {050ab}"
    - template: "ISBN: {020a}"
    - template: "ISSN: {022a}"
    - 035a
    - template: "Hathi: {001}"
  subject: {each: $subjects, use: heading}
  place: {from: [651a, {root: $subjects, from: z}], steps: [remove_suffix: .]}
  temporal: {from: [{each: 648*, from: .}, {root: $subjects, from: y}], steps: strip_period}
  relation: {each: 760-787, use: linking-note}
  alternateTitle: []
  genre: []

tests:                              # the samples have no OCLC number, so nothing is looked up
  - record: samples/hathi.xml
    id: "000000001"
    expect:
      dataProvider: University of Michigan
      title: ["Walden : or, Life in the woods", Walden]
      rights: Public domain. Learn more at http://www.hathitrust.org/access_use
      edmRights: http://creativecommons.org/publicdomain/mark/1.0/
      date: "1854"
      type: text
      preview: []
  - record: samples/hathi.xml
    id: "000000002"
    expect:
      dataProvider: Northern Regional Library Facility
      rights: Public domain only when viewed in the US. Learn more at http://www.hathitrust.org/access_use
      edmRights: http://creativecommons.org/publicdomain/mark/1.0/
      date: 1870-
