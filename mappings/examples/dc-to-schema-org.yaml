# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: >-
  Dublin Core, in OAI-PMH records or on its own, as schema.org JSON-LD: an example of a target that is
  described in YAML alone.
profile: schema-org
format: xml
id: {first_of: [header/identifier, identifier], steps: [first]}
root: {first_of: [metadata/*, .]}

steps:
  web-addresses: [keep: {starts_with: ["http://", "https://"]}]
  not-web-addresses: [drop: {starts_with: ["http://", "https://"]}]

fields:
  url: {from: identifier, steps: [web-addresses, first]}
  identifier: {from: identifier, steps: [not-web-addresses]}
  name: {from: title, steps: [first]}
  alternateName: [{from: title, steps: [drop_first]}, alternative]
  genre: {from: type, steps: [split: ";"]}
  creator: {from: creator, steps: [split: ";"]}
  contributor: {from: contributor, steps: [split: ";"]}
  publisher: publisher
  dateCreated: [created, date]
  description: [description, abstract]
  keywords: {from: subject, steps: [split: ";"]}
  contentLocation: spatial            # not coverage, which may be a period
  inLanguage: {from: language, steps: [split: ";"]}
  license: {from: [license, rights], steps: [web-addresses]}
  copyrightNotice: {from: rights, steps: [not-web-addresses]}

tests:
  - record: samples/dublin-core.xml
    id: oai:example.org:1
    expect:
      url: https://example.org/items/1
      name: Canal boats at the lock
      alternateName: Bateaux à l'écluse
      creator:
        - {name: "Jackson, William Henry, 1843-1942", type: Person}
        - {name: Riverside Photographic Company, type: Organization}
      dateCreated: 1902-05-17
      inLanguage: [{name: English, code: eng}, {name: French, code: fra}]
      license: https://creativecommons.org/licenses/by/4.0/
      copyrightNotice: Credit the library.
  - {record: samples/dublin-core.xml, id: "oai:example.org:2", expect: {dateCreated: "1930", license: []}}
  - {record: samples/dublin-core.xml, id: "oai:example.org:4", fails: url}
