"""Enter in the ledger what the stages did with each record's values."""

from itertools import chain, repeat
from typing import Any

from crosswalker.language.context import Context
from crosswalker.language.transformer import Transformer
from crosswalker.memo import Memo
from crosswalker.messages import Message
from crosswalker.pipeline.outcome import Outcome, Passage
from crosswalker.storage.ledger import (
    COVERAGE,
    DROPPED,
    FILTERED,
    QUALITY,
    UNRECOGNIZED,
    Counts,
    Ledger,
    Lone,
    lone_of,
)
from crosswalker.storage.runs import ENRICHMENT

_KINDS = {"drop": DROPPED, "filter": FILTERED, "miss": UNRECOGNIZED, "note": QUALITY}
_LONGEST_VALUE = 1000


def shared_by(transformer: Transformer) -> dict[str, int]:
    return {str(name): spec.shared_by for name, spec in transformer.profile.quality.items()}


def new_ledger(transformer: Transformer) -> Ledger:
    return Ledger(shared_by(transformer))


class Accountant:
    """Counts a value once for each record and field, in the records that pass the stage."""

    def __init__(self, transformer: Transformer) -> None:
        self._transformer = transformer
        self._context = Context({}, {})
        self._must_be_shared = {name for name, least in shared_by(transformer).items() if least > 1}
        # Each with its count, and the first record's id. Notes are by institution.
        self._said: dict[Message, list[Any]] = {}
        self._notes: dict[tuple[Message, str], list[Any]] = {}
        self._fields: dict[tuple[str, ...], int] = {}  # an institution, then a record's fields

    def add_all(self, outcome: Outcome) -> None:
        for stage, passage in outcome.stages.items():
            self.add(outcome.key, stage, passage)

    def add(self, key: str, stage: str, passage: Passage) -> None:
        if passage.status != "exported":
            return
        institution, said = "", self._said
        if stage == ENRICHMENT:
            self._context.start(passage.result)
            institution = self._transformer.institution_of(self._context)
            fields = institution, *passage.result
            self._fields[fields] = self._fields.get(fields, 0) + 1
        once_each: dict[Message, None] = {}
        for message in passage.messages:
            if (level := message[0]) == "note":  # a record has one of each at most
                self._notes.setdefault((message, institution), [0, key])[0] += 1
            elif level in _KINDS:
                once_each[message] = None
        for message in (*passage.dropped, *once_each) if once_each else passage.dropped:
            if entry := said.get(message):
                entry[0] += 1
            else:
                said[message] = [1, key]

    def take(self) -> tuple[Counts, Lone | None]:
        """What has been counted since the last call."""
        counts: Counts = {}
        lone = []
        starts = Memo[Any, tuple[str, ...]](_start_of_key)
        said = zip(zip(self._said, repeat("")), self._said.values(), strict=True)
        for (message, institution), (count, id) in chain(said, self._notes.items()):
            level, text, field, value = message
            # What is removed on purpose may be private, so it is only counted.
            value = "" if level == "filter" else value[:_LONGEST_VALUE]
            start = starts[level, text, field, text.code, text.vocabulary]
            if level == "note" and field in self._must_be_shared:
                lone.append((*start, institution, value, count, id))
            else:
                earlier, first = counts.get(key := (*start, institution, value), (0, id))
                counts[key] = earlier + count, first
        for (institution, *names), records in self._fields.items():
            for name in ("", *names):  # no field stands for all of the institution's records
                key = COVERAGE, "", "", str(name), "", institution, ""
                counts[key] = counts.get(key, (0, ""))[0] + records, ""
        self._said, self._notes, self._fields = {}, {}, {}
        return counts, lone_of(lone)


def _start_of_key(said: tuple[str, ...]) -> tuple[str, ...]:
    level, text, field, code, vocabulary = said
    return _KINDS[level], code, str(text), str(field), vocabulary
