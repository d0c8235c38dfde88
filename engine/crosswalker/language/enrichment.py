"""The enrichment stage: normalize each field, enrich its values, and remove repeats."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import orjson

from crosswalker.language.chains import REMEMBERED_LENGTH, REMEMBERED_VALUES, Chain, Chains
from crosswalker.language.rules import Site, as_text
from crosswalker.language.run import Change, Message, Run
from crosswalker.language.shaping import main_part, on_main_part
from crosswalker.language.specs import FieldSpec, ProfileSpec

Enrich = Callable[[dict[str, Any], Run], dict[str, Any]]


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
    return orjson.dumps(value, option=orjson.OPT_SORT_KEYS)


def _field(spec: FieldSpec, name: str, profile: ProfileSpec, site: Site) -> Chain | None:
    normalize = _normalizer(spec, name, profile, site.compiler.chains)
    unique = not (spec.repeats or spec.one)
    if spec.enrich is None and (normalize is None or spec.type == "text"):
        return _without_repeats(normalize, spec.type == "text") if unique else normalize
    used_before = len(site.compiler.variables.used)
    improve = _improver(spec, normalize, main_part(profile, spec), site)
    # A value that is enriched without looking at the rest of the record always comes out the same.
    alone = len(site.compiler.variables.used) == used_before and not site.compiler.chains.tracing

    @lru_cache(REMEMBERED_VALUES)
    def remembered(key: bytes) -> _Result:
        scratch = Run(None, {})
        values = improve(orjson.loads(key), scratch)
        return _Result({_key(value): value for value in values}, scratch.changes, scratch.messages)

    def field(values: list[Any], run: Run) -> list[Any]:
        results: dict[Any, Any] = {}
        for value in values:
            if alone and len(key := orjson.dumps(value)) < 2 * REMEMBERED_LENGTH:
                found, changes, messages = remembered(key)
                run.changes += changes
                run.messages += messages
            else:
                found = {_key(item): item for item in improve(value, run)}
            results |= found if unique else dict(enumerate(found.values(), len(results)))
        return list(results.values())

    return field


def _without_repeats(normalize: Chain | None, is_text: bool) -> Chain:
    def unique(values: list[Any], run: Run) -> list[Any]:
        if normalize is not None:
            values = normalize(values, run)
        if len(values) < 2:
            return values
        return list(dict.fromkeys(values) if is_text else {_key(v): v for v in values}.values())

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
            made = {}
            for key, value in whole.items():
                if key not in parts:
                    made[key] = value
                    continue
                chain, one = parts[key]
                if values := chain([value] if one else value, run):
                    made[key] = values[0] if one else values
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
