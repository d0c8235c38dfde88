"""Small readings of an lxml tree, which the functions written for direct paths call."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

Index = dict[Any, Any]

_XML_SPACE = re.compile(r"[ \t\r\n]+")


class _LocalNames(dict[Any, str]):
    def __missing__(self, tag: Any) -> str:
        if len(self) > 10_000:
            self.clear()
        local = self[tag] = tag.rpartition("}")[2] if isinstance(tag, str) else ""
        return local


local_names = _LocalNames()


def normalize_space(text: str) -> str:
    return _XML_SPACE.sub(" ", text).strip(" ")


def index_children(element: Any, index: Index) -> dict[str, list[Any]]:
    """An element's children by local name, made once however many paths pass through it."""
    by_name: dict[str, list[Any]] = {}
    for child in element[:]:
        name = local_names[child.tag]
        if name in by_name:
            by_name[name].append(child)
        else:
            by_name[name] = [child]
    index[element] = by_name
    return by_name


def attribute_in_any_namespace(element: Any, local: str, keys: list[str]) -> str | None:
    """The first of that name. `keys` are all of the element's."""
    for key in keys:
        if local_names[key] == local:
            return str(element.get(key))
    return None


def prefixed_attribute(element: Any, local: str, prefix: str, keys: tuple[str, ...]) -> str | None:
    """`keys` are the attribute's names in each spelling of the prefix's namespace."""
    found: str | None = element.get(keys[0])
    if found is None:
        for key, value in element.items():
            if key in keys or (
                local_names[key] == local and key == f"{{{element.nsmap.get(prefix)}}}{local}"
            ):
                return str(value)
    return found


class _Document(list[Any]):
    """What lies above the top element, as far as a step to its children needs."""

    __hash__ = object.__hash__  # type: ignore[assignment]

    def iterchildren(self, name: str) -> list[Any]:
        return self


def above(element: Any, levels: int) -> list[Any]:
    for left in reversed(range(levels)):
        if (parent := element.getparent()) is None:
            return [] if left else [_Document([element])]
        element = parent
    return [element]


def nested(elements: list[Any]) -> bool:
    """Whether any of these, which are in the record's order, lies inside another."""
    return any(
        earlier.getparent() is not later.getparent() and earlier in later.iterancestors()
        for earlier, later in pairwise(elements)
    )


def in_order(elements: list[Any], index: Index) -> list[Any]:
    """Each element once, in the record's order."""
    if len(elements) < 2:
        return elements
    parent = elements[0].getparent()
    if parent is not None and all(element.getparent() is parent for element in elements):
        chosen = set(elements)
        return [child for child in parent[:] if child in chosen]
    return sorted(set(elements), key=lambda element: _way_down(element, index))


def _way_down(element: Any, index: Index) -> tuple[int, ...]:
    """Its position, after those of its ancestors. Their other descendants may be very many."""
    if (parent := element.getparent()) is None:
        return ()
    if (known := index.get(("order", parent))) is None:
        positions = {child: number for number, child in enumerate(parent[:])}
        known = index["order", parent] = _way_down(parent, index), positions
    return (*known[0], known[1][element])


def upwards(element: Any, axis: str) -> Iterator[Any]:
    """The nearest first."""
    if axis == "ancestor-or-self":
        yield element
    yield from islice(element.iterancestors(), 1 if axis == "parent" else None)


def from_each(starts: list[Any], step: Any, context: Any) -> list[Any]:
    """A step from starting points that may lie inside one another."""
    if len(starts) == 1:
        return list(step(starts[0], context))
    found = [element for start in starts for element in step(start, context)]
    return in_order(found, context.index) if len(found) > 1 and nested(starts) else found


def union(first: list[Any], second: list[Any], index: Index) -> list[Any]:
    return in_order(first + second, index) if first and second else first or second
