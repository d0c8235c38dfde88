import pytest
import yaml

from crosswalker import locations
from crosswalker.aggregator.hubs import job_of, read_hubs
from support.cli import crosswalker
from support.server import Server

API = """
format: json
source:
  api:
    url: https://example.org/search
    records: docs
    id: id
    key: {parameter: apikey, environment: CROSSWALKER_SEARCH_KEY}
"""


@pytest.fixture
def imported(tmp_path, monkeypatch):
    """Imports a conf, with bundled mappings of the test's own, and checks that the result loads."""
    bundled = {
        "north/river": "format: xml",
        "north/lake": "format: xml",
        "north/search": API + "    parameters: {q: all, limit: 10, view: full}",
        "north/shelves": API + "    parameters: {q: 'in:{each}'}\n    each: [old]",
        "north/facets": API + "    parameters: {'page[size]': 10}",
        "north/bare": API,
        "east/river": "format: xml",
    }
    for name, text in bundled.items():
        (tmp_path / "bundled" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "bundled" / f"{name}.yaml").write_text(f"{text}\nid: id")
    monkeypatch.setattr(locations, "MAPPINGS", tmp_path / "bundled")

    def run(conf):
        (tmp_path / "i3.conf").write_text(conf)
        ran = crosswalker("import-conf", tmp_path / "i3.conf")
        assert (ran.code, ran.err) == (0, "")
        (tmp_path / "hubs.yaml").write_text(ran.out)
        spec = read_hubs(tmp_path / "hubs.yaml")
        jobs = {name: job_of(name, hub)[0] for name, hub in spec.hubs.items() if not hub.on_hold}
        return ran.out, yaml.safe_load(ran.out)["hubs"], jobs

    return run


def test_oai_and_file_hubs_with_fallbacks(imported):
    text, hubs, _ = imported("""
        # For all
        spark.master = "local[*]"
        email = "desk@example.org"
        harvest.verb = "ListRecords"
        harvest.sleep = 1500
        river.provider = "River: the Network"
        river.email = "a@example.org, b@example.org"
        river.harvest.type = "localoai"
        river.harvest.endpoint = "https://example.org/oai"
        river.harvest.metadataPrefix = "mods"
        river.harvest.blacklist = "007, test"
        river.harvest.harvestAllSets = "False"
        river.schedule.frequency = "quarterly"
        river.schedule.months = [2, 5, 8, 11]
        river.s3_destination = "s3://bucket/river"
        lake {
          harvest { type = "some.file.delta", delta.update = "s3a://bucket/new", aws.profile = x }
          schedule.frequency = monthly
        }
    """)
    oai = {"url": "https://example.org/oai", "prefix": "mods", "except_sets": ["007", "test"]}
    assert hubs["river"] == {
        "title": "River: the Network",
        "mapping": "north/river",
        "source": {"oai": oai | {"delay": 1.5}},
        "months": [2, 5, 8, 11],
        "contact": ["a@example.org", "b@example.org"],
    }
    assert hubs["lake"] == {
        "mapping": "north/lake",
        "source": "s3://bucket/new",
        "merge": True,
        "months": "every",
        "contact": ["desk@example.org"],
    }
    left = [line.split()[4] for line in text.split("\n") if "Not carried over" in line]
    assert left == ["spark.master", "s3_destination", "harvest.aws.profile"]


def test_api_values_go_into_the_mappings_description(imported):
    text, _, jobs = imported("""
        harvest.type = api
        search.harvest {endpoint = "https://example.org/v2", rows = "500", query = maps}
        search.harvest.apiKey = "sesame-1234"
        shelves.harvest.setlist = "a,b"
        facets.harvest {query = "f=1, f=2, tag=x", rows = 50}
        bare.harvest.query = "any,contains,a=b"
    """)
    search, shelves, facets, bare = (job.source.api for job in jobs.values())
    assert search.url == "https://example.org/v2"
    assert search.parameters == {"q": ["maps"], "limit": ["500"], "view": ["full"]}
    assert bare.parameters == {"q": ["any,contains,a=b"]}
    assert shelves.each == ["a", "b"]
    assert facets.parameters == {"page[size]": ["50"], "f": ["1", "2"], "tag": ["x"]}
    assert "CROSSWALKER_SEARCH_KEY" in text
    assert "sesame" not in text


def test_what_needs_attention_is_put_on_hold(imported):
    text, hubs, jobs = imported("""
        river.harvest {type = oai, endpoint = "https://example.org/oai?apikey=sesame"}
        river.password = sesame
        lake.schedule.status = "on-hold"
        pond.harvest {type = api, apiKey = sesame-pond, query = "x"}
    """)
    assert (list(hubs), jobs) == (["river", "lake", "pond"], {})
    assert "sesame" not in text
    assert "write pond.yaml" in text
    assert "CROSSWALKER_POND_KEY" in text


def test_includes_are_read_from_files_alone_and_the_environment_not_at_all(
    imported, tmp_path, monkeypatch
):
    monkeypatch.setenv("TOKEN", "sesame")
    with Server({"/more": "pond.provider = Pond"}) as server:
        (tmp_path / "more.conf").write_text(f'include "{server.url}/more"\nlake.provider = Lake')
        text, hubs, _ = imported(f"""
            include url("{server.url}/more")
            include "more.conf"
            include "lost.conf"
            root = "/data"
            river.harvest.endpoint = ${{root}}"/river"
            river.provider = ${{TOKEN}}
        """)
    assert server.requests == []
    assert (list(hubs), hubs["river"]["source"]) == (["lake", "river"], "/data/river")
    assert "sesame" not in text
    assert "URL was not read" in text
    assert "lost.conf is not there" in text


@pytest.mark.parametrize(
    ("conf", "message"),
    [("a.b = 1\nriver { apiKey = sesame", "not valid HOCON"), ("", "no hub"), ("[1]", "no hub")],
)
def test_files_that_are_no_conf(tmp_path, conf, message):
    (tmp_path / "i3.conf").write_text(conf)
    ran = crosswalker("import-conf", tmp_path / "i3.conf")
    assert (ran.code, ran.out) == (1, "")
    assert message in ran.err
    assert "sesame" not in ran.err
