"""`$name`: parameters, named rules, other fields, and what is known about the record."""

import re
from collections.abc import Callable, Mapping
from pathlib import PurePosixPath
from typing import Any

from crosswalker.errors import suggestion
from crosswalker.language.context import Context, Drop
from crosswalker.language.load.files import Definition
from crosswalker.language.repeats import ANYTHING, HARVESTED
from crosswalker.language.rules import Evaluate, Rule, Scope, constant, values_rule, wrapped
from crosswalker.options import Binder
from crosswalker.selectors.base import Kind
from crosswalker.selectors.paths import compile_path

_LEADING = re.compile(r"\s*\$([^\W\d][\w-]*)([/.].*|\[['\"?*].*|\s*)", re.DOTALL)
ONLY_INSIDE = {
    "position": "a rule with `each`",
    "parent": "a rule with `each`",
    "group": "a rule with `group_by`",
    "members": "a rule with `group_by`",
    "inherited": "a rule that overrides one from `extends`",
}


def leading(path: str) -> tuple[str, str] | None:
    """The name and the rest, if the path is `$name` or goes on from one."""
    match = _LEADING.fullmatch(path)
    return (match[1], match[2].strip()) if match else None


def is_several(path: str) -> bool:
    """Whether an XPath has a `|` or a comma outside its quotes and brackets."""
    depth = 0
    for mark in re.findall(r"""'[^']*'|"[^"]*"|[][()|,]""", path):
        depth += (mark in ("(", "[")) - (mark in (")", "]"))
        if not depth and mark in ("|", ","):
            return True
    return False


def at(find: Callable[[Context], list[Any]], kind: Kind) -> Rule:
    """A rule for nodes that the context already holds."""
    texts = compile_path(".", kind).texts
    return Rule(
        lambda node, context: [text for found in find(context) for text in texts(found, context)],
        lambda node, context: find(context),
        kind,
    )


def known(read: Callable[[Context], str]) -> Callable[[], Rule]:
    return lambda: values_rule(lambda node, context: [text] if (text := read(context)) else [])


def _path(context: Context) -> PurePosixPath:
    return PurePosixPath(context.raw.path or context.raw.origin)


ABOUT_ANY_RECORD = {
    "document": known(lambda context: context.document),
    "harvested": known(lambda context: context.harvested),
}
ABOUT_THE_SOURCE = {
    "file": known(lambda context: _path(context).name),
    "file_stem": known(lambda context: _path(context).stem),
    "file_path": known(lambda context: context.raw.path),
    "source_id": known(lambda context: context.parsed.id),
    "envelope": lambda: at(
        lambda context: [] if context.parsed.envelope is None else [context.parsed.envelope], "xml"
    ),
}
BUILT_IN = {*ABOUT_ANY_RECORD, *ABOUT_THE_SOURCE, "record", "root"}


class Variables:
    """The names that stand for the same thing anywhere in a mapping. The first given wins."""

    def __init__(self, binder: Binder, parameters: Mapping[str, list[str]]) -> None:
        self.binder = binder
        self.parameters = parameters
        self.makers: dict[str, Callable[[], Rule]] = {}
        self.used: list[str] = []  # in order, so that a caller can tell what one rule needed
        self.used_within: list[str] = []  # by named rules
        self.reads: list[str] = []  # of a mapped record, by all the rules so far
        self._reads_of = {"harvested": [HARVESTED]}
        self._rules: set[str] = set()
        self._compiled: dict[str, Rule | None] = {}

    def add(self, makers: Mapping[str, Callable[[], Rule]]) -> None:
        self.makers = {**makers, **self.makers}

    def add_rule(
        self,
        name: str,
        definition: Definition,
        scope: Callable[[], Scope],
        start: str,
        is_field: bool = False,
    ) -> None:
        """A rule that runs once a record, from the context's `root` or `record`.

        What it drops counts for each field that uses it, unless it is a field and counts it itself.
        """

        def once(evaluate: Evaluate) -> Evaluate:
            def remembered(node: Any, context: Context) -> list[Any]:
                held: tuple[list[Any], list[Drop]] | None = context.remembered.get(remembered)
                if held is None:
                    outer, context.drops, said = context.drops, [], len(context.messages)
                    held = evaluate(getattr(context, start), context), context.drops
                    context.remembered[remembered], context.drops = held, outer
                    if len(context.messages) > said:
                        # It speaks once a record, so what uses it cannot be replayed for others.
                        context.repeats.clear()
                if held[1] and not is_field:
                    context.drops += held[1]
                return held[0]

            return remembered

        def make() -> Rule:
            rule = scope().define(definition, field=str(name))
            return rule if rule.fixed else wrapped(rule, once)

        if name not in self.makers:
            self._rules.add(name)
        self.add({name: make})

    def find(self, name: str, scope: Scope, written: Any) -> Rule:
        if name == "inherited" and scope.inherited:
            return scope.define(scope.inherited)
        if name in scope.variables:
            self.reads.append(ANYTHING)
            return scope.variables[name]()
        if name in scope.compiler.rules and name not in scope.within:
            self._check_one_meaning(name, written)
        if name in self.parameters:
            return constant(self.parameters[name])
        if name in self.makers:
            self.used.append(name)
            return self._global(name, written)
        if name in ONLY_INSIDE:
            raise self.binder.report(
                written, f"`${name}` has a meaning only in {ONLY_INSIDE[name]}"
            )
        names = [
            f"${other}"
            for other in (*scope.variables, *self.parameters, *self.makers)
            if other != scope.field
        ]
        raise self.binder.report(
            written, f"nothing is called `${name}`{suggestion(f'${name}', names)}"
        )

    def _check_one_meaning(self, name: str, written: Any) -> None:
        if name in self.parameters or name in BUILT_IN:
            other = "a parameter" if name in self.parameters else "one of crosswalker's own names"
            raise self.binder.report(
                written, f"`${name}` is both a named rule and {other}; rename the rule"
            )

    def _global(self, name: str, written: Any) -> Rule:
        if name not in self._compiled:
            self._compiled[name] = None
            count, read = len(self.used), len(self.reads)
            self._compiled[name] = self.makers[name]()
            if name in self._rules:
                self._reads_of[name] = self.reads[read:]
            self.used_within += self.used[count:]
            del self.used[count:]
        self.reads += self._reads_of.get(name, [ANYTHING])
        if (rule := self._compiled[name]) is None:
            raise self.binder.report(written, f"`${name}` depends on itself; remove the loop")
        return rule
