"""The common shapes of XPath as direct access to the tree. Other shapes raise `NotDirect`."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from crosswalker.selectors.base import Scope, Select
from crosswalker.selectors.xpath_syntax import Name, Token, name_of

Predicate = Callable[[Any, Scope], object]
Reader = Callable[[Any], str]

_NOTHING: list[Any] = []
_XML_SPACE = re.compile(r"[ \t\r\n]+")
_TEXT_FUNCTIONS: dict[str, Callable[[str], str]] = {
    "lower-case": str.lower,
    "upper-case": str.upper,
    "normalize-space": lambda text: _XML_SPACE.sub(" ", text).strip(" "),
}
_TEXT_TESTS: dict[str, Callable[[str, str], bool]] = {
    "contains": str.__contains__,
    "starts-with": str.startswith,
    "ends-with": str.endswith,
}


class NotDirect(Exception):
    pass


class _LocalNames(dict[Any, str]):
    def __missing__(self, tag: Any) -> str:
        if len(self) > 10_000:
            self.clear()
        local = self[tag] = tag.rpartition("}")[2] if isinstance(tag, str) else ""
        return local


_local_names = _LocalNames()


def text_of(node: Any) -> str:
    if type(node) is str:
        return node
    return "".join(node.itertext()) if len(node) else node.text or ""


def direct(token: Token) -> Select:
    """What the path selects: elements, or the values of attributes."""
    if token.symbol == "@":
        return _attribute(_name(token[0]))
    if token.symbol == "/" and len(token) == 2 and token[1].symbol == "@":
        return _then(_elements(token[0]), direct(token[1]))
    return _elements(token)


def _name(token: Token) -> Name:
    if (name := name_of(token)) is None:
        raise NotDirect
    return name


def _elements(token: Token) -> Select:
    symbol = token.symbol
    if name := name_of(token):
        return _narrowed(_children(name.local), name)
    if symbol == ".":
        return lambda element, scope: [element]
    if symbol == "(" and len(token) == 1:
        return _elements(token[0])
    if symbol == "[":
        return _filtered(_elements(token[0]), token[1])
    if symbol == "|":
        return _union(_elements(token[0]), _elements(token[1]))
    if symbol == "//" and len(token) == 1:
        return _descendants(token[0], whole_record=True)
    if symbol in ("/", "//") and len(token) == 2:
        step = _elements(token[1]) if symbol == "/" else _descendants(token[1], whole_record=False)
        if token[0].symbol == ".":
            return step
        if _reaches_up(token[1]):
            raise NotDirect
        start = _elements(token[0])
        return _then_in_order(start, step) if _may_nest(token[0]) else _then(start, step)
    raise NotDirect


def _steps(token: Token) -> list[Token]:
    """The token and those below it, leaving out predicates."""
    below = token[:1] if token.symbol == "[" else list(token)
    return [token, *(step for child in below for step in _steps(child))]


def _may_nest(token: Token) -> bool:
    return any(step.symbol in ("//", "|") for step in _steps(token))


def _reaches_up(token: Token) -> bool:
    return any(step.symbol == "//" and len(step) == 1 for step in _steps(token))


def _children(local: str | None) -> Select:
    if local is None:
        return lambda element, scope: list(element.iterchildren("*"))

    def children(element: Any, scope: Scope) -> list[Any]:
        by_name = scope.index.get(element)
        if by_name is None:
            by_name = scope.index[element] = {}
            for child in element:
                name = _local_names[child.tag]
                if name in by_name:
                    by_name[name].append(child)
                else:
                    by_name[name] = [child]
        found: list[Any] = by_name.get(local, _NOTHING)
        return found

    return children


def _descendants(token: Token, whole_record: bool) -> Select:
    if token.symbol == "[":
        # `//a[1]` counts within each parent, so only tests that ignore position are direct.
        return _tested(_descendants(token[0], whole_record), _predicate(token[1]))
    name = _name(token)
    tag = f"{{*}}{name.local or '*'}"
    if whole_record:
        return _narrowed(lambda element, scope: list(element.getroottree().iter(tag)), name)
    return _narrowed(lambda element, scope: list(element.iterdescendants(tag)), name)


def _narrowed(select: Select, name: Name) -> Select:
    if name.prefix is None:
        return select
    prefix, start = name.prefix, f"{{{name.namespace}}}"
    return _tested(
        select, lambda element, scope: element.prefix == prefix or element.tag.startswith(start)
    )


def _attribute(name: Name) -> Select:
    if name.local is None:
        raise NotDirect
    local, ending = name.local, f"}}{name.local}"

    def bare(element: Any, scope: Scope) -> list[Any]:
        value = element.get(local)
        if value is not None:
            return [value]
        found = []
        for key, value in element.items():
            if key.endswith(ending):
                found.append(value)
        return found

    def prefixed(element: Any, scope: Scope) -> list[Any]:
        return [
            value
            for key, value in element.items()
            if key.endswith(ending)
            and (
                (namespace := key[1 : -len(ending)]) == name.namespace
                or namespace == element.nsmap.get(name.prefix)
            )
        ]

    return prefixed if name.prefix else bare


def _then(start: Select, step: Select) -> Select:
    def both(element: Any, scope: Scope) -> list[Any]:
        found: list[Any] = []
        for parent in start(element, scope):
            found += step(parent, scope)
        return found

    return both


def _then_in_order(start: Select, step: Select) -> Select:
    """As `_then`, for starting points that may lie inside one another."""

    def both(element: Any, scope: Scope) -> list[Any]:
        parents = start(element, scope)
        found: list[Any] = []
        for parent in parents:
            found += step(parent, scope)
        if len(parents) > 1 and len(found) > 1 and _nested(parents):
            return _in_order(found, scope)
        return found

    return both


def _nested(elements: list[Any]) -> bool:
    return any(
        earlier.getparent() is not later.getparent() and earlier in later.iterancestors()
        for earlier, later in pairwise(elements)
    )


def _in_order(elements: list[Any], scope: Scope) -> list[Any]:
    top = elements[0].getroottree().getroot()
    order = scope.index.get(("order", top))
    if order is None:
        order = scope.index["order", top] = {found: n for n, found in enumerate(top.iter())}
    return sorted(set(elements), key=order.__getitem__)


def _union(left: Select, right: Select) -> Select:
    def union(element: Any, scope: Scope) -> list[Any]:
        first, second = left(element, scope), right(element, scope)
        return _in_order(first + second, scope) if first and second else first or second

    return union


def _filtered(select: Select, token: Token) -> Select:
    if token.symbol == "(integer)" and token.value > 0:
        position = slice(token.value - 1, token.value)
    elif token.symbol == "last":
        position = slice(-1, None)
    else:
        return _tested(select, _predicate(token))
    return lambda element, scope: select(element, scope)[position]


def _tested(select: Select, holds: Predicate) -> Select:
    def tested(element: Any, scope: Scope) -> list[Any]:
        kept = []
        for found in select(element, scope):
            if holds(found, scope):
                kept.append(found)
        return kept

    return tested


def _predicate(token: Token) -> Predicate:
    symbol = token.symbol
    if symbol == "(" and len(token) == 1:
        return _predicate(token[0])
    if symbol == "not":
        holds = _predicate(token[0])
        return lambda element, scope: not holds(element, scope)
    if symbol in ("and", "or"):
        left, right = _predicate(token[0]), _predicate(token[1])
        if symbol == "and":
            return lambda element, scope: left(element, scope) and right(element, scope)
        return lambda element, scope: left(element, scope) or right(element, scope)
    if symbol == "=":
        return _equals(token[0], token[1])
    if symbol in _TEXT_TESTS and len(token) == 2 and token[1].symbol == "(string)":
        test, read, part = _TEXT_TESTS[symbol], _reader(token[0]), token[1].value
        return lambda element, scope: test(read(element), part)
    if symbol == "@" and name_of(token[0]) == Name(None):
        return lambda element, scope: element.keys()
    return direct(token)


def _equals(left: Token, right: Token) -> Predicate:
    if right.symbol == "$":
        variable, select = right[0].value, _comparable(left)
        return lambda element, scope: any(
            text_of(found) in scope.variables[variable] for found in select(element, scope)
        )
    wanted = frozenset(_literals(right))
    if left.symbol in _TEXT_FUNCTIONS or left.symbol == "local-name":
        read = _reader(left)
        return lambda element, scope: read(element) in wanted
    select = direct(left)
    if left.symbol == "@":
        return lambda element, scope: not wanted.isdisjoint(select(element, scope))
    return lambda element, scope: not wanted.isdisjoint(map(text_of, select(element, scope)))


def _comparable(token: Token) -> Select:
    if token.symbol in _TEXT_FUNCTIONS or token.symbol == "local-name":
        read = _reader(token)
        return lambda element, scope: [read(element)]
    return direct(token)


def _literals(token: Token) -> list[str]:
    if token.symbol == "(string)":
        return [token.value]
    if token.symbol in ("(", ","):
        return [text for child in token for text in _literals(child)]
    raise NotDirect


def _reader(token: Token) -> Reader:
    """An expression that gives one text."""
    if token.symbol == "local-name" and not len(token):
        return lambda element: _local_names[element.tag]
    if token.symbol in _TEXT_FUNCTIONS:
        change = _TEXT_FUNCTIONS[token.symbol]
        read = _reader(token[0]) if len(token) else text_of
        return lambda element: change(read(element))
    if token.symbol == ".":
        return text_of
    if token.symbol == "@":
        select, unused = _attribute(_name(token[0])), Scope()
        return lambda element: found[0] if (found := select(element, unused)) else ""
    raise NotDirect
