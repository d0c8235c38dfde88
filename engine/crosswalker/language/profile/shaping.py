"""Give mapped values the shape that the profile asks for: text or a class, one or a list."""

from collections.abc import Callable, Iterable
from typing import Any

from crosswalker.codegen import Sink, Source, function, literal, written
from crosswalker.language.chains import Chain, Chains, write_chain
from crosswalker.language.context import Context
from crosswalker.language.load.specs import FieldSpec, ProfileSpec
from crosswalker.language.profile.checks import MISSING
from crosswalker.language.values import as_text, main_text
from crosswalker.memo import Memo
from crosswalker.messages import Message
from crosswalker.messages import records as messages
from crosswalker.messages.values import SECOND_VALUE

# From a rule's values to a list that holds the field's value, if it has one.
Shape = Callable[[list[Any], Context], list[Any]]


def absence(spec: FieldSpec, name: str) -> Message | None:
    """What is logged when the field has no value."""
    if spec.need == "optional":
        return None
    missing = messages.MISSING_REQUIRED if spec.need == "required" else messages.MISSING_RECOMMENDED
    return missing.about(name, MISSING)


def main_part(profile: ProfileSpec, spec: FieldSpec) -> str | None:
    return next(map(str, profile.classes.get(spec.type, ())), None)


def holds_any(profile: ProfileSpec, spec: FieldSpec) -> bool:
    """Whether it, or some part of it, may be data of any form."""
    parts = profile.classes.get(spec.type, {}).values()
    return spec.type == "any" or any(holds_any(profile, part) for part in parts)


def ordering(names: Iterable[str]) -> Callable[[dict[str, Any]], dict[str, Any]]:
    """Puts a value's parts in the profile's order, which is how they come back once stored."""
    known = list(map(str, names))
    blanks = Memo[tuple[str, ...], dict[str, Any]](
        lambda given: dict.fromkeys(name for name in known if name in given)
    )
    return lambda value: blanks[tuple(value)] | value


def setting(place: str) -> Sink:
    """For what a `Shape` gives."""
    return Sink(lambda value: f"{place} = {value}", lambda some: f"{place} = {some}[0]")


def on_main_part(chain: Chain, main: str | None) -> Chain:
    """Steps for a structured field work on its main part. An object that loses it is dropped."""
    if main is None:
        return chain

    def on_main(objects: list[Any], context: Context) -> list[Any]:
        results = []
        for whole in objects:
            if main not in whole:
                results.append(whole)
                continue
            for text in chain([whole[main]], context):
                results.append(whole if text == whole[main] else {**whole, main: as_text(text)})
        return results

    return on_main


def compile_shape(spec: FieldSpec, name: str, profile: ProfileSpec, chains: Chains) -> Shape:
    main = main_part(profile, spec)
    objects = None if main is None else _objects(profile.classes[spec.type], name, profile, chains)
    steps = on_main_part(chains.compile(spec.steps, name), main) if spec.steps else None
    check = on_main_part(chains.compile(spec.check, name), main) if spec.check else None

    @written
    def shape(source: Source, given: str, sink: Sink) -> None:
        values = source.listed(objects, given) if objects else source.variable(given)
        if steps:
            write_chain(source, steps, values)
        if spec.one:
            first = f"{source.ref(_first)}({values}, {source.ref(spec)}, {literal(name)}, context)"
            source.under(f"if len({values}) > 1", f"{values} = {first}")
        if check:
            write_chain(source, check, values)
        if spec.type == "text":
            texts = f"{source.ref(_texts)}({values}, {literal(name)}, context)"
            with source.block(f"for value in {values}"):
                source.under("if type(value) is not str", f"{values} = {texts}; break")
        source.under(f"if {values}", sink.one(f"{values}[0]" if spec.one else values))

    return shape


def _drop(context: Context, message: Message, value: Any) -> None:
    context.messages.append(message)
    context.drops.append((message.message, as_text(value)))


def _texts(values: list[Any], name: str, context: Context) -> list[str]:
    for value in values:
        if isinstance(value, dict):
            _drop(context, messages.OBJECT_FOR_TEXT.about(name, ", ".join(value)), value)
    return [as_text(value) for value in values if not isinstance(value, dict)]


def _first(values: list[Any], spec: FieldSpec, name: str, context: Context) -> list[Any]:
    if spec.extra != "ignore":
        extra = messages.EXTRA_VALUE_FAILS if spec.extra == "fail" else messages.EXTRA_VALUE
        context.messages.append(extra.about(name, " | ".join(map(as_text, values))))
    context.drops += [(SECOND_VALUE(), main_text(value)) for value in values[1:]]
    return values[:1]


def _objects(parts: dict[str, FieldSpec], name: str, profile: ProfileSpec, chains: Chains) -> Chain:
    shapes = {str(key): compile_shape(spec, name, profile, chains) for key, spec in parts.items()}
    required = [str(key) for key, spec in parts.items() if spec.need == "required"]
    plain = {
        str(key)
        for key, spec in parts.items()
        if spec.type == "text" and spec.one and not (spec.steps or spec.check)
    }
    main = next(iter(shapes))

    def drop_unknown(given: dict[str, Any], context: Context) -> None:
        for key, value in given.items():
            if key not in shapes:
                _drop(context, messages.UNKNOWN_PART.about(name, as_text(value), part=key), value)

    def drop_without(key: str, made: dict[str, Any], context: Context) -> None:
        _drop(context, messages.MISSING_PART.about(name, as_text(made), part=key), made)

    @function
    def shaped(source: Source) -> None:
        source.line("made = {}")
        source.under("if not isinstance(first, dict)", f"first = {{{literal(main)}: first}}")
        known = f"{source.ref(frozenset(shapes))}.issuperset(first)"
        source.under(f"if not {known}", f"{source.ref(drop_unknown)}(first, context)")
        for key, shape in shapes.items():
            place = f"made[{literal(key)}]"
            source.under(f"if (part := first.get({literal(key)})) is None", "pass")
            if key in plain:
                with source.block("elif type(part) is str"):
                    source.under("if part", f"{place} = part")
            call = f"{source.ref(shape)}(part if isinstance(part, list) else [part], context)"
            source.under(f"elif part := {call}", f"{place} = part[0]")
        for key in map(literal, required):
            drop = f"{source.ref(drop_without)}({key}, made, context)"
            source.under(f"if made and {key} not in made", f"return {drop}")
        source.line("return made")

    @written
    def objects(source: Source, values: str, sink: Sink) -> None:
        text_is_enough = main in plain and required in ([], [main])
        with source.gathering(sink) as each, source.block(f"for value in {values}"):
            of_text = each.one(f"{{{literal(main)}: value}}")
            source.under(f"if {text_is_enough} and type(value) is str", of_text)
            source.under(f"elif value := {source.ref(shaped)}(value, context)", each.one("value"))

    return objects
