# yaml-language-server: $schema=../profile.schema.json
description: Any fields you like, each a list, written as JSON Lines. Used when a mapping names no profile.
other_fields: {type: any, repeats: true}
exports:
  jsonl: {format: jsonl}
report: {title: title, date: date, rights: rights}
