# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: Yale University Libraries. Sends a table of its Arabic and Persian medical books and manuscripts.
profile: dlme
format: table
id:
  when: OrbisBibID
  join: [OrbisBibID, $later-volume]
  steps: [slug, prefix: {text: yale_, once: true}]

rules:
  later-volume:                       # the volumes of a set share one catalogue record
    from: Call number
    steps: [extract: '\bv\. ?(\d+)', last, drop: "1", prefix: v]

steps:
  pieces: [split: "|"]

fields:
  agg_provider: {value: Yale University Libraries}
  agg_data_provider: $agg_provider
  agg_is_shown_at: Handle[1]
  cho_identifier: OrbisBibID
  cho_title: {from: Title, steps: [pieces]}
  cho_alternative: {from: Variant Titles, steps: [pieces]}
  cho_creator: {from: Creator, steps: [pieces]}
  cho_publisher: Publisher
  cho_date: {from: "Date, created", steps: [pieces]}
  cho_description: [Physical description, {from: Notes, steps: [pieces]}, Abstract]
  cho_provenance: [Place of origin, Associated Names, "Part of, group"]
  cho_subject: {from: "Subject, topic", steps: [pieces]}
  cho_language: {from: Language, steps: [pieces]}
  cho_edm_type: Type of resource
  cho_is_part_of: Yale Collection
  cho_dc_rights: Rights

tests:
  - record: samples/yale.csv
    expect:
      id: yale_77
      agg_is_shown_at: https://example.org/digcoll/1
      cho_language: [Arabic, Latin]
      cho_date: "1593"
      cho_provenance: [Rome, Example Fund]
  - {record: samples/yale.csv, id: yale_77-v2, expect: {agg_is_shown_at: "https://example.org/digcoll/2"}}
