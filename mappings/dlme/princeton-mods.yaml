# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: Princeton University Library. Sends MODS for its Middle Eastern film posters.
extends: dlme/mods
parameters:
  provider_name: Princeton University Library
  id_prefix: princeton_

tests:
  - record: samples/mods.xml
    expect: {id: princeton_poster-1, agg_data_provider: Princeton University Library}
