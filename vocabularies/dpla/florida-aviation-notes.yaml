description: The grant notes by which Florida's records for DPLA's aviation portal are known.
terms:
  - This item was digitized as part of the "Cleared to Land" project, supported by a grant from the
    National Historical Publications & Records Commission (NHPRC).
  - This item was digitized as part of the "Digitizing the 'World's Most Experienced Airline'" project,
    supported by a grant from the Council on Library and Information Resources (CLIR). The grant program
    is made possible by funding from The Andrew W. Mellon Foundation.
