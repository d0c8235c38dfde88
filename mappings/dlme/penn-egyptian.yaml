# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: The Penn Museum's Egyptian Section. Sends the table that its collections database exports.
profile: dlme
format: table
id: {from: emuIRN, steps: [slug, prefix: {text: penn_museum_, once: true}]}

rules:
  unit: measurement_unit

steps:
  pieces: [split: "|"]

fields:
  agg_provider: {value: Penn Museum}
  agg_data_provider: {template: "{curatorial_section} Section, Penn Museum"}
  agg_is_shown_at: url
  agg_is_shown_by: image
  cho_identifier: emuIRN
  cho_source: [object_number, {from: other_numbers, steps: [pieces]}]
  cho_title: {first_of: [{from: object_name, steps: [pieces]}, object_number]}
  cho_creator: creator
  cho_coverage: {from: culture, steps: [pieces]}
  cho_date: [date_made, date_made_early, date_made_late]
  cho_description: [description, {from: technique, steps: [pieces]}]
  cho_edm_type: {value: image}
  cho_extent:
    each:
      - template: "Height: {measurement_height}"
      - template: "Length: {measurement_length}"
      - template: "Outside diameter: {measurement_outside_diameter}"
      - template: "Thickness: {measurement_tickness}"       # so spelt in the export
      - template: "Width: {measurement_width}"
    join: [., $unit]
  cho_medium: {from: material, steps: [pieces]}
  cho_provenance: accession_credit_line
  cho_spatial: {from: provenience, steps: [pieces]}
  cho_subject: iconography
  cho_temporal: {from: period, steps: [pieces]}

tests:
  - record: samples/penn-museum.csv
    expect:
      id: penn_museum_1
      cho_title: [Lute, Fragment]
      cho_source: [X1, A 1, A 2]
      cho_extent: ["Height: 7.0 cm", "Width: 7.0 cm"]
  - {record: samples/penn-museum.csv, id: penn_museum_2, expect: {cho_title: X2, agg_is_shown_by: []}}
