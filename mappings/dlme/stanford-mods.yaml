# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: Stanford Libraries. Sends MODS; images come from each object's IIIF manifest, which is looked up.
extends: dlme/mods
parameters:
  provider_name: Stanford Libraries
  id_prefix: stanford_
  purl: https://purl.stanford.edu
id:
  first_of: [{from: $druid, steps: [prefix: $id_prefix]}, $inherited]

rules:
  druid:                              # Stanford's own id, such as bc123df4567
    from: [identifier, $file_stem, location/url]
    steps:
      - extract: '^(?:druid:|stanford_|https?://purl\.stanford\.edu/)?([a-z]{2}\d{3}[a-z]{2}\d{4})\b'
      - first
  manifest: {fetch: "{$purl}/{$druid}/iiif/manifest", format: json}
  image:                              # from one of the manifest's images
    fields:
      wr_id: "@id"
      wr_format: $root/physicalDescription/internetMediaType
      wr_description: $notes
      wr_is_referenced_by: {template: "{$purl}/{$druid}/iiif/manifest"}
      wr_has_service:
        each: service
        fields:
          service_id: "@id"
          service_implements: profile
          service_conforms_to:
            from: profile
            steps: [extract: 'http://iiif\.io/api/(?:image|auth|presentation|search)/', first]

checks:
  id: {unless: $druid, warn: "No druid, so no link or images"}

fields:
  cho_has_type: [$inherited, extension/rdf:RDF/rdf:Description/dc:format]
  cho_type: [$inherited, extension/rdf:RDF/rdf:Description/dc:type]
  agg_is_shown_at: {template: "{$purl}/{$druid}"}
  agg_is_shown_by:
    root: $manifest.sequences[0].canvases[0].images[0].resource
    let:
      notes: [$root/physicalDescription/digitalOrigin, $root/physicalDescription/reformattingQuality]
    use: image
  agg_preview: {root: $manifest.thumbnail, let: {notes: []}, use: image}

tests:
  - record: samples/mods.xml
    id: stanford_bc123df4567
    expect:
      agg_is_shown_at: https://purl.stanford.edu/bc123df4567
      cho_identifier: [map-2, "druid:bc123df4567"]
      cho_type: [cartografic, Dataset]
  - {record: samples/mods.xml, id: stanford_poster-1, expect: {agg_is_shown_at: []}}
