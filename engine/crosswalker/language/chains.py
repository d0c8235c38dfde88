"""Compile a list of steps into one function."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import groupby
from time import perf_counter
from typing import Any, NamedTuple

from crosswalker.codegen import Find, Sink, Source, function, written
from crosswalker.errors import Place, suggestion
from crosswalker.formats.yaml_nodes import place_of
from crosswalker.language.context import Context, Drop, Event
from crosswalker.language.load.parameters import with_parameters
from crosswalker.language.values import ALL_SPACES, Trim, as_text
from crosswalker.memo import Memo
from crosswalker.messages import Coded, Message
from crosswalker.messages.values import FILTERED
from crosswalker.options import Binder, Invalid
from crosswalker.steps.registry import LIST_STEPS, Noted, Step, all_steps

Chain = Callable[[list[Any], Context], list[Any]]
Outcome = tuple[list[Any], list[Message], list[Drop]]

_LONGEST_LABEL = 60


class _Link(NamedTuple):
    apply: Callable[[Any], Any]
    step: Step
    label: str
    place: Place | None
    filtered: Coded  # the cause, if it removes a value and says nothing


class Needs(NamedTuple):
    """When a chain has nothing to do."""

    values: bool = False  # it makes nothing of none
    test: str | None = None  # Python about one text, `value`, which it leaves alone unless so


def needs_of(chain: Chain) -> Needs:
    return getattr(chain, "needs", Needs())


def _needs(links: list[_Link]) -> Needs:
    tests = [getattr(link.apply, "test", "") for link in links]
    return Needs(
        all(link.step.built_in and link.apply([]) == [] for link in links if link.step.whole_list),
        " or ".join(dict.fromkeys(tests)) if tests and all(tests) else None,
    )


def write_chain(source: Source, chain: Chain, values: str) -> None:
    """Put the variable's values through the chain."""
    source.calls += 1
    call = f"{values} = {source.ref(chain)}({values}, context)"
    source.line(f"if {values}: {call}" if needs_of(chain).values else call)


def piped(find: Find, chain: Chain) -> Find:
    @written
    def stepped(source: Source, node: str, sink: Sink) -> None:
        values = source.listed(find, node)
        write_chain(source, chain, values)
        source.give(values, sink)

    stepped.pipe = find, chain  # type: ignore[attr-defined]
    return stepped


def unpiped(find: Find) -> tuple[Find, Chain | None]:
    """A rule and its last steps apart, if those are pure and idle when it finds nothing."""
    before, chain = getattr(find, "pipe", (find, None))
    return (before, chain) if chain and needs_of(chain).values else (find, None)


class Chains:
    """The steps, and the named chains of steps, that one mapping or profile can use."""

    def __init__(
        self,
        binder: Binder,
        named: Mapping[str, list[Any]],
        parameters: Mapping[str, list[str]],
        tracing: bool,
    ) -> None:
        self.binder = binder
        self.parameters = parameters
        self.named = named
        self.tracing = tracing
        self.used: set[str] = set()

    @property
    def are_pure(self) -> bool:
        """Whether the same values always give the same results, and leave only the same logs."""
        return not self.tracing

    def knows(self, name: str) -> bool:
        return name in self.named or name in all_steps()

    def compile(self, nodes: list[Any], field: str, trim: Trim = ALL_SPACES) -> Chain:
        links = list(self._links(nodes, ()))
        if self.tracing:
            stages = [_traced(_stage([link], field, trim), link, field) for link in links]
        else:
            stages = []
            for whole_list, group in groupby(links, key=lambda link: link.step.whole_list):
                members = list(group)
                parts = [[link] for link in members] if whole_list else [members]
                stages += [_stage(part, field, trim) for part in parts]

        def chain(values: list[Any], context: Context) -> list[Any]:
            for stage in stages:
                values = stage(values, context)
            return values

        whole = stages[0] if len(stages) == 1 else chain
        if not self.tracing:
            whole.needs = _needs(links)  # type: ignore[attr-defined]
        return whole

    def _links(self, nodes: Any, within: tuple[str, ...]) -> Iterator[_Link]:
        for node in nodes if isinstance(nodes, list) else [nodes]:
            try:
                name, options = self._name_and_options(node)
                # A list may take a step's name, and options then still go to the step.
                is_step = name in within or (options != "" and name in all_steps())
                if name in self.named and not is_step:
                    if options != "":
                        raise self.binder.report(
                            options, f"`{name}` takes no options; write it alone"
                        )
                    self.used.add(name)
                    yield from self._links(self.named[name], (*within, name))
                else:
                    yield self._link(name, options)
            except Invalid:
                continue

    def _name_and_options(self, node: Any) -> tuple[str, Any]:
        if isinstance(node, str):
            return node, ""
        if isinstance(node, dict) and len(node) == 1:
            return next(iter(node.items()))
        raise self.binder.report(
            node,
            "write one step to an item, its options inside it: `- replace: {text: a, with: b}`",
        )

    def _link(self, name: str, options: Any) -> _Link:
        if name in self.named and name not in all_steps():
            raise self.binder.report(
                name, f"the steps called `{name}` use themselves; remove the loop"
            )
        if (step := all_steps().get(name)) is None:
            advice = suggestion(name, [*all_steps(), *self.named], LIST_STEPS)
            raise self.binder.report(name, f"no step `{name}`{advice}")
        options = with_parameters(options, self.parameters, self.binder)
        label = f"{name}: {_shown(options)}" if options != "" else str(name)
        filtered = FILTERED(
            step=label if len(label) <= _LONGEST_LABEL else f"{label[:_LONGEST_LABEL]}…"
        )
        apply = self.binder.call(step.factory, options, name)
        return _Link(apply, step, label, place_of(name), filtered)


def _shown(node: Any) -> str:
    if isinstance(node, dict):
        return "{" + ", ".join(f"{key}: {_shown(value)}" for key, value in node.items()) + "}"
    if isinstance(node, list):
        return f"[{', '.join(map(_shown, node))}]"
    if re.fullmatch(r"[\w/.-]+", node):
        return str(node)
    return f"'{node}'" if '"' in node or "\\" in node else f'"{node}"'


def _stage(links: list[_Link], field: str, trim: Trim) -> Chain:
    if links[0].step.whole_list:
        return _list_stage(links[0], field, trim)
    functions = [link.apply for link in links]

    def through(value: Any, first: int = 0) -> Outcome:
        """One value through the steps, from this one on."""
        if first == len(functions) or type(value) is dict:
            return [value], [], []
        text = str(value)
        is_trimmed = text and text.strip() is text
        for following in range(first + 1, len(functions) + 1):
            if (result := functions[following - 1](text)) is not text or not is_trimmed:
                return onward(text, result, following)
        return [text], [], []

    def onward(given: str, result: Any, following: int) -> Outcome:
        """Whatever one step gave, through the steps after it."""
        items, messages = _unpacked(result, field, trim)
        if not items:
            cause = messages[0].message if messages else links[following - 1].filtered
            return items, messages, [(cause, given.strip())]
        if following == len(functions):
            return items, messages, []
        values, drops = [], []
        for item in items:
            more, notes, lost = through(item, following)
            values += more
            messages += notes
            drops += lost
        return values, messages, drops

    def add(outcome: Outcome, results: list[Any], context: Context) -> None:
        results += outcome[0]
        context.messages += outcome[1]
        context.drops += outcome[2]

    def body(source: Source) -> None:
        source.line("results = []")
        with source.block("for value in first"):
            with source.block("if type(value) is not str"):
                source.under("if type(value) is dict", "results.append(value); continue")
                source.line(f"value = {source.ref(as_text)}(value)")
            if any(link.step.costly for link in links):
                source.line(f"found, messages, drops = {source.ref(Memo(through))}[value]")
                source.line("results += found")
                source.under("if messages", "context.messages += messages")
                source.under("if drops", "context.drops += drops")
            else:
                # Most steps give back one text, and usually the very same: that needs no lists.
                for following, step in enumerate(functions, 1):
                    is_text = "type(result) is str and (text := result.strip())"
                    trimmed = "text" if trim is ALL_SPACES else f"result.strip({source.ref(trim)})"
                    changes = f"(result := {source.ref(step)}(value)) is not value"
                    with source.block(f"if ({getattr(step, 'test', True)}) and {changes}"):
                        source.under(f"if {is_text}", f"value = {trimmed}")
                        rest = f"{source.ref(onward)}(value, result, {following})"
                        source.under(
                            "else", f"{source.ref(add)}({rest}, results, context); continue"
                        )
                source.line("results.append(value)")
        source.line("return results")

    return function(body)


def _list_stage(link: _Link, field: str, trim: Trim) -> Chain:
    apply = link.apply

    def stage(values: list[Any], context: Context) -> list[Any]:
        results, messages = _unpacked(apply(values), field, trim)
        if messages:
            context.messages += messages
            context.drops += [(message.message, message.value) for message in messages]
        elif len(results) < len(values):
            given, kept = dict.fromkeys(map(as_text, values)), set(map(as_text, results))
            if kept <= given.keys():  # it chose among them, and did not make one of several
                context.drops += [(link.filtered, text) for text in given if text not in kept]
        return results

    return stage


def _unpacked(result: Any, field: str, trim: Trim) -> tuple[list[Any], list[Message]]:
    messages: list[Message] = []
    if type(result) is Noted:
        messages = [Message(text.level, text, field, value) for text, value in result.notes]
        result = result.result
    values = []
    for item in result if isinstance(result, (list, tuple)) else (result,):
        if isinstance(item, str):
            if text := item.strip():
                values.append(text if trim is ALL_SPACES else item.strip(trim))
        elif item is not None:
            values.append(item)
    return values, messages


def _traced(stage: Chain, link: _Link, field: str) -> Chain:
    def traced(values: list[Any], context: Context) -> list[Any]:
        start = perf_counter()
        results = stage(values, context)
        seconds = perf_counter() - start
        context.events.append(
            Event(field, "step", link.label, link.place, values, results, seconds)
        )
        return results

    return traced
