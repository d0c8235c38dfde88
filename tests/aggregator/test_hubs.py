import gzip
import json
from datetime import date

import pytest

from crosswalker.aggregator.hubs import read_hubs
from crosswalker.aggregator.schedule import month_asked
from crosswalker.aggregator.status import is_due
from crosswalker.storage.folders import Folder
from support import oai
from support.cli import crosswalker
from support.server import Server

MAPPING = """
format: table
parameters: {network: none}
source: {deletes: {columns: id}}
id: id
fields: {title: title, network: $network}
"""
HUBS = """
hubs:
  broken: {mapping: rows.yaml, source: missing.csv, months: every}
  river:
    title: River Network
    mapping: rows
    source: river.csv
    set: {network: River}
    months: every
    contact: [river@example.org, desk@example.org]
  lake:
    mapping: rows.yaml
    source: {location: lake.csv, delimiter: ";"}
    contact: Desk@example.org
  held: {mapping: rows.yaml, source: river.csv, months: every, on_hold: true}
"""


def rows(count):
    return "id,title\n" + "".join(f"{n},Map {n}\n" for n in range(count))


@pytest.fixture
def hubs(tmp_path):
    (tmp_path / "rows.yaml").write_text(MAPPING)
    (tmp_path / "river.csv").write_text(rows(10))
    (tmp_path / "lake.csv").write_text("id;title\n1;Pier, north\n")
    (tmp_path / "hubs.yaml").write_text(HUBS)
    return tmp_path / "hubs.yaml"


def ingest(hubs, *arguments):
    return crosswalker("ingest-hubs", hubs, *arguments, "--out", hubs.parent / "out")


def status(hubs):
    ran = crosswalker("status", hubs, "--out", hubs.parent / "out", "--json")
    return {entry["hub"]: entry for entry in json.loads(ran.out)}


def exported(hubs, name):
    part = max((hubs.parent / "out" / name / "jsonl").glob("*/part-*"))
    return [json.loads(line) for line in gzip.decompress(part.read_bytes()).splitlines()]


def test_one_hubs_failure_does_not_stop_the_others(hubs):
    ran = ingest(hubs)
    assert ran.code == 1
    assert "Complete: 2 of 3." in ran.out
    assert "Not complete: broken." in ran.err
    assert exported(hubs, "river")[0]["network"] == ["River"]
    assert exported(hubs, "lake")[0]["title"] == ["Pier, north"]
    found = status(hubs)
    assert [entry["state"] for entry in found.values()] == [
        *("not complete", "complete", "complete", "never run")
    ]
    assert "missing.csv" in found["broken"]["problems"][0]
    (hubs.parent / "missing.csv").write_text(rows(1))
    assert ingest(hubs, "broken", "held").code == 0
    assert {entry["state"] for entry in status(hubs).values()} == {"complete"}


def test_a_hub_is_due_until_it_is_exported_in_its_month(hubs):
    (hubs.parent / "missing.csv").write_text(rows(1))
    assert [name for name, entry in status(hubs).items() if entry["due"]] == ["broken", "river"]
    out = hubs.parent / "out"
    (hubs.parent / "river.yaml").write_text(MAPPING)
    sample = ("ingest", hubs.parent / "river.yaml", hubs.parent / "river.csv", "--limit", 1)
    assert crosswalker(*sample, "--out", out).code == 0
    assert "Complete: 2 of 2." in ingest(hubs, "--due").out
    assert ingest(hubs, "--due").out == "No hub is due.\n"
    next_month = month_asked(None, date.today())
    assert is_due(read_hubs(hubs).hubs["river"], Folder.at(out / "river"), next_month)


def test_status_shows_the_trend_and_a_stopped_export(hubs):
    for count in (10, 9, 2):
        (hubs.parent / "river.csv").write_text(rows(count) + ",No id\n")
        ran = ingest(hubs, "river")
    assert ran.code == 1
    river = status(hubs)["river"]
    assert (river["trend"], river["harvested"], river["failed"]) == ([10, 9], 10, 1)
    assert len(river["unfinished"]) == 1
    shown = crosswalker("status", "--out", hubs.parent / "out").out
    assert "-1 (-10.0%)" in shown
    assert "The export was stopped" in shown
    assert crosswalker("status", "--out", hubs.parent / "nowhere").code == 2


def test_a_damaged_run_is_one_hubs_problem(hubs):
    ingest(hubs, "river", "lake")
    next(hubs.parent.glob("out/river/jsonl/*/_MANIFEST")).write_text("{")
    found = status(hubs)
    assert "damaged" in found["river"]["problems"][0]
    assert found["lake"]["state"] == "complete"


def test_a_hub_of_deltas_is_merged_and_taken_up_again_after_a_stop(hubs):
    ingest(hubs, "river")
    delivery = hubs.parent / "delivery"
    delivery.mkdir()
    (delivery / "gone.csv").write_text("id\n0\n1\n2\n3\n4\n")
    hubs.write_text("hubs:\n  river: {mapping: rows, source: delivery, merge: true}")
    assert "The export was stopped" in ingest(hubs).err
    assert ingest(hubs, "--accept-shortfall").code == 0
    assert len(exported(hubs, "river")) == 5
    assert "already applied" in ingest(hubs).err


def test_a_hubs_source_changes_the_mappings(hubs):
    def answer(request):
        if request.path == "/api":
            return {"docs": [{"id": f"{request.query['q']}-{request.query['view']}"}]}
        return repository(request)

    repository = oai.Repository({"maps": [oai.record("m")], "songs": [oai.record("s")]})
    with Server(answer) as server:
        api = f"{{url: '{server.url}/old', records: docs, id: id, parameters: {{q: a, view: $v}}}}"
        (hubs.parent / "api.yaml").write_text(
            f"format: json\nparameters: {{v: a}}\nsource: {{api: {api}}}\nid: id"
        )
        (hubs.parent / "dc.yaml").write_text("format: xml\nsource: old/\nid: header/identifier")
        hubs.write_text(f"""
hubs:
  one:
    mapping: api
    set: {{v: b}}
    source: {{api: {{url: "{server.url}/api", parameters: {{q: z}}}}}}
  two: {{mapping: dc, source: {{oai: {{url: "{server.url}/oai", sets: maps}}}}}}
""")
        assert ingest(hubs).code == 0
    assert [exported(hubs, name) for name in ("one", "two")] == [[{"id": "z-b"}], [{"id": "m"}]]


@pytest.mark.parametrize(
    ("hub", "place", "message"),
    [
        ("mapping: rows, month: 3", ":2:22", "did you mean `months`"),
        ("mapping: rows, months: [1, Febuary]", ":2:34", "did you mean `February`"),
        ("mapping: rows, contact: nobody", ":2:31", "email address"),
        ("mapping: rowz.yaml", ":2:16", "did you mean `rows.yaml`"),
        ("mapping: rows, source: {locaton: x}", ":2:31", "did you mean `location`"),
        ("mapping: rows, vocab: {types: none.csv}", ":2:37", "there is no file"),
        ("title: A", ":2:6", "needs `mapping`"),
    ],
)
def test_mistakes_have_a_place_and_advice(hubs, hub, place, message):
    hubs.write_text(f"hubs:\n  a: {{{hub}}}")
    ran = ingest(hubs)
    assert ran.code == 1
    assert f"hubs.yaml{place}" in ran.err
    assert message in ran.err


def test_wrong_calls(hubs):
    assert "did you mean `river`" in ingest(hubs, "rivr").err
    assert crosswalker("schedule", hubs, "--month", "13").code == 2
    assert crosswalker("schedule", hubs.parent / "none.yaml").code == 2
    hubs.write_text("hubs: {../up: {mapping: rows}}")
    assert "becomes a folder's" in ingest(hubs).err


def test_the_schedule(hubs):
    hubs.write_text(HUBS.replace("    contact: Desk", "    months: [mar, 9]\n    contact: Desk"))
    ran = crosswalker("schedule", hubs, "--month", "2027-03")
    assert ran.out.lower().startswith("to: river@example.org, desk@example.org\nsubject: ")
    assert "March 22–26:\n\n- broken\n- lake\n- River Network\n\n" in ran.out
    assert "`broken` has no `contact`" in ran.err
    assert "lake" not in crosswalker("schedule", hubs, "--month", "April").out


def test_the_schedule_in_ones_own_words(hubs):
    hub = "hubs: {a: {mapping: rows, title: '${year}', months: 5, contact: a@example.org}}\n"
    hubs.write_text(hub + "email: {cc: b@example.org, subject: $month, text: '$$5 ${hubs}'}")
    assert crosswalker("schedule", hubs, "--month", "5").out == (
        "To: a@example.org\nCc: b@example.org\nSubject: May\n\n$5 - ${year}\n"
    )
    assert crosswalker("schedule", hubs, "--month", "6").out == ""
    hubs.write_text(hub + "email: In ${mont}")
    assert "did you mean `month`" in crosswalker("schedule", hubs).err


def test_the_month_meant():
    today = date(2026, 12, 31)
    asked = [month_asked(text, today) for text in (None, "dec", "2")]
    assert asked == [date(2027, 1, 1), date(2026, 12, 1), date(2027, 2, 1)]
