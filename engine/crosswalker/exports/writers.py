"""Write one batch of an export's rows. A writer gives back the name of its part, if any."""

from collections.abc import Callable, Mapping
from pathlib import PurePosixPath
from typing import Any

import orjson

from crosswalker.storage import sheets
from crosswalker.storage.folders import Folder

Columns = Mapping[str, bool]  # each column, and whether it holds a list
Writer = Callable[[Folder, int, list[Any], Columns], str | None]

_LONGEST_NAME = 255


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


def files(folder: Folder, number: int, rows: list[Any], columns: Columns) -> None:
    for row in rows:
        folder.write(row["path"], file_content(row["content"]))


def file_content(content: Any) -> bytes:
    if isinstance(content, str):
        return content.encode()
    return orjson.dumps(content, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)


def file_problem(row: Mapping[str, Any]) -> str | None:
    """Why this row cannot be written as a file inside the export's folder, if it cannot."""
    path = row.get("path")
    if not isinstance(path, str) or "content" not in row:
        return "A file needs one path and its content"
    names = path.split("/")
    if (
        any(name.strip(". ") == "" or len(name.encode()) > _LONGEST_NAME for name in names)
        or not path.isprintable()
        or "\\" in path
        or PurePosixPath(path).parts[0] in ("_MANIFEST", "_SUCCESS", "_SUMMARY", "_LOGS")
    ):
        return "Not a usable path inside the export's folder"
    return None


WRITERS: dict[str, Writer] = {"jsonl": jsonl, "parquet": parquet, "files": files}
