# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: Harvard University Library. Sends FGDC records of maps and geospatial data.
profile: {extends: dlme, steps: {tidy: [squeeze_spaces]}}      # removes the indentation inside elements
format: xml
source: {records: metadata}
id: {from: $cho_identifier, steps: [prefix: {text: harvard_, once: true}]}

rules:
  citation: idinfo/citation/citeinfo
  cross-reference: idinfo/crossref/citeinfo
  lineage: dataqual/lineage
  original: dataqual/lineage/srcinfo/srccite/citeinfo
  link: {from: $citation/onlink, steps: [first]}

fields:
  agg_provider: {value: Harvard University Library}
  agg_data_provider: {value: Harvard University. Center for Geographic Analysis}
  agg_has_view: {when: $link, fields: {wr_id: $link, wr_dc_rights: idinfo/useconst}}
  cho_identifier:
    first_of: [{from: $link, steps: [extract: "CollName=(.+)"]}, $file_stem]
  cho_title: $citation/title
  cho_coverage:
    - $lineage/srcinfo/srctime/timeinfo/rngdates/begdate
    - $lineage/srcinfo/srctime/timeinfo/rngdates/enddate
    - $lineage/srcinfo/srctime/timeinfo/sngdate/caldate
  cho_date: $citation/pubdate
  cho_dc_rights: idinfo/useconst
  cho_description:
    - idinfo/descript/abstract
    - idinfo/descript/purpose
    - idinfo/status/update
    - template: "Edition: {$citation/edition}"
  cho_edm_type: {from: $citation/geoform, steps: [edm-type]}
  cho_has_type: [$citation/geoform, $cross-reference/geoform]
  cho_type: $original/geoform
  cho_extent: $cross-reference/othercit
  cho_format:
    - distinfo/stdorder/digform/digtinfo/formname
    - spdoinfo/direct
    - spdoinfo/ptvctinf/sdtsterm/sdtstype
    - spdoinfo/rastinfo/rasttype
  cho_is_part_of:
    - $original/lworkcit/citeinfo/serinfo/sername
    - $original/lworkcit/citeinfo/title
    - $citation/serinfo/sername
  cho_provenance:
    - $lineage/procstep/proccont/cntinfo/cntorgp/cntorg
    - $citation/origin
    - $cross-reference/origin
    - idinfo/native
  cho_publisher:
    - $citation/pubinfo/publish
    - $cross-reference/pubinfo/publish
    - distinfo/distrib/cntinfo/cntorgp/cntorg
    - distinfo/distrib/cntinfo/cntpos
  cho_source:
    - $lineage/procstep/srcprod
    - $lineage/procstep/srcused
    - $original/origin
    - $original/pubinfo/publish
    - $original/serinfo/issue
    - $original/serinfo/sername
    - $original/title
  cho_spatial:
    - idinfo/keywords/place/placekey
    - each: idinfo/spdom/bounding     # as a DCMI Box
      with: "; "
      join:
        - template: eastlimit={eastbc}
        - template: northlimit={northbc}
        - template: southlimit={southbc}
        - template: westlimit={westbc}

tests:
  - record: samples/fgdc.xml
    expect:
      id: harvard_NILE_DELTA
      cho_title: Nile Delta
      cho_description: "Edition: 2nd"
      cho_edm_type: dataset
      cho_spatial: [Egypt, "eastlimit=32.3; northlimit=31.6; southlimit=30.0; westlimit=29.8"]
      agg_has_view: {wr_id: "https://example.org/layers?CollName=NILE_DELTA", wr_dc_rights: For teaching.}
