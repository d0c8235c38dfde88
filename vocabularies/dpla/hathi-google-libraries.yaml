description: Google Books' name for the library that a HathiTrust volume id comes from.
case: exact
patterns:
  '^chi\.': CHI
  '^coo\.': CORNELL
  '^hvd\.': HARVARD
  '^ien\.': NWU
  '^inu\.': IND
  '^mdp\.': UOM
  '^nnc1\.': COLUMBIA
  '^nyp\.': NYPL
  '^pst\.': PSU
  '^pur1\.': PURD
  '^ucm\.': UCM
  '^umn\.': MINN
  '^uva\.': UVA
  '^wu\.': WISC
  # A University of California barcode tells the campus by its length and its first digits.
  '^uc1\.l.{10}$': UCLA
  '^uc1\..{10}$': UCB
  '^uc1\..1158.{9}$': UCLA
  '^uc1\..1175.{9}$': UCD
  '^uc1\..1205.{9}$': UCSB
  '^uc1\..1210.{9}$': UCR
  '^uc1\..1378.{9}$': UCSF
  '^uc1\..1822.{9}$': UCSD
  '^uc1\..1970.{9}$': UCI
  '^uc1\..2106.{9}$': UCSC
  '^uc1\.': UCAL
