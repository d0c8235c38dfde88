import pyarrow
import pytest
from hypothesis import given
from hypothesis import strategies as st

from crosswalker.storage.arrays import array_of

TEXT = pyarrow.string()
AGENT = pyarrow.struct([("name", TEXT), ("links", pyarrow.list_(TEXT)), ("unused", TEXT)])
PLACE = pyarrow.struct([("owner", AGENT), ("others", pyarrow.list_(AGENT))])

texts = st.text(max_size=3)
agents = st.fixed_dictionaries({}, optional={"name": texts, "links": st.lists(texts, max_size=2)})
places = st.fixed_dictionaries(
    {}, optional={"owner": agents, "others": st.lists(agents, max_size=2)}
)


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        (TEXT, texts | texts.map(str.encode)),
        (pyarrow.list_(TEXT), st.lists(texts, max_size=2) | st.tuples(texts)),
        (AGENT, agents),
        (pyarrow.list_(PLACE), st.lists(places, max_size=2)),
    ],
)
@given(data=st.data())
def test_an_array_is_what_the_library_makes(kind, values, data):
    distinct = data.draw(st.lists(values | st.none(), min_size=1, max_size=5))
    column = data.draw(st.just(distinct) | st.lists(st.sampled_from(distinct), max_size=12))
    made = array_of(column, kind)
    made.validate(full=True)
    assert made.equals(pyarrow.array(column, kind))
