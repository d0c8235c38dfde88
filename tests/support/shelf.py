"""A small spreadsheet and its mapping, for tests that ingest, compare and edit."""

import csv

MAPPING = """\
# The shelf list, as the county sends it.
name: shelf
profile: dpla
format: table
id: Number
fields:
  provider: {value: Example Network}
  dataProvider: Library   # who holds it
  title: Title
  date: Year
  subject: {from: Subjects, steps: [split: ";"]}
  edmRights: Rights
  isShownAt: {template: "https://example.org/items/{Number}"}
"""
PUBLIC = "http://rightsstatements.org/vocab/NoC-US/1.0/"


def item(number, **cells):
    return {
        "Number": f"n{number}",
        "Title": f"Lock {number}",
        "Library": "Canal Museum" if number % 2 else "County Library",
        "Year": str(1880 + number % 40),
        "Subjects": "canals; locks",
        "Rights": PUBLIC,
    } | cells


def write_shelf(folder, rows, mapping=MAPPING):
    """Gives the mapping's path and the spreadsheet's."""
    with open(folder / "shelf.csv", "w", newline="", encoding="utf-8") as file:
        sheet = csv.DictWriter(file, list(rows[0]))
        sheet.writeheader()
        sheet.writerows(rows)
    (folder / "shelf.yaml").write_text(mapping, encoding="utf-8")
    return folder / "shelf.yaml", folder / "shelf.csv"
