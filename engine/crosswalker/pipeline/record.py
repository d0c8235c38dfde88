"""The one route: `outcomes` takes records through mapping, enrichment and export.

Every command calls it, so what `check` shows is what `ingest` does.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import ExitStack, closing
from datetime import UTC, datetime
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from crosswalker.exports.files import file_problem, portable
from crosswalker.formats.marc.record import Repair
from crosswalker.formats.reading import FORMAT_NAMES, parse_record
from crosswalker.formats.records import Format, ParsedRecord, RawRecord, UnreadableError
from crosswalker.language.context import Context
from crosswalker.language.profile.exports import OF_FILES, Export
from crosswalker.language.transformer import Transformer
from crosswalker.language.values import Record
from crosswalker.messages import Message
from crosswalker.messages import records as messages
from crosswalker.pipeline.duplicates import Claims
from crosswalker.pipeline.job import Job
from crosswalker.pipeline.outcome import Outcome, Passage, Status
from crosswalker.storage.runs import ENRICHMENT, HARVEST, MAPPING, timestamp
from crosswalker.storage.seen import Seen

if TYPE_CHECKING:  # it loads pyarrow, which only the commands that store records need
    from crosswalker.language.profile.columns import Item

_GROUP_WITH_LOOK_UPS = 100  # records whose look-ups run side by side
_MOST_ROUNDS = 5  # of look-ups whose address comes from another look-up


def outcomes(
    job: Job,
    transformer: Transformer,
    records: Iterable["RawRecord | Item"],
    harvested: str = "",
    claims: Claims | None = None,
    stages: Collection[str] = (),
) -> Iterator[Outcome]:
    """What becomes of each record, in order. An `Item` is one that an earlier stage stored.

    The default `stages` are mapping, enrichment and the main export. `claims` are those of the
    records before these.
    """
    with ExitStack() as cleanup:
        route = _Route(
            job,
            transformer,
            harvested or timestamp(datetime.now(UTC)),
            claims or Claims(seen=cleanup.enter_context(closing(Seen()))),
            stages or (MAPPING, ENRICHMENT, transformer.exports[0].name),
        )
        remaining = map(route.begin, records)
        for outcome in remaining:  # one at a time, so that each stays in the processor's cache
            route.take(outcome)
            yield outcome
            if route.has_waited:
                break
        while group := list(islice(remaining, _GROUP_WITH_LOOK_UPS)):
            route.take_together(group)
            yield from group


def again(
    job: Job, transformer: Transformer, raw: RawRecord, clashes: Collection[bytes]
) -> Outcome:
    """One record by itself, with the verdict that it had among the others."""
    return next(outcomes(job, transformer, [raw], claims=Claims(clashes)))


def parsed_as(raw: RawRecord, format: Format) -> ParsedRecord | Message:
    """The record, or why it goes no further."""
    if raw.deleted:
        return messages.DELETED.about()
    try:
        parsed = parse_record(raw, format)
        if parsed.deleted:
            raw.id = parsed.id
            return messages.DELETED.about()
        if parsed.format != format:
            found, wanted = FORMAT_NAMES[parsed.format], FORMAT_NAMES[format]
            raise UnreadableError(f"it is {found}, and the other records are {wanted}")
    except Exception as error:  # one bad record never stops a run
        return messages.UNREADABLE.about("", f"{_place(raw)}: {error}")
    return parsed


def _repaired(repair: str) -> Message:
    if isinstance(repair, Repair):
        return messages.REPAIRED.about(repair.field, repair.value, repair=repair.what)
    return messages.REPAIRED.about(repair=repair)


def _is_untransformed(outcome: Outcome) -> bool:
    """Whether a stylesheet failed on it, or gave nothing."""
    return bool(outcome.said_by_xslt) and outcome.transformed is None


def _place(raw: RawRecord) -> str:
    return f"{raw.origin}, record {raw.position}"


def _verdict(context: Context) -> Status:
    verdict: Status = "exported"
    for message in context.messages:
        if message[0] == "skip":
            return "skipped"
        if message[0] == "error":
            verdict = "failed"
    return verdict


class _Answers:
    """Look-ups that need no waiting: those just fetched, and those in the cache."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.fetched: dict[str, bytes | str] = {}

    def get(self, url: str, /) -> bytes | str | None:
        return self.fetched[url] if url in self.fetched else self.job.lookups.known(url)


class _Leg(NamedTuple):
    """One stage's turn with a record. Its `work` runs again if it needed look-ups."""

    work: Callable[[Context], Any]
    conclude: Callable[[Outcome, Any], None]  # given the work's result
    follows_main: bool = False  # a further export, which takes what the main one was given


class _Route:
    def __init__(
        self,
        job: Job,
        transformer: Transformer,
        harvested: str,
        claims: Claims,
        stages: Collection[str],
    ) -> None:
        self.job, self.transformer = job, transformer
        self.harvested, self.claims = harvested, claims
        self.answers = _Answers(job)
        self.has_waited = False
        from_the_source = HARVEST in stages or MAPPING in stages
        self._stylesheets = transformer.stylesheets if from_the_source else None
        self._legs = [
            leg
            for stage, leg in (
                (HARVEST, _Leg(transformer.identify, self._identified)),
                (self._stylesheets and MAPPING, _Leg(lambda context: None, self._transformed)),
                (MAPPING, _Leg(transformer.map, self._mapped)),
                (ENRICHMENT, _Leg(transformer.enrich, self._enriched)),
            )
            if stage in stages
        ]
        exports = [export for export in transformer.exports if export.name in stages]
        self._legs += [
            _Leg(partial(transformer.export, export), partial(self._exported, export), number > 0)
            for number, export in enumerate(exports)
        ]

    def take(self, outcome: Outcome) -> None:
        context = outcome.context
        for work, conclude, follows_main in self._legs:
            if outcome.status != "exported" and not follows_main:
                break
            context.start(outcome.latest)
            result = work(context)
            if context.wanted:
                [result] = self._with_look_ups(work, [outcome])
            conclude(outcome, result)

    def take_together(self, group: list[Outcome]) -> None:
        for work, conclude, follows_main in self._legs:
            if not follows_main:
                group = [outcome for outcome in group if outcome.status == "exported"]
            for outcome, result in zip(group, self._with_look_ups(work, group), strict=True):
                conclude(outcome, result)

    def begin(self, given: "RawRecord | Item") -> Outcome:
        if not isinstance(given, RawRecord):
            context = Context(given.record, self.answers, given.document, self.harvested)
            context.warnings = given.warnings
            return Outcome(given.key, context, given.record)
        parsed = parsed_as(given, self.transformer.format)
        if isinstance(parsed, Message):
            context, key = Context(None, {}), given.id
            status: Status = "deleted" if parsed.code == messages.DELETED.code else "failed"
            said: tuple[Message, ...] = (parsed,)
        else:
            context = Context(parsed.tree, self.answers, parsed, self.harvested)
            context.parsed, key, status = parsed, given.id or parsed.id, "exported"
            said = tuple(map(_repaired, parsed.repairs)) if parsed.repairs else ()
        context.raw = given
        outcome = Outcome(
            key or f"{given.origin}#{given.position}", context, context.record, status
        )
        outcome.stages[HARVEST] = Passage(None, status, said)
        if self._stylesheets and status == "exported":
            parsed, outcome.transformed, outcome.said_by_xslt = self._stylesheets(context.parsed)
            context.parsed, outcome.latest = parsed, parsed.tree
        return outcome

    def _identified(self, outcome: Outcome, id: str) -> None:
        if outcome.said_by_xslt and _is_untransformed(outcome):
            id = ""
        outcome.stages[HARVEST].result = id or outcome.context.parsed.id

    def _transformed(self, outcome: Outcome, _: None) -> None:
        """The verdict waits for the mapping stage, so that the harvest keeps every record."""
        if _is_untransformed(outcome):
            outcome.context.messages = list(outcome.said_by_xslt)
            outcome.latest, outcome.status = {}, _verdict(outcome.context)
            outcome.passed(MAPPING, outcome.latest, outcome.status)

    def _mapped(self, outcome: Outcome, record: Record) -> None:
        context, transformer = outcome.context, self.transformer
        if outcome.said_by_xslt and _verdict(context) != "skipped":
            context.messages[:0] = outcome.said_by_xslt
        if isinstance(key := record.get(transformer.key_field), str):
            outcome.key = key
        status = _verdict(context)
        if status == "exported" and (clashes := self.claims.claim_id(outcome.key)):
            outcome.clashes |= clashes
            duplicate = messages.DUPLICATE_ID.about(transformer.profile.id, _place(context.raw))
            if transformer.profile.duplicates == "drop":
                status, context.messages = "duplicate", []
            context.messages.append(duplicate)
        if transformer.shows_warnings:
            context.warnings = transformer.warnings_of(context)
        outcome.passed(MAPPING, record, status)
        outcome.latest, outcome.status = record, status

    def _enriched(self, outcome: Outcome, record: Record) -> None:
        outcome.latest, outcome.status = record, _verdict(outcome.context)
        outcome.passed(ENRICHMENT, record, outcome.status)

    def _exported(self, export: Export, outcome: Outcome, row: Any) -> None:
        """Only the main export decides a record's verdict."""
        path = None
        if row is not None and export.format in OF_FILES:
            path = self._path_for(row, export, outcome)
        if (status := _verdict(outcome.context)) != "exported":
            row = None
        outcome.passed(export.name, row, status, path)
        if export is self.transformer.exports[0]:
            outcome.status, outcome.output = status, row

    def _path_for(self, row: Any, export: Export, outcome: Outcome) -> str | None:
        said, wanted = outcome.context.messages, str(row.get("path", ""))
        if problem := file_problem(row):
            said.append(Message("error", problem, "path", wanted))
            return None
        path, clashes = self.claims.claim_path(export.name, portable(wanted))
        outcome.clashes |= clashes
        if path is None:
            said.append(messages.PATH_TAKEN.about("path", wanted))
        elif path != wanted:
            said.append(messages.PATH_CHANGED.about("path", f"{wanted} → {path}"))
        return path

    def _with_look_ups(self, work: Callable[[Context], Any], group: list[Outcome]) -> list[Any]:
        """Each record's result. One that needs look-ups runs again after them."""
        results: list[Any] = [None] * len(group)
        waiting, rounds = list(enumerate(group)), 0
        while True:
            for number, outcome in waiting:
                outcome.context.start(outcome.latest)
                results[number] = work(outcome.context)
            if not (waiting := [item for item in waiting if item[1].context.wanted]):
                break
            self.has_waited, rounds = True, rounds + 1
            wanted = {url: rate for _, one in waiting for url, rate in one.context.wanted.items()}
            if rounds > _MOST_ROUNDS:
                reason = f"over {_MOST_ROUNDS} look-ups wait on each other"
                self.answers.fetched |= dict.fromkeys(wanted, reason)
            else:
                rate = min(wanted.values()) / self.job.processes
                self.answers.fetched |= self.job.lookups.fetch(wanted, rate)
        self.answers.fetched.clear()
        return results
