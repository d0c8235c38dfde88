# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: Ohio Digital Network. Sends qualified Dublin Core in OAI-PMH records, as a file export.
profile: dpla
format: xml
id: {from: header/identifier, trim: false}    # as it is sent: permalinks are made from it
root: metadata/*

fields:
  provider: {value: {name: Ohio Digital Network, uri: "http://dp.la/api/contributor/ohio"}}
  dataProvider: dataProvider
  isShownAt: isShownAt
  preview: preview
  iiifManifest: isReferencedBy
  rights: dc:rights
  edmRights: edm:rights
  rightsHolder: rightsHolder
  title: title
  alternateTitle: alternative
  collection: isPartOf
  description: description
  identifier: identifier
  publisher: publisher
  relation: relation
  type: type
  creator: {from: creator, steps: [split: ";"]}
  contributor: {from: contributor, steps: [split: ";"]}
  date: {from: date, steps: [split: ";"]}
  language: {from: language, steps: [split: ";"]}
  place: {from: spatial, steps: [split: ";"]}
  subject: {from: subject, steps: [split: ";"]}
  format:
    from: format
    steps:
      - split: ";"
      - block: [digital-surrogates, format-types, extents]
  extent:
    - extent
    - {from: format, steps: [split: ";", extents-only]}

tests:
  - record: samples/ohio.xml
    expect: {format: Photographs, extent: 8 x 10 in., subject: [Canals, Locks], type: image}
