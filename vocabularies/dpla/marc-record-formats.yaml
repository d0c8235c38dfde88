description: A format for some of MARC's types of record (leader/06).
terms:
  a: Language material
  c: Notated music
  d: Manuscript
  e: Cartographic material
  f: Manuscript cartographic material
  g: Projected medium
  i: Nonmusical sound recording
