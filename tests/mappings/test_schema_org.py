"""Dublin Core becomes schema.org JSON-LD through a profile and a mapping alone."""

import gzip
import json

import pytest

from crosswalker import locations
from support.cli import crosswalker

SAMPLE = locations.MAPPINGS / "examples" / "samples" / "dublin-core.xml"


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    ran = crosswalker("ingest", "examples/dc-to-schema-org", SAMPLE, "--out", out)
    assert ran.code == 0, ran.err
    return out / "dc-to-schema-org"


@pytest.fixture(scope="module")
def works(run):
    [part] = run.glob("jsonld/*/part-*.jsonl.gz")
    return [json.loads(line) for line in gzip.decompress(part.read_bytes()).splitlines()]


def test_a_full_record(works):
    assert works[0] == {
        "@context": "https://schema.org",
        "@type": "Photograph",
        "@id": "https://example.org/items/1",
        "url": "https://example.org/items/1",
        "name": "Canal boats at the lock",
        "alternateName": ["Bateaux à l'écluse"],
        "genre": ["Image", "Photographs"],
        "creator": [
            {"@type": "Person", "name": "Jackson, William Henry, 1843-1942"},
            {"@type": "Organization", "name": "Riverside Photographic Company"},
        ],
        "publisher": [{"@type": "Organization", "name": "Riverside Public Library"}],
        "dateCreated": "1902-05-17",
        "description": ["Two boats waiting below the gates."],
        "keywords": ["Canals", "Locks"],
        "contentLocation": [{"@type": "Place", "name": "Toledo (Ohio)"}],
        "inLanguage": [
            {"@type": "Language", "name": "English", "identifier": "eng"},
            {"@type": "Language", "name": "French", "identifier": "fra"},
        ],
        "identifier": ["PH-0001"],
        "license": "https://creativecommons.org/licenses/by/4.0/",
        "copyrightNotice": ["Credit the library."],
    }


def test_the_type_falls_back_to_a_broader_one(works):
    assert [work["@type"] for work in works] == ["Photograph", "AudioObject", "CreativeWork"]


def test_what_is_missing_or_unreadable_is_left_out(works):
    assert works[2].keys() == {"@context", "@type", "@id", "url", "name", "genre"}


def test_a_record_with_no_address_is_logged(run):
    [log] = run.glob("mapping/*/_LOGS/errors/*.csv")
    [_, row] = log.read_text("utf-8-sig").splitlines()
    assert "oai:example.org:4" in row and "url" in row
