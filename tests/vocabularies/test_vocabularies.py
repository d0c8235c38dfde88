import csv
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crosswalker.errors import MappingError
from crosswalker.formats.yaml_nodes import load_yaml
from crosswalker.vocabularies.library import Vocabularies, downloaded_copy
from crosswalker.vocabularies.vocabulary import Vocabulary
from support.steps import BUNDLED, make, run, values_of


def write(folder, name, text):
    file = folder / name
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(text if isinstance(text, bytes) else text.encode())
    return file


def load(folder, name, text):
    return Vocabularies([folder]).resolve(write(folder, name, text).stem)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("v.yaml", "Café au lait: [a, b]"),
        ("v.yml", "groups: {a: [café au lait], b: Café au lait}"),
        ("v.yaml", "patterns: {'^café au': [a, b]}"),
        ("v.json", '{"Café au lait": ["a", "b"]}'),
        ("v.csv", "term,result\nCafé au lait,a\ncafé au lait,b\n"),
        ("v.csv", "term;result\nCafé au lait;a\nCafé au lait;b\n".encode("cp1252")),
        ("v.tsv", "term\tresult\nCafé au lait\ta\nCafé au lait\tb\n".encode("utf-16")),
    ],
)
def test_a_table_in_each_form(tmp_path, name, text):
    vocabulary = load(tmp_path, name, text)
    assert vocabulary.find(" CAFÉ  au lait") == ("a", "b")
    assert ("term" in vocabulary, len(vocabulary)) == (False, 1)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("v.txt", "Maps\r\n\r\nno\r\n"),
        ("v.txt", "Maps\nno".encode("utf-16")),
        ("v.csv", "term\nMaps\nno"),
        ("v.yaml", "[Maps, no]"),
        ("v.yaml", "expand: '{Maps, n{o}}'"),
    ],
)
def test_a_list_in_each_form(tmp_path, name, text):
    vocabulary = load(tmp_path, name, text)
    assert (vocabulary.find("maps"), "No" in vocabulary, len(vocabulary)) == (("Maps",), True, 2)


def test_a_workbook_with_parts(tmp_path):
    from openpyxl import Workbook

    book = Workbook()
    for row in ["code", "name", "uri"], [7, "Toledo", "http://example.org/7"], [8, "Akron", None]:
        book.active.append(row)
    book.save(tmp_path / "places.xlsx")
    places = Vocabularies([tmp_path]).resolve("places")
    assert (places.find("7"), places.find("7", "uri")) == (("Toledo",), ("http://example.org/7",))
    assert places.find("8", "uri") == ()


def test_a_plain_table_may_use_a_declarations_words(tmp_path):
    assert load(tmp_path, "v.yaml", "description: text\nphoto: image").find("description") == (
        "text",
    )


def test_search_order(tmp_path):
    def found(*arguments):
        return Vocabularies(*arguments).resolve("types").find("map")

    inline = {"types": load_yaml("map: inline", "m.yaml")}
    assert found([tmp_path]) == ("image",)
    write(tmp_path, "types.yaml", "name: types\nfields:\n  title: title")
    assert found([tmp_path]) == ("image",)
    write(tmp_path, "vocabularies/types.json", '{"map": "below"}')
    assert found([tmp_path]) == ("below",)
    write(tmp_path, "types.yml", "map: beside")
    assert found([tmp_path]) == ("beside",)
    assert found([tmp_path], {}, inline) == ("inline",)
    assert found([tmp_path], {"types": write(tmp_path, "o.yaml", "map: given")}, inline) == (
        "given",
    )


def test_including_its_own_name_adds_to_the_hidden_one(tmp_path):
    types = load(tmp_path, "types.yaml", "include: types\nterms: {map: text}")
    assert (types.find("map"), types.find("photo")) == (("text",), ("image",))


def test_digests_follow_what_is_included(tmp_path):
    def digests(terms):
        write(tmp_path, "sub/b.txt", terms)
        vocabularies = Vocabularies([tmp_path], {"unused": tmp_path / "none.csv"})
        vocabularies.resolve(write(tmp_path, "a.yaml", "include: sub/b").stem)
        assert vocabularies.unused_overrides() == ["unused"]
        return vocabularies.digests()

    assert list(digests("x")) == ["a", "sub/b"]
    assert digests("x")["a"] == digests("x")["a"] != digests("y")["a"]


HUBS = {
    "Lake Hub": {
        "upload": False,
        "Wikidata": "Q1",
        "institutions": {
            "Town Library": {"Wikidata": "Q2", "upload": True},
            "TOWN LIBRARY": {"Wikidata": "", "upload": False},
            "Museum": {"Wikidata": "", "upload": False},
        },
    }
}


@pytest.mark.parametrize("how", ["override", "download", "beside"])
def test_other_data_is_read_by_the_declarations_instructions(tmp_path, how):
    folder = downloaded_copy("institutions").parent if how == "download" else tmp_path
    file = write(folder, "institutions.json", json.dumps(HUBS))
    vocabularies = Vocabularies(
        [tmp_path] if how == "beside" else [], {"institutions": file} if how == "override" else {}
    )
    find = vocabularies.resolve("institutions").find
    assert (find("lake hub"), find("Lake Hub", "upload")) == (("Q1",), ("false",))
    assert find("Lake Hub > Town Library", "Wikidata") == ("Q2",)
    assert find("Lake Hub > Town Library", "upload") == ("true",)
    assert (find("Lake Hub > Museum", "Wikidata"), find("PA Digital")) == ((), None)
    listing = next(item for item in vocabularies.catalogue() if item.name == "institutions")
    assert (listing.where, listing.url[:8]) == (str(file), "https://")


@pytest.mark.parametrize(
    ("name", "text"),
    [("p.json", '{"terms": [{"name": "TL", "label": "Town"}]}'), ("p.yaml", "TL: Town")],
)
def test_a_list_of_objects(tmp_path, name, text):
    vocabularies = Vocabularies([], {"texas-partners": write(tmp_path, name, text)})
    assert vocabularies.resolve("texas-partners").find("TL") == ("Town",)


@pytest.mark.parametrize(
    ("name", "text", "advice"),
    [
        ("v.yaml", "description: x\nterm: [a]", r"v.yaml:2:1: .*did you mean `terms`"),
        ("v.yaml", "patterns: ['(']", "v.yaml:1:12: this pattern is not valid"),
        ("v.yaml", "expand: ['a{b']", "do not pair up"),
        ("v.yaml", "- a: b", "without the dashes"),
        ("v.yaml", "just words", "as a list"),
        ("v.yaml", "include: typs", "v.yaml:1:10: .*did you mean `types`"),
        ("v.yaml", "include: v", "includes itself"),
        ("v.yaml", "include: w", "v → w → v"),
        ("v.yaml", "include: ../v", "not a vocabulary's name"),
        ("v.yaml", "include: /v", "not a vocabulary's name"),
        ("v.yaml", "include: v.csv", "without its file's extension"),
        ("v.json", '{"a":\n}', "v.json:2:1: this is not valid JSON"),
        ("v.csv", "term,result\na,b\nc,d,e\n", "row 3 has more cells"),
        ("v.xlsx", "not a workbook", "v.xlsx: "),
        ("texas-partners.json", '{"a": "b"}', "there is no `terms`"),
    ],
)
def test_mistake(tmp_path, name, text, advice):
    write(tmp_path, "w.yaml", "include: v")
    with pytest.raises(MappingError, match=advice):
        load(tmp_path, name, text)


def test_json_beside_its_declaration_replaces_the_terms(tmp_path):
    declaration = "each: data.rows\nkey: id\nvalue: label.en\nterms: {1: stand-in}"
    assert load(tmp_path, "v.yaml", declaration).find("1") == ("stand-in",)
    data = '{"data": {"rows": [{"id": 1, "label": {"en": "One"}}]}}'
    assert load(tmp_path, "v.json", data).find("1") == ("One",)


def test_a_missing_override_is_named(tmp_path):
    with pytest.raises(MappingError, match=r"gone\.csv: this vocabulary cannot be opened"):
        Vocabularies([], {"types": tmp_path / "gone.csv"}).resolve("types")


def test_every_bundled_vocabulary_loads_and_is_described():
    listings = BUNDLED.catalogue()
    assert {"rights", "languages"} <= {listing.name for listing in listings}
    for listing in listings:
        assert BUNDLED.resolve(listing.name).description


def test_every_allowed_type_term_has_that_type():
    allowed, types = BUNDLED.resolve("type-terms"), BUNDLED.resolve("types")
    assert all(types.find(term) == allowed.find(term) for term in allowed.terms())
    assert all(len(types.find(term)) == 1 for term in types.terms())


@pytest.mark.parametrize(
    ("term", "name", "code"),
    [
        ("ENG", "English", "eng"),
        ("ger", "German", "deu"),
        ("deu", "German", "deu"),
        ("hu", "Hungarian", "hun"),
        ("es-MX", "Spanish", "spa"),
        ("zh-Hant-TW", "Chinese", "zho"),
        ("swahili", "Swahili", "swa"),
        ("Castilian", "Spanish", "spa"),
        ("sla", "Slavic languages", ""),
        ("Deutsch", "", ""),
        ("eng-fre", "", ""),
    ],
)
def test_languages(term, name, code):
    found = run("lookup: languages", term), run("lookup: {in: languages, part: code}", term)
    assert tuple(map("".join, found)) == (name, code)


def test_rights_are_the_accepted_ones(reference):
    accepted = (reference / "dpla/accepted-rights.txt").read_text().split()
    assert set(BUNDLED.resolve("rights").terms()) == set(accepted)
    assert list(map(make("normalize_rights"), accepted)) == accepted


def test_marc_labels(reference):
    with (reference / "dlme/vocab/marc-languages.tsv").open(encoding="utf-8") as file:
        labels = {row["code"]: (row["label"],) for row in csv.DictReader(file, delimiter="\t")}
    assert {code: BUNDLED.resolve("marc-languages").find(code) for code in labels} == labels


def test_the_real_institutions(reference):
    real = Vocabularies([], {"institutions": reference / "dpla/institutions_v2.json"})
    library = "Ohio Digital Network > Cleveland Public Library"
    assert values_of(make("lookup: {in: institutions, part: Wikidata}", real)(library)) == [
        "Q5132215"
    ]
    assert values_of(make("lookup: {in: institutions, part: upload}", real)(library)) == ["true"]
    bundled = BUNDLED.resolve("institutions")
    assert all(
        bundled.find(hub) == real.resolve("institutions").find(hub) for hub in bundled.terms()
    )


spellings = st.text("aAßS \t\xa0", max_size=4)


@given(st.lists(spellings, max_size=4), spellings, st.booleans())
def test_the_quick_test_for_a_term_agrees_with_finding_it(terms, text, exact):
    vocabulary = Vocabulary("list", lambda: [(term, {}) for term in terms], exact=exact)
    for term in (text, *terms, *map(str.upper, terms)):
        assert vocabulary.has_term(term) == (vocabulary.find(term) is not None)
