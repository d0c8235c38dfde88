"""A compiled rule, the place it is compiled for, and how a form of rule is declared."""

from __future__ import annotations

import dataclasses
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol, TypeVar

from crosswalker.codegen import Sink, Source, written
from crosswalker.language.chains import Chains
from crosswalker.language.context import Context, EventKind
from crosswalker.language.load.files import Definition, Files
from crosswalker.language.load.specs import FieldSpec
from crosswalker.language.values import ALL_SPACES, Trim
from crosswalker.options import Binder, options_of
from crosswalker.selectors.base import Kind

# From a starting point in the record to values. Callers never change the list that comes back.
# The common forms are `written`, and so become part of the function of the rule around them.
Evaluate = Callable[[Any, Context], list[Any]]


@dataclass(frozen=True, slots=True)
class Rule:
    values: Evaluate
    nodes: Evaluate  # the same matches, as starting points for other paths
    kind: Kind  # what those are
    is_list: bool = False  # written as a list, so a list in the output even when it has one value
    parts: Mapping[str, bool] | None = None  # of the objects that it makes: name, and `is_list`
    fixed: bool = False  # the same for every record, and not record text


def values_rule(values: Evaluate, kind: Kind = "text") -> Rule:
    return Rule(values, values, kind)


def constant(values: list[Any], is_list: bool = False) -> Rule:
    @written
    def evaluate(source: Source, node: str, sink: Sink) -> None:
        if len(values) == 1:
            source.line(sink.one(source.ref(values[0])))
        elif values:
            source.line(sink.many(source.ref(values)))

    return Rule(evaluate, evaluate, "json", is_list, fixed=True)


NOTHING = constant([])


def wrapped(rule: Rule, wrap: Callable[[Evaluate], Evaluate]) -> Rule:
    """The rule with the same change made to how it finds values and how it finds nodes."""
    return replace(rule, values=wrap(rule.values), nodes=wrap(rule.nodes), fixed=False)


def uncounted(evaluate: Evaluate) -> Evaluate:
    """For a rule that only decides something: its values were never meant for a field."""

    @written
    def deciding(source: Source, node: str, sink: Sink) -> None:
        count, start, calls = source.variable(), len(source.lines), source.calls
        if sink.repeatable:
            source.find(evaluate, node, sink)
        else:
            found = source.listed(evaluate, node)
        if source.calls > calls:  # paths and fixed values drop nothing
            source.line(f"{count} = len(context.drops)", at=start)
            source.under("if context.drops", f"del context.drops[{count}:]")
        if not sink.repeatable:
            source.give(found, sink)

    return deciding


class Join(NamedTuple):
    """One use of a related table. The texts know where they were written."""

    table: str
    columns: tuple[str, ...]


class Compiling(Protocol):
    """What a form of rule may ask of the compiler."""

    binder: Binder
    chains: Chains
    files: Files
    rules: Mapping[str, Definition]
    namespaces: Mapping[str, str]
    classes: Mapping[str, Mapping[str, FieldSpec]]
    keys: set[str]  # all that a rule may have
    joins: list[Join]
    compiled: set[int]  # the named rules that something has used

    def rule(self, node: Any, scope: Scope) -> Rule: ...

    def path(self, path: str, scope: Scope, written: Any) -> Rule: ...

    def shared(self, make: Callable[[], Rule], scope: Scope) -> Rule: ...

    def knows(self, name: str, scope: Scope) -> bool: ...

    def traced(
        self, rule: Rule, scope: Scope, kind: EventKind, label: str, written: Any
    ) -> Rule: ...


@dataclass(frozen=True)
class Scope:
    """Where a rule is being compiled."""

    compiler: Compiling
    kind: Kind  # what its paths start from
    field: str  # whose rule it is, for messages
    variables: Mapping[str, Callable[[], Rule]] = dataclasses.field(default_factory=dict)
    inherited: Definition | None = None
    type: str | None = None  # the profile's name for what its values must be, where that is known
    trim: Trim = ALL_SPACES
    usual_trim: Trim = ALL_SPACES  # what `trim: true` means here
    at_record: bool = False  # its paths start from a mapped record
    unused: bool = False  # so nothing says where its paths start, and they are not checked
    within: tuple[str, ...] = ()  # the named rules being expanded, to catch a circle

    def rule(self, node: Any, **changes: Any) -> Rule:
        return self.compiler.rule(node, replace(self, **changes) if changes else self)

    def define(self, definition: Definition, **changes: Any) -> Rule:
        self.compiler.compiled.add(id(definition))
        return self.rule(definition.node, inherited=definition.inherited, **changes)

    def at(self, kind: Kind) -> Scope:
        """For paths that start somewhere else."""
        return replace(self, kind=kind, at_record=False)

    def bind(self, **variables: Callable[[], Rule]) -> Scope:
        return replace(self, variables={**self.variables, **variables})


Form = TypeVar("Form", bound=Callable[..., Rule])
FORMS: dict[str, Callable[..., Rule]] = {}
FORM_WORDS: dict[str, str] = {}


def form(words: str) -> Callable[[Form], Form]:
    """Declare a way to get values. It takes the scope, then its keys; the first key names it.

    `words` say it in a crosswalk. {key} is what the rule gives for a key, {key:text} puts that
    text between a list's rules, and a [part] is left out if its key is.
    """

    def declare(function: Form) -> Form:
        name = next(iter(options_of(function)))
        FORMS[name], FORM_WORDS[name] = function, words
        assert inspect.getdoc(function), "a form's docstring is its help"
        return function

    return declare
