"""Try a mapping on sample records, and gather what its author would want to know."""

from collections import Counter, defaultdict
from contextlib import closing
from dataclasses import asdict, dataclass
from statistics import median_low
from typing import Any

from crosswalker.authoring.inspect.leaves import Leaf, leaves
from crosswalker.authoring.inspect.survey import Found, Survey, is_minor
from crosswalker.authoring.paths_read import paths_read
from crosswalker.authoring.tracing import root_of, trace
from crosswalker.errors import Place
from crosswalker.language.context import Event
from crosswalker.language.profile.checks import MISSING
from crosswalker.language.transformer import Transformer
from crosswalker.language.values import main_text
from crosswalker.messages import Coded
from crosswalker.pipeline.accounting import Accountant, new_ledger
from crosswalker.pipeline.job import Job
from crosswalker.pipeline.outcome import Outcome, count_name
from crosswalker.reports.wording import plain_words
from crosswalker.storage.ledger import Heading
from crosswalker.storage.runs import ENRICHMENT

SLOW_SECONDS = 0.0005  # for one rule on one record; a whole record usually takes about this
_WORKING_FORMS = ("parse", "file", "fetch", "render")  # other forms only gather what paths found
_MOST_MISSES = 20
_MOST_PATHS_TRIED = 12

Spot = tuple[Place | None, str]  # where a path or step is written, and what it says


@dataclass
class Problem:
    level: str
    code: str
    message: str
    field: str
    key: str  # what the mapping calls that field
    example_id: str
    example_value: str
    records: int = 0
    tried: list[dict[str, Any]] | None = None  # for a missing required field


class Trial:
    """`transformer` must be a tracing one."""

    def __init__(self, job: Job, transformer: Transformer) -> None:
        self.job = job
        self.transformer = transformer
        self.counts: Counter[str] = Counter()
        self.survey = Survey()
        self.coverage: Counter[str] = Counter()
        self.examples: dict[str, str] = {}
        self.problems: dict[tuple[str, Coded, str], Problem] = {}
        self._accountant = Accountant(transformer)
        self._read: set[str] = set()  # the source's paths that some rule has read
        self._matched: dict[Spot, bool] = {}
        self._misses: dict[tuple[str, str], Found] = {}
        self._seconds: defaultdict[Spot, list[float]] = defaultdict(list)
        self._events: dict[Spot, Event] = {}

    def add(self, outcome: Outcome) -> None:
        self.counts.update(
            ["records", "passed" if outcome.status == "exported" else count_name(outcome.status)]
        )
        self._accountant.add_all(outcome)
        found = leaves(outcome.parsed, root_of(outcome)) if outcome.parsed else []
        self._note_messages(outcome, found)
        if outcome.parsed is None or outcome.status == "skipped":
            return
        self.survey.add(found)
        self._read |= paths_read(found, outcome.events(), outcome.parsed.format)
        for name, value in (outcome.record or outcome.mapped).items():
            self.coverage[name] += 1
            if name not in self.examples:
                self.examples[name] = main_text(value)
        seconds: defaultdict[Spot, float] = defaultdict(float)
        for event in (*outcome.events(), *outcome.events(ENRICHMENT)):
            spot = event.place, event.label
            if event.kind == "path":
                self._matched[spot] = self._matched.get(spot) or bool(event.given)
            if event.kind in ("path", "step") or event.label in _WORKING_FORMS:
                self._events.setdefault(spot, event)
                seconds[spot] += event.seconds
        for spot, taken in seconds.items():
            self._seconds[spot].append(taken)

    def _note_messages(self, outcome: Outcome, found: list[Leaf]) -> None:
        kinds: dict[tuple[str, Coded, str], str] = {}
        for level, text, name, value in dict.fromkeys(outcome.messages):
            if level == "miss":
                self._misses.setdefault((name, text), Found(name, ())).add(value)
            elif level != "note" and outcome.status != "deleted":
                kinds.setdefault((level, text, name), value)
        for kind, value in kinds.items():
            problem = self._problem(kind, outcome, value)
            if problem.records == 1 and problem.level == "error" and value == MISSING:
                problem.tried = self._tried(outcome, problem.field, found)

    def _problem(self, kind: tuple[str, Coded, str], outcome: Outcome, value: str) -> Problem:
        if kind not in self.problems:
            level, text, field = kind
            words = plain_words(self.job.mapping, text, field)
            key, shown = self.job.mapping.profile.key_for(field), "" if value == MISSING else value
            self.problems[kind] = Problem(level, text.code, words, field, key, outcome.key, shown)
        self.problems[kind].records += 1
        return self.problems[kind]

    def _tried(self, outcome: Outcome, name: str, found: list[Leaf]) -> list[dict[str, Any]] | None:
        """The paths of a field, or of those in a check's name, and the steps that left nothing."""
        fields = [word for word in [name, *name.split()] if word in self.job.mapping.profile.fields]
        record = Survey()
        record.add(found)
        tried = []
        for one in dict.fromkeys(fields):
            had_values = False
            for line in trace(self.job, outcome, one):
                if line.kind == "result":
                    break
                if line.kind == "path" or (had_values and not line.values):
                    near = None
                    if line.kind == "path" and not (line.values or line.note):
                        near = record.nearest(
                            line.label.rpartition(": ")[2], self.transformer.format
                        )
                    tried.append(
                        asdict(line)
                        | {"nearest": near and near.path, "there": near and near.commonest()[0][0]}
                    )
                had_values = bool(line.values)
        return tried[:_MOST_PATHS_TRIED] if fields else None

    def fields(self) -> list[dict[str, Any]]:
        """Coverage of the fields that are mapped or needed, among records that were not skipped."""
        mapped = self.transformer.rules
        return [
            {
                "field": name,
                "key": self.job.mapping.profile.key_for(name),
                "need": spec.need,
                "mapped": name in mapped or spec.default is not None,
                "records": self.coverage[name],
                "of": self.survey.records,
                "example": self.examples.get(name),
            }
            for name, spec in self.job.mapping.profile.fields.items()
            if name in mapped or spec.need != "optional"
        ]

    def never_matched(self) -> list[dict[str, Any]]:
        """Paths that were tried and found nothing. A fallback that was never needed is not one."""
        uses = {(use.place, use.path): use for use in self.transformer.paths}
        own = str(self.job.mapping.path)
        results = []
        for spot, use in uses.items():
            if self._matched.get(spot) is False and use.path != ".":
                near = self.survey.nearest(use.path, self.transformer.format)
                results.append(
                    {"field": use.field, "path": use.path, **place_data(use.place)}
                    | {"nearest": near.path if near and near.path != use.path else None}
                )
        return sorted(results, key=lambda item: (item["file"] != own, item["file"], item["line"]))

    def unmapped(self) -> list[Found]:
        """What no rule read: the commonest first, and then attributes and the record's wrapping."""
        left = [found for found in self.survey.paths.values() if found.path not in self._read]
        return sorted(
            (found for found in left if found.steps),
            key=lambda found: (is_minor(found), -found.records),
        )

    def misses(self) -> list[dict[str, Any]]:
        return [
            {
                "field": name,
                "message": message,
                "distinct": found.distinct,
                "values": [{"value": v, "records": n} for v, n in found.commonest(_MOST_MISSES)],
            }
            for (name, message), found in sorted(self._misses.items(), key=lambda i: -i[1].count)
        ]

    def ledger(self) -> list[Heading]:
        with closing(new_ledger(self.transformer)) as ledger:
            ledger.add(*self._accountant.take())
            return ledger.headings()

    def slow_rules(self) -> list[dict[str, Any]]:
        """By the median, since a step's first use may load a vocabulary."""
        results = []
        for spot, times in self._seconds.items():
            event = self._events[spot]
            if len(times) > 1 and (seconds := median_low(times)) >= SLOW_SECONDS:
                results.append(
                    {"field": event.field, "rule": event.label, "kind": event.kind}
                    | place_data(event.place)
                    | {"milliseconds": round(1000 * seconds, 2)}
                )
        return sorted(results, key=lambda item: -item["milliseconds"])


def place_data(place: Place | None) -> dict[str, Any]:
    return {name: getattr(place, name, None) for name in ("file", "line", "column")}
