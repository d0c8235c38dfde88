"""JSONPath. Every step looks through lists, so one value and a list of one read alike."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

from crosswalker.selectors.base import PathError, Scope, Select, Selector

Step = str | int | slice | None

_NAME = r"[^\s.\[\]*$'\"()|?,`&=<>+](?:[^.\[\]*$'\"()|?,`&=<>+]*[^\s.\[\]*$'\"()|?,`&=<>+])?"
_STEP = re.compile(
    rf"(?:^|\.)(?P<name>{_NAME})|\[(?P<index>-?\d+)\]|\[\*\]"
    r"|\[(?P<start>-?\d*):(?P<end>-?\d*)\]|\['(?P<single>[^'\\*]+)'\]|\[\"(?P<double>[^\"\\*]+)\"\]"
)
_ALL_ITEMS = re.compile(r"('[^']*'|\"[^\"]*\")|\[\*\]")


def compile_jsonpath(path: str) -> Selector:
    steps = plain_steps(path)
    if steps is None:
        reach = by_library(path)
    elif all(isinstance(step, str) for step in steps):
        return _selector(_following(steps))
    else:
        reach = directly(steps)
    return _selector(lambda node: reach(node, Scope()))


def plain_steps(path: str) -> list[Step] | None:
    """The names, positions and slices of a path that has nothing else. None stands for `[*]`."""
    rest = "" if path == "." else path.removeprefix("$")
    steps: list[Step] = []
    position = 0
    while position < len(rest):
        if (match := _STEP.match(rest, position)) is None:
            return None
        name = match["name"] or match["single"] or match["double"]
        if match["start"] or match["end"]:
            steps.append(slice(*(int(end) if end else None for end in match.group("start", "end"))))
        else:
            steps.append(int(match["index"]) if match["index"] else name)
        position = match.end()
    return steps


def opened(values: Any) -> list[Any]:
    """The values in a list and in the lists inside it, without nulls."""
    if not isinstance(values, list):
        return [] if values is None else [values]
    found = []
    for value in values:
        if isinstance(value, list):
            found += opened(value)
        elif value is not None:
            found.append(value)
    return found


def _following(names: list[Any]) -> Callable[[Any], Any]:
    def follow(node: Any) -> Any:
        for name in names:
            if type(node) is dict:
                node = node.get(name)
            elif node is None:
                break
            else:
                node = [item.get(name) for item in opened(node) if isinstance(item, dict)]
        return node

    return follow


def directly(steps: list[Step]) -> Select:
    def select(node: Any, scope: Scope) -> list[Any]:
        found = [node]
        for step in steps:
            if step is None:
                found = opened(found)
            elif isinstance(step, str):
                found = [item.get(step) for item in opened(found) if isinstance(item, dict)]
            else:
                lists = (item if isinstance(item, list) else [item] for item in found)
                if isinstance(step, slice):
                    found = [item for items in lists for item in items[step]]
                else:
                    found = [items[step] for items in lists if -len(items) <= step < len(items)]
        return found

    return select


@cache
def _parser() -> Any:
    from jsonpath_ng.ext.parser import ExtendedJsonPathParser

    return ExtendedJsonPathParser()


def by_library(path: str) -> Select:
    from jsonpath_ng.exceptions import JSONPathError

    from crosswalker.selectors.jsonpath_lists import through_lists

    # `[*]` means the items, so that a lone object reads as a list of one. `.*` gives its members.
    spelled = _ALL_ITEMS.sub(lambda match: match[1] or "[:]", path)
    try:
        expression = through_lists(_parser().parse(f"${spelled}" if path[:1] in ".[" else spelled))
    except (JSONPathError, re.error, ValueError, AttributeError) as error:
        advice = "write a name with odd characters as ['name']; for fixed text write {value: …}"
        raise PathError(f"`{path}` is not a valid JSONPath ({error}); {advice}") from None

    def select(node: Any, scope: Scope) -> list[Any]:
        try:
            return [match.value for match in expression.find(node)]
        except (TypeError, KeyError, IndexError, ValueError, re.error) as error:
            raise PathError(f"the path fails on this record: {error}") from None

    return select


def _as_value(node: Any) -> Any:
    """Numbers and booleans are text; an object stays an object."""
    if isinstance(node, bool):
        return "true" if node else "false"
    return node if isinstance(node, dict) else str(node)


def _selector(reach: Callable[[Any], Any]) -> Selector:
    def texts(node: Any, scope: Scope) -> list[Any]:
        reached = reach(node)
        if reached is None:
            return []
        if type(reached) is str:
            return [text] if (text := reached.strip()) else []
        found = []
        for value in reached if type(reached) is list else (reached,):
            if type(value) is str:
                if text := value.strip():
                    found.append(text)
            elif type(value) is list:
                found += nested_texts(value)
            elif value is not None and (value := _as_value(value)):
                found.append(value)
        return found

    def nested_texts(values: list[Any]) -> list[Any]:
        return [v.strip() if isinstance(v, str) else v for v in untrimmed(values)]

    def untrimmed(reached: Any) -> list[Any]:
        values = map(_as_value, opened(reached))
        return [value for value in values if (value.strip() if isinstance(value, str) else value)]

    return Selector(
        lambda node, scope: opened(reach(node)),
        "json",
        texts,
        lambda node, scope: untrimmed(reach(node)),
    )
