"""A vocabulary: a list of terms, or a table that says what each term stands for."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from crosswalker.patterns import Pattern

# What a term stands for when no part is asked for.
MAIN = ""
# The header of a run's list of unrecognized values. As a vocabulary, only its filled rows count.
TO_FILL_IN = ("unrecognized value", "term", "records")

Parts = Mapping[str, Sequence[str]]
# A term, and its values under each part.
Entry = tuple[str, Parts]


def squeezed(term: str) -> str:
    return " ".join(term.split())


def folded(term: str) -> str:
    return " ".join(term.casefold().split())


@dataclass(eq=False)
class Vocabulary:
    """Terms are tried first, then patterns in order, then the vocabularies that are included.

    `entries` is called at the first look-up. A term that it gives twice has both entries' values.
    """

    name: str
    entries: Callable[[], Iterable[Entry]] = tuple
    digest: str = ""
    description: str = ""
    parts: Sequence[str] = ()
    # A pattern with no parts stands for the text that it was found in.
    patterns: Sequence[tuple[Pattern, Parts | None]] = ()
    included: Sequence["Vocabulary"] = field(default=(), repr=False)
    exact: bool = False
    to_download: str = ""  # the name of its bundled part, if the rest has not been downloaded

    @cached_property
    def _key(self) -> Callable[[str], str]:
        return squeezed if self.exact else folded

    @cached_property
    def _columns(self) -> dict[str, dict[str, tuple[str, ...]]]:
        columns: dict[str, dict[str, tuple[str, ...]]] = {MAIN: {}}
        repeated: dict[tuple[str, str], dict[str, None]] = {}
        for term, parts in self.entries():
            key = self._key(term)
            for part, values in parts.items():
                column = columns.setdefault(part, {})
                if key not in column:
                    column[key] = tuple(values)
                    continue
                if (part, key) not in repeated:
                    repeated[part, key] = dict.fromkeys(column[key])
                repeated[part, key].update(dict.fromkeys(values))
            columns[MAIN].setdefault(key, ())
        for (part, key), gathered in repeated.items():
            columns[part][key] = tuple(gathered)
        return columns

    def find(self, term: str, part: str = MAIN) -> tuple[str, ...] | None:
        """What the term stands for: None if it is unknown, and empty if it lacks that part."""
        columns = self._columns
        if columns[MAIN] and (key := self._key(term)) in columns[MAIN]:
            return columns[part].get(key, ()) if part in columns else ()
        if self.patterns:
            text = squeezed(term)
            for pattern, parts in self.patterns:
                if pattern.is_in(text):
                    return tuple((parts or {MAIN: [term]}).get(part, ()))
        for other in self.included:
            if (found := other.find(term, part)) is not None:
                return found
        return None

    @property
    def has_only_terms(self) -> bool:
        return type(self) is Vocabulary and not (self.patterns or self.included)

    @cached_property
    def _first_words(self) -> set[str]:
        return {term.partition(" ")[0].casefold() for term in self._columns[MAIN]}

    def has_term(self, term: str) -> bool:
        """Quicker than `find` for a long text, which its first word nearly always rules out."""
        words = term.split(None, 1)
        if words and words[0].casefold() not in self._first_words:
            return False
        return self._key(term) in self._columns[MAIN]

    def __contains__(self, term: str) -> bool:
        return self.find(term) is not None

    def terms(self) -> Iterator[str]:
        """Every term, in the form in which it is compared."""
        yield from self._columns[MAIN]
        for other in self.included:
            yield from other.terms()

    def __len__(self) -> int:
        """How many terms and patterns there are."""
        return len(set(self.terms())) + len(list(self.all_patterns()))

    def all_patterns(self) -> Iterator[Pattern]:
        yield from (pattern for pattern, _ in self.patterns)
        for other in self.included:
            yield from other.all_patterns()

    def ignoring_case(self) -> "Vocabulary":
        return replace(
            self,
            exact=False,
            patterns=[(old.ignoring_case(), parts) for old, parts in self.patterns],
            included=[other.ignoring_case() for other in self.included],
        )
