"""Functions that are written out as Python source, so that nested rules become one function.

`{each: subject, fields: {name: label}}` would cost five calls for each subject as closures. Here
each part writes its own lines into its caller's. A user's text enters the source only through
`literal`; everything else that comes from a mapping is passed by `Source.ref`.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any, NamedTuple

# From a starting point and a context to a list, which callers never change.
Find = Callable[[Any, Any], list[Any]]

_MOST_NESTED = 10  # Python allows 20 loops in one another, and a part adds a few of its own
_NONE_FOUND: list[Any] = []


class Sink(NamedTuple):
    """The line that takes what was found, given the name of one value or of a list with some."""

    one: Callable[[str], str]
    many: Callable[[str], str]
    repeatable: bool = False  # otherwise it takes the whole result, once at most


def appending(name: str) -> Sink:
    return Sink(lambda value: f"{name}.append({value})", lambda some: f"{name} += {some}", True)


def literal(text: str) -> str:
    return str.__repr__(text)


class Source:
    """The body of one function, in which `context` is the record's context."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.names: dict[str, Any] = {}
        self.first_lines: dict[str, None] = {}
        self.calls = 0  # of functions that cannot be seen into
        self.unshared: list[set[str]] = []  # fields that are known here not all to repeat
        self.unchanging = {"first"}  # variables that hold one thing from the first lines on
        self._refs: dict[int, str] = {}
        self._depth = 1
        self._nested = self._in_use = 0

    def line(self, text: str, at: int | None = None) -> None:
        self.lines.insert(len(self.lines) if at is None else at, " " * self._depth + text)

    @contextmanager
    def block(self, opening: str) -> Iterator[None]:
        self.line(f"{opening}:")
        count = len(self.lines)
        self._depth += 1
        yield
        if len(self.lines) == count:
            self.line("pass")
        self._depth -= 1

    def under(self, opening: str, text: str) -> None:
        self.line(f"{opening}: {text}")

    def ref(self, value: Any) -> str:
        """The name by which the function knows an object."""
        if (name := self._refs.get(id(value))) is None:
            name = self._refs[id(value)] = f"_{len(self._refs)}"
            self.names[name] = value
        return name

    def is_object(self, name: str) -> str:
        """The test of whether a variable holds a dict."""
        if name not in self.unchanging:
            return f"type({name}) is dict"
        self.first_lines[f"{name}_is_object = type({name}) is dict"] = None
        return f"{name}_is_object"

    def variable(self, value: str = "") -> str:
        """A name that is free until the part that asked for it has been written."""
        self._in_use += 1
        if value:
            self.line(f"v{self._in_use} = {value}")
        return f"v{self._in_use}"

    @contextmanager
    def part(self) -> Iterator[None]:
        in_use = self._in_use
        self._nested += 1
        yield
        self._nested -= 1
        self._in_use = in_use

    def find(self, find: Find, start: str, sink: Sink) -> None:
        """Give the sink what `find` finds from the variable `start`."""
        with self.part():
            if write := self._writer_of(find):
                write(self, start, sink)
            else:
                self.give(self.called(find, start), sink)

    def listed(self, find: Find, start: str) -> str:
        """The variable that holds what it finds."""
        if not self._writer_of(find):
            return self.called(find, start)
        name = self.variable(self.ref(_NONE_FOUND))
        sink = Sink(lambda value: f"{name} = [{value}]", lambda some: f"{name} = {some}")
        self.find(find, start, sink)
        return name

    def truth(self, find: Find, start: str) -> str:
        """The variable that is true if it finds anything."""
        if not self._writer_of(find):
            return self.called(find, start)
        name = self.variable("False")
        self.find(find, start, Sink(lambda _: f"{name} = True", lambda _: f"{name} = True", True))
        return name

    def called(self, find: Find, start: str) -> str:
        """Like `listed`, by a call: for what is long and seldom needed."""
        self.calls += 1
        return self.variable(f"{self.ref(find)}({start}, context)")

    def give(self, values: str, sink: Sink) -> None:
        self.under(f"if {values}", sink.many(values))

    @contextmanager
    def gathering(self, sink: Sink) -> Iterator[Sink]:
        """A sink for a loop to use."""
        if sink.repeatable:
            yield sink
        else:
            name = self.variable("[]")
            yield appending(name)
            self.give(name, sink)

    def _writer_of(self, find: Find) -> "Write | None":
        return getattr(find, "write", None) if self._nested < _MOST_NESTED else None


Write = Callable[[Source, str, Sink], None]  # given the starting point's variable


def written(write: Write) -> Find:
    """A function that can also be written into another."""

    def body(source: Source) -> None:
        with source.part():
            write(source, "first", Sink(lambda value: f"return [{value}]", "return {}".format))
        source.line("return []")

    find = function(body)
    find.write = write  # type: ignore[attr-defined]
    return find


def function(body: Callable[[Source], None]) -> Callable[[Any, Any], Any]:
    """A function of `first` and `context`. Few are ever called, so each is compiled only then."""

    def become() -> Callable[[Any, Any], Any]:
        body(source := Source())
        lines = [*(f" {line}" for line in source.first_lines), *source.lines, " pass"]
        made.__globals__.update(source.names)
        # Python tunes a code object to the names that it meets, so each function has a copy.
        made.__code__ = _code("\n".join(lines)).replace()
        return made

    made = FunctionType(_code(" return become()(first, context)"), {"become": become})
    return made


@lru_cache(maxsize=4096)
def _code(body: str) -> CodeType:
    module = compile(f"def rule(first, context):\n{body}", "<rule>", "exec")
    return next(part for part in module.co_consts if isinstance(part, CodeType))
