description: Values that look like a size or a count, such as "8 x 10 in." or "24 pages".
# A capital X is often part of a name. To count it too, use `keep` or `drop` with `ignore_case`.
case: exact
patterns:
  - '^[0-9]'
  - '[^a-zA-Z]x[^a-zA-Z]'
