description: Words that show a name to be an organization's and not a person's. Model-labelled.
terms:
  [agency, archive, archives, association, board, bureau, co, college, commission, committee, company,
   corporation, council, department, dept, foundation, inc, institute, institution, library, ltd, museum,
   office, press, railroad, society, studio, survey, university]
