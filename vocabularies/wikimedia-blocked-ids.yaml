description: >-
  Providers' ids of records that must not go to Wikimedia Commons. It is empty: give your own list
  with --vocab wikimedia-blocked-ids=FILE.
case: exact
terms: []
