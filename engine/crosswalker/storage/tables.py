"""Records as Parquet, with typed columns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import orjson
import pyarrow
import pyarrow.parquet

from crosswalker.errors import CrosswalkerError
from crosswalker.storage.folders import Folder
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


HARVEST_SCHEMA = schema_of(
    {name: Column(name == "repairs", is_number=name == "position") for name in HARVEST_COLUMNS}
)


def table_of(rows: Sequence[Mapping[str, Any]], schema: Any, **whole_columns: Any) -> Any:
    """A table of the rows' fields, with some more columns of text."""
    if any(field.metadata for field in schema):
        rows = [_with_json(row, schema, lambda value: orjson.dumps(value).decode()) for row in rows]
    table = pyarrow.Table.from_struct_array(pyarrow.array(rows, pyarrow.struct(schema)))
    for name, values in whole_columns.items():
        table = table.append_column(name, values)
    return table


def texts(values: Sequence[Any], lists: bool = False) -> Any:
    return pyarrow.array(values, pyarrow.list_(pyarrow.string()) if lists else pyarrow.string())


def _with_json(row: Mapping[str, Any], schema: Any, change: Any) -> dict[str, Any]:
    return {
        key: change(value) if schema.field(key).metadata == _JSON else value
        for key, value in row.items()
    }


def write_table(folder: Folder, name: str, table: Any) -> None:
    buffer = pyarrow.BufferOutputStream()
    pyarrow.parquet.write_table(
        table,
        buffer,
        compression="zstd",
        compression_level=1,
        use_dictionary=False,
        write_statistics=False,
    )
    folder.write(name, buffer.getvalue())


def read_table(folder: Folder, name: str, columns: Sequence[str] | None = None) -> Any:
    with folder.open(name) as file:
        try:
            part = pyarrow.parquet.ParquetFile(file)
            stored = part.schema_arrow.names
            present = columns and [column for column in columns if column in stored]
            return part.read(present, use_threads=False)
        except (pyarrow.ArrowException, OSError) as error:
            raise CrosswalkerError(
                f"{folder / name} is damaged ({error}); run that stage again"
            ) from None


def rows_of(table: Any) -> list[dict[str, Any]]:
    """The rows as they were before they were stored: without nulls, and with JSON read again."""
    rows = [_without_nulls(row) for row in table.to_pylist()]
    if any(field.metadata == _JSON for field in table.schema):
        return [_with_json(row, table.schema, orjson.loads) for row in rows]
    return rows


def _without_nulls(value: Any) -> Any:
    if type(value) is dict:
        return {key: _without_nulls(part) for key, part in value.items() if part is not None}
    if type(value) is list and value and type(value[0]) is dict:
        return [_without_nulls(item) for item in value]
    return value


def tables_of(run: StoredRun, columns: Sequence[str] | None = None) -> Iterator[Any]:
    """A run's records, a part at a time."""
    for name in run.manifest.parts:
        yield read_table(run.folder, name, columns)
