"""Gather the batches' tallies into one run folder: its logs, manifest and summary."""

from collections import Counter
from contextlib import closing, suppress
from datetime import UTC, datetime

from crosswalker.errors import CrosswalkerError
from crosswalker.exports.archive import Archive
from crosswalker.language.transformer import Transformer
from crosswalker.messages.runs import RUN_STOPPED
from crosswalker.pipeline.accounting import new_ledger
from crosswalker.storage import logs
from crosswalker.storage.ledger import Ledger
from crosswalker.storage.log_pieces import PIECES, Joining, join, joinings, write_pieces
from crosswalker.storage.runs import ENRICHMENT, LEDGER, MAPPING, SUMMARY, StoredRun
from crosswalker.storage.sheets import Sheet
from crosswalker.storage.summary import summary


class RunWriter:
    def __init__(self, run: StoredRun, transformer: Transformer) -> None:
        self.run = run
        self.manifest = run.manifest
        self.total = logs.Tally()
        self._logs: dict[str, list[logs.Piece]] = {}  # until they are joined
        self._tallies = 0
        self._sheet: Sheet | None = None
        self._archive: Archive | None = None
        self._ledger: Ledger | None = new_ledger(transformer)
        fields = transformer.profile.fields.items()
        self._labels = {name: spec.label or name for name, spec in fields if spec.log is not None}
        mapping = transformer.mapping
        self.manifest.record_format = transformer.format
        self.manifest.mapping = str(mapping.path.resolve())
        self.manifest.mapping_digest = mapping.digest
        self.manifest.vocabulary_digests = mapping.vocabularies.digests()
        always = {MAPPING: [logs.ERRORS, logs.WARNINGS], ENRICHMENT: list(self._labels)}
        for log in always.get(self.manifest.stage, ()):
            self._logs[log] = []
        for export in transformer.exports:
            if export.name == self.manifest.stage and export.format == "csv":
                self._sheet = Sheet(run.folder, export.columns)
            elif export.name == self.manifest.stage and export.format == "zip":
                self._archive = Archive(run.folder)

    def add(self, tally: logs.Tally) -> None:
        for path, content in tally.files:
            (self._archive or self.run.folder).write(path, content)
        if self._ledger:
            self._ledger.add(tally.ledger, tally.lone)
        self.total.counts.update(tally.settle().counts)
        self.total.messages.update(tally.messages)
        self.total.coverage.update(tally.coverage)
        if tally.part:
            self.manifest.parts.append(tally.part)
        if self._sheet and tally.sheet:
            self._sheet.add("".join(tally.sheet).encode(errors="replace"), len(tally.sheet))
        self._tallies += 1
        write_pieces(tally, self.run.folder, f"added-{self._tallies}")  # those of no batch
        for log, piece in tally.pieces.items():
            self._logs.setdefault(log, []).append(piece)

    def joinings(self) -> list[Joining]:
        folder = self.run.folder
        return [one for log in self._logs for one in joinings(folder, log, self._logs[log])]

    def logs_are_joined(self) -> None:
        """For a caller that has had workers do the `joinings`."""
        self._logs.clear()

    def close(self) -> None:
        """Write all but `_SUCCESS`."""
        if self._sheet:
            self._sheet.close()
        try:
            for joining in self.joinings():
                join(joining)
        finally:
            self._logs.clear()
            self.run.folder.remove(PIECES)
        manifest, total = self.manifest, self.total
        if archive := self._archive:
            self._archive = None
            manifest.parts = [archive.finish()]
        if ledger := self._ledger:
            self._ledger = None
            with closing(ledger):
                manifest.ledger = ledger.headings(self.run.folder / LEDGER)
        if self._sheet:
            manifest.parts = self._sheet.parts
        manifest.counts = dict(sorted((Counter(attempted=0, records=0) | total.counts).items()))
        manifest.coverage = dict(total.coverage)
        commonest_first = sorted(total.messages.items(), key=lambda item: (-item[1], item[0]))
        manifest.messages = [(*kind, count) for kind, count in commonest_first]
        manifest.seconds = (
            datetime.now(UTC) - datetime.fromisoformat(manifest.started)
        ).total_seconds()

    def save(self, finished: bool) -> None:
        self.run.folder.write(SUMMARY, summary(self.run, self._labels).encode(errors="replace"))
        if finished:
            self.run.finish()
        else:
            self.run.save()

    def abandon(self, error: BaseException | None) -> None:
        """Leave word of why the run is unfinished, if the disk allows."""
        with suppress(CrosswalkerError, OSError):
            self.close()
        reason = RUN_STOPPED(reason=str(error or "") or "It was interrupted.")
        self.manifest.problems = self.manifest.problems or [reason]
        with suppress(CrosswalkerError):
            self.save(finished=False)
