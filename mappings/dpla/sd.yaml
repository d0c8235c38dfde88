# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: South Dakota. Its records come through the Minnesota Digital Library, and differ only in their ids.
extends: dpla/minnesota
parameters: {salt: sd}              # the API is Minnesota's: add the filter for South Dakota before harvesting

tests:
  - record: samples/minnesota.json
    expect: {prehashId: "sd--https://example.org/items/1", provider: Minnesota Digital Library}
