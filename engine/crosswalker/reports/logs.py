"""The CSV logs in a run's `_LOGS`, and the counts that go with them."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from crosswalker.storage.sheets import cell, line

ERRORS, WARNINGS, SKIPPED, LOST = "errors", "warnings", "skipped", "lost"
MESSAGE_COLUMNS = ("message", "level", "field", "id", "value")
LOST_COLUMNS = ("id", "title", "institution", "reason")
CHANGE_COLUMNS = ("level", "message", "field", "value", "enrichedValue", "id")
COLUMNS = {**dict.fromkeys((ERRORS, WARNINGS, SKIPPED), MESSAGE_COLUMNS), LOST: LOST_COLUMNS}

_LOG_OF_LEVEL = {"error": ERRORS, "warn": WARNINGS, "skip": SKIPPED}
_LONGEST_VALUE = 5000  # a spreadsheet cell holds 32,767 characters

Row = tuple[str, str, str, str]


@dataclass
class Tally:
    """What one batch adds to one stage's counts and logs."""

    counts: Counter[str] = field(default_factory=Counter)
    messages: Counter[tuple[str, str, str]] = field(default_factory=Counter)
    coverage: Counter[str] = field(default_factory=Counter)
    lines: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    part: str | None = None
    files: list[tuple[str, str, bytes]] = field(default_factory=list)  # key, path, content

    def log(self, key: str, messages: Iterable[Row]) -> None:
        """One record's messages, each as (level, message, field, value)."""
        name, levels = cell(key), set()
        for message in messages:
            if message[0] in _LOG_OF_LEVEL:
                log, before, after, kind = _message_line(_shortened(message, 3))
                self.lines[log].append(before + name + after)
                self.messages[kind] += 1
                levels.add(log)
        for log in levels:
            self.counts[f"with {log}"] += 1

    def log_changes(self, key: str, changes: Iterable[Row]) -> None:
        """What enrichment did, each as (message, field, value, enriched value)."""
        ending, improved = cell(key) + "\r\n", False
        for change in changes:
            start, kind = _change_line(_shortened(change, 2))
            self.lines[change[1]].append(start + ending)
            self.messages[kind] += 1
            improved = improved or change[0] == "Enriched value"
        self.counts["improved"] += improved

    def lose(
        self, outcome: str, key: str, reason: str, title: str = "", institution: str = ""
    ) -> None:
        """A record that goes no further, counted as failed, skipped, duplicate and so on."""
        self.counts[outcome] += 1
        self.lines[LOST].append(line((key, title[:_LONGEST_VALUE], institution, reason)))

    def packed(self) -> "Tally":
        """Quicker to send between processes."""
        for log, lines in self.lines.items():
            self.lines[log] = ["".join(lines)]
        return self


def _shortened(row: Row, index: int) -> Row:
    if len(row[index]) <= _LONGEST_VALUE:
        return row
    a, b, c, d = (text[:_LONGEST_VALUE] + "…" * (len(text) > _LONGEST_VALUE) for text in row)
    return a, b, c, d


@lru_cache(2048)
def _message_line(message: Row) -> tuple[str, str, str, tuple[str, str, str]]:
    level, text, field, value = message
    before = f"{cell(text)},{level},{cell(field)},"
    return _LOG_OF_LEVEL[level], before, f",{cell(value)}\r\n", (level, text, field)


@lru_cache(2048)
def _change_line(change: Row) -> tuple[str, tuple[str, str, str]]:
    return f"info,{','.join(map(cell, change))},", ("info", change[0], change[1])


def reason_of(messages: Iterable[Row]) -> str:
    """Why a record went no further, in one line."""
    reasons = (
        f"{text}: {field}" if field else text
        for level, text, field, _ in messages
        if level in ("error", "skip")
    )
    return "; ".join(dict.fromkeys(reasons))
