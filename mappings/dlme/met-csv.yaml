# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: The Metropolitan Museum of Art. Sends its Open Access table; thumbnails are looked up.
profile: dlme
format: table
parameters:
  api: http://www.metmuseum.org/api
id: {from: $number, steps: [prefix: {text: met_, once: true}]}

rules:
  number: {from: Object ID, steps: [slug]}
  images: {fetch: "{$api}/Collection/additionalImages?crdId={$number}", format: json}
  life: {join: [Artist Begin Date, Artist End Date], with: " - "}
  about: {join: [Artist Role, Artist Display Bio], with: " ; "}

fields:
  agg_provider: {value: Metropolitan Museum of Art}
  agg_data_provider: {join: [Department, Repository], with: ", "}
  agg_is_shown_at: Link Resource
  agg_preview: $images.results[0].webImageUrl
  cho_identifier: Object Number
  cho_source: Object Number
  cho_title: Title
  cho_creator:
    join: [Artist Display Name, Artist Suffix, first_of: [template: "{$life} ({$about})", $life]]
    with: ", "
  cho_date:
    - {join: [Object Begin Date, Object End Date], with: " - ", when: Object Begin Date}
    - Object Date
  cho_format: Object Name
  cho_has_type: Classification
  cho_edm_type: {value: image, when: Classification}
  cho_type: {value: Image}
  cho_coverage: [Culture, Dynasty, Excavation]
  cho_spatial:
    - [City, Country, County, Locale, Locus, Region, River]
    - {from: State, steps: [split: "|"]}
    - Subregion
  cho_temporal: [Period, Reign]
  cho_extent: Dimensions
  cho_medium: Medium
  cho_provenance: Credit Line
  cho_dc_rights:
    - {from: Is Public Domain, steps: [lookup: {in: {"True": Public Domain, "False": Not Public Domain}}]}
    - Rights and Reproduction

tests:
  - record: samples/met.csv
    expect:
      id: met_1
      cho_creator: Riza Abbasi, 1565 - 1635 (Artist ; Iranian)
      cho_date: [1600 - 1610, ca. 1605]
      cho_spatial: [Isfahan, Iran, Isfahan Province]
      cho_dc_rights: Public Domain
      cho_edm_type: image
