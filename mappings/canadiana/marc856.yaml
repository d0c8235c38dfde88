# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: >-
  Canadiana's MARC with the id in an 856 $u, after .canadiana.ca/view/. A second such link is a warning.
extends: canadiana/marc
id:
  from: 856u
  steps:
    - extract: '\.canadiana\.ca/view/([\w.-]+)'
    - default: "[unknown]"
    - warn: {message: "No 856 $u has a .canadiana.ca/view/ address", is: "[unknown]"}

tests:
  - {record: samples/upload.xml, expect: {id: oocihm.8_01234}}
  - {record: samples/upload.xml, id: "[unknown]", expect: {label: Harbour dues}}
