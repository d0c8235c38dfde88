"""CSV files that open rightly in a spreadsheet, and in which text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import BinaryIO

from crosswalker import limits
from crosswalker.storage.folders import Folder

BYTE_ORDER_MARK = "\ufeff"  # without it Excel misreads accents
ROWS_IN_A_FILE = 1_000_000  # a spreadsheet holds little more

_FORMULA = ("=", "+", "-", "@", "\t", "\r", "'=", "'+", "'-", "'@")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def cell(text: str) -> str:
    """A value that a spreadsheet would run as a formula gets an apostrophe first."""
    if text.startswith(_FORMULA):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def uncell(text: str) -> str:
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA) else text


def line(values: Iterable[str]) -> str:
    return ",".join(map(cell, values)) + "\r\n"


class Sheet:
    """Writes part-00000.csv in a folder, and another whenever a spreadsheet would be full."""

    def __init__(self, folder: Folder, columns: Iterable[str]) -> None:
        self.folder = folder
        self.parts: list[str] = []
        self._header = (BYTE_ORDER_MARK + line(columns)).encode()
        self._stack = ExitStack()
        self._rows = 0
        self._file = self._next_file()

    def _next_file(self) -> BinaryIO:
        self._stack.close()
        self.parts.append(f"part-{len(self.parts):05}.csv")
        file = self._stack.enter_context(self.folder.open(self.parts[-1], "wb"))
        file.write(self._header)
        self._rows = 0
        return file

    def add(self, lines: bytes) -> None:
        rows = lines.count(b"\r\n")
        if self._rows and self._rows + rows > ROWS_IN_A_FILE:
            self._file = self._next_file()
        self._rows += rows
        try:
            self._file.write(lines)
        except OSError:
            with self._stack:  # lets the folder word the error
                raise

    def close(self) -> None:
        self._stack.close()


def read_sheets(folder: Folder) -> Iterator[dict[str, str]]:
    """The rows of a log, as they were before they were written."""
    csv.field_size_limit(2 * limits.RECORD_BYTES)
    for name in folder.names():
        if name.endswith(".csv"):
            with folder.open(name) as file:
                for row in csv.DictReader(io.TextIOWrapper(file, "utf-8-sig", newline="")):
                    yield {column: uncell(text) for column, text in row.items()}
