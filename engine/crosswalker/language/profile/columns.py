"""How a stage's records lie in its Parquet parts."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from crosswalker.formats.records import ParsedRecord, RawRecord
from crosswalker.language.load.specs import FieldSpec, ProfileSpec
from crosswalker.language.profile.shaping import holds_any
from crosswalker.language.values import Record
from crosswalker.storage.ancestors import ANCESTORS, ancestors_in
from crosswalker.storage.tables import (
    DOCUMENT,
    HARVEST_COLUMNS,
    KEY,
    WARNINGS,
    Column,
    rows_of,
    schema_of,
)

BESIDE_A_RECORD = {KEY: Column(), DOCUMENT: Column(), WARNINGS: Column(is_list=True)}


class Item(NamedTuple):
    """A record on its way from mapping to export."""

    key: str
    record: Record
    document: str
    warnings: tuple[str, ...]


def stored_items(table: Any) -> Iterator[Item]:
    for start in range(0, len(table), 100):
        for row in rows_of(table.slice(start, 100)):
            key, document, warnings = row.pop(KEY), row.pop(DOCUMENT), row.pop(WARNINGS)
            yield Item(key, row, document, tuple(warnings))


def record_columns(profile: ProfileSpec) -> dict[str, Column]:
    def column(spec: FieldSpec) -> Column:
        parts = {
            str(name): column(part) for name, part in profile.classes.get(spec.type, {}).items()
        }
        return Column(not spec.one, parts, holds_any(profile, spec))

    return {name: column(spec) for name, spec in profile.fields.items()}


def item_schema(profile: ProfileSpec) -> Any:
    return schema_of(record_columns(profile) | BESIDE_A_RECORD)


def harvest_row(id: str, raw: RawRecord, parsed: ParsedRecord) -> dict[str, Any]:
    return {
        "id": id,
        "document": parsed.encoded or parsed.text,
        "format": raw.format,
        "source_id": parsed.id,
        "origin": raw.origin,
        "position": raw.position,
        "path": raw.path,
        "repairs": parsed.repairs,
        ANCESTORS: raw.ancestors or None,
    }


def stored_records(table: Any) -> Iterator[RawRecord]:
    """The records in a part of a harvest."""
    rows = table.select(HARVEST_COLUMNS).to_pylist()
    for row, ancestors in zip(rows, ancestors_in(table), strict=True):
        yield RawRecord(
            row["format"],
            row["document"].encode(),
            row["origin"],
            row["position"],
            row["path"],
            row["source_id"],
            repairs=tuple(row["repairs"] or ()),
            ancestors=ancestors,
        )
