<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://id.loc.gov/ontologies/bibframe/#">
  <rdf:Description rdf:about="info:fedora/talks:1/OBJ"><duration>00:12:00</duration></rdf:Description>
  <rdf:Description rdf:about="info:fedora/talks:1/MP4"><duration>00:10:00</duration></rdf:Description>
</rdf:RDF>
