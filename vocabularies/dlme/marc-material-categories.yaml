description: The format for a MARC record's category of material (007/00).
groups:
  Map/Globe: [a, d]
  Image: [k, r]
  Musical Score: [q]
  Video/Film: [m, v]
