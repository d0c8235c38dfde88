"""The enrichment stage: normalize each field, enrich its values, and remove repeats."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import orjson

from crosswalker.language.chains import REMEMBERED_LENGTH, REMEMBERED_VALUES, Chain, Chains
from crosswalker.language.rules import Site, as_text
from crosswalker.language.run import Change, Message, Run
from crosswalker.language.shaping import main_part, on_main_part
from crosswalker.language.specs import FieldSpec, ProfileSpec

Enrich = Callable[[dict[str, Any], Run], dict[str, Any]]
_SORTED = orjson.OPT_SORT_KEYS


class _Result(NamedTuple):
    values: dict[bytes, Any]  # by their JSON, which tells repeats
    changes: list[Change]
    messages: list[Message]


def compile_enrichment(profile: ProfileSpec, site: Site) -> Enrich:
    plan = {
        name: (_field(spec, name, profile, replace(site, field=name)), spec.one)
        for name, spec in profile.fields.items()
    }

    def enrich(record: dict[str, Any], run: Run) -> dict[str, Any]:
        enriched = {}
        for name, value in record.items():
            improve, one = plan[name]
            if improve is None:
                enriched[name] = value
            elif values := improve([value] if one else value, run):
                enriched[name] = values[0] if one else values
        return enriched

    return enrich


def _key(value: Any) -> bytes:
    return orjson.dumps(value, None, _SORTED)


def _field(spec: FieldSpec, name: str, profile: ProfileSpec, site: Site) -> Chain | None:
    normalize = _normalizer(spec, name, profile, site.compiler.chains)
    unique = not (spec.repeats or spec.one)
    if spec.enrich is None:
        return _without_repeats(normalize, spec.type == "text") if unique else normalize
    variables = site.compiler.variables
    used_before = len(variables.used)
    improve = _improver(spec, normalize, main_part(profile, spec), site)
    # What a value becomes depends only on itself and on the named rules that were used.
    names = dict.fromkeys(variables.used[used_before:])
    worth_remembering = not site.compiler.chains.tracing
    depends_on = [variables.find(name, site, None).values for name in names]
    remembered: dict[bytes, _Result] = {}

    def result_for(value: Any, run: Run) -> _Result:
        changes, messages = len(run.changes), len(run.messages)
        values = {_key(item): item for item in improve(value, run)}
        return _Result(values, run.changes[changes:], run.messages[messages:])

    def field(values: list[Any], run: Run) -> list[Any]:
        results: dict[Any, Any] = {}
        context = b"".join([orjson.dumps(rule(None, run)) for rule in depends_on]) if names else b""
        for value in values:
            key = orjson.dumps(value) + context
            if (result := remembered.get(key)) is not None:
                run.changes += result.changes
                run.messages += result.messages
            else:
                result = result_for(value, run)
                if worth_remembering and len(key) < 2 * REMEMBERED_LENGTH:
                    if len(remembered) == REMEMBERED_VALUES:
                        remembered.clear()
                    remembered[key] = result
            if len(values) == 1:
                return list(result.values.values())
            results |= (
                result.values if unique else dict(enumerate(result.values.values(), len(results)))
            )
        return list(results.values())

    return field


def _without_repeats(normalize: Chain | None, is_text: bool) -> Chain:
    def unique(values: list[Any], run: Run) -> list[Any]:
        if normalize is not None:
            values = normalize(values, run)
        if len(values) < 2:
            return values
        return list(
            dict.fromkeys(values)
            if is_text
            else {orjson.dumps(v, None, _SORTED): v for v in values}.values()
        )

    return unique


def _normalizer(spec: FieldSpec, name: str, profile: ProfileSpec, chains: Chains) -> Chain | None:
    own = None
    if spec.normalize:
        own = on_main_part(chains.compile(spec.normalize, name), main_part(profile, spec))
    parts = {
        str(key): (chain, part.one)
        for key, part in profile.classes.get(spec.type, {}).items()
        if (chain := _normalizer(part, name, profile, chains))
    }
    if not parts:
        return own

    def normalize(objects: list[Any], run: Run) -> list[Any]:
        results = []
        for whole in objects:
            made = whole  # copied only if a part changes
            for key in whole:
                if key in parts:
                    chain, one = parts[key]
                    given = [whole[key]] if one else whole[key]
                    if (values := chain(given, run)) != given:
                        made = made | {key: values[0] if values and one else values}
                        if not values:
                            del made[key]
            if made:
                results.append(made)
        return own(results, run) if own else results

    return normalize


def _improver(
    spec: FieldSpec, normalize: Chain | None, main: str | None, site: Site
) -> Callable[[Any, Run], list[Any]]:
    enrich = None if spec.enrich is None else site.rule(spec.enrich, type=spec.type).values
    log = None if spec.log is None else site.rule(spec.log).values
    parts = site.compiler.classes.get(spec.type, {})
    lists = {key for key, part in parts.items() if not part.one}

    def with_parts(value: dict[str, Any], added: list[Any]) -> dict[str, Any]:
        for more in added:
            value = value | {
                str(key): [*map(as_text, part if isinstance(part, list) else [part])]
                if key in lists
                else as_text(part[0] if isinstance(part, list) else part)
                for key, part in (more if isinstance(more, dict) else {main: more}).items()
            }
        return value

    def improve(given: Any, run: Run) -> list[Any]:
        values = normalize([given], run) if normalize else [given]
        if enrich is None:
            return values
        results = []
        for value in values:
            added = enrich(value, run)
            if main is not None:
                added = [with_parts(value, added)]
            elif spec.type == "text":
                added = list(map(as_text, added))
            results += added
            if log is not None:
                before = as_text(value.get(main, "") if main else value)
                after = " | ".join(as_text(text) for item in added for text in log(item, run))
                run.changes.append(_change(site.field, before, after, kept=bool(added)))
        return results

    return improve


def _change(field: str, before: str, after: str, kept: bool) -> Change:
    if after and after != before:
        return Change("Enriched value", field, before, after)
    return Change("Original value" if kept else "Dropped value", field, before, "Not enriched")
