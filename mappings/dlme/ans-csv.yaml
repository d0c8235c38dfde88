# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: The American Numismatic Society. Sends the table that its collection database exports.
profile: dlme
format: table
id: {from: RecordId, steps: [slug, prefix: {text: ans_, once: true}]}

steps:
  pieces: [split: "|"]

fields:
  agg_provider: {value: American Numismatic Society}
  agg_data_provider: {template: "{Department} Department, {$agg_provider}"}
  agg_is_shown_at: URI
  agg_preview: Thumbnail_obv
  cho_identifier: [RecordId, URI]
  cho_title: Title
  cho_creator: {from: Mint, steps: [pieces]}
  cho_contributor: {from: Authority, steps: [pieces]}
  cho_date: {from: Year, steps: [replace: {text: "|", with: " - "}]}
  cho_description:
    from: [Denomination, Manufacture, Obverse Legend, Obverse Type, Reverse Legend, Reverse Type, Weight]
    steps: [pieces]
  cho_coverage: Findspot
  cho_edm_type: {value: image}
  cho_extent: Diameter
  cho_format: Object Type
  cho_medium: Material
  cho_source: {from: Reference, steps: [pieces]}
  cho_spatial: {from: Region, steps: [pieces]}
  cho_temporal: {from: Dynasty, steps: [pieces]}

tests:
  - record: samples/ans.csv
    expect:
      id: ans_1900-1-2
      agg_data_provider: Islamic Department, American Numismatic Society
      agg_preview: https://example.org/coins/2.jpg
      cho_creator: [Baghdad, Madinat al-Salam]
      cho_date: 786 - 787
