"""The CSV logs in a run's `_LOGS`, and the counts that go with them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import repeat
from typing import Any, NamedTuple

from crosswalker.formats.tables.cells import cell, cells, line
from crosswalker.messages import Coded
from crosswalker.messages.values import VALUE_ENRICHED
from crosswalker.storage.ledger import Counts, Lone
from crosswalker.storage.parts import StoredPart

ERRORS, WARNINGS, SKIPPED, LOST = "errors", "warnings", "skipped", "lost"
LOST_COLLECTIONS = "_lost-collections"  # apart, since scripts rely on the columns of `lost`
MESSAGE_COLUMNS = ("message", "level", "field", "id", "value")
LOST_COLUMNS = ("id", "title", "institution", "reason")
CHANGE_COLUMNS = ("level", "message", "field", "value", "enrichedValue", "id")
COLUMNS = {
    **dict.fromkeys((ERRORS, WARNINGS, SKIPPED), MESSAGE_COLUMNS),
    LOST: LOST_COLUMNS,
    LOST_COLLECTIONS: ("id", "collection"),
}

_LOG_OF_LEVEL = {"error": ERRORS, "warn": WARNINGS, "skip": SKIPPED}
_LONGEST_VALUE = 5000  # a spreadsheet cell holds 32,767 characters
_FEW = 20  # rows of one record, which others may have too

Row = tuple[Any, ...]  # a message or a change, as four texts
Kind = tuple[str, Coded, str]  # level, message, field


class Piece(NamedTuple):
    """Some lines of a log."""

    content: bytes | str  # or the name of their file, in the run's folder
    rows: int


@dataclass
class Tally:
    """What one batch adds to one stage's counts and logs."""

    counts: Counter[str] = field(default_factory=Counter)
    messages: Counter[Kind] = field(default_factory=Counter)
    coverage: Counter[str] = field(default_factory=Counter)
    lines: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    pieces: dict[str, Piece] = field(default_factory=dict)  # the lines, once they are written
    sheet: list[str] = field(default_factory=list)  # the lines of a CSV export itself
    ledger: Counts = field(default_factory=dict)
    lone: Lone | None = None  # what was taken out of the ledger's counts
    part: StoredPart | None = None
    files: list[tuple[str, bytes]] = field(default_factory=list)  # path, content
    _keys: list[str] = field(default_factory=list)  # of the records whose `_rows` wait for `settle`
    _rows: list["_Rows"] = field(default_factory=list)

    def log(self, key: str, messages: Iterable[Row]) -> None:
        """One record's messages, each as (level, message, field, value)."""
        logged: list[Row] = []
        for row in messages:
            if row[0] in _LOG_OF_LEVEL:
                logged.append(row)
        if logged:
            self._keys.append(key)
            self._rows.append((_same_messages if len(logged) < _FEW else _message_rows)(*logged))

    def log_changes(self, key: str, changes: Sequence[Row]) -> None:
        """What enrichment did, each as (message, field, value, enriched value)."""
        self._keys.append(key)
        self._rows.append((_same_changes if len(changes) < _FEW else _change_rows)(*changes))

    def settle(self) -> "Tally":
        """Bring the lines and counts up to date."""
        logs: dict[str, None] = {}
        for rows, uses in Counter(self._rows).items():
            logs |= dict.fromkeys(rows.pieces)
            for kind in rows.kinds:
                self.messages[kind] += uses
            for name in rows.counts:
                self.counts[name] += uses
        names, pieces = cells(self._keys), [rows.pieces for rows in self._rows]
        for log in logs:
            self.lines[log] += map(str.join, names, map(dict.get, pieces, repeat(log), repeat(())))
        self._keys, self._rows = [], []
        return self

    def lose(
        self,
        outcome: str,
        key: str,
        reason: str,
        title: str = "",
        institution: str = "",
        collection: str | None = None,
    ) -> None:
        """A record that goes no further, counted as failed, skipped, duplicate and so on."""
        self.counts[outcome] += 1
        self.lines[LOST].append(line((key, title[:_LONGEST_VALUE], institution, reason)))
        if collection is not None:
            self.lines[LOST_COLLECTIONS].append(line((key, collection[:_LONGEST_VALUE])))


class _Rows:
    """A record's rows with gaps for its id. Many records have the very same ones."""

    def __init__(self, rows: Iterable[tuple[str, Kind, str, str]], counts: Iterable[str]) -> None:
        pieces: dict[str, list[str]] = {}
        self.kinds: list[Kind] = []
        for log, kind, before, after in rows:
            around = pieces.setdefault(log, [""])
            around[-1] += before
            around.append(after)
            self.kinds.append(kind)
        self.pieces, self.counts = pieces, set(counts)


def _message_rows(*messages: Row) -> _Rows:
    rows = [
        (
            _LOG_OF_LEVEL[level],
            (level, text, field),
            f"{_cell(text)},{level},{_cell(field)},",
            f",{_cell(value)}\r\n",
        )
        for level, text, field, value in messages
    ]
    return _Rows(rows, (f"with {row[0]}" for row in rows))


def _change_rows(*changes: Row) -> _Rows:
    rows = [
        (c[1], ("info", c[0], c[1]), f"info,{','.join(map(_cell, c))},", "\r\n") for c in changes
    ]
    improved = (change for change in changes if change[0].code == VALUE_ENRICHED.code)
    return _Rows(rows, ("improved" for _ in improved))


_same_messages, _same_changes = lru_cache(2048)(_message_rows), lru_cache(2048)(_change_rows)


def _cell(text: str) -> str:
    return (
        _short_cell(text)
        if len(text) < 200
        else cell(text[:_LONGEST_VALUE] + "…" * (len(text) > _LONGEST_VALUE))
    )


_short_cell = lru_cache(4096)(cell)


def cause_of(text: str, field: str) -> str:
    return f"{text}: {field}" if field else text


def reason_of(messages: Iterable[Row]) -> str:
    """Why a record went no further, in one line."""
    reasons = (
        cause_of(text, field) for level, text, field, _ in messages if level in ("error", "skip")
    )
    return "; ".join(dict.fromkeys(reasons))
