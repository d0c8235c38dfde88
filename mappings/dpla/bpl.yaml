# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: Digital Commonwealth (Massachusetts), run by the Boston Public Library. Sends MODS in OAI-PMH records.
profile:
  extends: dpla
  fields: {title: {need: recommended}}      # DPLA publishes this hub's untitled records
format: xml
parameters: {salt: bpl}
id: {from: header/identifier, trim: false}
root: metadata/mods

rules:
  agent:
    fields:
      name:
        when: namePart[not(@*)]
        join: [{join: "namePart[not(@*)]", with: ". "}, "namePart[@type='date']"]
        with: ", "
      exactMatch: "@valueURI"
      scheme: "@authorityURI"
  key-date:                                 # of the elements named $element
    first_of:
      - originInfo/*[local-name()=$element][@keyDate='yes'][@encoding='w3cdtf'][not(@point=('start', 'end'))]
      - let:
          start: (originInfo/*[local-name()=$element][@keyDate='yes'][@point='start'])[1]
          end: (originInfo/*[local-name()=$element][@point='end'])[1]
        when: [$start, $end]
        fields: {originalSourceDate: {template: "{$start}-{$end}"}, begin: $start, end: $end}
  city: {join: [city, citySection], with: ", "}

fields:
  provider: {value: {name: Digital Commonwealth, uri: "http://dp.la/api/contributor/digital-commonwealth"}}
  dataProvider: location/physicalLocation
  isShownAt: location/url[@usage='primary'][@access='object in context']
  preview: location/url[@access='preview']
  iiifManifest: location/url[@note='iiif-manifest']
  edmRights: accessCondition[@type='use and reproduction']/@xlink:href
  rights: accessCondition
  title:
    join:
      - titleInfo[@usage='primary']/nonSort
      - titleInfo[@usage='primary']/title
      - titleInfo[@usage='primary']/subTitle
      - titleInfo[@usage='primary']/partName
      - titleInfo[@usage='primary']/partNumber
  alternateTitle:
    - titleInfo[@type='alternative']/title
    - titleInfo[@type='translated']/title
    - titleInfo[@type='uniform']/title
  collection: relatedItem[@type='host']/titleInfo/title
  creator: {each: name, unless: {from: role/roleTerm, is: Contributor}, use: agent}
  contributor: {each: name, when: {from: role/roleTerm, is: Contributor}, use: agent}
  publisher: originInfo/publisher
  date:
    each: {value: [dateCreated, dateIssued, dateOther, copyrightDate]}
    let: {element: .}
    from: {root: $root, use: key-date}
  description: [note, abstract]
  extent: physicalDescription/extent
  format: {from: genre, steps: [block: [digital-surrogates, format-types]]}
  type: typeOfResource
  language: language/languageTerm
  identifier:
    - {join: "identifier[@type='local-accession']", with: ", ", steps: [prefix: "Local accession: "]}
    - {join: "identifier[@type='local-other']", with: ", ", steps: [prefix: "Local other: "]}
    - {join: "identifier[@type='local-call']", with: ", ", steps: [prefix: "Local call: "]}
    - {join: "identifier[@type='local-barcode']", with: ", ", steps: [prefix: "Local barcode: "]}
  subject:
    each: [subject/topic, subject/temporal, subject/titleInfo, subject/name, subject/genre]
    fields: {providedLabel: ., exactMatch: "@valueURI", scheme: "@authorityURI"}
  temporal: subject//temporal
  place:
    each: subject
    let: {coordinates: cartographics/coordinates}
    first_of:
      - {each: geographic, fields: {name: ., coordinates: $coordinates}}
      - each: hierarchicalGeographic
        fields:
          name: {join: [{use: city}, county, state, country], with: ", "}
          city: {use: city}
          county: county
          state: state
          country: country
          coordinates: $coordinates
