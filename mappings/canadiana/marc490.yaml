# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: Canadiana's MARC with the id in the first 490, as $3 and $v joined by an underscore, or $v alone.
extends: canadiana/marc
id:
  root: "490[1]"
  first_of:
    - template: "{3}_{v}"
    - use: numberAlone
  steps:
    - first
    - default: "[unknown]"
    - warn: {message: "No id was found in the first 490's $v", is: "[unknown]"}

rules:
  numberAlone: v

tests:
  - {record: samples/upload.xml, expect: {id: 8_01-234}}
  - {record: samples/upload.xml, id: no. 9-00567b, expect: {label: Harbour dues}}
  - {record: samples/upload.xml, id: "[unknown]", expect: {label: "[unknown]"}}
