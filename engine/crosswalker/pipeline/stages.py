"""What a worker does with one batch: any run of the four stages, parsing each record once."""

import gc
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import pyarrow

from crosswalker.exports import writers
from crosswalker.exports.files import file_content, file_problem
from crosswalker.formats.records import ParsedRecord, RawRecord
from crosswalker.language.exporting import Export
from crosswalker.language.run import Message, Run
from crosswalker.language.specs import FieldSpec, ProfileSpec
from crosswalker.language.transformer import Record, where
from crosswalker.pipeline.batches import Plan, unpack
from crosswalker.pipeline.outcomes import DELETED, map_all, parsed_as, repairs_of, status_of
from crosswalker.reports.logs import Tally, reason_of
from crosswalker.storage import tables
from crosswalker.storage.folders import Folder
from crosswalker.storage.runs import ENRICHMENT, HARVEST, MAPPING
from crosswalker.storage.seen import fingerprint

SHEET = ""  # among a tally's lines, those of a CSV export itself
UNREADABLE = "_UNREADABLE"

Item = tuple[str, Record, str, tuple[str, ...]]  # key, record, original document, `$warnings`


@dataclass(frozen=True)
class Task:
    plan: Plan
    number: int
    source: Folder  # with `part`: a batch of raw records, or a part of the stage before
    part: str
    outputs: dict[str, Folder]  # the stages and exports to run, and where each writes
    repeated: frozenset[bytes] = frozenset()  # keys that earlier batches have taken


@dataclass
class Result:
    tallies: dict[str, Tally]
    keys: list[bytes] = field(default_factory=list)


def run_task(task: Task) -> Result:
    # A batch makes millions of small objects and next to no cycles.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return _Batch(task).run()
    finally:
        if collecting:
            gc.enable()


def record_columns(profile: ProfileSpec) -> dict[str, tables.Column]:
    def holds_any(spec: FieldSpec) -> bool:
        return spec.type == "any" or any(
            map(holds_any, profile.classes.get(spec.type, {}).values())
        )

    def column(spec: FieldSpec) -> tables.Column:
        parts = {
            str(name): column(part) for name, part in profile.classes.get(spec.type, {}).items()
        }
        return tables.Column(not spec.one, parts, holds_any(spec))

    return {name: column(spec) for name, spec in profile.fields.items()}


def stored_records(table: Any) -> Iterator[RawRecord]:
    """The records in a part of a harvest."""
    for row in table.to_pylist():
        document = row["document"].encode()
        yield RawRecord(
            row["format"],
            document,
            row["origin"],
            row["position"],
            row["path"],
            row["source_id"],
            repairs=tuple(row["repairs"] or ()),
        )


class _Batch:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.job, self.transformer = task.plan.job()
        self.harvested = task.plan.harvested
        self.tallies = {name: Tally() for name in task.outputs}
        self.keys: list[bytes] = []
        self.schema = tables.schema_of(record_columns(self.transformer.profile))

    def run(self) -> Result:
        task, stages = self.task, self.task.outputs
        items: list[Item] = []
        if HARVEST in stages:
            parsed = self.harvest(unpack(task.source.read(task.part)))
            if MAPPING in stages:
                items = self.map(parsed)
            else:
                deque(parsed, maxlen=0)
        elif MAPPING in stages:
            items = self.map(self.reread(tables.read_table(task.source, task.part)))
        else:
            rows = tables.rows_of(tables.read_table(task.source, task.part))
            items = [
                (row.pop(tables.KEY), row, row.pop(tables.DOCUMENT), row.pop(tables.WARNINGS))
                for row in rows
            ]
        if ENRICHMENT in stages:
            items = self.enrich(items)
        for export in self.transformer.exports:
            if export.name in stages:
                self.export(export, items)
        return Result({name: tally.packed() for name, tally in self.tallies.items()}, self.keys)

    def harvest(self, records: list[RawRecord]) -> Iterator[tuple[RawRecord, ParsedRecord]]:
        tally, rows = self.tallies[HARVEST], []
        for number, raw in enumerate(records):
            parsed = parsed_as(raw, self.transformer.format)
            if not isinstance(parsed, ParsedRecord):
                self.set_aside(tally, raw, parsed)
                if parsed is not DELETED:
                    name = f"{UNREADABLE}/{self.task.number:05}-{number:04}.txt"
                    self.task.outputs[HARVEST].write(name, raw.document)
                continue
            own_id = self.transformer.identify(raw, parsed) or parsed.id
            if parsed.repairs:
                tally.log(own_id or where(raw), repairs_of(parsed))
            rows.append(
                (
                    own_id,
                    parsed.text,
                    raw.format,
                    parsed.id,
                    raw.origin,
                    raw.position,
                    raw.path,
                    parsed.repairs,
                )
            )
            yield raw, parsed
        columns = list(zip(*rows, strict=True)) or [()] * len(tables.HARVEST_COLUMNS)
        tally.counts["attempted"] = len(records)
        self.write(HARVEST, pyarrow.table(columns, schema=tables.HARVEST_SCHEMA))

    def reread(self, table: Any) -> Iterator[tuple[RawRecord, ParsedRecord]]:
        for raw in stored_records(table):
            parsed = parsed_as(raw, self.transformer.format)
            if isinstance(parsed, ParsedRecord):
                yield raw, parsed
            else:
                self.tallies[MAPPING].counts["attempted"] += 1
                self.set_aside(self.tallies[MAPPING], raw, parsed)

    def map(self, records: Iterable[tuple[RawRecord, ParsedRecord]]) -> list[Item]:
        """Of the valid records that share a key, the first is kept."""
        tally, profile = self.tallies[MAPPING], self.transformer.profile
        taken, items = set(self.task.repeated), []
        for mapped in map_all(self.job, self.transformer, records, self.harvested):
            run, key = mapped.run, mapped.key
            tally.counts["attempted"] += 1
            if run.stopped:
                self.lose(
                    tally, status_of(run.messages), key, mapped.record, reason_of(run.messages)
                )
            elif (mark := fingerprint(key)) in taken and profile.duplicates == "drop":
                run.messages = [duplicate(profile, run.raw)]
                self.lose(tally, "duplicates", key, mapped.record, "Duplicate of an earlier record")
            else:
                if mark in taken:
                    run.messages.append(duplicate(profile, run.raw))
                    tally.counts["duplicates kept"] += 1
                taken.add(mark)
                self.keys.append(mark)
                items.append((key, mapped.record, run.document, self.transformer.warnings_of(run)))
            if run.messages:
                tally.log(key, run.messages)
        self.write_records(MAPPING, items)
        return items

    def enrich(self, items: list[Item]) -> list[Item]:
        tally, enriched = self.tallies[ENRICHMENT], []
        public_id = self.transformer.public_id_field
        for key, record, document, warnings in items:
            run = Run(record, {}, document, self.harvested)
            improved = self.transformer.enrich(record, run)
            if run.messages:
                tally.log(key, run.messages)
                if run.stopped:
                    self.lose(tally, "failed", key, record, reason_of(run.messages))
                    continue
            tally.log_changes(record.get(public_id, key), run.changes)
            enriched.append((key, improved, document, warnings))
        tally.counts["attempted"] = len(items)
        self.write_records(ENRICHMENT, enriched)
        return enriched

    def export(self, export: Export, items: list[Item]) -> None:
        tally, rows = self.tallies[export.name], []
        for key, record, document, warnings in items:
            run = Run(record, {}, document, self.harvested, warnings)
            row = self.transformer.export(export, run)
            if export.format == "files" and row and (problem := file_problem(row)):
                run.messages.append(Message("error", problem, "path", str(row.get("path", ""))))
                row = None
            if run.messages:
                tally.log(key, run.messages)
            if row is not None:
                rows.append(row)
                if export.format == "files":
                    tally.files.append((key, row["path"], file_content(row["content"])))
            elif export is self.transformer.exports[0]:
                self.lose(tally, status_of(run.messages), key, record, reason_of(run.messages))
            else:
                tally.counts[status_of(run.messages)] += 1
        tally.counts.update(attempted=len(items), records=len(rows))
        if export.format == "csv":
            tally.lines[SHEET].append(writers.csv_lines(rows, export.columns))
        elif export.format in writers.WRITERS:
            write = writers.WRITERS[export.format]
            tally.part = write(
                self.task.outputs[export.name], self.task.number, rows, export.columns
            )

    def set_aside(self, tally: Tally, raw: RawRecord, message: Message) -> None:
        tally.log(where(raw), [message])
        outcome = "deleted" if message is DELETED else "failed"
        tally.lose(outcome, where(raw), ": ".join(filter(None, (message.message, message.value))))

    def lose(self, tally: Tally, outcome: str, key: str, record: Record, reason: str) -> None:
        about = self.transformer.describe(record)
        tally.lose(outcome, key, reason, "; ".join(about["title"]), "; ".join(about["institution"]))

    def write_records(self, stage: str, items: list[Item]) -> None:
        keys, records, documents, warnings = zip(*items, strict=True) if items else ((),) * 4
        beside = {
            tables.KEY: tables.texts(keys),
            tables.DOCUMENT: tables.texts(documents),
            tables.WARNINGS: tables.texts(warnings, lists=True),
        }
        table = tables.table_of(records, self.schema, **beside)
        coverage = {name: len(table) - table[name].null_count for name in self.schema.names}
        self.tallies[stage].coverage.update(coverage)
        self.write(stage, table)

    def write(self, stage: str, table: Any) -> None:
        tally = self.tallies[stage]
        tally.counts["records"] = len(table)
        tally.part = f"part-{self.task.number:05}.parquet"
        tables.write_table(self.task.outputs[stage], tally.part, table)


def duplicate(profile: ProfileSpec, raw: RawRecord) -> Message:
    return Message("warn", "Duplicate", profile.id, f"{raw.origin}, record {raw.position}")
