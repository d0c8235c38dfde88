# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: As marc490, but a $v that has no $3 keeps only its digits, with an underscore for each hyphen.
extends: canadiana/marc490

rules:
  numberAlone:
    from: v
    steps: [first, replace: {text: "-", with: _}, replace: {pattern: "[^0-9_]"}]

tests:
  - {record: samples/upload.xml, expect: {id: 8_01-234}}
  - {record: samples/upload.xml, id: "9_00567", expect: {label: Harbour dues}}
