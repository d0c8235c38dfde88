# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: South Dakota. Its records come through the Minnesota Digital Library, and differ only in their ids.
extends: dpla/minnesota
parameters:
  salt: sd
  address: ""                       # to harvest, set it to Minnesota's address with South Dakota's filter

tests:
  - record: samples/minnesota.json
    expect: {prehashId: "sd--https://example.org/items/1", provider: Minnesota Digital Library}
