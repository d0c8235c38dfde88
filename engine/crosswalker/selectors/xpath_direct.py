"""Write the common shapes of XPath as plain loops over the tree. Others raise `NotDirect`.

`titleInfo[@type='uniform']/title` becomes, near enough:

    for e1 in children(e0, "titleInfo"):
        if e1.get("type") == "uniform":
            for e2 in children(e1, "title"):
                found.append(e2)

Names and texts from the path enter the source only through `repr`.
"""

from functools import cache
from itertools import count
from typing import Any, NamedTuple

from crosswalker.codegen import Sink, Source, written
from crosswalker.selectors import xml_tree
from crosswalker.selectors.base import Select
from crosswalker.selectors.rdf import resources
from crosswalker.selectors.xml_text import text_of
from crosswalker.selectors.xpath_syntax import Name, Token, name_of

_DEEPEST = 16  # Python nests only so many blocks
_UPWARDS = ("parent", "ancestor", "ancestor-or-self")
_OUTWARDS = ("following-sibling", "preceding-sibling", *_UPWARDS)
_TEXT_FUNCTIONS = {
    "lower-case": "{}.lower()",
    "upper-case": "{}.upper()",
    "normalize-space": "normalize_space({})",
}
_TEXT_TESTS = {
    "contains": "{1!r} in {0}",
    "starts-with": "{0}.startswith({1!r})",
    "ends-with": "{0}.endswith({1!r})",
}
_function_numbers = count(1)  # several paths are written into one function


class NotDirect(Exception):
    pass


class Direct(NamedTuple):
    nodes: Select  # elements, or the values of attributes
    texts: Select
    raw_texts: Select


class _Loops(NamedTuple):
    """Nested `for` and `if` lines, inside which `match` holds each match in turn."""

    lines: list[str]
    match: str
    is_text: bool = False

    @property
    def text(self) -> str:
        if self.is_text:
            return self.match
        return f"(text_of({self.match}) if len({self.match}) else {self.match}.text or '')"

    def only_if(self, test: str) -> "_Loops":
        return self._replace(lines=[*self.lines, f"if {test}:"])

    def then(self, inner: "_Loops") -> "_Loops":
        return inner._replace(lines=self.lines + inner.lines)

    def around(self, inside: str) -> list[str]:
        return [" " * depth + line for depth, line in enumerate([*self.lines, inside])]


def direct(token: Token) -> Direct:
    writer = _Writer()
    loops = writer.path(token, "e0")
    if len(loops.lines) >= _DEEPEST:
        raise NotDirect

    @cache
    def functions() -> dict[str, Any]:
        names = {**vars(xml_tree), "text_of": text_of, "resources": resources}
        names = {name: value for name, value in names.items() if name[0] != "_"}
        if writer.source:
            exec(compile("\n".join(writer.source), "<path>", "exec"), names)
        return names

    def select(loops: _Loops) -> Select:
        def write(source: Source, start: str, sink: Sink) -> None:
            source.names |= functions()
            source.first_lines["index = context.index"] = None
            source.line(f"e0 = {start}")
            with source.gathering(sink) as each:
                for line in loops.around(each.one(loops.match)):
                    source.line(line)

        if len(loops.lines) <= _DEEPEST // 2:
            return written(write)
        alone = written(write)  # too deep to stand inside the loops of other rules
        return lambda element, context: alone(element, context)

    texts = loops.only_if(f"(text := {loops.text}.strip())")._replace(match="text")
    raw_texts = loops.only_if(f"(text := {loops.text}).strip()")._replace(match="text")
    return Direct(select(loops), select(texts), select(raw_texts))


class _Writer:
    def __init__(self) -> None:
        self.source: list[str] = []  # of the functions that the loops call
        self._numbers = count(1)

    def _fresh(self, letter: str) -> str:
        return f"{letter}{next(self._numbers)}"

    def _function(self, loops: _Loops, before: str, inside: str, after: str) -> str:
        """Write a function of the element `e0`, and give its name."""
        if len(loops.lines) > _DEEPEST:
            raise NotDirect
        name = f"path{next(_function_numbers)}"
        lines = ["index = context.index", before, *loops.around(inside), after]
        self.source += [f"def {name}(e0, context):", *(f" {line}" for line in lines)]
        return name

    def listing(self, loops: _Loops) -> str:
        return self._function(loops, "found = []", f"found.append({loops.match})", "return found")

    def _any(self, loops: _Loops, start: str) -> str:
        return f"{self._function(loops, 'pass', 'return True', 'return False')}({start}, context)"

    def _list(self, token: Token, start: str) -> str:
        if (name := name_of(token)) and name.local and not name.prefix:
            return _children(name, start)
        return f"{self.listing(self._elements(token, 'e0'))}({start}, context)"

    def _over(self, items: str) -> _Loops:
        element = self._fresh("e")
        return _Loops([f"for {element} in {items}:"], element)

    def path(self, token: Token, start: str) -> _Loops:
        if token.symbol == "@":
            value = self._fresh("value")
            return _Loops([f"if ({value} := {_attribute(token, start)}) is not None:"], value, True)
        if token.symbol == "/" and len(token) == 2 and token[1].symbol == "@":
            elements = self._elements(token[0], start)
            return elements.then(self.path(token[1], elements.match))
        return self._elements(token, start)

    def _elements(self, token: Token, start: str) -> _Loops:
        symbol = token.symbol
        if name := name_of(token):
            every = f"({start}.iterchildren('*') if len({start}) else ())"
            return self._named(name, every, _children(name, start))
        if symbol == ".":
            return _Loops([], start)
        if symbol == "self":
            name = _name(token[0])
            named = f"({start},) if local_names[{start}.tag] == {name.local!r} else ()"
            return self._named(name, f"({start},)", named)
        if symbol == "(" and len(token) == 1:
            return self._elements(token[0], start)
        if _axis(token) in _OUTWARDS:
            nearest_first = self.listing(self._outwards(token, "e0"))
            order = "" if _axis(token) == "following-sibling" else "[::-1]"
            return self._over(f"{nearest_first}({start}, context){order}")
        if symbol == "resource":
            properties = self._list(token[0], start) if len(token) else f"[{start}]"
            return self._over(f"resources({properties}, index)")
        if symbol == "[" and (position := _position(token[1])):
            return self._over(f"{self._list(token[0], start)}[{position}]")
        if symbol == "[":
            elements = self._elements(token[0], start)
            return elements.only_if(self._test(token[1], elements.match))
        if symbol == "|":
            first, second = self._list(token[0], start), self._list(token[1], start)
            return self._over(f"union({first}, {second}, index)")
        if symbol == "//" and len(token) == 1:
            return self._descendants(token[0], f"{start}.getroottree().iter")
        if symbol in ("/", "//") and len(token) == 2:
            return self._steps(token, start)
        raise NotDirect

    def _steps(self, token: Token, start: str) -> _Loops:
        def second(element: str) -> _Loops:
            if token.symbol == "//":
                return self._descendants(token[1], f"{element}.iterdescendants")
            return self._elements(token[1], element)

        if token.symbol == "/" and token[1].symbol == "resource" and not len(token[1]):
            return self._over(f"resources({self._list(token[0], start)}, index)")
        # From several starting points, these steps would find some elements twice.
        if any(
            step.symbol in ("..", "resource", *_OUTWARDS)
            or (step.symbol == "//" and len(step) == 1)
            for step in _outside_predicates(token[1])
        ):
            raise NotDirect
        if token.symbol == "/" and (levels := _levels_up(token[0])) and _axis(token[1]) == "child":
            parent = self._over(f"above({start}, {levels})")
            return parent.then(second(parent.match))
        if _may_nest(token[0]):
            step = self.listing(second("e0"))
            return self._over(f"from_each({self._list(token[0], start)}, {step}, context)")
        first = self._elements(token[0], start)
        return first.then(second(first.match))

    def _outwards(self, token: Token, start: str) -> _Loops:
        """The nearest first, and no further than a position asks."""
        if token.symbol in _UPWARDS:
            name, every = _name(token[0]), f"upwards({start}, {token.symbol!r})"
            named = f"(e for e in {every} if local_names[e.tag] == {name.local!r})"
            return self._named(name, every, named)
        if token.symbol != "[":
            name, back = _name(token[0]), token.symbol == "preceding-sibling"
            walk = f"{start}.itersiblings({{!r}}, preceding={back})"
            return self._named(name, walk.format("*"), walk.format(f"{{*}}{name.local}"))
        if token[1].symbol == "(integer)" and (position := token[1].value) > 0:
            inner = self._outwards(token[0], "e0")
            each = self._function(inner, "pass", f"yield {inner.match}", "return")
            return self._over(f"islice({each}({start}, context), {position - 1}, {position})")
        elements = self._outwards(token[0], start)
        return elements.only_if(self._test(token[1], elements.match))

    def _descendants(self, token: Token, walk: str) -> _Loops:
        if token.symbol == "[":
            # `//a[1]` counts within each parent, so only tests that ignore position are direct.
            elements = self._descendants(token[0], walk)
            return elements.only_if(self._test(token[1], elements.match))
        name = _name(token)
        return self._named(name, f"{walk}('*')", f"{walk}({f'{{*}}{name.local}'!r})")

    def _named(self, name: Name, every: str, by_name: str) -> _Loops:
        loops = self._over(every if name.local is None else by_name)
        if name.prefix is None:
            return loops
        starts, element = tuple(f"{{{namespace}}}" for namespace in name.namespaces), loops.match
        return loops.only_if(
            f"{element}.prefix == {name.prefix!r} or {element}.tag.startswith({starts!r})"
        )

    def _test(self, token: Token, element: str) -> str:
        symbol = token.symbol
        if symbol == "(" and len(token) == 1:
            return self._test(token[0], element)
        if symbol == "not":
            return f"(not {self._test(token[0], element)})"
        if symbol in ("and", "or"):
            return f"({self._test(token[0], element)} {symbol} {self._test(token[1], element)})"
        if symbol in _TEXT_TESTS and len(token) == 2 and token[1].symbol == "(string)":
            return f"({_TEXT_TESTS[symbol].format(_text(token[0], element), token[1].value)})"
        if symbol == "=":
            return self._equals(token[0], _choices(token[1]), element)
        if symbol == "@":
            if name_of(token[0]) == Name(None):
                return f"{element}.keys()"
            return f"({_attribute(token, element)} is not None)"
        if (name := name_of(token)) and name.local and not name.prefix:
            return _children(name, element)
        if _axis(token) in _OUTWARDS:
            return self._any(self._outwards(token, "e0"), element)
        return self._any(self.path(token, "e0"), element)

    def _equals(self, token: Token, choices: str, element: str) -> str:
        if token.symbol == "@":
            return f"({_attribute(token, element)} in {choices})"
        if token.symbol in (*_TEXT_FUNCTIONS, "local-name", "."):
            return f"({_text(token, element)} in {choices})"
        loops = self.path(token, "e0")
        return self._any(loops.only_if(f"{loops.text} in {choices}"), element)


def _name(token: Token) -> Name:
    if (name := name_of(token)) is None:
        raise NotDirect
    return name


def _children(name: Name, element: str) -> str:
    return f"(index.get({element}) or index_children({element}, index)).get({name.local!r}, ())"


def _attribute(token: Token, element: str) -> str:
    """Its value, or None."""
    name = _name(token[0])
    if name.local is None:
        raise NotDirect
    if name.prefix:
        keys = tuple(f"{{{namespace}}}{name.local}" for namespace in name.namespaces)
        return f"prefixed_attribute({element}, {name.local!r}, {name.prefix!r}, {keys!r})"
    elsewhere = f"attribute_in_any_namespace({element}, {name.local!r}, keys)"
    return (
        f"({element}.get({name.local!r}) if {name.local!r} in (keys := {element}.keys()) "
        f"else {elsewhere} if keys and '}}' in ''.join(keys) else None)"
    )


def _text(token: Token, element: str) -> str:
    """An expression that gives one text."""
    if token.symbol == "local-name" and not len(token):
        return f"local_names[{element}.tag]"
    if token.symbol in _TEXT_FUNCTIONS:
        inner = _text(token[0], element) if len(token) else f"text_of({element})"
        return _TEXT_FUNCTIONS[token.symbol].format(inner)
    if token.symbol == ".":
        return f"text_of({element})"
    if token.symbol == "@":
        return f"({_attribute(token, element)} or '')"
    raise NotDirect


def _choices(token: Token) -> str:
    if token.symbol == "$":
        return f"context.variables[{token[0].value!r}]"
    return repr(tuple(_literals(token)))


def _literals(token: Token) -> list[str]:
    if token.symbol == "(string)":
        return [str(token.value)]
    if token.symbol in ("(", ","):
        return [text for child in token for text in _literals(child)]
    raise NotDirect


def _position(token: Token) -> str | None:
    """The slice that a predicate such as `[2]` stands for."""
    if token.symbol == "(integer)" and token.value > 0:
        return f"{token.value - 1}:{token.value}"
    return "-1:" if token.symbol == "last" else None


def _axis(step: Token) -> str:
    """Which way a step goes, whatever predicates it has."""
    while step.symbol == "[":
        step = step[0]
    return "child" if name_of(step) else str(step.symbol)


def _levels_up(token: Token) -> int:
    """How many times `..` it is, or 0 if it is anything else."""
    if token.symbol == "/" and len(token) == 2 and token[1].symbol == "..":
        return (levels := _levels_up(token[0])) and levels + 1
    return int(token.symbol == "..")


def _outside_predicates(token: Token) -> list[Token]:
    below = token[:1] if token.symbol == "[" else list(token)
    return [token, *(step for child in below for step in _outside_predicates(child))]


def _may_nest(token: Token) -> bool:
    """Whether one of its matches can lie inside another. A union of plain children cannot."""
    steps = {step.symbol for step in _outside_predicates(token)}
    return not steps.isdisjoint(("//", "ancestor", "ancestor-or-self")) or (
        "|" in steps and not steps.isdisjoint(("/", ".", "self"))
    )
