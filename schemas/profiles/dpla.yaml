# yaml-language-server: $schema=../profile.schema.json
description: >-
  The Digital Public Library of America's Metadata Application Profile 4, exported as MAP 3.1
  index records and for Wikimedia Commons.

parameters:
  salt: ""                                        # goes before the provider's id; part of every permalink
  wiki_template: templates/commons-described.wiki # or templates/commons-current.wiki
  keep_abbreviations: false                       # true keeps the period of "Jr.", "D.C." and initials

id: originalId
key: prehashId
public_id: dplaId

steps:
  strip_period: [strip_period: {keep_abbreviations: $keep_abbreviations}]   # in mappings too
  tidy: [strip_html, squeeze_spaces]
  tidy-title: [tidy, strip_brackets, strip_punctuation]
  tidy-name:                              # "[s.n.]" keeps its period, and "[Canal Board.]" does not
    [tidy, strip_period, strip_brackets, strip_period: {keep_abbreviations: true}, strip_punctuation]
  tidy-term: [tidy, strip_brackets, strip_punctuation, strip_period, capitalize]
  tidy-date: [tidy, replace: {text: '"', with: ""}]
  iso-year:                               # as text, 800 is no year and -1995 is "until 1995"
    - replace: {pattern: '^(-(?=\d{3}$)|(?=[3-9]\d\d$))', with: '\g<1>0'}
    - replace: {pattern: '^-(?=[1-9]\d$)', with: "-00"}
    - replace: {pattern: '^(-\d{4}(-\d\d){0,2})$', with: '\1/\1'}
  drop-bare-ip:
    - warn: {message: "URL host is a bare IP address, not a domain name", in: bare-ip-urls, drop: true}
  extents-only: [keep: {in: extents, ignore_case: true}]
  to-wikidata:
    - lookup: {in: institutions, part: Wikidata}
    - prefix: http://www.wikidata.org/entity/

vocabularies:
  bare-ip-urls:
    patterns: ['^\w++://([^/@]*+@)?(\d{1,3}+(\.\d{1,3}+){3}|\[[\da-f:.]++\])(:\d*+)?([/?#]|$)']
  commons-rights:
    patterns:
      - ^http://rightsstatements\.org/vocab/(NoC-US|NKC)/
      - ^http://creativecommons\.org/(publicdomain/(mark|zero)|licenses/(by|by-sa))/

classes:
  agent:
    name: {one: true, normalize: tidy-name, description: The name of a person or organization.}
    uri: {one: true, description: Its own URI.}
    providedLabel: {one: true, description: The name as the source gives it.}
    note: {one: true, description: A note about it.}
    scheme: {one: true, description: "The vocabulary that it is from: a code or a URI."}
    exactMatch: {description: URIs for the same thing in other vocabularies.}
    closeMatch: {description: URIs for nearly the same thing.}
  concept:
    providedLabel: {one: true, normalize: tidy-term, description: The term as the source gives it.}
    concept: {one: true, normalize: tidy-term, description: The preferred term.}
    code: {one: true, description: "Its code, such as a language's."}
    note: {one: true, description: A note about it.}
    scheme: {one: true, description: "The vocabulary that it is from: a code or a URI."}
    exactMatch: {description: URIs for the same thing in other vocabularies.}
    closeMatch: {description: URIs for nearly the same thing.}
  time-span:
    originalSourceDate: {one: true, normalize: tidy, description: The date as the source gives it.}
    prefLabel: {one: true, normalize: tidy-date, description: The date to display.}
    begin: {one: true, normalize: [iso-year, date: begin], description: "Its start, in ISO 8601."}
    end: {one: true, normalize: [iso-year, date: end], description: "Its end, in ISO 8601."}
  place:
    name: {one: true, normalize: tidy, description: The place's name.}
    city: {one: true, normalize: tidy, description: Its city or town.}
    county: {one: true, normalize: tidy, description: Its county.}
    state: {one: true, normalize: tidy, description: Its state or province.}
    country: {one: true, normalize: tidy, description: Its country.}
    region: {one: true, normalize: tidy, description: Its region.}
    coordinates:
      description: "Latitude and longitude, as in 41.65, -83.54."
      one: true
      normalize: [tidy, coordinates]
    exactMatch: {description: URIs for it in gazetteers.}
  collection:
    title: {one: true, normalize: tidy, description: The collection's name.}
    description: {one: true, normalize: tidy, description: An account of the collection.}
    isShownAt: {one: true, type: web-resource, description: The URL of its page.}
  web-resource:
    uri: {one: true, description: The URL.}
    fileFormat: {normalize: tidy, description: The file's media type.}
    dcRights: {normalize: tidy, description: "The file's own rights, in words."}
    edmRights: {one: true, description: The URL of the file's own rights statement.}
    isReferencedBy: {one: true, description: The URL of its IIIF manifest.}

fields:
  originalId:
    description: "The provider's permanent id for the record, from the mapping's `id`."
    one: true
    need: required
  prehashId:
    description: "The `salt` and the id, joined by `--`."
    one: true
    default: {join: [$salt, originalId], with: "--", when: originalId, trim: false}
  dplaId:
    description: "DPLA's id: the MD5 of `prehashId`."
    one: true
    default: {from: prehashId, steps: md5, trim: false}
  dplaUri: {one: true, default: {template: "http://dp.la/api/items/{dplaId}"}, description: The record's URI at DPLA.}

  # The item
  title: {need: required, normalize: tidy-title, description: What the item is called.}
  alternateTitle: {normalize: tidy, description: "Another title, such as a translation."}
  collection: {type: collection, description: A collection that it belongs to.}
  contributor: {type: agent, description: Who else had a part in making it.}
  creator: {type: agent, need: recommended, description: Who made the item.}
  description: {need: recommended, normalize: tidy, description: "An account of it, such as an abstract or a note."}
  extent: {normalize: tidy, description: "Its size, length or number of parts."}
  format: {need: recommended, normalize: [tidy, capitalize], description: Its physical medium or file format.}
  genre: {type: concept, description: "Its genre or form, such as postcards."}
  identifier: {normalize: tidy, description: "Other identifiers, such as a call number."}
  place: {type: place, need: recommended, description: A place that it shows or is about.}
  publisher: {type: agent, need: recommended, description: Who issued it.}
  relation: {normalize: tidy, description: A related item.}
  replacedBy: {normalize: tidy, description: An item that supersedes it.}
  replaces: {normalize: tidy, description: An item that it supersedes.}
  rights: {normalize: tidy, description: "What may be done with it, in words."}
  rightsHolder: {type: agent, description: Who owns the rights in it.}
  subject: {type: concept, need: recommended, description: What it is about.}
  type:
    description: "Its broad kind, such as image, text or sound."
    label: Type
    need: recommended
    normalize: tidy
    enrich: {steps: [split: ";", lookup: types]}
    log: .
  language:
    description: "The language of the item itself, as a name or a code."
    label: Language
    type: concept
    need: recommended
    steps: [split: ";"]
    enrich:
      fields:
        concept: {from: providedLabel, steps: [lookup: languages]}
        code: {from: providedLabel, steps: [lookup: {in: languages, part: code}]}
    log: concept
  date:
    description: When it was made or issued.
    label: Date
    type: time-span
    need: recommended
    enrich: {use: begin-and-end}
    log: {join: [begin, end], with: /}
  temporal: {type: time-span, enrich: {use: begin-and-end}, description: The time that it is about.}

  # Who provides it, and where it is
  provider:
    description: The hub or network that sends the records.
    type: agent
    one: true
    need: required
    enrich: {fields: {exactMatch: {root: name, use: as-listed, steps: to-wikidata}}}
  intermediateProvider:
    description: A body between the institution and the hub.
    type: agent
    one: true
    extra: ignore
  dataProvider:
    description: The institution that holds the item.
    label: Data Provider
    type: agent
    one: true
    need: required
    enrich:
      fields:
        exactMatch: {root: {template: "{$hub} > {name}"}, use: as-listed, steps: to-wikidata}
        uri:
          from: name
          steps:
            - lowercase
            - replace: {text: " ", with: "-"}
            - replace: {pattern: "[^a-z0-9-]", with: ""}
            - prefix: http://dp.la/api/contributor/
    log: exactMatch
  isShownAt:
    description: The URL of the item's page at its institution.
    type: web-resource
    one: true
    need: required
    check:
      - fix_url: {otherwise: keep}
      - fail: {message: "URL host is a bare IP address, not a domain name", in: bare-ip-urls}
  object:
    description: The URL of the best picture or file of the item.
    type: web-resource
    one: true
    check: [fix_url, drop-bare-ip]
  preview: {type: web-resource, one: true, check: [fix_url, drop-bare-ip], description: The URL of a thumbnail.}
  hasView: {type: web-resource, check: [fix_url, drop-bare-ip], description: The URLs of other views of the item.}
  mediaMaster: {type: web-resource, check: fix_url, description: The URLs of its full-size files.}
  iiifManifest: {one: true, extra: fail, steps: unique, check: fix_url, description: The URL of its IIIF manifest.}
  edmRights:
    description: The URL of a RightsStatements.org statement or a Creative Commons licence.
    one: true
    extra: fail
    trim: false
    steps:
      - normalize_rights
      - warn: {message: Not a valid edmRights URI, in: rights, unless: true, drop: true}
      - unique
  tags: {description: Labels that put it in a portal's special sets.}
  originalRecord: {one: true, description: "The original to publish, if not the one that was sent."}

checks:
  rights or edmRights: {unless: [rights, edmRights], fail: Missing required field}
  rights and edmRights:
    when: [edmRights, rights]
    warn: Duplicate
    harmless: Has both a rights statement and a text about rights, and both are exported

quality:
  name-is-a-number:
    note: A name is only a date or a number
    when:
      from: [creator.name, contributor.name, publisher.name]
      matches: ^(?=(?:[\W\d]|\b(?:b|c|ca|d|fl|circa|active|approximately)(?![a-z]))++$)\D*+\d
  title-is-a-file-name:
    note: The title is a file name
    when:
      from: title
      matches: ^(.*\.(?<=\w\.)(jpe?g|jp2|tiff?|png|gif|bmp|pdf|docx?|txt|mp[34]|wav|mov|avi|cpd|zip)|(img|dsc[fn]?|scan)[_-]?\d+)$
      ignore_case: true
  shared-title:
    note: Many records have the same title
    when: title
    shared_by: 10
  future-date:
    note: A date is in the future
    when: {from: date.begin, greater_than: $harvested}
  placeholder:
    note: A value is only a placeholder
    when: {from: $labels, in: placeholders}
  mojibake:
    note: Text has garbled characters, from a wrong encoding
    when:
      from:                               # after a quick look, since few records have any
        when: {join: $labels, contains: [Ã, Â, Å, Ä, Ð, Ñ, Ø, Ù, â, "\ufffd"]}
        from: $labels
      steps: [extract: '.{0,30}(?:[ÃÂÅÄÐÑØÙ][\x80-\xbf€‚„…†‡ˆ‰™œžŸ]|â€|\ufffd).{0,30}']
  not-a-link:
    note: The link to the item is not a URL
    when: isShownAt.uri
    unless: {from: isShownAt.uri, matches: '^https?://[^/\s]+\.[^/\s]', ignore_case: true}

rules:
  labels: [title, creator.name, contributor.name, publisher.name, subject.providedLabel, place.name, description]
  begin-and-end:
    fields:
      prefLabel: {first_of: [prefLabel, originalSourceDate], steps: tidy-date}
      begin: {first_of: [{from: originalSourceDate, steps: [date: begin]}, begin]}
      end: {first_of: [{from: originalSourceDate, steps: [date: end]}, end]}
  as-listed:                              # tidying takes off a final period, which the list may have
    first_of:
      - {from: ., when: {from: ., in: institutions}}
      - {template: "{.}.", when: {template: "{.}.", in: institutions}}
      - {from: ., steps: [remove_suffix: .]}
  hub: {root: {from: provider.name, steps: tidy-name}, use: as-listed}
  hub-id: {from: provider.exactMatch, steps: [extract: 'entity/(Q\d+)$', first]}
  institution-id: {from: dataProvider.exactMatch, steps: [extract: 'entity/(Q\d+)$', first]}
  manifest:
    first_of:
      - iiifManifest
      - from: isShownAt.uri               # CONTENTdm keeps a manifest at a known URL
        unless: mediaMaster
        steps:
          - extract:
              pattern: ^([^?#]*?)/cdm/(?:[^?#]*?/)?collection/([^/?#]+)/id/(\d+)\b
              as: \1/iiif/info/\2/\3/manifest.json
  licence-template:
    from: edmRights
    steps:
      - replace: {pattern: '^.*/publicdomain/mark/.*', with: PD-US}
      - replace: {pattern: '^.*/publicdomain/zero/.*', with: cc-zero}
      - replace: {pattern: '^.*/licenses/(.*)/$', with: 'Cc-\1'}
      - replace: {pattern: '^.*/vocab/([^/]+)/.*', with: '\1'}
      - replace: {text: /, with: "-"}
  # Commons allows 240 bytes, and the id, page number and extension take up to 59.
  short-title: {from: title, steps: [first, wiki_file_name: 181]}
  index-agent: {fields: {"@id": uri, name: name, exactMatch: [exactMatch]}}
  index-span: {fields: {displayDate: originalSourceDate, begin: begin, end: end}}

exports:
  jsonl:
    description: MAP 3.1 index records
    format: jsonl
    record:
      fields:
        _type: {value: item}
        _id: {from: prehashId, trim: false}
        _source:
          fields:
            id: dplaId
            _id: {from: prehashId, trim: false}
            "@context": {value: "http://dp.la/api/items/context"}
            "@id": dplaUri
            "@type": {value: "ore:Aggregation"}
            aggregatedCHO: {value: "#sourceResource"}
            dataProvider: {root: dataProvider, use: index-agent}
            provider: {root: provider, use: index-agent}
            intermediateProvider: intermediateProvider.name
            iiifManifest: iiifManifest
            ingestDate: $harvested
            ingestType: {value: item}
            isShownAt: isShownAt.uri
            mediaMaster: [mediaMaster.uri]
            object: preview.uri
            rights: edmRights
            tags: [tags]
            originalRecord: {fields: {stringValue: {first_of: [originalRecord, $document]}}}
            sourceResource:
              fields:
                "@id": {template: "{dplaUri}#SourceResource"}
                collection: {each: collection, fields: {title: title, description: description}}
                contributor: [contributor.name]
                creator: [creator.name]
                date: {each: date, use: index-span}
                description: [description]
                extent: [extent]
                format: [format]
                identifier: [identifier]
                language:
                  each: language
                  fields: {name: {first_of: [concept, providedLabel]}, iso639_3: code}
                  steps: unique
                publisher: [publisher.name]
                relation: [relation]
                rights: [rights]
                spatial:
                  each: place
                  fields: {name: name, city: city, county: county, state: state, country: country, coordinates: coordinates}
                subject: {each: subject, fields: {name: providedLabel, scheme: scheme, exactMatch: [exactMatch]}}
                temporal: {each: temporal, use: index-span}
                title: [title]
                type: [type]

  wiki:
    description: Wikimedia Commons
    format: parquet
    checks:
      dataProvider: {unless: {when: $hub-id, from: dataProvider.exactMatch}, skip: The institution has no Wikidata id}
      upload:
        when: dataProvider.exactMatch
        unless:
          from: [$hub, {root: {template: "{$hub} > {dataProvider.name}"}, use: as-listed}]
          steps: [lookup: {in: institutions, part: upload}]
          is: "true"
        skip: Neither the hub nor the institution takes part
      edmRights: {unless: {from: edmRights, in: commons-rights}, skip: The rights do not allow it}
      media: {unless: [mediaMaster, $manifest], skip: No IIIF manifest or full-size media}
      originalId: {when: {from: originalId, in: wikimedia-blocked-ids}, skip: The id is blocked}
    record:
      fields:
        id: dplaId
        wiki_markup:
          render: "{$wiki_template}"
          using:
            creator: creator.name
            title: title
            description: description
            date: date.originalSourceDate
            licence: $licence-template
            rights_statement: {from: edmRights, steps: [keep: {contains: rightsstatements.org}]}
            institution: $institution-id
            hub: provider.name
            hub_id: $hub-id
            url: isShownAt.uri
            dpla_id: dplaId
            local_id: identifier
        iiif: $manifest
        media_master: [mediaMaster.uri]
        title: {from: title, steps: first}
        # A manifest's pages are known only to the uploader, which adds " (page n)" and the extension.
        file_stem: {template: "{$short-title} - DPLA - {dplaId}"}
        file_names:
          each: mediaMaster
          join:
            - template: "{$short-title} - DPLA - {$record.dplaId}"
            - {template: " (page {$position})", when: "$record.mediaMaster[1]"}
            - from: uri                   # a script's extension says nothing of the file it sends
              steps:
                - extract: '^[^?#]*//[^?#]*/[^?#]*(\.(?!(?i:aspx?|cfm|cgi|dll|do|exe|html?|jsp|php|pl)\b)[A-Za-z]\w{1,3})(?:[?#]|$)'
          with: ""

report:
  title: title
  institution: dataProvider.name
  collection: collection.title
  date: date.begin
  rights: edmRights
  link: isShownAt.uri
  thumbnail: preview.uri
  manifest: iiifManifest
