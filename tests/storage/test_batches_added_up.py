"""What is added up from many batches is what one pass over all the records would give."""

import pickle
from collections import Counter
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crosswalker.formats.tables.cells import cell, cells
from crosswalker.storage.folders import Folder
from crosswalker.storage.ledger import DROPPED, QUALITY, Ledger, lone_of
from crosswalker.storage.log_pieces import join, joinings, write_pieces
from crosswalker.storage.logs import LOST, Tally
from crosswalker.storage.seen import Seen, fingerprint
from crosswalker.storage.sheets import read_sheets

SHARED_BY = {"title": 3, "place": 300, "date": 1}
KEYS = st.tuples(
    st.sampled_from([QUALITY, DROPPED]), st.sampled_from(list(SHARED_BY)), st.sampled_from("abcd")
)


@given(
    st.lists(st.dictionaries(KEYS, st.sampled_from([1, 2, 200])), max_size=6),
    st.sampled_from([2, 1024]),
    st.sampled_from([0, 3, 1000]),
)
def test_the_ledger_is_exact(batches, hashes, in_memory):
    totals, first = Counter(), {}
    with pytest.MonkeyPatch.context() as patch, closing(Ledger(SHARED_BY)) as ledger:
        patch.setattr("crosswalker.storage.ledger._HASHES", hashes)
        patch.setattr("crosswalker.storage.ledger._IN_MEMORY", in_memory)
        for number, batch in enumerate(batches):
            totals.update(batch)
            first = dict.fromkeys(batch, str(number)) | first
            counts = {
                (kind, "", "", field, "", "", value): (records, str(number))
                for (kind, field, value), records in batch.items()
            }
            shared = [key for key in counts if key[0] == QUALITY and SHARED_BY[key[3]] > 1]
            lone = lone_of([(*key, *counts.pop(key)) for key in shared])
            ledger.add(*pickle.loads(pickle.dumps((counts, lone))))
        entries = [*ledger.entries(DROPPED), *ledger.entries(QUALITY)]
        found = {(e.kind, e.field, e.value): (e.records, e.id) for e in entries}
    assert found == {
        key: (total, first[key])
        for key, total in totals.items()
        if key[0] != QUALITY or total >= SHARED_BY[key[1]]
    }


@given(st.lists(st.lists(st.integers(0, 40))), st.sampled_from([0, 5, 1000]))
def test_seen_is_a_set_in_memory_and_past_it(batches, in_memory):
    model, everything = set(), [fingerprint(str(number)) for number in range(41)]
    with pytest.MonkeyPatch.context() as patch, closing(Seen()) as seen:
        patch.setattr("crosswalker.storage.seen.IN_MEMORY", in_memory)
        for batch in batches:
            keys = [everything[number] for number in batch]
            assert seen.add(keys) == model.intersection(keys)
            model.update(keys)
        assert seen.known(everything) == set(filter(seen.__contains__, everything)) == model
        assert seen.count == len(model)


def test_pieces_are_joined_in_order_into_sheets_that_a_spreadsheet_holds(tmp_path, monkeypatch):
    monkeypatch.setattr("crosswalker.storage.sheets.ROWS_IN_A_FILE", 250)
    run, pieces = Folder.at(tmp_path), []
    for batch, (start, stop) in enumerate([(0, 200), (200, 201), (201, 300), (300, 310)]):
        tally = Tally()
        for number in range(start, stop):
            tally.lose("failed", str(number), "No title")
        write_pieces(tally, run, str(batch))
        pieces.append(tally.pieces[LOST])
    for sheet in joinings(run, LOST, pieces):
        join(sheet)
    log = run / "_LOGS" / LOST
    assert [log.read(name).count(b"\n") - 1 for name in log.names()] == [201, 109]
    assert [int(row["id"]) for row in read_sheets(log)] == list(range(310))


@given(st.lists(st.text("a1 =+-@',;\"\t\r\n", max_size=3), max_size=3))
def test_cells_written_together_are_as_each_alone(texts):
    assert list(cells(texts)) == list(map(cell, texts))
