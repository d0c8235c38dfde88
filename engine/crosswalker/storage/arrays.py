"""Python values as an Arrow array, equal to what `pyarrow.array` gives.

That visits every part of every object, though most parts are empty in all of them, and many rows
hold the very same object.
"""

from itertools import accumulate, chain, repeat
from operator import is_
from typing import Any

import pyarrow

_GLANCE = 200  # values, to tell whether a column repeats itself


def array_of(values: list[Any], kind: Any) -> Any:
    """A text may be given as UTF-8."""
    if not values or (values[0] is None and values.count(None) == len(values)):
        return pyarrow.nulls(len(values), kind)
    if kind == pyarrow.string():  # as bytes, they are not checked to be UTF-8 once more
        texts = pyarrow.array(values, pyarrow.binary())
        return texts.view(kind) if isinstance(texts, pyarrow.Array) else texts.cast(kind)
    if not kind.num_fields:
        return pyarrow.array(values, kind)
    glance = values[:_GLANCE]
    if len(set(map(id, glance))) > len(glance) // 2:
        return _nested(values, kind)
    identities = list(map(id, values))
    distinct = dict(zip(identities, values, strict=True))
    places = dict(zip(distinct, range(len(distinct)), strict=True))
    chosen = pyarrow.array(list(map(places.get, identities)), pyarrow.int32())
    return _nested(list(distinct.values()), kind).take(chosen)


def _nested(values: list[Any], kind: Any) -> Any:
    is_list, mask = pyarrow.types.is_list(kind), None
    if any(absent := list(map(is_, values, repeat(None)))):
        empty: Any = () if is_list else {}
        values = [empty if value is None else value for value in values]
        mask = pyarrow.array(absent, pyarrow.bool_())
    if is_list:
        ends = pyarrow.array(list(accumulate(map(len, values), initial=0)), pyarrow.int32())
        items = array_of(list(chain.from_iterable(values)), kind.value_type)
        return pyarrow.ListArray.from_arrays(ends, items, kind, mask=mask)
    used = set().union(*values)
    parts = [
        array_of(list(map(dict.get, values, repeat(part.name))), part.type)
        if part.name in used
        else pyarrow.nulls(len(values), part.type)
        for part in kind
    ]
    return pyarrow.StructArray.from_arrays(parts, fields=list(kind), mask=mask)
