# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: >-
  Items from loc.gov for DPLA: an example of an API that lists links, and gives each record by a request
  of its own. Change `each` to the collections that you want.
profile: dpla
format: json
source:
  api:
    url: https://www.loc.gov/collections/{each}
    each: [civil-war-maps]
    parameters: {fo: sitemap, c: 100}
    format: xml
    records: url
    paging: {by: page, parameter: sp, size: 100}
    item: {from: loc, containing: www.loc.gov/item/, parameters: {fo: json, at: item}, format: json}
    id: item.id
    delay: 3
id: {from: item.id, trim: false}
root: item

vocabularies:
  repositories:                     # an address follows the name
    patterns:
      ^Library of Congress: Library of Congress
      ^Library of Virginia Richmond, VA: Library of Virginia
      ^Virginia Historical Society: Virginia Historical Society

rules:
  label: {first_of: ["$.`keys`", .]}        # plain text, or a label with its link: {"english": "https://…"}

fields:
  provider: {value: {name: Library of Congress, uri: "http://dp.la/api/contributor/lc"}}
  dataProvider: {from: [repository, item.repository], steps: [lookup: repositories, unique]}
  isShownAt: url
  preview: {first_of: [resource.image, resources.image, image_url], steps: [first]}
  rights: {template: "For rights relating to this resource, visit {url}"}
  title: title
  alternateTitle: {first_of: [other-title, other-titles, other_title, alternate_title]}
  collection: partof.title
  contributor: {first_of: [contributor_names, {each: contributors, use: label}]}
  date: {first_of: [date, {each: dates, use: label}]}
  description: [description, created_published]
  extent: medium
  format: {from: [type, genre, format.type], steps: [block: [digital-surrogates, format-types]]}
  identifier: id
  language: {each: language, use: label}
  place: {each: location, use: label, steps: [capitalize]}
  subject: subject_headings
  type: [type, {each: original_format, use: label}, $format]

tests:
  - record: samples/library-of-congress.json
    expect:
      dataProvider: Library of Congress
      rights: For rights relating to this resource, visit https://example.org/item/1/
      language: {code: eng}
      place: [Virginia, Richmond]
      type: image
