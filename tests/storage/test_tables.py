from hypothesis import given
from hypothesis import strategies as st

from crosswalker.storage.folders import Folder
from crosswalker.storage.tables import DOCUMENT, Column, Part, read_table, rows_of, schema_of

AGENT = {"name": Column(), "links": Column(is_list=True)}
SCHEMA = schema_of(
    {
        "title": Column(),
        "position": Column(is_number=True),
        "notes": Column(is_list=True),
        "provider": Column(parts=AGENT),
        "places": Column(is_list=True, parts={"name": Column(), "owners": Column(True, AGENT)}),
        "extra": Column(is_json=True),
        DOCUMENT: Column(),
    }
)

# None of these may be taken for a date, a number or a null.
texts = st.text() | st.sampled_from(["1999-01-02", "007", "NaN", "null", "a\0b", "\r\n", "\ufeff"])
agents = st.fixed_dictionaries({}, optional={"name": texts, "links": st.lists(texts, max_size=3)})
places = st.fixed_dictionaries({}, optional={"name": texts, "owners": st.lists(agents, max_size=2)})
rows = st.fixed_dictionaries(
    {},
    optional={
        "title": texts,
        "position": st.integers(0, 2**62),
        "notes": st.lists(texts, max_size=3),
        "provider": agents,
        "places": st.lists(places, max_size=3),
        "extra": st.dictionaries(texts, st.lists(texts, max_size=2), max_size=2),
        DOCUMENT: texts,
    },
)


def stored(folder, given_rows):
    part = Part(folder, 0, SCHEMA)
    for row in given_rows:
        part.add(dict(row))
    written, table = part.finish()
    table.validate(full=True)
    return read_table(folder, written)


@given(st.lists(rows, max_size=6))
def test_rows_come_back_from_a_part_as_they_went_in(tmp_path_factory, given_rows):
    table = stored(Folder.at(str(tmp_path_factory.mktemp("part"))), given_rows)
    assert rows_of(table) == given_rows


def test_long_rows_and_many_rows_keep_their_order(tmp_path):
    many = [{"title": f"{n}" * 300, DOCUMENT: f"<r n='{n}'/>"} for n in range(5000)]
    many[1234]["notes"] = ["é" * 3_000_000]
    assert rows_of(stored(Folder.at(str(tmp_path)), many)) == many
