# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: Princeton University Library. Sends MODS for its Middle Eastern film posters.
extends: dlme/mods
format: xml
parameters:
  provider: Princeton University Library
  id_prefix: princeton_

tests:
  - record: samples/mods.xml
    expect: {id: princeton_poster-1, agg_data_provider: Princeton University Library}
