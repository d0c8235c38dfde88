# yaml-language-server: $schema=../profile.schema.json
description: >-
  Canadiana's descriptive metadata. Each record of an upload becomes an id, a label, an XML document and a
  preview, which staff review in a spreadsheet before `crosswalker store` saves them.
duplicates: keep    # staff must see every copy; `store` holds them all back
compare_runs: false    # one upload has nothing to do with the last

fields:
  id:
    description: The object's slug, perhaps without its prefix, or [unknown].
    one: true
    need: required
  label:
    description: What the object is called. It is stored apart from the XML.
    one: true
    extra: ignore
    default: {value: "[unknown]", steps: [warn: No label or title was found]}
  output:
    description: The kind of XML, dc or marc.
    one: true
    need: required
    check: [fail: {message: The output must be dc or marc, is: [dc, marc], unless: true}]
  xml: {description: Simple Dublin Core or MARCXML., one: true, need: required, extra: fail}
  status:
    description: Whether the XML is valid or invalid. An invalid record is shown for review, and never stored.
    one: true
    default: {first_of: [{value: valid, when: $validXml}, value: invalid]}
  cmr:
    description: >-
      The preview: lists under ti, au, su, pu, ab, no, no_source, identifier and lang, and the instants
      pubmin and pubmax.
    type: any
    one: true

steps:
  language-codes:
    # A region is not a language: the CA of en-CA would be Catalan.
    - replace: {pattern: '(?<=\b[A-Za-z]{2})[-_]([A-Z]{2}|ca|gb|us)\b'}
    - lowercase
    - extract: "[\\w']+"
    - lookup: {in: canadiana/language-names, not_found: keep}
    - keep: {matches: '^[a-z]{2,3}$'}
    - lookup: {in: canadiana/language-codes, part: code}
    - unique
    - sort
  first-instant: [date: {part: begin, format: instant, loose: true}]
  last-instant: [date: {part: end, format: instant, loose: true}]

rules:
  isDublinCore: {from: output, steps: [keep: dc]}
  validXml:
    - {from: xml, when: $isDublinCore, steps: [valid_xml: {schema: xsd/simpledc.xsd, otherwise: warn}]}
    - {from: xml, unless: $isDublinCore, steps: [valid_xml: {schema: xsd/marcxml.xsd, otherwise: warn}]}
  # It ties a row of the sheet to this very record of this very upload, in a form that no spreadsheet alters.
  key: {join: [$harvested, id, label, xml], with: "\n", steps: [md5, slice: {to: 15}, prefix: key-]}
  reasonsToHold:
    - {value: Its XML is not valid, when: {from: status, is: invalid}}
    - {value: No id was found for it, when: {from: id, is: "[unknown]"}}
  xmlDocument: {template: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{xml}\n"}
  xmlFile: {from: output, steps: [lookup: {in: {dc: dmdDC.xml, marc: dmdMARC.xml}}]}
  otherXmlFile: {from: output, steps: [lookup: {in: {dc: dmdMARC.xml, marc: dmdDC.xml}}]}

exports:
  jsonl:
    format: jsonl
    description: Every record, with its warnings.
    record:
      fields: {id: id, label: label, output: output, status: status, xml: xml, cmr: cmr, warnings: [$warnings]}
  review:
    format: csv
    description: The sheet in which staff approve records.
    record:
      fields:
        approve:
          first_of:
            - {value: "yes", unless: [$reasonsToHold, {from: $warnings, starts_with: Duplicate}]}
            - value: "no"
        id: id
        label: label
        status: status
        warnings: $warnings
        titles: cmr.ti
        authors: cmr.au
        published: cmr.pu
        earliest: {from: cmr.pubmin, steps: [slice: {to: 9}]}
        latest: {from: cmr.pubmax, steps: [slice: {to: 9}]}
        languages: cmr.lang
        subjects: cmr.su
        descriptions: cmr.ab
        notes: cmr.no
        source notes: cmr.no_source
        identifiers: cmr.identifier
        key: $key
  access:
    format: jsonl
    description: What `store` saves for access, which is the XML and a IIIF label.
    record:
      fields:
        key: $key
        id: id
        hold: [$reasonsToHold]
        files: {fields: {"{$xmlFile}": $xmlDocument, label.json: {fields: {none: [label]}}}}
        remove: [$otherXmlFile]
  preservation:
    format: jsonl
    description: What `store --export preservation` saves, which is the XML and a plain label.
    record:
      fields:
        key: $key
        id: id
        hold: [$reasonsToHold]
        files: {fields: {dmd.xml: $xmlDocument, label.txt: label}}

report: {title: label, date: cmr.pubmin}
