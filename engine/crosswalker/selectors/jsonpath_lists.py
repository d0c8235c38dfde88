"""Adapt a parsed jsonpath-ng expression so that a value and a list of one read alike."""

from typing import Any

from jsonpath_ng import Child, DatumInContext, Descendants, Fields, Index, Slice
from jsonpath_ng.ext.filter import Filter


class _Items:
    """Goes into lists, at any depth."""

    def find(self, datum: Any) -> list[Any]:
        datum = DatumInContext.wrap(datum)
        if not isinstance(datum.value, list):
            return [datum]
        items = (
            DatumInContext(item, path=Index(n), context=datum) for n, item in enumerate(datum.value)
        )
        return [found for item in items for found in self.find(item)]


class _OnList:
    """Runs a position, slice or filter, taking a lone value as a list of one."""

    def __init__(self, step: Any) -> None:
        self.step = step

    def find(self, datum: Any) -> list[Any]:
        datum = DatumInContext.wrap(datum)
        items = datum.value if isinstance(datum.value, list) else [datum.value]
        try:
            return list(self.step.find(DatumInContext(items, datum.path, datum.context)))
        except IndexError:
            return []


def through_lists(step: Any) -> Any:
    if isinstance(step, Descendants):
        return Descendants(through_lists(step.left), step.right)
    if type(step).__name__ in ("Child", "Union"):
        step.left, step.right = through_lists(step.left), through_lists(step.right)
    if isinstance(step, Fields):
        return Child(_Items(), step)
    if isinstance(step, Slice) and (step.start, step.end, step.step) == (None, None, None):
        return _Items()
    if isinstance(step, Filter):
        for condition in step.expressions:
            condition.target = Child(through_lists(condition.target), _Items())
    return _OnList(step) if isinstance(step, Index | Slice | Filter) else step
