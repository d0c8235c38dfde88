"""Write cells of a CSV file so that a spreadsheet takes no text for a formula."""

import re
from collections.abc import Iterable, Sequence
from operator import itemgetter

_FORMULA = ("=", "+", "-", "@", "\t", "\r", "'=", "'+", "'-", "'@")
_NUMBER = re.compile(
    r"-[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?"
)  # no formula, and programs must read it
_FORMULA_STARTS = frozenset(start[0] for start in _FORMULA)
_first_character = itemgetter(slice(1))


def _needs_quotes(text: str) -> bool:
    return '"' in text or "," in text or ";" in text or "\t" in text or "\r" in text or "\n" in text


def cell(text: str) -> str:
    """A value that a spreadsheet would run as a formula gets an apostrophe first."""
    if text[:1] in _FORMULA_STARTS and text.startswith(_FORMULA) and not _NUMBER.fullmatch(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _needs_quotes(text) else text


def cells(texts: Sequence[str]) -> Sequence[str]:
    """`cell` for each of many, which is quick if all are as plain as ids usually are."""
    starts_plainly = _FORMULA_STARTS.isdisjoint(map(_first_character, texts))
    return texts if starts_plainly and not _needs_quotes("".join(texts)) else [*map(cell, texts)]


def uncell(text: str) -> str:
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA) else text


def line(values: Iterable[str]) -> str:
    return ",".join(map(cell, values)) + "\r\n"
