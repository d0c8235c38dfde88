"""The ledger: an exact account of values, in a run's `_LEDGER`, with a CSV log of each kind.

Past a few thousand entries it is added up on disk, so memory stays flat.
"""

import csv
import dataclasses
import pickle
import sqlite3
from array import array
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, compress, groupby
from operator import itemgetter
from typing import Any, NamedTuple
from zlib import crc32

from crosswalker.errors import CrosswalkerError
from crosswalker.formats.tables.cells import cells
from crosswalker.storage.folders import Folder
from crosswalker.storage.seen import no_room, scratch_database
from crosswalker.storage.sheets import Sheet, read_sheets

DROPPED, FILTERED, UNRECOGNIZED = "dropped", "filtered", "unrecognized"
QUALITY, COVERAGE = "quality", "coverage"
EXAMPLES = 10
_IN_MEMORY = 20_000  # entries; most batches have the same few, which are quicker to add up there
_HASHES, _MANY = 4 * 1024 * 1024, 255


class Entry(NamedTuple):
    kind: str
    code: str
    message: str
    field: str
    vocabulary: str
    institution: str
    value: str
    records: int
    id: str  # of the first of them


_ENTER = (
    f"INSERT INTO ledger VALUES ({', '.join('?' * len(Entry._fields))}) "
    "ON CONFLICT DO UPDATE SET records = records + excluded.records"
)

Key = tuple[str, ...]  # an entry's, up to its value
Counts = dict[Key, tuple[int, str]]  # records, and the first one's id


@dataclass
class Heading:
    """The entries of one cause in one field, added up."""

    kind: str
    code: str
    message: str
    field: str
    count: int = 0
    examples: list[tuple[str, int, str]] = dataclasses.field(
        default_factory=list
    )  # value, records, id
    distinct: int = 0


class Lone(NamedTuple):
    """A batch's notes that hold only if enough records share the value, as some do a title.

    There is one for nearly every record and few ever hold, so they stay packed. Their records are
    added up by a hash of the value, which can only count too many.
    """

    hashes: "array[int]"
    records: bytes  # of each, up to `_MANY`
    packed: bytes


def lone_of(rows: list[tuple[Any, ...]]) -> Lone | None:
    """Each row has the parts of an `Entry`."""
    if not rows:
        return None
    hashes = array("I", [crc32(row[-3].encode("utf-8", "replace")) % _HASHES for row in rows])
    records = bytes([row[-2] if row[-2] < _MANY else _MANY for row in rows])
    return Lone(hashes, records, pickle.dumps(rows))


class Ledger:
    """`shared_by` has how many records must share a value for each quality note to hold."""

    def __init__(self, shared_by: Mapping[str, int]) -> None:
        self._shared_by = shared_by
        key = ", ".join(Entry._fields[:-2])
        self._database = scratch_database(
            self,
            f"CREATE TABLE ledger ({key}, records, id, PRIMARY KEY ({key})) WITHOUT ROWID; "
            "CREATE TABLE lone (hashes, packed)",
        )
        self._recent: Counts = {}
        self._lone = bytearray()  # the records of each hash

    def add(self, counts: Counts, lone: Lone | None = None) -> None:
        recent = self._recent
        for key, counted in counts.items():
            earlier = recent.get(key)
            recent[key] = (earlier[0] + counted[0], earlier[1]) if earlier else counted
        if len(recent) > _IN_MEMORY:
            self._enter_recent()
        if lone:
            totals = self._lone = self._lone or bytearray(_HASHES)
            for place, records in zip(lone.hashes, lone.records, strict=True):
                total = totals[place] + records
                totals[place] = total if total < _MANY else _MANY
            self._insert("INSERT INTO lone VALUES (?, ?)", [(lone.hashes.tobytes(), lone.packed)])

    def _insert(self, query: str, rows: Iterable[tuple[Any, ...]]) -> None:
        try:
            self._database.executemany(query, rows)
        except sqlite3.OperationalError as error:
            raise no_room("the ledger", error) from None

    def _enter_recent(self) -> None:
        self._insert(_ENTER, (key + counted for key, counted in self._recent.items()))
        self._recent.clear()

    def _enter_lone(self) -> None:
        """Those that may hold."""
        totals, self._lone = self._lone, bytearray()
        least = min([_MANY, *(number for number in self._shared_by.values() if number > 1)])
        if not totals.translate(None, bytes(range(least))):
            return
        for hashes, packed in self._database.execute("SELECT * FROM lone ORDER BY rowid"):
            may_hold = [totals[place] >= least for place in array("I", hashes)]
            if any(may_hold):
                self._insert(_ENTER, compress(pickle.loads(packed), may_hold))

    def _rows(self, kind: str, by_institution: bool = True) -> Iterator[list[Any]]:
        """Entries as plain tuples, commonest first, some at a time. Nothing may be added after."""
        self._enter_recent()
        self._enter_lone()
        if kind == QUALITY:
            self._database.executemany(
                "DELETE FROM ledger WHERE kind = ? AND field = ? AND records < ?",
                [(QUALITY, name, least) for name, least in self._shared_by.items() if least > 1],
            )
        key = "kind, code, message, field, vocabulary, NULL, value"
        added_up = f"SELECT {key}, sum(records), min(id) FROM ledger WHERE kind = ? GROUP BY {key}"
        query = "SELECT * FROM ledger WHERE kind = ?" if by_institution else added_up
        found = self._database.execute(f"{query} ORDER BY 8 DESC, field, message, 6, value", [kind])
        return iter(lambda: found.fetchmany(2000), [])

    def entries(self, kind: str) -> Iterator[Entry]:
        return map(Entry._make, chain.from_iterable(self._rows(kind)))

    def headings(self, folder: Folder | None = None) -> list[Heading]:
        """Commonest first. With a `folder`, the entries are written there in the same pass."""
        found: dict[tuple[str, ...], Heading] = {}
        if folder:
            for kind in (COVERAGE, QUALITY):  # their sheets keep institutions apart
                deque(_written(self._rows(kind), folder / kind), maxlen=0)
        for kind in (DROPPED, FILTERED, QUALITY, UNRECOGNIZED):
            rows = self._rows(kind, by_institution=kind != QUALITY)
            for some in _written(rows, folder / kind) if folder and kind != QUALITY else rows:
                _add_to_headings(found, some)
        return sorted(found.values(), key=lambda heading: -heading.count)

    def close(self) -> None:
        self._database.close()


def _add_to_headings(found: dict[tuple[str, ...], Heading], rows: list[Any]) -> None:
    for key, alike in groupby(rows, itemgetter(slice(4))):
        heading = found.setdefault(key, Heading(*key))
        for *_, value, records, id in alike:
            heading.count += records
            if value:
                heading.distinct += 1
                if heading.distinct <= EXAMPLES:
                    heading.examples.append((value, records, id))


def _written(rows: Iterator[list[Any]], folder: Folder) -> Iterator[list[Any]]:
    """Passes them on. With none, there is no sheet."""
    if first := next(rows, None):
        with closing(Sheet(folder, Entry._fields[1:])) as sheet:
            for some in chain([first], rows):
                *_, values, records, ids = zip(*some, strict=True)
                starts = map(_start_of_line, map(itemgetter(slice(1, 6)), some))
                lines = map("{},{},{},{}\r\n".format, starts, cells(values), records, cells(ids))
                sheet.add("".join(lines).encode(errors="replace"), len(some))
                yield some


@lru_cache(1024)
def _start_of_line(texts: tuple[str, ...]) -> str:
    return ",".join(cells(texts))


def read_ledger(folder: Folder, kind: str) -> Iterator[Entry]:
    try:
        for row in read_sheets(folder / kind):
            *key, records, id = row.values()
            yield Entry._make([kind, *key, int(records), id])
    except (ValueError, TypeError, AttributeError, csv.Error):
        raise CrosswalkerError(f"{folder / kind} is damaged; run that stage again") from None


def ledger_lines(headings: Iterable[Heading], most: int = 5) -> Iterator[str]:
    """What a command says last: the values lost, commonest first, and a total of the rest."""
    ordered = sorted(headings, key=lambda heading: -heading.count)
    dropped = [heading for heading in ordered if heading.kind == DROPPED]
    if dropped:
        yield f"Values dropped: {sum(heading.count for heading in dropped):,}"
    for heading in dropped[:most]:
        shown = ", ".join(
            f"“{' '.join(value[:40].split())}”" for value, _, _ in heading.examples[:3]
        )
        cause = f"{heading.field}: {heading.message}"
        yield (
            f"  {heading.count:>7,}  {cause} ({shown})"
            if shown
            else f"  {heading.count:>7,}  {cause}"
        )
    if rest := dropped[most:]:
        yield f"  {sum(heading.count for heading in rest):>7,}  for other causes"
    if filtered := sum(heading.count for heading in ordered if heading.kind == FILTERED):
        yield f"Values removed on purpose: {filtered:,}"
    if noted := sum(heading.count for heading in ordered if heading.kind == QUALITY):
        yield f"Quality notes: {noted:,}"
