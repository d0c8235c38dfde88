"""What a report says of values, from the ledgers of a run's stages."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, field

from crosswalker.formats.tables.cells import line
from crosswalker.reports.drift import Coverage
from crosswalker.storage import ledger
from crosswalker.storage.folders import Folder
from crosswalker.storage.ledger import Entry, Heading, Ledger, read_ledger
from crosswalker.storage.runs import LEDGER, StoredRun
from crosswalker.storage.sheets import BYTE_ORDER_MARK
from crosswalker.vocabularies.vocabulary import TO_FILL_IN

_EXAMPLES_AT_ONE = 2


@dataclass
class Values:
    dropped: list[Heading]
    filtered: list[Heading]
    unrecognized: list[Heading]  # and kept all the same
    quality: list[Heading]
    quality_at: dict[str, list[Heading]]  # by institution
    files: list[str] = field(default_factory=list)


def gather_values(stages: list[StoredRun], report: Folder, shown_elsewhere: set[str]) -> Values:
    """Also writes each vocabulary's unrecognized values into the report's folder."""
    headings = sorted(
        (one for run in stages for one in run.manifest.ledger), key=lambda h: -h.count
    )
    of = {
        kind: [one for one in headings if one.kind == kind]
        for kind in (ledger.DROPPED, ledger.FILTERED, ledger.UNRECOGNIZED, ledger.QUALITY)
    }
    lost = {(one.field, one.code, one.message) for one in of[ledger.DROPPED]}
    return Values(
        of[ledger.DROPPED],
        of[ledger.FILTERED],
        [one for one in of[ledger.UNRECOGNIZED] if (one.field, one.code, one.message) not in lost],
        [one for one in of[ledger.QUALITY] if one.field not in shown_elsewhere],
        _quality_by_institution(stages, shown_elsewhere),
        _write_unrecognized(stages, report),
    )


def coverage_by_institution(run: StoredRun) -> Coverage:
    found: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for entry in _entries([run], ledger.COVERAGE):
        found[entry.institution][entry.field] = entry.records
    return {name: counts for name, counts in found.items() if counts.get("")}


def _entries(stages: list[StoredRun], kind: str) -> Iterator[Entry]:
    for run in stages:
        yield from read_ledger(run.folder / LEDGER, kind)


def _quality_by_institution(stages: list[StoredRun], omitted: set[str]) -> dict[str, list[Heading]]:
    found: defaultdict[str, dict[str, Heading]] = defaultdict(dict)
    for entry in _entries(stages, ledger.QUALITY):
        if entry.field in omitted:
            continue
        heading = found[entry.institution].setdefault(entry.field, Heading(*entry[:4]))
        heading.count += entry.records
        if len(heading.examples) < _EXAMPLES_AT_ONE:
            heading.examples.append((entry.value, entry.records, entry.id))
    return {name: sorted(notes.values(), key=lambda h: -h.count) for name, notes in found.items()}


def _write_unrecognized(stages: list[StoredRun], report: Folder) -> list[str]:
    """A file for each vocabulary, commonest first, whichever fields the values came in."""
    files = {}
    with closing(Ledger({})) as together, ExitStack() as opened:
        for entry in _entries(stages, ledger.UNRECOGNIZED):
            if entry.vocabulary:
                name = re.sub(r"[^\w-]+", "-", entry.vocabulary)[:100].lower()
                key = entry.kind, "", "", "", f"unrecognized-{name}.csv", "", entry.value
                together.add({key: (entry.records, entry.id)})
        for entry in together.entries(ledger.UNRECOGNIZED):
            if entry.vocabulary not in files:
                files[entry.vocabulary] = opened.enter_context(report.open(entry.vocabulary, "wb"))
                files[entry.vocabulary].write((BYTE_ORDER_MARK + line(TO_FILL_IN)).encode())
            files[entry.vocabulary].write(line((entry.value, "", str(entry.records))).encode())
    return sorted(files)
