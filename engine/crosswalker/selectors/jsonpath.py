"""JSONPath. Every step looks through lists, so one value and a list of one read alike."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from crosswalker.codegen import Sink, Source, literal, written
from crosswalker.formats.json.nested import objects_above
from crosswalker.selectors.base import PathContext, PathError, Select, Selector, nested_record

Step = str | int | slice | None
Reach = Callable[[Source, str], str]  # gives the variable that holds what was reached, or None

_NAME = r"[^\s.\[\]*$'\"()|?,`&=<>+](?:[^.\[\]*$'\"()|?,`&=<>+]*[^\s.\[\]*$'\"()|?,`&=<>+])?"
_POSITION = r"(?!-0)-?[0-9]{1,15}"
_STEP = re.compile(
    rf"(?:^|\.)(?P<name>{_NAME})|\[(?P<index>{_POSITION})\]|\[\*\]"
    rf"|\[(?P<start>{_POSITION})?:(?P<end>{_POSITION})?\]"
    r"|\['(?P<single>[^'\\\x00-\x1f]+)'\]|\[\"(?P<double>[^\"\\\x00-\x1f]+)\"\]"
)
_QUOTED = re.compile(r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|=~\s*/(?:[^/\\]|\\.)*/""")
_VARIABLE = re.compile(r"\$[^\W\d][\w-]*")


def compile_jsonpath(path: str) -> Selector:
    if path.startswith(("http://", "https://")):
        raise PathError("this is a URL, not a path; for fixed text write {value: …}")
    if variable := _VARIABLE.search(_QUOTED.sub("", path)):
        raise PathError(
            f"a JSONPath can only start with `{variable[0]}.`; "
            "to choose among values, use `each` with `when`, or a step such as `first`; "
            f"for a key of that name write ['{variable[0]}']"
        )
    path = re.sub(r"^@(?=[.\[])", "$", path)
    steps = plain_steps(path)
    if steps is None:
        return _selector(_calling(by_parser(path)))
    if all(isinstance(step, str) for step in steps):
        names = list(map(str, steps))
        return _selector(_by_names(names), names)
    return _selector(_calling(directly(steps)))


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
    for value in values:
        if type(value) is not dict:
            break
    else:
        return values
    found = []
    for value in values:
        if isinstance(value, list):
            found += opened(value)
        elif value is not None:
            found.append(value)
    return found


def _members(values: Any, name: str) -> list[Any]:
    found = []
    for item in values if isinstance(values, list) else (values,):
        if isinstance(item, dict):
            if name in item:
                found.append(item[name])
        elif isinstance(item, list):
            found += _members(item, name)
    return found


def _member(source: Source, node: str, name: str) -> str:
    in_list = f"{source.ref(_members)}({node}, {literal(name)})"
    direct = f"{node}.get({literal(name)})"
    return source.variable(
        f"{direct} if {source.is_object(node)} else {in_list} if {node} else None"
    )


def _by_names(names: Sequence[str]) -> Reach:
    def reach(source: Source, node: str) -> str:
        found = node if names else source.variable(node)
        for name in names:
            found = _member(source, found, name)
        return found

    return reach


def _calling(select: Select) -> Reach:
    return lambda source, node: source.variable(f"{source.ref(select)}({node}, context)")


def directly(steps: list[Step]) -> Select:
    def select(node: Any, context: PathContext) -> list[Any]:
        found = [node]
        for step in steps:
            if isinstance(step, str):
                found = _members(found, step)
                continue
            starts, found = found, []
            for start in starts:
                items = start if isinstance(start, list) else [start]
                if step is None:
                    found += items
                elif isinstance(step, slice):
                    found += items[step]
                elif -len(items) <= step < len(items):
                    found.append(items[step])
        return found

    return select


def by_parser(path: str) -> Select:
    from crosswalker.selectors.jsonpath_steps import Node
    from crosswalker.selectors.jsonpath_syntax import parse

    step = parse(path)
    if "`ancestors`" not in path and "`parent`" not in path:
        return lambda node, context: [found.value for found in step(Node(node))]

    def select(node: Any, context: PathContext) -> list[Any]:
        record, above = nested_record(context), []
        if record and record.format == "json":
            above = objects_above(record.ancestors)
            start = next((n + 1 for n, one in enumerate(above) if one is node), 0)
            # From a part of the record, `parent` must not pass over the record itself.
            is_inside = not start and node is not record.tree
            above = [] if is_inside and "`ancestors`" not in path else above[start:]
        return [found.value for found in step(Node(node, above=above))]

    return select


def _texts(reached: Any, trim: bool = True) -> list[Any]:
    """Numbers and booleans are text; an object stays an object."""
    values: list[Any] = reached if isinstance(reached, list) else [reached]
    try:
        for value in values:
            if value.strip() is not value or not value:
                break
        else:
            return values
    except AttributeError:  # not all are texts
        pass
    found: list[Any] = []
    for value in values:
        if type(value) is str:
            if text := value.strip():
                found.append(text if trim else value)
        elif isinstance(value, dict):
            if value:
                found.append(value)
        elif isinstance(value, list):
            found += _texts(value, trim)
        elif value is not None:
            found += _texts(str(value).lower() if isinstance(value, bool) else str(value), trim)
    return found


def _member_texts(values: Any, name: str) -> list[Any]:
    """The trimmed texts of `_members`. Usually each object in a list has one."""
    found = []
    try:
        for item in values:
            if text := item[name].strip():
                found.append(text)
    except (AttributeError, KeyError, TypeError):
        return _texts(_members(values, name))
    return found


def _selector(reach: Reach, names: Sequence[str] = ()) -> Selector:
    """`names` are the whole path, if it has nothing else."""

    def nodes(source: Source, node: str, sink: Sink) -> None:
        found = reach(source, node)
        source.under(f"if type({found}) is dict", sink.one(found))
        opening = f"({found} := {source.ref(opened)}({found}))"
        source.under(f"elif {found} is not None and {opening}", sink.many(found))

    def give_texts(source: Source, found: str, sink: Sink, trim: bool) -> None:
        source.under(f"if {found} is None", "pass")
        with source.block(f"elif type({found}) is str"):
            source.under(f"if {f'{found} := ' * trim}{found}.strip()", sink.one(found))
        source.under(f"elif {found} := {source.ref(_texts)}({found}, {trim})", sink.many(found))

    def texts(source: Source, node: str, sink: Sink) -> None:
        if len(names) < 2:
            give_texts(source, reach(source, node), sink, trim=True)
            return
        holder = _by_names(names[:-1])(source, node)
        source.under(f"if {holder} is None", "pass")
        with source.block(f"elif type({holder}) is list"):
            call = f"{source.ref(_member_texts)}({holder}, {literal(names[-1])})"
            source.under(f"if {holder} := {call}", sink.many(holder))
        with source.block("else"):
            give_texts(source, _member(source, holder, names[-1]), sink, trim=True)

    def raw_texts(source: Source, node: str, sink: Sink) -> None:
        give_texts(source, reach(source, node), sink, trim=False)

    return Selector(written(nodes), "json", written(texts), written(raw_texts))
