"""Adapt a parsed jsonpath-ng expression so that a value and a list of one read alike."""

import re
from typing import Any

from jsonpath_ng import Child, DatumInContext, Descendants, Fields, Index, JSONPath, Slice
from jsonpath_ng.ext.arithmetic import Operation
from jsonpath_ng.ext.filter import Expression, Filter

_NUMBER = re.compile(r"\s*-?[0-9]{1,100}(\.[0-9]+)?\s*")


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


class _Like:
    """Gives a value the type of what it is compared with, since `7` and `"7"` read alike."""

    def __init__(self, other: Any) -> None:
        self.other = other

    def find(self, datum: Any) -> list[Any]:
        value, wanted = datum.value, type(self.other)
        if wanted is str and isinstance(value, int | float):
            value = str(value).lower()
        elif wanted is bool and value in ("true", "false"):
            value = value == "true"
        elif wanted in (int, float) and type(value) is str and (number := _NUMBER.fullmatch(value)):
            value = float(value) if number[1] else int(value)
        return [DatumInContext(value, datum.path, datum.context)]


def _adapt_test(test: Any) -> None:
    if hasattr(test, "operands"):
        for operand in test.operands:
            _adapt_test(operand)
    elif not isinstance(test, Expression):
        raise ValueError("this kind of test is not known")
    else:
        if test.op == "=~":
            re.compile(str(test.value))  # so that a mistake shows before the first record
        test.target = Child(Child(through_lists(test.target), _Items()), _Like(test.value))


def through_lists(step: Any) -> Any:
    if "Intersect" in type(step).__name__:  # importing it is deprecated
        raise ValueError("`&` joins tests in a filter, not paths")
    if isinstance(step, Operation) and not any(
        isinstance(side, JSONPath) for side in (step.left, step.right)
    ):
        raise ValueError("to put values together, use `join` or `template`")
    if isinstance(step, Descendants):
        return Descendants(through_lists(step.left), step.right)
    if type(step).__name__ in ("Child", "Union"):
        step.left, step.right = through_lists(step.left), through_lists(step.right)
    if isinstance(step, Fields):
        return Child(_Items(), step)
    if isinstance(step, Slice) and (step.start, step.end, step.step) == (None, None, None):
        return _Items()
    if isinstance(step, Filter):
        for test in step.expressions:
            _adapt_test(test)
    return _OnList(step) if isinstance(step, Index | Slice | Filter) else step
