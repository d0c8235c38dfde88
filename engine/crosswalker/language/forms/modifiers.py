"""The keys that any rule may have, in the order they take effect."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

from crosswalker.codegen import Sink, Source, written
from crosswalker.language.chains import piped
from crosswalker.language.context import Context
from crosswalker.language.forms.basic import starting_from
from crosswalker.language.forms.conditions import conditions
from crosswalker.language.rules import (
    NOTHING,
    Evaluate,
    Rule,
    Scope,
    uncounted,
    values_rule,
    wrapped,
)
from crosswalker.language.values import ALL_SPACES, NO_SPACES, as_text
from crosswalker.language.variables import at
from crosswalker.options import ConditionNode, RuleNode, StepNode
from crosswalker.steps.order import natural_order

Body = Callable[[Scope], Rule]


@dataclass(frozen=True)
class Modifiers:
    root: Annotated[RuleNode | None, "Where this rule's paths start."] = None
    each: Annotated[RuleNode | None, "Run the rule once for each of these, starting there."] = None
    sort_by: Annotated[RuleNode | None, "With `each`: put the items in this order."] = None
    group_by: Annotated[RuleNode | None, "With `each`: run once for each different value."] = None
    let: Annotated[
        dict[str, RuleNode], "Variables for this rule: `let: {kind: type}` gives $kind."
    ] = field(default_factory=dict)
    when: Annotated[list[ConditionNode], "Give values only if all of these hold."] = field(
        default_factory=list
    )
    unless: Annotated[list[ConditionNode], "Give nothing if any of these holds."] = field(
        default_factory=list
    )
    steps: Annotated[list[StepNode], "What to do to the values, in order."] = field(
        default_factory=list
    )
    trim: Annotated[bool | None, "false keeps the spaces around values."] = None


def modified(body: Body, modifiers: Modifiers, scope: Scope) -> Rule:
    if modifiers.trim is not None:
        scope = replace(scope, trim=scope.usual_trim if modifiers.trim else NO_SPACES)
    start = None if modifiers.root is None else scope.rule(modifiers.root, type=None)
    inner = scope if start is None else scope.at(start.kind)

    def guarded(scope: Scope) -> Rule:
        return _named(modifiers.let, scope, lambda scope: _conditional(body, modifiers, scope))

    if start is NOTHING:
        rule = NOTHING
    elif modifiers.each is not None:
        rule = _for_each(guarded, modifiers, inner)
    else:
        for needs_each in (modifiers.sort_by, modifiers.group_by):
            if needs_each is not None:
                scope.compiler.binder.report(needs_each, "`sort_by` and `group_by` go with `each`")
        rule = guarded(inner)
    if start is not None:
        rule = starting_from(start, rule)
    if not modifiers.steps:
        return rule
    values, chain = (
        rule.values,
        scope.compiler.chains.compile(modifiers.steps, scope.field, scope.trim),
    )
    stepped = piped(values, chain)
    return Rule(
        stepped, stepped, "json" if rule.kind == "json" else "text", rule.is_list, rule.parts
    )


def _conditional(body: Body, modifiers: Modifiers, scope: Scope) -> Rule:
    guard = conditions(modifiers.when, modifiers.unless, scope)
    return body(scope) if guard is None else wrapped(body(scope), guard)


def _named(names: dict[str, RuleNode], scope: Scope, body: Body) -> Rule:
    """`let`: each name's rule runs from the node where it was named."""
    if not names:
        return body(scope)
    here = object()

    def from_there(evaluate: Evaluate) -> Evaluate:
        @written
        def recalled(source: Source, node: str, sink: Sink) -> None:
            source.give(source.called(evaluate, f"context.remembered[{source.ref(here)}]"), sink)

        return recalled

    for name, node in names.items():
        rule = scope.rule(node, type=None)
        if not rule.fixed:
            rule = wrapped(rule, from_there)
        scope = scope.bind(**{str(name): lambda rule=rule: rule})

    def remembering(evaluate: Evaluate) -> Evaluate:
        @written
        def named(source: Source, node: str, sink: Sink) -> None:
            source.line(f"context.remembered[{source.ref(here)}] = {node}")
            source.find(evaluate, node, sink)

        return named

    return wrapped(body(scope), remembering)


def _for_each(body: Body, modifiers: Modifiers, scope: Scope) -> Rule:
    items = scope.rule(modifiers.each, type=None)
    if items is NOTHING:
        return NOTHING
    loop = object()  # under this key the context holds the parent, position, group and members
    asked: list[str] = []

    def variable(name: str, rule: Callable[[], Rule]) -> Callable[[], Rule]:
        def ask() -> Rule:
            asked.append(name)
            return rule()

        return ask

    def held(index: int) -> Callable[[], Rule]:
        return lambda: values_rule(lambda _, context: [str(context.remembered[loop][index])])

    item_scope = scope.at(items.kind)
    inner = item_scope.bind(
        parent=variable(
            "parent", lambda: at(lambda context: [context.remembered[loop][0]], scope.kind)
        ),
        position=variable("position", held(1)),
    )
    nodes = items.nodes
    if modifiers.sort_by is not None:
        keys = item_scope.rule(modifiers.sort_by, type=None, trim=ALL_SPACES).values
        nodes = _sorted(nodes, uncounted(keys))
    labels = None
    if modifiers.group_by is not None:
        labels = item_scope.rule(modifiers.group_by, type=None, trim=ALL_SPACES).values
        inner = inner.bind(
            group=held(2),
            members=lambda: at(lambda context: context.remembered[loop][3], items.kind),
        )
    rule = body(inner)
    if labels is None and not asked:
        return replace(starting_from(replace(items, nodes=nodes), rule), is_list=True)

    def looping(evaluate: Evaluate) -> Evaluate:
        def for_each(node: Any, context: Context) -> list[Any]:
            found: list[Any] = []
            for position, (label, members) in enumerate(
                _groups(nodes(node, context), labels, context), 1
            ):
                context.remembered[loop] = node, position, label, members
                found += evaluate(members[0], context)
            return found

        return for_each

    return replace(wrapped(rule, looping), is_list=True)


def _groups(
    items: list[Any], labels: Evaluate | None, context: Context
) -> list[tuple[str, list[Any]]]:
    """In order of first appearance. An item with two labels is in both groups."""
    if labels is None:
        return [("", [item]) for item in items]
    groups: dict[str, list[Any]] = {}
    for item in items:
        for label in dict.fromkeys(map(as_text, labels(item, context))):
            groups.setdefault(label, []).append(item)
    return list(groups.items())


def _sorted(nodes: Evaluate, keys: Evaluate) -> Evaluate:
    def key(item: Any, context: Context) -> tuple[bool, list[Any]]:
        """Items with no key come last."""
        found = keys(item, context)
        return not found, [natural_order(as_text(v) if type(v) is dict else v) for v in found]

    return lambda node, context: sorted(nodes(node, context), key=lambda item: key(item, context))
