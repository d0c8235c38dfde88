"""What earlier releases stored still opens. Never remake the folders in tests/stored."""

import shutil
from pathlib import Path

import pytest

from support import runs
from support.cli import crosswalker

COMMANDS = ["map", "enrich", "export"]


@pytest.fixture(params=sorted((Path(__file__).parent / "stored").iterdir()), ids=lambda p: p.name)
def stored(request, tmp_path, monkeypatch):
    folder = shutil.copytree(request.param, tmp_path / "stored")
    monkeypatch.chdir(folder)
    monkeypatch.setenv("CROSSWALKER_CACHE", str(folder / "cache"))
    return folder / "data"


def essentials(out):
    items = {
        found["_source"]["id"]: found["_source"]["sourceResource"] for found in runs.exported(out)
    }
    return {
        id: (item["title"], item["date"], item.get("description")) for id, item in items.items()
    }


@pytest.mark.parametrize("first", COMMANDS)
def test_each_stage_goes_on_from_a_stored_run(stored, first):
    before = essentials(stored)
    for command in COMMANDS[COMMANDS.index(first) :]:
        ran = crosswalker(command, "riverside.yaml", "--out", stored, "--offline")
        assert ran.code == 0, ran.err
    assert len(runs.runs(stored, "jsonl")) == 2
    assert essentials(stored) == before
    assert [description for _, _, description in before.values()] == [
        ["From the cache"],
        None,
        None,
        None,
    ]


def test_status_and_diff_read_a_stored_run(stored):
    assert "complete" in crosswalker("status", "--out", stored).out
    (run,) = runs.runs(stored, "enrichment")
    assert "4 unchanged" in crosswalker("diff", run, run).out
