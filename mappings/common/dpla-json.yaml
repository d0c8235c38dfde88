# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: >-
  DPLA's own JSON (MAP 3.1), as its API, its bulk downloads and some hubs write it. Extend it, or set
  its parameters, to say who the provider is.
profile: dpla
format: json
parameters:
  provider_name: Example Hub
  provider_uri: http://dp.la/api/contributor/example
  institution: ""                   # who holds the items, for records that do not say
id: {first_of: [_id, "@id", id]}
root: {first_of: [_source, .]}      # a bulk download wraps each record

rules:
  name: {first_of: [name, .]}       # plain text, or an object with a name
  time-span:
    first_of:
      - fields: {originalSourceDate: displayDate, begin: begin, end: end}
      - .

fields:
  provider: {fields: {name: $provider_name, uri: $provider_uri}}
  dataProvider: {first_of: [{each: dataProvider, use: name}, $institution]}
  intermediateProvider: {each: intermediateProvider, use: name}
  isShownAt: isShownAt
  preview: object
  iiifManifest: iiifManifest
  edmRights: rights
  rights: sourceResource.rights
  title: sourceResource.title
  collection: {each: sourceResource.collection, fields: {title: title, description: description}}
  creator: {each: sourceResource.creator, use: name}
  contributor: {each: sourceResource.contributor, use: name}
  publisher: {each: sourceResource.publisher, use: name}
  date: {each: sourceResource.date, use: time-span}
  temporal: {each: sourceResource.temporal, use: time-span}
  description: sourceResource.description
  extent: sourceResource.extent
  format: sourceResource.format
  genre: {each: sourceResource.genre, use: name}
  identifier: sourceResource.identifier
  language: {each: sourceResource.language, first_of: [name, iso639_3, .]}
  relation: sourceResource.relation
  subject: {each: sourceResource.subject, use: name}
  type: sourceResource.type
  place:
    each: sourceResource.spatial
    first_of:
      - fields: {name: name, city: city, county: county, state: state, country: country, region: region,
                 coordinates: coordinates}
      - .

tests:
  - record: samples/dpla-json.json
    expect:
      originalId: example--1
      provider: Example Hub
      dataProvider: Riverside Public Library
      preview: https://example.org/items/1.jpg
      subject: [Canals, Locks]
      date: {begin: "1890", end: "1899"}
      place: [{name: "Toledo, Ohio", state: Ohio}, Lake Erie]
