extends: common/qualified-dc
fields:
  provider: {value: Riverside Digital Network}
  description: {root: {fetch: "https://example.org/notes/{$id}"}, from: note}
