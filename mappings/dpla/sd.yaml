# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: South Dakota. Its records come through the Minnesota Digital Library, and differ only in their ids.
extends: dpla/minnesota
parameters: {salt: sd}              # to harvest, set `address` to Minnesota's with South Dakota's filter

tests:
  - record: samples/minnesota.json
    expect: {prehashId: "sd--https://example.org/items/1", provider: Minnesota Digital Library}
