"""Turn rules, as they were written, into functions."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from time import perf_counter
from typing import Any, get_args

from crosswalker.errors import Place, suggestion
from crosswalker.formats.yaml_nodes import Table, place_of
from crosswalker.language import variables
from crosswalker.language.chains import Chains
from crosswalker.language.context import Context, Event, EventKind
from crosswalker.language.forms import (
    basic,
    documents,  # noqa: F401  (they declare forms)
    elements,  # noqa: F401  (they declare forms)
    render,  # noqa: F401  (they declare forms)
)
from crosswalker.language.forms.modifiers import Modifiers, modified
from crosswalker.language.forms.rows import NOT_A_VALUE, RowsOf
from crosswalker.language.load.files import Definition, Files
from crosswalker.language.load.parameters import with_parameters
from crosswalker.language.load.specs import FieldSpec
from crosswalker.language.repeats import ANYTHING, sharing
from crosswalker.language.rules import FORMS, NOTHING, Evaluate, Join, Rule, Scope, constant
from crosswalker.language.values import ALL_SPACES, NO_SPACES, Trim, as_text
from crosswalker.language.variables import Variables
from crosswalker.options import Binder, Invalid, RuleNode, options_of
from crosswalker.selectors.base import Kind, PathError
from crosswalker.selectors.paths import compile_path

_FIELD = re.compile(r"([^\W\d]\w*)(?:\.[^\W\d]\w*|\[-?\d+\])*")  # and perhaps a part of it
_READ_ONLY_THEIR_RULES = ("from", "value", "template", "first_of", "join", "fields", "use")


@dataclass(frozen=True)
class PathUse:
    field: str
    path: str
    kind: Kind
    place: Place | None
    table: str = ""  # the related table that it reads, if any


class Compiler:
    """Compiles the rules of one mapping or one profile. Mistakes go to the binder."""

    def __init__(
        self,
        binder: Binder,
        chains: Chains,
        rules: Mapping[str, Definition],
        parameters: Mapping[str, list[str]],
        namespaces: Mapping[str, str],
        classes: Mapping[str, Mapping[str, FieldSpec]],
        files: Files,
        refused: Mapping[str, str],
    ) -> None:
        self.binder = binder
        self.chains = chains
        self.rules = rules
        self.namespaces = namespaces
        self.classes = classes
        self.variables = Variables(binder, parameters)
        self.paths: list[PathUse] = []
        self.joins: list[Join] = []
        self.files = files
        self.refused = refused  # forms that cannot work here, each with the reason
        self.keys = {key for keys in (*FORMS.values(), Modifiers) for key in options_of(keys)}
        self.compiled: set[int] = set()  # the named rules that something has used

    def rule(self, node: Any, scope: Scope) -> Rule:
        try:
            if isinstance(node, list):
                return self.shared(
                    lambda: basic.together([self.rule(item, scope) for item in node]), scope
                )
            if isinstance(node, dict):
                return self.shared(lambda: self._keyed(node, scope), scope)
            return self.path(node, scope, node) if node else NOTHING
        except Invalid:
            return NOTHING

    def shared(self, make: Callable[[], Rule], scope: Scope) -> Rule:
        """The rule, run once for all the records that share the fields which it reads."""
        read = len(self.variables.reads)
        rule = make()
        if rule.fixed or not (scope.at_record and self.chains.are_pure):
            return rule
        return replace(rule, values=sharing(rule.values, self.variables.reads[read:]))

    def check_unused(self, scope: Scope) -> None:
        """Find the mistakes in named rules and steps that nothing uses yet."""
        for name, steps in self.chains.named.items():
            if name not in self.chains.used:
                self.chains.compile(steps, str(name))
        for name, definition in self.rules.items():
            if id(definition) not in self.compiled:
                scope.define(definition, field=str(name), unused=True)

    def path(self, path: str, scope: Scope, written: Any) -> Rule:
        """A path, a `$name`, or a path that goes on from a `$name`. `written` gives its place."""
        if scope.unused:
            return constant(self.variables.parameters.get(path.removeprefix("$"), ["."]))
        if (reference := variables.leading(path)) is not None:
            name, rest = reference
            start = self.variables.find(name, scope, written)
            if not rest or start is NOTHING:
                return start
            if start.kind == "xml":
                if rest[0] != "/" or variables.is_several(rest):
                    advice = f"write `${name}/path`, and several paths as a list of rules"
                    raise self.binder.report(written, f"`${name}` is XML; {advice}")
                rest = f".{rest}"
            elif start.kind != "json" or rest[0] == "/":
                rest = rest[1:]
            return basic.starting_from(start, self.path(rest, scope.at(start.kind), written))
        try:
            selector = compile_path(path, scope.kind, self.namespaces)
        except PathError as error:
            raise self.binder.report(written, str(error)) from None
        if scope.at_record or "`" in path:  # a path may climb, with `parent` or `ancestors`
            self.variables.reads.append(field[1] if (field := _FIELD.fullmatch(path)) else ANYTHING)
        needed = {name: self.variables.find(name, scope, written) for name in selector.variables}
        texts = (
            selector.texts if scope.trim is ALL_SPACES else _trimmed(selector.raw_texts, scope.trim)
        )
        kind = scope.kind if selector.kind == "table" else selector.kind  # the very same table
        rule = Rule(_given(texts, needed), _given(selector.nodes, needed), kind)
        table = scope.kind.table if isinstance(scope.kind, RowsOf) else ""
        self.paths.append(PathUse(scope.field, str(path), scope.kind, place_of(written), table))
        return self.traced(rule, scope, "path", str(path), written)

    def knows(self, name: str, scope: Scope) -> bool:
        """Whether `$name` has a meaning here."""
        return any(
            name in names
            for names in (scope.variables, self.variables.parameters, self.variables.makers)
        )

    def _keyed(self, node: dict[str, Any], scope: Scope) -> Rule:
        modifier_keys = options_of(Modifiers)
        names = [key for key in node if key in FORMS]
        if len(names) > 1 and "rows" in names:
            raise self.binder.report(names[1], NOT_A_VALUE)
        if len(names) > 1:
            raise self.binder.report(
                names[1],
                f"`{names[0]}` and `{names[1]}` each say where values come from; keep one, "
                "or write two rules in a list",
            )
        own_keys = options_of(FORMS[names[0]]) if names else {}
        for key in node:
            if key not in own_keys and key not in modifier_keys:
                self.binder.report(key, self._unknown_key(key, [*own_keys, *modifier_keys], scope))
        modifiers = self.binder.call(Modifiers, _only(node, modifier_keys), "rule")
        if not names and any(key not in modifier_keys for key in node):
            self.chains.compile(modifiers.steps, scope.field)
            raise Invalid

        def body(inner: Scope) -> Rule:
            if not names:
                return self.path(".", inner, node)
            name = names[0]
            if name not in _READ_ONLY_THEIR_RULES:
                self.variables.reads.append(ANYTHING)
                inner = inner.at(inner.kind)
            try:
                if name in self.refused:
                    raise self.binder.report(name, f"`{name}` cannot be used {self.refused[name]}")
                rule = self.binder.call(FORMS[name], self._settings(node, name), name, inner)
            except Invalid:
                return NOTHING
            if name in ("from", "rows"):  # the one does nothing, and the other tells of itself
                return rule
            return self.traced(rule, inner, "form", str(name), name)

        return modified(body, modifiers, scope)

    def _settings(self, node: dict[str, Any], form: str) -> Table:
        """A form's own keys, with parameters put into those that are not rules."""
        options = options_of(FORMS[form])
        table = _only(node, options)
        for key, value in list(table.items()):
            if RuleNode not in (options[key].type, *get_args(options[key].type)):
                table[key] = with_parameters(value, self.variables.parameters, self.binder)
        return table

    def _unknown_key(self, key: str, keys: list[str], scope: Scope) -> str:
        if self.chains.knows(key):
            return f"`{key}` is a step; write it as `steps: [{key}: …]`"
        if key in self.classes.get(scope.type or "", ()):
            return f"`{key}` is a part of this field; write it under `fields:`"
        for name, form in FORMS.items():
            if key in options_of(form):
                return f"`{key}` goes with `{name}`"
        return f"a rule has no key `{key}`{suggestion(key, [*FORMS, *keys])}"

    def traced(
        self,
        rule: Rule,
        scope: Scope,
        kind: EventKind,
        label: str,
        written: Any,
    ) -> Rule:
        """The rule, recording what it does if this is a tracing compiler."""
        if not self.chains.tracing:
            return rule
        field, place = scope.field, place_of(written)

        def watch(evaluate: Evaluate) -> Evaluate:
            def watched(node: Any, context: Context) -> list[Any]:
                start = perf_counter()
                found = evaluate(node, context)
                seconds = perf_counter() - start
                gives, matched = (found, []) if evaluate is rule.values else ([], found)
                if kind == "path":
                    matched = rule.nodes(node, context)
                context.events.append(Event(field, kind, label, place, matched, gives, seconds))
                return found

            return watched

        return replace(rule, values=watch(rule.values), nodes=watch(rule.nodes))


def _only(node: dict[str, Any], keys: Mapping[str, Any]) -> Table:
    table = Table((key, value) for key, value in node.items() if key in keys)
    if place := place_of(node):
        table.place = place
    return table


def _trimmed(texts: Evaluate, spaces: Trim) -> Evaluate:
    if spaces == NO_SPACES:
        return texts
    return lambda node, context: [
        text.strip(spaces) if isinstance(text, str) else text for text in texts(node, context)
    ]


def _given(select: Evaluate, needed: dict[str, Rule]) -> Evaluate:
    """Set the variables that a path uses before it runs."""
    if not needed:
        return select

    def evaluate(node: Any, context: Context) -> list[Any]:
        values = {
            name: list(map(as_text, rule.values(node, context))) for name, rule in needed.items()
        }
        context.variables.update(values)
        return select(node, context)

    return evaluate
