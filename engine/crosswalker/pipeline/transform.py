"""`transform`: final records as lines of JSON, with nothing stored."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from datetime import UTC, datetime
from functools import partial
from typing import Any, NamedTuple, TypeVar

import orjson

from crosswalker.language.profile.exports import OF_FILES
from crosswalker.messages import Coded, Message
from crosswalker.pipeline import completeness
from crosswalker.pipeline.accounting import Accountant, new_ledger
from crosswalker.pipeline.dispatch import Batch, Faults, dispatching
from crosswalker.pipeline.duplicates import Claims, in_turn
from crosswalker.pipeline.input import Request
from crosswalker.pipeline.job import Job
from crosswalker.pipeline.opening import open_source
from crosswalker.pipeline.outcome import Status, count_name
from crosswalker.pipeline.plan import Plan
from crosswalker.pipeline.record import outcomes
from crosswalker.storage.ledger import Counts, Heading, Lone
from crosswalker.storage.runs import timestamp

Shape = TypeVar("Shape")
_Kind = tuple[str, Coded, str]  # level, text, field
_Row = tuple[str, Status, bytes, list[Message]]  # as in `Transformed`
_LOGGED = frozenset(("error", "skip", "warn"))


class Transformed(NamedTuple):
    key: str
    status: Status
    json: bytes  # empty unless the record was exported
    messages: list[Message]


class Printed(NamedTuple):
    """A batch in the form that is quickest to hand from one process to another."""

    json: bytes
    keys: list[str]  # one for each message
    messages: list[tuple[str, str, str, str]]


class _Task(NamedTuple):
    plan: Plan
    batch: Batch
    shape: Callable[[Iterable[_Row]], Any]


class _Done(NamedTuple):
    output: Any
    statuses: Counter[Status]
    said: Counter[_Kind]
    ledger: Counts
    lone: Lone | None
    faults: Faults


class Transformation:
    """Go through `records` or `printed` once. All else is complete only after that."""

    def __init__(self, job: Job, request: Request, workers: int | None) -> None:
        self._job, self._workers = job, workers
        self._feed, format, self._raws = open_source(job, request)
        self._transformer = job.transformer(format)
        self._said: Counter[_Kind] = Counter()
        self.counts: Counter[str] = Counter()
        self.ledger: list[Heading] = []

    def records(self) -> Iterator[Transformed]:
        for batch in self._batches(_as_records):
            yield from batch

    def printed(self) -> Iterator[Printed]:
        return self._batches(_as_printed)

    def _batches(self, shape: Callable[[Iterable[_Row]], Shape]) -> Iterator[Shape]:
        feed, format, now = self._feed, self._transformer.format, timestamp(datetime.now(UTC))
        plan_for = partial(Plan.of, self._job, format, now)
        with (
            # Small batches come out sooner, and cost less if they must run twice.
            dispatching(
                self._raws, feed.log, feed.crew, plan_for, self._workers, start_small=True
            ) as dispatch,
            closing(new_ledger(self._transformer)) as ledger,
        ):
            tasks = (_Task(dispatch.plan, batch, shape) for batch in dispatch.batches())
            for task, done in in_turn(dispatch.workers, _transform, tasks):
                dispatch.done(task.batch, done.faults)
                ledger.add(done.ledger, done.lone)
                self.counts["attempted"] += done.statuses.total()
                self.counts.update({count_name(s): n for s, n in done.statuses.items()})
                self._said.update(done.said)
                yield done.output
            self.ledger = ledger.headings()
        self.counts["files skipped"] = len(self._feed.log.skipped)

    @property
    def notices(self) -> list[Coded]:
        said = ((*kind, count) for kind, count in self._said.items())
        draft = completeness.still_a_draft(self._transformer, said)
        return [
            *(text.at(place) for place, text in self._feed.log.notices),
            *filter(None, [draft]),
        ]

    @property
    def missing(self) -> list[Coded]:
        """Why some of the source's records never came."""
        return completeness.stream_problems(self._feed.log, self.counts, self._feed.limit)

    @property
    def problems(self) -> list[Coded]:
        return self.missing or completeness.nothing_passed(self.counts, self._said)


def _transform(task: _Task, claims: Claims) -> _Done:
    plan, batch, shape = task
    job, transformer = plan.job()
    whole_files = transformer.exports[0].format in OF_FILES
    accountant = Accountant(transformer)
    rows: list[_Row] = []
    faults: Faults = []
    for outcome in outcomes(job, transformer, batch.read(faults), plan.harvested, claims):
        text = b""
        if outcome.status == "exported":
            row = outcome.output.get("content") if whole_files else outcome.output
            text = orjson.dumps(row, option=orjson.OPT_APPEND_NEWLINE)
        logged, key = [], outcome.key
        for stage, passage in outcome.stages.items():
            is_counted = bool(passage.dropped)  # coverage, which counts the rest, is never shown
            for said in passage.messages:
                if said[0] in _LOGGED:
                    logged.append(said)
                else:
                    is_counted = True
            if is_counted:
                accountant.add(key, stage, passage)
        rows.append((key, outcome.status, text, logged))
    statuses = Counter([row[1] for row in rows])
    kinds: Counter[_Kind] = Counter([said[:3] for row in rows for said in row[3]])
    counts, lone = accountant.take()
    return _Done(shape(rows), statuses, kinds, counts, lone, faults)


def _as_records(rows: Iterable[_Row]) -> list[Transformed]:
    return list(map(Transformed._make, rows))


def _as_printed(rows: Iterable[_Row]) -> Printed:
    lines, keys, messages = [], [], []
    # Plain texts are sent many times faster, and each only once if it is one object.
    words: dict[str, str] = {}
    plain: dict[Message, tuple[str, str, str, str]] = {}
    for key, _, json, logged in rows:
        lines.append(json)
        for message in logged:
            if not (sent := plain.get(message)):
                level, text, field, value = message
                text_once = words.get(text) or words.setdefault(text, str(text))
                sent = plain[message] = level, text_once, str(field), str(value)
            keys.append(key)
            messages.append(sent)
    return Printed(b"".join(lines), keys, messages)
