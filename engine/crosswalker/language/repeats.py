"""Most fields have the very values that they had in a record just before: those take no work.

`unless_repeated` gives such records one list or object to share. A profile's rule that reads only
shared fields is then run once, by `sharing`, and storage too converts a shared value once.
"""

from collections.abc import Callable, Collection
from typing import Any

import orjson

from crosswalker.codegen import Find, Sink, Source, literal, written
from crosswalker.language.context import Context

# Among what a rule reads, beside the names of fields.
ANYTHING, HARVESTED = "$anything", "$harvested"

_KEPT = 500  # results, for each field or rule
_LONGEST = 2000  # characters of a field's values
_REST = 10_000  # records for which a field that seldom repeats is not looked up
_MOST_READ = 3  # a rule that reads more fields seldom finds them all repeated

Work = Callable[[Any, Context], Any]
Said = tuple[list[Any], list[Any], list[Any], list[Any]]


def noting(work: Work, given: Any, context: Context) -> tuple[Any, Said | None]:
    """The result, and what the work added to the context's logs."""
    messages, dropped = len(context.messages), len(context.dropped)
    changes, drops = len(context.changes), len(context.drops)
    result = work(given, context)
    if (
        len(context.messages) <= messages
        and len(context.dropped) <= dropped
        and len(context.changes) <= changes
        and len(context.drops) <= drops
    ):
        return result, None
    return result, (
        context.messages[messages:],
        context.dropped[dropped:],
        context.changes[changes:],
        context.drops[drops:],
    )


def say_again(said: Said, context: Context) -> None:
    messages, dropped, changes, drops = said
    if messages:
        context.messages += messages
    if dropped:
        context.dropped += dropped
    if changes:
        context.changes += changes
    if drops:
        context.drops += drops


def unless_repeated(name: str, work: Work) -> Work:
    """`work` makes the field's value of what its rule found, and depends on nothing else."""
    recent: dict[Any, tuple[Any, Said | None]] = {}
    hits = misses = resting = 0

    def value_of(found: list[Any], context: Context) -> Any:
        nonlocal hits, misses, resting
        if resting > 0:
            resting -= 1
            return work(found, context)
        try:
            known = recent.get(key := tuple(found) if type(found[0]) is str else _json(found))
        except TypeError:  # an object follows the text
            known = recent.get(key := _json(found))
        if known:
            hits += 1
            context.repeats.add(name)
            value, said = known
            if said:
                say_again(said, context)
            return value
        misses += 1
        if misses > _KEPT:
            resting = _REST if hits < misses // 2 else 0
            hits = misses = 0
            recent.clear()
        known = noting(work, found, context)
        if _is_worth_keeping(key):
            recent[key] = known
        return known[0]

    return value_of


def _is_worth_keeping(key: tuple[Any, ...] | bytes) -> bool:
    """Among numbers, 1 equals both 1.0 and true."""
    if isinstance(key, bytes):
        return 0 < len(key) < _LONGEST
    return set(map(type, key)) == {str} and sum(map(len, key)) < _LONGEST


def _json(found: list[Any]) -> bytes:
    """Empty if it cannot be written."""
    try:
        return orjson.dumps(found)
    except orjson.JSONEncodeError:
        return b""


def sharing(find: Find, reads: Collection[str]) -> Find:
    """For a rule that starts from the record. Its result is kept by the identity of its input."""
    names = sorted(set(reads))
    fields = [name for name in names if name != HARVESTED]
    if ANYTHING in names or not 0 < len(fields) <= _MOST_READ:
        return find
    known: dict[Any, tuple[list[Any], Said | None, Any]] = {}

    def learn(key: Any, record: Any, context: Context) -> Any:
        if len(known) >= _KEPT:
            known.clear()
        read = context.harvested, *map(record.get, fields)  # held, so their ids stay their own
        result = *noting(find, record, context), read
        if context.repeats:  # a named rule that logs something empties them
            known[key] = result
        return result

    @written
    def shared(source: Source, record: str, sink: Sink) -> None:
        if any(missed.issubset(fields) for missed in source.unshared):
            source.find(find, record, sink)
            return
        source.first_lines["repeats = context.repeats"] = None
        with source.block(f"if {' and '.join(f'{literal(name)} in repeats' for name in fields)}"):
            identities = ["id(context.harvested)"] * (HARVESTED in names)
            identities += [f"id({record}.get({literal(name)}))" for name in fields]
            key, held = source.variable(", ".join(identities)), source.variable()
            learnt = f"{held} = {source.ref(learn)}({key}, {record}, context)"
            source.under(f"if ({held} := {source.ref(known)}.get({key})) is None", learnt)
            source.under(f"elif {held}[1]", f"{source.ref(say_again)}({held}[1], context)")
            source.under(f"if {held} := {held}[0]", sink.many(held))
        with source.block("else"):
            source.unshared.append(set(fields))
            source.find(find, record, sink)
            source.unshared.pop()

    return shared
