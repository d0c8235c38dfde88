"""`when` and `unless`: a rule that finds something, or whose values pass a test."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from crosswalker.codegen import Sink, Source, written
from crosswalker.errors import nearest
from crosswalker.formats.yaml_nodes import Items, Table, place_of
from crosswalker.language.context import Context
from crosswalker.language.load.parameters import is_plain_text, with_parameters
from crosswalker.language.rules import (
    NOTHING,
    Evaluate,
    Rule,
    Scope,
    constant,
    uncounted,
    values_rule,
)
from crosswalker.language.values import ALL_SPACES, as_text, text_in
from crosswalker.language.variables import leading
from crosswalker.memo import Memo
from crosswalker.options import Invalid, options_of
from crosswalker.steps.filters import Check, Test

_COMPARISONS = ("is", "starts_with", "ends_with", "contains", "greater_than", "less_than")

Guard = Callable[[Evaluate], Evaluate]  # makes a rule give nothing where the conditions fail


def condition(node: Any, scope: Scope) -> Evaluate:
    """The values that meet the condition."""
    return uncounted(scope.compiler.shared(lambda: _condition(node, scope), scope).values)


def _condition(node: Any, scope: Scope) -> Rule:
    scope = replace(scope, type=None, trim=ALL_SPACES)
    tests, rest = _split(node, scope)
    if not tests:
        return scope.rule(node)
    values = scope.rule(rest).values
    label = ", ".join(f"{key}: {as_text(value)}" for key, value in tests.items())
    compared = {key: _names_in(tests, key, scope) for key in _COMPARISONS if key in tests}
    try:
        given = with_parameters(tests, scope.compiler.chains.parameters, scope.compiler.binder)
        if emptied := next((key for key in tests if key not in given), None):
            raise scope.compiler.binder.report(
                tests[emptied],
                f"`{emptied}` needs a value for `{tests[emptied]}`; give it with --set",
            )
        test = scope.compiler.binder.call(Test, given, "when")
    except Invalid:
        return NOTHING
    rule = values_rule(_meeting(values, test, {k: rules for k, rules in compared.items() if rules}))
    return scope.compiler.traced(rule, scope, "condition", label, node)


def tested(node: Any, scope: Scope) -> Rule:
    """The values that a condition puts to its tests, whether they pass or not."""
    tests, rest = _split(node, scope)
    return scope.rule(rest, type=None, trim=ALL_SPACES) if tests else NOTHING


def _split(node: Any, scope: Scope) -> tuple[Table, Table]:
    """A condition's tests, and the rule that is left."""
    tests, rest = Table(), Table()
    for key, value in node.items() if isinstance(node, dict) else ():
        (tests if _is_test(key, scope) else rest)[key] = value
    if place := place_of(node):
        tests.place = rest.place = place
    return tests, rest


def _names_in(tests: Table, key: str, scope: Scope) -> list[Rule]:
    """Take each `$name` out of the texts that a test compares with, and give their rules."""
    if isinstance(tests[key], dict):
        return []
    rules, texts = [], Items()
    for item in tests[key] if isinstance(tests[key], list) else [tests[key]]:
        name = leading(item) if isinstance(item, str) else None
        if name and (scope.compiler.knows(name[0], scope) or not is_plain_text(name[0])):
            rules.append(scope.rule(item))
        else:
            texts.append(item)
    if rules:
        texts.place = tests[key].place
        tests[key] = texts
    return rules


def _meeting(values: Evaluate, test: Test, compared: dict[str, list[Rule]]) -> Evaluate:
    def texts(node: Any, context: Context) -> tuple[tuple[str, ...], ...]:
        return tuple(
            [
                tuple([as_text(value) for rule in rules for value in rule.values(node, context)])
                for rules in compared.values()
            ]
        )

    @lru_cache(maxsize=16)
    def compiled(named: tuple[tuple[str, ...], ...]) -> Check:
        options = (options_of(Test)[key].parameter for key in compared)
        completed: dict[str, Any] = {
            option: [*getattr(test, option), *more]
            for option, more in zip(options, named, strict=True)
        }
        check = replace(test, **completed).compile()
        return Memo(check).__getitem__ if test.is_costly else check

    def verdicts_at(node: Any, context: Context) -> Check:
        return compiled(texts(node, context))

    is_fixed = all(rule.fixed for rules in compared.values() for rule in rules)
    fixed = verdicts_at(None, Context(None, {})) if is_fixed else None

    @written
    def meeting(source: Source, node: str, sink: Sink) -> None:
        found, item = source.listed(values, node), source.variable()
        with source.block(f"if {found}"), source.gathering(sink) as each:
            if fixed is None:
                source.calls += 1
                verdicts = source.variable(f"{source.ref(verdicts_at)}({node}, context)")
            else:
                verdicts = source.ref(fixed)
            with source.block(f"for {item} in {found}"):
                source.under(f"if {verdicts}({text_in(source, item)})", each.one(item))

    return meeting


def _is_test(key: str, scope: Scope) -> bool:
    """A slip for a test's key counts too, so that it gets the right suggestion."""
    tests = options_of(Test)
    return key in tests or (
        key not in scope.compiler.keys and nearest(key, [*tests, *scope.compiler.keys]) in tests
    )


def conditions(when: list[Any], unless: list[Any], scope: Scope) -> Guard | None:
    """All of `when` must hold, and none of `unless`."""
    tests = [("", condition(node, scope)) for node in when]
    tests += [("not ", condition(node, scope)) for node in unless]

    def guard(evaluate: Evaluate) -> Evaluate:
        @written
        def guarded(source: Source, node: str, sink: Sink) -> None:
            (negation, first), *others = tests
            holds = source.variable(negation + source.truth(first, node))
            for negation, test in others:
                with source.block(f"if {holds}"), source.part():
                    source.line(f"{holds} = {negation}{source.truth(test, node)}")
            with source.block(f"if {holds}"):
                source.find(evaluate, node, sink)

        return guarded

    return guard if tests else None


def holding(when: list[Any], unless: list[Any], scope: Scope) -> Evaluate:
    """A rule that finds something just where the conditions hold."""
    always, guard = constant([True]).values, conditions(when, unless, scope)
    return guard(always) if guard else always
