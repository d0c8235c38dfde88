"""Write one batch of an export's rows. A writer gives back the name of its part."""

from collections.abc import Callable, Mapping
from typing import Any

import orjson

from crosswalker.storage import sheets
from crosswalker.storage.folders import Folder

Columns = Mapping[str, bool]  # each column, and whether it holds a list
Writer = Callable[[Folder, int, list[Any], Columns], str]


def as_cell(value: Any) -> str:
    """A list of texts is joined with ` | `; anything else nested is JSON."""
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return " | ".join(value)
    return value if isinstance(value, str) else orjson.dumps(value).decode()


def jsonl(folder: Folder, number: int, rows: list[Any], columns: Columns) -> str:
    from isal import isal_zlib

    lines = b"".join([orjson.dumps(row, option=orjson.OPT_APPEND_NEWLINE) for row in rows])
    name = f"part-{number:05}.jsonl.gz"
    folder.write(name, isal_zlib.compress(lines, 1, wbits=31))
    return name


def parquet(folder: Folder, number: int, rows: list[Any], columns: Columns) -> str:
    from crosswalker.storage import tables

    def typed(value: Any, is_list: bool) -> Any:
        if is_list:
            return [as_cell(item) for item in (value if isinstance(value, list) else [value])]
        return as_cell(value)

    schema = tables.schema_of({name: tables.Column(is_list) for name, is_list in columns.items()})
    rows = [{key: typed(row[key], columns[key]) for key in columns if key in row} for row in rows]
    name = f"part-{number:05}.parquet"
    tables.write_table(folder, name, tables.table_of(rows, schema))
    return name


def csv_lines(rows: list[Any], columns: Columns) -> str:
    """A sheet is one file, so its lines go back to the process that keeps the logs."""
    return "".join(sheets.line(as_cell(row.get(name, "")) for name in columns) for row in rows)


WRITERS: dict[str, Writer] = {"jsonl": jsonl, "parquet": parquet}
