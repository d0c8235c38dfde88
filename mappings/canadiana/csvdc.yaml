# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: >-
  Canadiana's Dublin Core CSV. An objid column, an optional label column, and dc:… or dc.… columns.
profile: canadiana
format: table
source: {required_columns: [objid, "dc[:.]*"]}
id: "objid[1]"

checks:
  objid: {unless: $id, skip: The row has no objid}

rules:
  simpledc:
    first_of:
      - element: simpledc
        content:
          each: "dc*"
          when: {from: "@name", starts_with: ["dc:", "dc."]}
          let: {name: {from: "@name", steps: [slice: 3]}}    # what follows dc: or dc.
          from: {element: "dc:{$name}", content: {from: ., steps: [split: "||"]}}
      - element: simpledc    # a row with nothing but its id
  dublinCore: {parse: $simpledc, format: xml}
  dates: {from: $dublinCore/date, steps: [split: /, first: 2]}
  earliest: {from: $dates, steps: [first, first-instant]}
  latest: {from: $dates, steps: [last, last-instant]}

fields:
  output: {value: dc}
  label:
    first_of:
      - {each: "*", when: {from: "@name", is: label}}
      - $dublinCore/title
  xml: $simpledc
  cmr:
    root: $dublinCore
    fields:
      ti: {each: title, steps: [squeeze_spaces]}
      au: {each: creator, steps: [squeeze_spaces]}
      su: {each: subject, steps: [squeeze_spaces]}
      ab: {each: description, steps: [squeeze_spaces]}
      pu: {each: publisher, steps: [squeeze_spaces]}
      identifier: {each: identifier, steps: [squeeze_spaces]}
      no: {each: relation | coverage | rights | type, steps: [squeeze_spaces]}
      no_source: {each: source | contributor, steps: [squeeze_spaces]}
      lang: {each: language, from: {from: ., steps: [language-codes]}}
      pubmin: {from: $earliest, when: $latest}
      pubmax: {from: $latest, when: $earliest}

tests:
  - record: samples/upload.csv
    expect:
      id: "00123"
      label: Tide tables for Halifax
      status: valid
      cmr:
        ti: [Tide tables for Halifax, Tables des marées]
        su: [Tides, Harbours, Nova Scotia]
        lang: [eng, fra]
        no: [Public domain, text]
        pubmin: "1896-01-01T00:00:00.000Z"
        pubmax: "1899-12-31T23:59:59.999Z"
  - record: samples/upload.csv
    id: "00124"
    expect: {label: Lighthouse list, cmr: {lang: eng, pubmin: [], pubmax: []}}
  - {record: samples/upload.csv, id: "00125", expect: {label: "[unknown]", status: invalid}}
