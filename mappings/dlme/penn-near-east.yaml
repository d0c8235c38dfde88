# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: The Penn Museum's Near Eastern Section. Sends the same table as the Egyptian Section.
extends: dlme/penn-egyptian

fields:
  cho_identifier: [emuIRN, {from: other_numbers, steps: [pieces]}]
  cho_source: object_number
  cho_alternative: {from: native_name, steps: [pieces]}
  cho_coverage: [$inherited, culture_area]
  cho_description:
    - {from: description, steps: [split: <br />]}
    - {from: technique, steps: [pieces]}

tests:
  - record: samples/penn-museum.csv
    expect:
      cho_identifier: ["1", A 1, A 2]
      cho_alternative: [Oud, Barbat]
      cho_description: [Pear-shaped., No strings., Carved]
