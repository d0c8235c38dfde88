"""Fill a record's fields: run each rule, shape its values, and count those that were dropped."""

from collections.abc import Callable
from typing import Any, NamedTuple

from crosswalker.codegen import Source, function, literal
from crosswalker.language.chains import unpiped, write_chain
from crosswalker.language.context import Context
from crosswalker.language.profile.shaping import Shape, setting
from crosswalker.language.profile.unexported import NoteUnexported
from crosswalker.language.repeats import unless_repeated
from crosswalker.language.rules import Evaluate
from crosswalker.language.values import Record


class Filler(NamedTuple):
    name: str
    values: Evaluate
    shape: Shape
    is_id: bool = False  # which starts from the whole record, and not from its root
    may_repeat: bool = False  # its last steps and its shape are pure, and worth not running again
    note_unexported: NoteUnexported | None = None


class FieldError(Exception):
    """A rule failed, and the fields after it were not filled."""

    def __init__(self, name: str, error: Exception) -> None:
        self.name, self.error = name, error


Fill = Callable[[Record, Context], None]
AsSent = Callable[[list[Any], str, Context], list[Any]]


def compile_fields(fillers: list[Filler], as_sent: AsSent) -> Fill:
    @function
    def fill(source: Source) -> None:
        source.first_lines["root, record = context.root, context.record"] = None
        source.unchanging |= {"root", "record"}
        source.line("is_composed = context.parsed.as_sent")
        with source.block("try"):
            for filler in fillers:
                source.line(f"name = {literal(filler.name)}")
                with source.part():
                    _write_field(source, filler, as_sent)
        source.under("except Exception as error", f"raise {source.ref(FieldError)}(name, error)")

    return fill


def _write_field(source: Source, filler: Filler, as_sent: AsSent) -> None:
    name = literal(filler.name)
    find, steps = unpiped(filler.values)

    @function
    def work(source: Source) -> None:
        source.line("values, finished = first, None")
        if steps:
            write_chain(source, steps, "values")
        with source.block("if values"):
            restored = f"{source.ref(as_sent)}(values, {name}, context)"
            source.under("if context.parsed.as_sent", f"values = {restored}")
            source.find(filler.shape, "values", setting("finished"))
        source.under("if context.drops", f"context.settle_drops({name}, finished)")
        if filler.note_unexported:
            note = f"{source.ref(filler.note_unexported)}(finished, context)"
            source.under("if finished is not None", note)
        source.line("return finished")

    calls = source.calls
    found = source.listed(find, "record" if filler.is_id else "root")
    may_drop = source.calls > calls  # paths and fixed values drop nothing
    call = source.ref(work)
    if filler.may_repeat:
        again = source.ref(unless_repeated(filler.name, work))
        call = f"({call} if is_composed{' or context.drops' * may_drop} else {again})"
    with source.block(f"if {found}"):
        source.under(
            f"if ({found} := {call}({found}, context)) is not None", f"first[{name}] = {found}"
        )
    if may_drop:
        source.under("elif context.drops", f"context.settle_drops({name}, None)")


def compile_defaults(fillers: list[Filler]) -> Fill:
    @function
    def fill(source: Source) -> None:
        for name, values, shape, *_ in fillers:
            with source.block(f"if {literal(name)} not in first"), source.part():
                source.find(
                    shape, source.listed(values, "first"), setting(f"first[{literal(name)}]")
                )
            key = literal(name)
            source.under("if context.drops", f"context.settle_drops({key}, first.get({key}))")

    return fill
