"""Warn where `pair_up` is given lists that `lookup` has put out of step."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from crosswalker.language.chains import Chain, Chains
from crosswalker.language.context import Context
from crosswalker.language.load.parameters import with_parameters
from crosswalker.language.values import ALL_SPACES, Trim, as_text
from crosswalker.messages.related import UNEVEN_PAIRS
from crosswalker.vocabularies.vocabulary import MAIN, Vocabulary, folded, squeezed

_LOOKED_UP = object()  # under this key the context holds the record's look-ups


class _Lookup(NamedTuple):
    vocabulary: Vocabulary
    part: str
    drops: bool  # what it does not find
    given: list[Any]
    gives: list[Any]  # after the steps that follow it


class PairingChains(Chains):
    """For a mapping that uses `pair_up`. Its look-ups leave a note, which `pair_up` reads."""

    @property
    def are_pure(self) -> bool:
        return False

    def compile(self, nodes: list[Any], field: str, trim: Trim = ALL_SPACES) -> Chain:
        mistakes = len(self.binder.mistakes)
        whole = super().compile(nodes, field, trim)
        if len(self.binder.mistakes) > mistakes:
            return whole
        steps = list(self._spelt_out(nodes, ()))
        at = next((n for n, step in enumerate(steps) if step[0] in ("lookup", "pair_up")), None)
        if at is None:
            return whole
        plain = Chains(self.binder, {}, self.parameters, self.tracing)
        written = [node for _, node in steps]
        before, step = (plain.compile(some, field, trim) for some in (written[:at], [written[at]]))
        after = PairingChains(self.binder, {}, self.parameters, self.tracing).compile(
            written[at + 1 :], field, trim
        )
        lookup = self._lookup(written[at]["lookup"]) if steps[at][0] == "lookup" else None

        def chain(values: list[Any], context: Context) -> list[Any]:
            given = before(values, context)
            if lookup is None and (notes := context.remembered.get(_LOOKED_UP)):
                doubtful = (value for value in given if _is_doubtful(value, notes))
                context.messages += [UNEVEN_PAIRS.about(field, as_text(v)) for v in doubtful]
            gives = after(step(given, context), context)
            if lookup and gives:
                context.remembered.setdefault(_LOOKED_UP, []).append(_Lookup(*lookup, given, gives))
            return gives

        return chain

    def _spelt_out(self, nodes: Any, within: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
        """Each step with its name, and named steps replaced by theirs."""
        for node in nodes if isinstance(nodes, list) else [nodes]:
            name, options = self._name_and_options(node)
            if name in self.named and name not in within and options == "":
                yield from self._spelt_out(self.named[name], (*within, name))
            else:
                yield name, node

    def _lookup(self, options: Any) -> tuple[Vocabulary, str, bool]:
        options = with_parameters(options, self.parameters, self.binder)
        options = options if isinstance(options, dict) else {"in": options}
        drops = "default" not in options and options.get("not_found") != "keep"
        vocabulary = self.binder.convert(Vocabulary, options["in"], "in")
        return vocabulary, options.get("part") or MAIN, drops


def _is_doubtful(value: Any, notes: list[_Lookup]) -> bool:
    if not isinstance(value, dict) or len(value) < 2:
        return False
    parts = [part if isinstance(part, list) else [part] for part in value.values()]
    used = [note for note in notes if any(_gave(note, part) for part in parts)]
    if not used:
        return False
    gaps = {tuple(_not_found(note)) for note in used}
    uneven = len(set(map(len, parts))) > 1 or len(gaps - {()}) > 1
    return uneven or any(map(_skips_rows, used))


def _gave(note: _Lookup, part: list[Any]) -> bool:
    return any(item in note.gives for item in part)


def _not_found(note: _Lookup) -> Iterator[int]:
    for at, term in enumerate(note.given):
        if note.drops and as_text(term) not in note.vocabulary:
            yield at


def _skips_rows(note: _Lookup) -> bool:
    """Whether some row of the vocabulary gave no value of its own: a blank, or a repeat."""
    vocabulary, rows = note.vocabulary, _rows_by_term(note.vocabulary, note.part)
    key = squeezed if vocabulary.exact else folded
    return any(
        len(found) < (rows[key(term)] or 1)
        for term in map(as_text, note.given)
        if (found := vocabulary.find(term, note.part)) is not None
    )


@lru_cache(maxsize=64)
def _rows_by_term(vocabulary: Vocabulary, part: str) -> Counter[str]:
    key = squeezed if vocabulary.exact else folded
    rows = Counter[str]()
    for term, parts in vocabulary.entries():
        rows[key(term)] += len(parts.get(part, ())) or 1
    for other in vocabulary.included:
        rows = Counter({**_rows_by_term(other, part), **rows})
    return rows
