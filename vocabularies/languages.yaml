description: >-
  ISO 639 language codes (parts 1, 2/B, 2/T and 3), English names, and tags such as en-US. Its parts
  are the `name` and the ISO 639-3 `code`.
builtin: iso639
# A code gives the language's reference name, except for these, which have long been indexed by
# DPLA under another of ISO's names. A name gives itself.
terms:
  # ISO 639-2's full labels
  ca: {name: Catalan; Valencian, code: cat}
  dut: {name: Dutch; Flemish, code: nld}
  dv: {name: Divehi; Dhivehi; Maldivian, code: div}
  es: {name: Spanish; Castilian, code: spa}
  him: {name: Himachali languages; Western Pahari languages}
  kl: {name: Kalaallisut; Greenlandic, code: kal}
  nv: {name: Navajo; Navaho, code: nav}
  ny: {name: Chichewa; Chewa; Nyanja, code: nya}
  os: {name: Ossetian; Ossetic, code: oss}
  pa: {name: Panjabi; Punjabi, code: pan}
  ps: {name: Pushto; Pashto, code: pus}
  ro: {name: Romanian; Moldavian; Moldovan, code: ron}
  rum: {name: Romanian; Moldavian; Moldovan, code: ron}
  si: {name: Sinhala; Sinhalese, code: sin}
  ug: {name: Uighur; Uyghur, code: uig}
  za: {name: Zhuang; Chuang, code: zha}

  # Inverted labels
  cpe: {name: Creoles and pidgins English based}
  cpf: {name: Creoles and pidgins French-based}
  cpp: {name: Creoles and pidgins Portuguese-based}
  el: {name: Greek Modern (1453-), code: ell}
  nb: {name: Bokmål Norwegian, code: nob}
  nd: {name: Ndebele North, code: nde}
  nr: {name: Ndebele South; South Ndebele, code: nbl}
  st: {name: Sotho Southern, code: sot}

  # Other and earlier names
  ady: {name: Adygei, code: ady}
  arc: {name: Imperial Aramaic (700-300 BCE), code: arc}
  arn: {name: Mapuche, code: arn}
  bej: {name: Bedawiyet, code: bej}
  bh: {name: Bihari languages}
  bin: {name: Edo, code: bin}
  bnt: {name: Bantu (Other)}
  chp: {name: Dene Suline, code: chp}
  crh: {name: Crimean Turkish, code: crh}
  cu: {name: Old Slavonic, code: chu}
  dgr: {name: Dogrib, code: dgr}
  gd: {name: Gaelic, code: gla}
  gla: {name: Gaelic, code: gla}
  gre: {name: Greek, code: ell}
  greek: {name: Greek, code: ell}
  khm: {name: Central Khmer, code: khm}
  km: {name: Central Khmer, code: khm}
  msa: {name: Malay (macrolanguage), code: msa}
  oss: {name: Ossetic, code: oss}
  pan: {name: Punjabi, code: pan}
  pus: {name: Pashto, code: pus}
  rar: {name: Cook Islands Maori, code: rar}
  rup: {name: Aromanian, code: rup}
  sai: {name: South American Indian (Other)}
  sgn: {name: Sign Languages}
  sign languages: {name: Sign Languages}
  uig: {name: Uyghur, code: uig}
  zbl: {name: Bliss, code: zbl}
  zza: {name: Dimili, code: zza}

  # Tags written with a space
  en uk: {name: English, code: eng}
  en us: {name: English, code: eng}
