"""A record comes out the same whether or not earlier records had its values."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crosswalker.formats.records import RawRecord
from crosswalker.language.context import Context
from crosswalker.language.repeats import unless_repeated
from crosswalker.pipeline.job import Job, JobSpec
from crosswalker.pipeline.record import outcomes

EVERY_WAY_TO_READ = """
profile:
  extends: plain
  classes: {thing: {name: {one: true, normalize: strip_brackets}, note: {}}}
  fields:
    a: {normalize: [strip_html, drop: z], steps: [warn: {message: Odd, is: y}]}
    b: {type: thing, enrich: {fields: {note: [$first-a, name]}}, log: note}
    c: {one: true, enrich: {join: [., $record.a]}}
    d: {default: {join: [a, c]}}
  rules:
    first-a: {from: a, steps: [first]}
    loud: {from: a, steps: [warn: {message: Loud, is: x}]}
  checks:
    both: {when: [c, {from: a, is: y}], warn: Both}
  quality:
    alike: {note: Alike, when: {from: b.name, is: $first-a}}
    later: {note: Later, when: {from: a, greater_than: $harvested}}
  exports:
    jsonl:
      format: jsonl
      record:
        fields:
          names: {each: b, join: [name, $parent.c, $position]}
          notes: {each: b, join: [name, $record.a]}
          named: {let: {n: c}, root: b, join: [name, $n]}
          whole: {from: ., steps: [first]}
          some: {from: [a, d], steps: [drop: x]}
          original: {join: [a, $document]}
          stamped: {join: [a, $harvested]}
          loud: {join: [$loud]}
          louder: {join: [$loud, $document]}
id: id
fields:
  a: {from: [a, {from: extra, steps: [drop: y]}], steps: [split: ";"]}
  b: b
  c: c
"""
DPLA = """
profile: dpla
id: id
fields:
  provider: {first_of: [extra, value: Hub]}
  dataProvider: {first_of: [c, value: Library]}
  isShownAt: {template: "https://example.org/{c}"}
  rights: {value: Free}
  title: {first_of: [a, value: Untitled]}
  alternateTitle: a
  creator: b
  date: c
  language: a
"""

texts = st.sampled_from(["x", "y", "z", " x", "x;y", "x\0y", "<i>x</i>", "[x]", "1999", "2999"])
FIELDS = {
    "a": st.lists(texts, max_size=2),
    "b": st.lists(texts | st.fixed_dictionaries({"name": texts, "other": texts}), max_size=2),
    "c": texts | st.none(),
    "extra": texts | st.none(),
}


@st.composite
def streams(draw):
    """Each field has one of two values, so that fields repeat apart from each other."""
    choices = {name: st.sampled_from([draw(one), draw(one)]) for name, one in FIELDS.items()}
    return draw(st.lists(st.fixed_dictionaries(choices), min_size=8, max_size=12))


def job_for(folder, mapping):
    (folder / "mapping.yaml").write_text(f"format: json{mapping}")
    return Job(JobSpec(folder / "mapping.yaml", offline=True))


def through(job, stream, harvested="2020-01-01", tracing=False):
    raws = [
        RawRecord("json", json.dumps({"id": f"r{n}", **record}).encode(), "feed", n)
        for n, record in enumerate(stream)
    ]
    transformer = job.transformer("json", tracing)
    stages = ["mapping", "enrichment", *(export.name for export in transformer.exports)]
    return list(outcomes(job, transformer, raws, harvested, stages=stages))


def told(outcome):
    return {
        stage: (one.status, one.result, [*one.messages], [*one.dropped], [*one.changes])
        for stage, one in outcome.stages.items()
    }


@pytest.fixture(scope="module", params=[EVERY_WAY_TO_READ, DPLA], ids=["own", "dpla"])
def job(request, tmp_path_factory):
    """One for all the examples, so that each meets what the others left."""
    return job_for(tmp_path_factory.mktemp("repeats"), request.param)


@settings(max_examples=100)
@given(streams(), st.sampled_from(["1900-01-01", "2020-01-01"]), st.sampled_from([2, 500]))
def test_repeats_agree_with_tracing_which_remembers_nothing(job, stream, harvested, kept):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("crosswalker.language.repeats._KEPT", kept)
        patch.setattr("crosswalker.language.repeats._REST", 3)
        found = through(job, stream, harvested)
    traced = through(job, stream, harvested, tracing=True)
    assert list(map(told, found)) == list(map(told, traced))
    assert "rule-failed" not in [message.code for one in found for message in one.messages]


def test_records_share_a_field_that_repeats_and_no_other(tmp_path):
    stream = [{"a": f"Title {n}", "b": "[Ames]", "c": "1999"} for n in range(3)]
    *_, second, third = through(job_for(tmp_path, DPLA), stream)
    assert third.record["creator"] == [{"name": "Ames"}]
    assert third.mapped["creator"] is second.mapped["creator"]
    assert third.record["creator"] is second.record["creator"]
    assert (second.record["title"], third.record["title"]) == (["Title 1"], ["Title 2"])


def test_values_that_python_calls_equal_are_not_taken_for_each_other():
    value_of = unless_repeated("x", lambda found, context: repr(found))
    for found in (["a", 1], ["a", True], ["a", 1.0], [1], [True], ["a", {"b": 1}]):
        assert value_of(found, Context(None, {})) == repr(found)
