# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: Canadiana's MARC with the id in the first 035 $a, after its first character.
extends: canadiana/marc
id:
  from: {from: "035[1]a", trim: false, steps: [first, slice: 1]}    # the first may be a space
  steps:
    - default: "[unknown]"
    - warn: {message: "No id was found in the first 035's $a", is: "[unknown]"}

tests:
  - {record: samples/upload.xml, expect: {id: b1000001}}
  - {record: samples/upload.xml, id: "[unknown]", expect: {label: Harbour dues}}
