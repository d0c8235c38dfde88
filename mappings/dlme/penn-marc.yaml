# yaml-language-server: $schema=../../schemas/mapping.schema.json
description: University of Pennsylvania Libraries. Sends MARC 21, with other scripts in linked 880 fields.
profile: dlme
format: marc
id: {from: "001", steps: [first, prefix: penn_]}

steps:
  trim-punctuation:
    - remove_suffix: [",", /, ";", ":"]
    # A period goes unless it ends an initial or a two-letter abbreviation. An accent counts as a letter.
    - replace: {pattern: '(?:(?<=[\w\u0300-\u036f]{3})|(?<=\w[À-ɏḀ-ỿ])|(?<=[À-ɏḀ-ỿ]\w))\.$'}
    - replace: {pattern: '^\[?([^][]++)\]?$', with: '\1'}      # brackets at the ends, if there are no others

vocabularies:
  creator-roles: [author, aut, creator, cre]
  leader-types:
    groups:
      text: [a, b, c, d, p, t]
      cartographic: [e, f]
      video: [g]
      sound: [i, j]
      image: [k, r]
      software: [m]
  leader-formats:
    groups:
      Book: [aa, am, ta, tm]
      Journal/Newspaper: [ab, as]
      Musical Score: [c, d]
      Map/Globe: [e, f]
      Video/Film: [g]
      Non-musical Recording: [i]
      Musical Recording: [j]
      Image: [k]
      Software/Data: [m]
  carrier-formats:
    groups: {Map/Globe: [a, d], Image: [k, r], Musical Score: [q], Video/Film: [m, v]}
  named-periods:                      # words, a comma, and a year or years: Safavid dynasty, 1501-1736
    patterns: ['.,\s++(ca\.\s++)?\d{3,4}(-\d{3,4})?( B\.C\.)?[.,; ]*+$']

rules:
  is-creator: {from: e, steps: [first, strip_punctuation, strip_period, allow: creator-roles]}

  date-type: 008/06
  date-2: {from: 008/11-14, when: {from: $date-type, is: [r, p]}, steps: [keep: {matches: "^0*[1-9]"}]}
  year-from-008:
    - when: {from: $date-type, is: q}           # somewhere between two years
      let:
        earliest: {from: 008/07-10, steps: [replace: {text: u, with: "0"}]}
        latest: {from: 008/11-14, steps: [replace: {text: u, with: "9"}]}
      template: "{$earliest}/{$latest}"
      steps: [one_year: {widest_range: 15}]
    - unless: {from: $date-type, is: [n, q]}
      first_of: [$date-2, 008/07-10]
      steps: [replace: {pattern: u$, with: "5"}, one_year: {earliest: 1}]      # 185u is 1855
  year-from-260: {from: 260c with 880, steps: [first, extract: '\d{4}', first]}

  genre:
    first_of:
      - {from: leader/06-07, steps: [lookup: leader-formats]}
      - {from: leader/06, steps: [lookup: leader-formats]}
      - {from: 007/00, steps: [lookup: carrier-formats]}
  is-print:
    unless: {from: leader/06, is: [i, j]}
    from:
      - {from: "338[2=rdacarrier]a", steps: [keep: [volume, card, sheet]]}
      - {from: "338[2=rdacarrier]b", steps: [keep: [nc, no, nb]]}
      - {value: no other medium is named, unless: ["338[2=rdacarrier]", 245h]}

fields:
  agg_provider: {value: University of Pennsylvania Libraries}
  agg_data_provider: $agg_provider
  agg_has_view: {from: 856u with 880, steps: [first]}
  cho_identifier:
    - "001"
    - 010a
    - {from: 035a, steps: [extract: '^(?:\(OCoLC\)|(?:\(OCoLC\))?(?:ocm|ocn|on))(\d+)']}
  cho_title: {from: 245 with 880, steps: [trim-punctuation]}
  cho_alternative: 130 240 246 with 880
  cho_creator:
    - {from: 100 110 111 with 880, steps: [trim-punctuation]}
    - {each: ["700", "710", "711"], when: {use: is-creator}, from: .}
  cho_contributor: {each: ["700", "710", "711"], unless: {use: is-creator}, from: .}
  cho_date:
    first_of: [$year-from-008, $year-from-260]
    steps: [one_year: {earliest: 500, years_ahead: 6}]
  cho_description: 500 505 520 with 880
  cho_type: {from: leader/06, steps: [lookup: leader-types]}
  cho_edm_type: $cho_type
  cho_has_type: {from: 655a with 880, steps: [trim-punctuation]}
  cho_extent: {from: 300a with 880, steps: [trim-punctuation]}
  cho_medium: {from: 300b with 880, steps: [trim-punctuation]}
  cho_format:
    from:
      - {from: $genre, unless: "502"}
      - {from: $genre, when: "502", steps: [drop: Book]}
      - {value: Manuscript/Archive, when: {from: leader/06, is: [b, d, f, t]}}
      - {value: Manuscript/Archive, when: {from: leader/08, is: a}}
      - {value: Microform, when: {from: 245h, starts_with: "[microform]", ignore_case: true}}
      - {value: Microform, when: {from: [leader/06, 007/00], is: h}}
      - {value: Online, when: {from: 007/00-01, is: cr}}
      - value: Online
        when: {from: 245h, starts_with: "[electronic resource]", ignore_case: true}
        unless: {from: 007/00, is: c}
      - {value: Print, when: $is-print}
      - {value: Dissertation/Thesis, when: "502"}
      - {value: Conference, when: {from: 6XXv, is: [Congresses, Congresses., congresses, congresses.]}}
    steps: [default: Other]
  cho_is_part_of: >-
    440a 490a 800abcdt 400abcd 810abcdt 410abcd 811acdeft 411acdef 830adfgklmnoprst 760ast with 880
  cho_language: {from: [008/35-37, 041a 041d], steps: [extract: '\w{3}', language-code]}
  cho_publisher: {from: 260b 264b with 880, steps: [trim-punctuation]}
  cho_subject: 600 610 611 630 650 651 653 654 690 691 692 with 880
  cho_spatial:
    - {from: 043a, steps: [strip_punctuation: end, lookup: marc-geographic-areas]}
    - {from: 651a 691a with 880, steps: [strip_period]}
    - each: 600 610 611 630 648 650 651 654 655 656 690 691 with 880
      let:
        places: {from: z, steps: [strip_period]}
        wider: {from: $places, steps: [first]}
        narrower: {from: $places, steps: [last]}
      first_of:
        - when: {from: $places, steps: [drop_first]}
          unless: {from: $places, steps: [drop_first: 2]}
          from: [template: "{$narrower} ({$wider})", $wider]
        - $places
  cho_temporal:
    - {from: 600y 610y 611y 630y 648ay 650y 654y 656y 690y with 880, steps: [strip_period]}
    - each: 651 691 with 880
      let: {place: {from: a, steps: [first]}}
      from:
        each: y
        first_of: [{template: "{$place}: {.}", when: {from: ., in: named-periods}}, .]
      steps: [strip_period]

tests:
  - record: samples/marc.xml
    expect:
      id: penn_1
      cho_identifier: ["1", "4455"]
      cho_title: [Kitāb al-ḥiyal, كتاب الحيل]
      cho_creator: "Jazarī, Ismāʻīl, d. 1206, author."
      cho_contributor: "Example Library, former owner."
      cho_date: "1205"
      cho_language: [Arabic, Persian]
      cho_has_type: Codices
      cho_format: [Book, Manuscript/Archive, Print]
      cho_spatial: [Turkey, St. Catherine (Egypt), Mosul (Iraq), Iraq]
      cho_temporal: ["St. Catherine (Egypt): Ayyubids, 1171-1250", 13th century]
  - record: samples/marc.xml
    id: penn_2
    expect: {cho_date: "1955", cho_edm_type: video, cho_format: [Video/Film, Online, Conference]}
  - record: samples/marc.xml
    id: penn_3
    expect: {cho_date: "1899", cho_format: [Microform, Dissertation/Thesis], agg_has_view: []}
