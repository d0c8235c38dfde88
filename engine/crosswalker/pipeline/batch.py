"""What a worker does with one batch: take it along the route, and store each stage's part."""

from collections.abc import Iterable
from dataclasses import dataclass

from crosswalker.exports.files import file_content
from crosswalker.exports.writers import WRITERS, csv_line
from crosswalker.formats.records import RawRecord
from crosswalker.language.profile import columns
from crosswalker.language.profile.columns import Item
from crosswalker.language.profile.exports import Export
from crosswalker.language.transformer import Transformer
from crosswalker.messages.records import DUPLICATE_ID
from crosswalker.pipeline.accounting import Accountant
from crosswalker.pipeline.dispatch import Batch, Faults
from crosswalker.pipeline.duplicates import Claims
from crosswalker.pipeline.outcome import Outcome, Passage, count_name
from crosswalker.pipeline.plan import Plan
from crosswalker.pipeline.record import outcomes
from crosswalker.storage.folders import Folder
from crosswalker.storage.log_pieces import write_pieces
from crosswalker.storage.logs import Tally
from crosswalker.storage.parts import StoredPart
from crosswalker.storage.runs import ENRICHMENT, HARVEST, MAPPING
from crosswalker.storage.tables import HARVEST_SCHEMA, Part, read_table

UNREADABLE = "_UNREADABLE"


@dataclass(frozen=True)
class Task:
    plan: Plan
    number: int
    given: Batch | tuple[Folder, StoredPart]  # raw records, or a part of the stage before
    outputs: dict[str, Folder]  # the stages and exports to run, and where each writes


def run_task(task: Task, claims: Claims) -> tuple[dict[str, Tally], Faults]:
    job, transformer = task.plan.job()
    exports = {export.name: export for export in transformer.exports}
    stores: dict[str, _Store] = {
        name: _ExportStore(task, transformer, exports[name])
        if name in exports
        else (_HarvestStore if name == HARVEST else _RecordStore)(task, transformer, name)
        for name in task.outputs
    }
    first = next(iter(stores.values()))
    faults: Faults = []
    records = _records(task, faults)
    for outcome in outcomes(job, transformer, records, task.plan.harvested, claims, stores):
        for name, passage in outcome.stages.items():
            if name in stores:
                stores[name].add(outcome, passage)
            elif passage.status != "exported":  # a stored original that no longer parses
                first.add(outcome, passage)
    tallies = {name: store.finish() for name, store in stores.items()}
    for name, tally in tallies.items():
        write_pieces(tally, task.outputs[name], str(task.number))
    return tallies, faults


def _records(task: Task, faults: Faults) -> Iterable[RawRecord | Item]:
    if isinstance(task.given, Batch):
        return task.given.read(faults)
    table = read_table(*task.given)
    return columns.stored_records(table) if MAPPING in task.outputs else columns.stored_items(table)


class _Store:
    """One stage's share of a batch: its part, its counts and its lines of the logs."""

    is_decisive = True  # whether a record that stops here is lost

    def __init__(self, task: Task, transformer: Transformer, name: str) -> None:
        self.task, self.transformer, self.name = task, transformer, name
        self.folder = task.outputs[name]
        self.tally = Tally()
        self.accountant = Accountant(transformer)
        self.attempted = self.kept = 0

    def add(self, outcome: Outcome, passage: Passage) -> None:
        self.attempted += 1
        if passage.messages:
            self.tally.log(self.key_of(outcome, passage), passage.messages)
        if passage.status == "exported":
            self.kept += 1
            self.keep(outcome, passage)
        elif self.is_decisive:
            self.lose(outcome, passage)
        else:
            self.tally.counts[count_name(passage.status)] += 1

    def key_of(self, outcome: Outcome, passage: Passage) -> str:
        return outcome.key

    def keep(self, outcome: Outcome, passage: Passage) -> None:
        raise NotImplementedError

    def lose(self, outcome: Outcome, passage: Passage) -> None:
        count = count_name(passage.status)
        if outcome.latest is None:  # it was never read
            _, text, _, detail = passage.messages[0]
            self.tally.lose(count, outcome.key, ": ".join(filter(None, (text, detail))))
            return
        names = ["title", "institution"] + ["collection"] * bool(
            self.transformer.profile.report.collection
        )
        about = self.transformer.describe(outcome.latest, *names)
        self.tally.lose(count, outcome.key, outcome.reason, *map("; ".join, about.values()))

    def finish(self) -> Tally:
        self.tally.counts.update(attempted=self.attempted, records=self.kept)
        self.tally.ledger, self.tally.lone = self.accountant.take()
        return self.tally.settle()


class _HarvestStore(_Store):
    def __init__(self, task: Task, transformer: Transformer, name: str) -> None:
        super().__init__(task, transformer, name)
        self.part = Part(self.folder, task.number, HARVEST_SCHEMA)

    def key_of(self, outcome: Outcome, passage: Passage) -> str:
        """The same whether or not the record has since been mapped."""
        return passage.result or outcome.raw.id or f"{outcome.raw.origin}#{outcome.raw.position}"

    def keep(self, outcome: Outcome, passage: Passage) -> None:
        self.part.add(columns.harvest_row(passage.result, outcome.raw, outcome.context.parsed))

    def lose(self, outcome: Outcome, passage: Passage) -> None:
        super().lose(outcome, passage)
        if passage.status == "failed":
            name = f"{self.task.number:05}-{self.attempted - 1:04}.txt"
            self.folder.write(f"{UNREADABLE}/{name}", outcome.raw.document)

    def finish(self) -> Tally:
        self.tally.part, _ = self.part.finish()
        return super().finish()


class _RecordStore(_Store):
    """Mapped or enriched records."""

    def __init__(self, task: Task, transformer: Transformer, name: str) -> None:
        super().__init__(task, transformer, name)
        schema = columns.item_schema(transformer.profile)
        self.part = Part(self.folder, task.number, schema, len(columns.BESIDE_A_RECORD))

    def keep(self, outcome: Outcome, passage: Passage) -> None:
        context, record = outcome.context, passage.result
        self.part.add(record, outcome.key, context.document_to_store, context.warnings)
        self.accountant.add(outcome.key, self.name, passage)
        if self.name == ENRICHMENT:
            public_id = record.get(self.transformer.public_id_field, outcome.key)
            self.tally.log_changes(public_id, passage.changes)
        elif self.transformer.profile.duplicates == "keep" and _is_repeat(passage):
            self.tally.counts["duplicates kept"] += 1

    def finish(self) -> Tally:
        self.tally.part, table = self.part.finish()
        fields = self.transformer.profile.fields
        self.tally.coverage.update({name: len(table) - table[name].null_count for name in fields})
        return super().finish()


def _is_repeat(passage: Passage) -> bool:
    return any(message.code == DUPLICATE_ID.code for message in passage.messages)


class _ExportStore(_Store):
    """A sheet or a folder of files is written in order, by the process that keeps the logs."""

    def __init__(self, task: Task, transformer: Transformer, export: Export) -> None:
        super().__init__(task, transformer, export.name)
        self.export, self.is_decisive = export, export is transformer.exports[0]
        make = WRITERS.get(export.format)
        self.writer = make(self.folder, task.number, export.columns) if make else None

    def keep(self, outcome: Outcome, passage: Passage) -> None:
        if self.is_decisive and (passage.messages or passage.dropped):
            self.accountant.add(outcome.key, self.name, passage)
        if self.writer:
            self.writer.add(passage.result)
        elif passage.path:
            self.tally.files.append((passage.path, file_content(passage.result["content"])))
        else:
            self.tally.sheet.append(csv_line(passage.result, self.export.columns))

    def finish(self) -> Tally:
        self.tally.part = self.writer.finish() if self.writer else None
        return super().finish()
