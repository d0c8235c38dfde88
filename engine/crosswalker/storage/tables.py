"""Records as Parquet, with typed columns."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import orjson
import pyarrow
import pyarrow.parquet

from crosswalker.formats.json.numbers import loads
from crosswalker.storage.ancestors import ANCESTORS, DESCRIPTIONS, FORMAT, Descriptions
from crosswalker.storage.arrays import array_of
from crosswalker.storage.folders import Folder
from crosswalker.storage.parts import StoredPart, check_count, damaged, read_part, write_part
from crosswalker.storage.runs import StoredRun

# Mapped and enriched records keep their key and their original beside the profile's fields.
KEY, DOCUMENT, WARNINGS = "_key", "_document", "_warnings"
HARVEST_COLUMNS = ("id", "document", "format", "source_id", "origin", "position", "path", "repairs")
_JSON = {b"content": b"json"}


@dataclass(frozen=True)
class Column:
    """Text, a number, an object with `parts`, or any nested data kept as JSON; one or a list."""

    is_list: bool = False
    parts: Mapping[str, "Column"] = field(default_factory=dict)
    is_json: bool = False
    is_number: bool = False


def schema_of(columns: Mapping[str, Column]) -> Any:
    return pyarrow.schema(_field(name, column) for name, column in columns.items())


def _field(name: str, column: Column) -> Any:
    if column.is_json:
        return pyarrow.field(name, pyarrow.string(), metadata=_JSON)
    kind = pyarrow.int64() if column.is_number else pyarrow.string()
    if column.parts:
        kind = pyarrow.struct(_field(key, part) for key, part in column.parts.items())
    return pyarrow.field(name, pyarrow.list_(kind) if column.is_list else kind)


def fits(stored: Any, wanted: Any) -> bool:
    """Whether a stored column's values can go in this one. An object may have gained parts."""
    old, new = stored.type, wanted.type
    if old.id != new.id or (stored.metadata == _JSON) != (wanted.metadata == _JSON):
        return False
    if pyarrow.types.is_list(old):
        return fits(old.value_field, new.value_field)
    return not pyarrow.types.is_struct(old) or all(
        new.get_field_index(part.name) >= 0 and fits(part, new.field(part.name)) for part in old
    )


_OF_NESTED_RECORDS = [
    pyarrow.field(name, pyarrow.list_(pyarrow.string()), metadata=FORMAT)
    for name in (ANCESTORS, DESCRIPTIONS)
]
HARVEST_SCHEMA = pyarrow.schema(
    [_field(n, Column(n == "repairs", is_number=n == "position")) for n in HARVEST_COLUMNS]
    + _OF_NESTED_RECORDS
)


class Part:
    """Gathers rows, and writes them as one of a run's parts."""

    def __init__(self, folder: Folder, number: int, schema: Any, beside: int = 0) -> None:
        """So many of the last columns are given `beside` each row, and not in it."""
        self.name = f"part-{number:05}.parquet"
        self._folder, self._schema = folder, schema
        self._names = list(map(sys.intern, schema.names[: len(schema) - beside]))
        self._descriptions = Descriptions() if schema is HARVEST_SCHEMA else None
        self._cells: list[Any] = []  # row after row

    def add(self, row: dict[str, Any], *beside: Any) -> None:
        """A text may be given as UTF-8. The values must not change after this."""
        if self._descriptions and row.get(ANCESTORS):
            row = row | self._descriptions.stored(row[ANCESTORS])
        self._cells += map(row.get, self._names)
        self._cells += beside

    def finish(self) -> tuple[StoredPart, Any]:
        """Write the part, and give it with its table."""
        cells, self._cells, schema = self._cells, [], self._schema
        arrays = []
        for at, column in enumerate(schema):
            values = cells[at :: len(schema)]
            if column.metadata == _JSON:
                values = [None if value is None else orjson.dumps(value) for value in values]
            arrays.append(array_of(values, column.type))
        table = pyarrow.Table.from_arrays(arrays, schema=schema)
        return write_table(self._folder, self.name, table), table


def _json_columns(schema: Any) -> list[str]:
    return [field.name for field in schema if field.metadata == _JSON]


def write_table(folder: Folder, name: str, table: Any) -> StoredPart:
    buffer = pyarrow.BufferOutputStream()
    pyarrow.parquet.write_table(
        table,
        buffer,
        compression="zstd",
        compression_level=1,
        use_dictionary=False,
        write_statistics=False,
    )
    return write_part(folder, name, buffer.getvalue(), len(table))


def read_table(folder: Folder, part: StoredPart, columns: Sequence[str] | None = None) -> Any:
    try:
        file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(read_part(folder, part)))
        stored = file.schema_arrow.names
        table = file.read(
            columns and [name for name in columns if name in stored], use_threads=False
        )
    except (pyarrow.ArrowException, OSError, ValueError) as error:
        raise damaged(folder, part, error) from None
    check_count(folder, part, file.metadata.num_rows)
    if tuple(stored) == HARVEST_COLUMNS and not columns:  # from before records had ancestors
        for column in _OF_NESTED_RECORDS:
            table = table.append_column(column, pyarrow.nulls(len(table), column.type))
    return table


def rows_of(table: Any) -> list[dict[str, Any]]:
    """The rows as they were before they were stored: without nulls, and with JSON read again."""
    rows = [_without_nulls(row) for row in table.to_pylist()]
    for name in _json_columns(table.schema):
        for row in rows:
            if name in row:
                row[name] = loads(row[name].encode())
    return rows


def _without_nulls(value: Any) -> Any:
    if type(value) is dict:
        return {key: _without_nulls(part) for key, part in value.items() if part is not None}
    if type(value) is list and value and type(value[0]) is dict:
        return [_without_nulls(item) for item in value]
    return value


def tables_of(run: StoredRun, columns: Sequence[str] | None = None) -> Iterator[Any]:
    """A run's records, a part at a time."""
    count = 0
    for part in run.manifest.parts:
        yield (table := read_table(run.folder, part, columns))
        count += len(table)
    run.check_total(count)
