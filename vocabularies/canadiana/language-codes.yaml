description: ISO 639 codes with their ISO 639-3 `code`, and three more that Canadiana keeps.
include: languages
terms:
  alg: {name: Algonquian languages, code: alg}
  iro: {name: Iroquoian languages, code: iro}
  sh: {name: Serbo-Croatian, code: hbs}
