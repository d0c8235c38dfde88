"""The enrichment stage: normalize each field, enrich its values, and remove repeats."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import orjson

from crosswalker.codegen import Sink, Source, function, literal, written
from crosswalker.language.chains import Chain, Chains, needs_of
from crosswalker.language.context import Change, Context
from crosswalker.language.load.specs import FieldSpec, ProfileSpec
from crosswalker.language.profile.shaping import (
    compile_shape,
    main_part,
    on_main_part,
    ordering,
    setting,
)
from crosswalker.language.repeats import noting, say_again, sharing
from crosswalker.language.rules import Scope, uncounted
from crosswalker.language.values import as_text, main_text
from crosswalker.language.variables import Variables
from crosswalker.memo import REMEMBERED_LENGTH, REMEMBERED_VALUES
from crosswalker.messages.records import UNKNOWN_PART
from crosswalker.messages.values import (
    NOT_ENRICHED,
    SECOND_VALUE,
    VALUE_DROPPED,
    VALUE_ENRICHED,
    VALUE_ORIGINAL,
)

_ENRICHED, _ORIGINAL, _DROPPED = VALUE_ENRICHED(), VALUE_ORIGINAL(), VALUE_DROPPED()

Enrich = Callable[[dict[str, Any], Context], dict[str, Any]]
Improve = Callable[[Any, Context], list[Any]]


def compile_enrichment(profile: ProfileSpec, scope: Scope, variables: Variables) -> Enrich:
    fields = [
        _Field(spec, profile, replace(scope.at("json"), field=name), variables)
        for name, spec in profile.fields.items()
    ]

    @function
    def enrich(source: Source) -> None:
        source.line("enriched = first.copy()")
        for field in fields:
            if field.has_work:
                name = literal(field.name)
                with source.block(f"if {name} in first"):
                    source.line("made = None")
                    source.find(field.enriched, "first", setting("made"))
                    source.under("if made is None", f"del enriched[{name}]")
                    source.under("else", f"enriched[{name}] = made")
        source.line("return enriched")

    return enrich


def _identity(value: Any, main: str | None) -> Any:
    """The same for equal values, and for no others."""
    if type(value) is str:
        return value
    if main and len(value) == 1 and main in value:
        return value[main]
    return orjson.dumps(value, None, orjson.OPT_SORT_KEYS)


def _drop_others(values: list[Any], context: Context) -> None:
    context.drops += [(SECOND_VALUE(), main_text(value)) for value in values[1:]]


class _Field:
    """Most values are tidy already, or repeat from record to record: those take no steps."""

    def __init__(
        self, spec: FieldSpec, profile: ProfileSpec, scope: Scope, variables: Variables
    ) -> None:
        self.name, self.spec = scope.field, spec
        self.main = main_part(profile, spec)
        self.normalize, self.test = _normalizer(spec, scope.field, profile, scope.compiler.chains)
        used_before, read = len(variables.used), len(variables.reads)
        self.improve = None if spec.enrich is None else _improver(spec, profile, scope)
        # What a value becomes depends only on itself and on the named rules that were used.
        names = dict.fromkeys(variables.used[used_before:])
        self.depends_on = [uncounted(variables.find(name, scope, None).values) for name in names]
        self.longest = 0 if scope.compiler.chains.tracing else REMEMBERED_LENGTH
        self.remembered: dict[Any, Any] = {}
        self.enriched = written(self._write)  # from the record, to a list with the field's value
        if scope.compiler.chains.are_pure:
            self.enriched = sharing(self.enriched, [self.name, *variables.reads[read:]])
        self.has_work = bool(self.normalize or self.improve) or not (spec.one or spec.repeats)

    def _write(self, source: Source, record: str, sink: Sink) -> None:
        spec, name = self.spec, literal(self.name)
        source.line("results = []" if spec.repeats else "results = {}")
        given = f"({record}[{name}],)" if spec.one else f"{record}[{name}]"
        with source.block(f"for item in {given}"):
            self._write_value(source)
        source.line("kept = results" if spec.repeats else "kept = [*results.values()]")
        if spec.one:
            source.under("if len(kept) > 1", f"{source.ref(_drop_others)}(kept, context)")
        settle = f"context.settle_drops({name}, {'kept[:1]' if spec.one else 'kept'})"
        source.under("if context.drops", settle)
        source.under("if kept", sink.one("kept[0]" if spec.one else "kept"))

    def _write_value(self, source: Source) -> None:
        if self.main is None:
            is_text = "type(value := item) is str"
        else:
            is_text = f"len(item) == 1 and (value := item.get({literal(self.main)}))"
        if self.test and not self.improve:
            keep = "results.append(item)" if self.spec.repeats else "results[value] = item"
            with source.block(f"if {is_text}"):
                source.under(f"if not ({self.test})", f"{keep}; continue")
        else:
            source.under(f"if {is_text}", "pass")
        source.under("else", f"value = {source.ref(_identity)}(item, {source.ref(self.main)})")
        others = "".join(f", {source.ref(rule)}(None, context)" for rule in self.depends_on)
        source.line(f"key = repr([value{others}])" if others else "key = value")
        with source.block(f"if (known := {source.ref(self.remembered)}.get(key)) is None"):
            source.line(f"known = {source.ref(self.work_out)}(item, value, key, context)")
        source.under("elif known[1]", f"{source.ref(say_again)}(known[1], context)")
        source.line("results += known[0]" if self.spec.repeats else "results |= known[0]")

    def _through_steps(self, value: Any, context: Context) -> list[Any]:
        values = self.normalize([value], context) if self.normalize else [value]
        if self.improve:
            values = [result for item in values for result in self.improve(item, context)]
        return values

    def work_out(self, value: Any, identity: Any, key: Any, context: Context) -> tuple[Any, Any]:
        """The results, by their identities unless they may repeat; and what was logged, if any."""
        values, logged = noting(self._through_steps, value, context)
        results: Any = values
        if not self.spec.repeats:
            results = {}
            for item in values:
                results[identity if item is value else _identity(item, self.main)] = item
        known = results, logged
        # While a look-up is outstanding, the results are not yet the real ones.
        if len(key) < self.longest and not context.wanted:
            if len(self.remembered) == REMEMBERED_VALUES:
                self.remembered.clear()
            self.remembered[key] = known
        return known


def _normalizer(
    spec: FieldSpec, name: str, profile: ProfileSpec, chains: Chains
) -> tuple[Chain | None, str | None]:
    """With the test without which it leaves alone a text, or an object with just its main part."""
    main, own, tests = main_part(profile, spec), None, list[str | None]()
    if spec.normalize:
        chain = chains.compile(spec.normalize, name)
        own, tests = on_main_part(chain, main), [needs_of(chain).test]
    parts = {}
    for key, part in profile.classes.get(spec.type, {}).items():
        of_part, test = _normalizer(part, name, profile, chains)
        if of_part:
            parts[str(key)] = of_part, part.one
            tests += [test] * (key == main)
    test = None if None in tests else " or ".join(map(str, tests)) or "False"
    if not parts:
        return own, test

    def normalize(objects: list[Any], context: Context) -> list[Any]:
        results = []
        for whole in objects:
            made = whole  # copied only if a part changes
            for key in whole:
                if key in parts:
                    chain, one = parts[key]
                    given = [whole[key]] if one else whole[key]
                    if (values := chain(given, context)) != given:
                        made = made | {key: values[0] if values and one else values}
                        if not values:
                            del made[key]
            if made:
                results.append(made)
        return own(results, context) if own else results

    return normalize, test


def _improver(spec: FieldSpec, profile: ProfileSpec, scope: Scope) -> Improve:
    enrich = scope.rule(spec.enrich, type=spec.type).values
    log = None if spec.log is None else uncounted(scope.rule(spec.log).values)
    main, parts = main_part(profile, spec), profile.classes.get(spec.type, {})
    if main is not None:  # it only adds parts, so the value itself stays
        enrich = uncounted(enrich)
    chains = scope.compiler.chains
    shapes = {
        str(key): compile_shape(_bare(part), scope.field, profile, chains)
        for key, part in parts.items()
    }

    in_order = ordering(shapes)

    def with_parts(value: dict[str, Any], added: list[Any], context: Context) -> dict[str, Any]:
        for more in added:
            for key, part in (more if isinstance(more, dict) else {main: more}).items():
                if key not in shapes:
                    context.messages.append(
                        UNKNOWN_PART.about(scope.field, as_text(part), part=key)
                    )
                elif made := shapes[key](part if isinstance(part, list) else [part], context):
                    value = value | {str(key): made[0]}
        return in_order(value)

    def improve(value: Any, context: Context) -> list[Any]:
        said, drops = len(context.messages), len(context.drops)
        results = enrich(value, context)
        if not results and main is None and len(context.drops) == drops:
            failures = [one.message for one in context.messages[said:] if one.level == "warn"]
            context.drops.append((failures[0] if failures else NOT_ENRICHED(), main_text(value)))
        if main is not None:
            results = [with_parts(value, results, context)]
        elif spec.type == "text":
            results = list(map(as_text, results))
        if log is not None:
            before = as_text(value.get(main, "") if main else value)
            after = " | ".join(as_text(text) for item in results for text in log(item, context))
            context.changes.append(_change(scope.field, before, after, kept=bool(results)))
        return results

    return improve


def _bare(spec: FieldSpec) -> FieldSpec:
    """Only the form that a value must have."""
    return FieldSpec(type=spec.type, one=spec.one, extra="ignore")


def _change(field: str, before: str, after: str, kept: bool) -> Change:
    if after and after != before:
        return Change(_ENRICHED, field, before, after)
    return Change(_ORIGINAL if kept else _DROPPED, field, before, "Not enriched")
