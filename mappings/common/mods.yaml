# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: >-
  MODS for DPLA, in OAI-PMH records or on its own. Extend it, or set its parameters, to say who the
  provider is.
profile: dpla
format: xml
parameters:
  provider_name: Example Hub
  provider_uri: http://dp.la/api/contributor/example
  institution: ""                   # who holds the items, for records that do not say
id: {first_of: [header/identifier, //mods/recordInfo/recordIdentifier, //mods/identifier], steps: [first]}
root: //mods

rules:
  name: {join: namePart, with: ", "}
  full-title: {join: [nonSort, title, subTitle, partName, partNumber]}
  words: {first_of: [join: "*", .]}         # an element's text, with a space between its parts
  # Any of a name's roles counts. For most hubs ingestion3 runs two roles together, and matches neither.
  is-creator: {from: role/roleTerm, steps: [keep: {is: creator, ignore_case: true}]}
  is-contributor: {from: role/roleTerm, steps: [keep: {is: contributor, ignore_case: true}]}
  owner: note[lower-case(@type)='ownership']
  statement: accessCondition[lower-case(@type)='use and reproduction']
  item-page: location/url[lower-case(@usage)='primary display'][lower-case(@access)='object in context']
  dates: [originInfo/dateCreated, originInfo/dateIssued]

fields:
  provider: {fields: {name: $provider_name, uri: $provider_uri}}
  dataProvider: {first_of: [$owner, location/physicalLocation, recordInfo/recordContentSource, $institution]}
  isShownAt:
    first_of:
      - location/url[lower-case(@access)='object in context']
      - location/url[starts-with(lower-case(@usage), 'primary')]
      - location/url[not(@access)][not(@note)]
  preview: location/url[lower-case(@access)='preview']
  iiifManifest: location/url[lower-case(@note)='iiif-manifest']
  edmRights: {first_of: [$statement/@xlink:href, {from: $statement, steps: [keep: {starts_with: http}]}]}
  rights: accessCondition
  title: {each: "titleInfo[not(lower-case(@type)='alternative')]", use: full-title}
  alternateTitle: {each: "titleInfo[lower-case(@type)='alternative']", use: full-title}
  collection: relatedItem[lower-case(@type)='host']/titleInfo/title
  creator: {each: name, unless: {use: is-contributor}, use: name}
  contributor: {each: name, when: {use: is-contributor}, use: name}
  publisher: originInfo/publisher
  date:
    - {each: $dates, unless: "@point"}
    - each: $dates
      when: {from: "@point", is: start}
      join: [., "following-sibling::*[@point='end'][1]"]
      with: "-"
  description: [abstract, "note[not(lower-case(@type)='ownership')]"]
  extent: physicalDescription/extent
  format: [genre, physicalDescription/form]
  type: typeOfResource
  language: language/languageTerm
  identifier: identifier
  subject: {each: [subject/topic, subject/name, subject/titleInfo], use: words}
  place: subject/geographic
  temporal: subject/temporal

tests:
  - record: samples/mods.xml
    expect:
      originalId: canal-17
      dataProvider: Riverside Public Library
      isShownAt: https://example.org/items/17
      edmRights: http://rightsstatements.org/vocab/NoC-US/1.0/
      title: The Erie Canal a survey
      alternateTitle: Canal survey
      creator: Geddes, James, 1763-1838
      contributor: Canal Commission
      date: {begin: 1817, end: 1825}
      description: Profiles of the locks.
      subject: [Canals, Clinton DeWitt]
  - record: samples/mods-oai.xml
    expect:
      originalId: oai:example.org:18
      dataProvider: Riverside Historical Society
      isShownAt: https://example.org/items/18
      edmRights: http://creativecommons.org/licenses/by/4.0/
      date: "1901"
      description: []
