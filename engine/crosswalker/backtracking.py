"""How long a text may be before a regular expression could run away on it.

A time limit costs more than most searches do. So the steps that a search may take are counted,
generously, and a short enough text goes without the limit.
"""

import math
import re
from itertools import groupby
from typing import Any, NamedTuple

_MOST_STEPS = 20_000_000
_LENGTHS = (100_000, 10_000, 3000, 1000, 300, 200, 100, 60, 30)
_ESCAPE = re.compile(r"\\.", re.DOTALL)
# What `re`, whose parser is used, reads otherwise than `regex`: fuzzy matches and nested sets.
_READ_OTHERWISE = re.compile(r"\{[^}]*[^\d,}]|\[\[|\[:\^?[\w=]+:\]|--|&&|\|\||~~")


class _Cost(NamedTuple):
    ways: float  # in which a part can match, after each of which the rest is tried
    steps: float  # to try them all


def _parsed(pattern: str) -> Any:
    """Its parts, or none if `re` cannot read it as `regex` does."""
    if _READ_OTHERWISE.search(_ESCAPE.sub("x", pattern)):
        return ()
    try:
        return re._parser.parse(pattern)  # type: ignore[attr-defined]
    except Exception:  # syntax that only `regex` has, or a Python whose parser has moved
        return ()


def safe_length(pattern: str) -> int:
    """Any text shorter than this is searched in a small part of a second. 0 if that is unknown."""
    if not (parts := _parsed(pattern)):
        return 0
    try:
        is_anchored = str(parts[0][1]) == "AT_BEGINNING" and not parts.state.flags & re.MULTILINE
        for length in _LENGTHS:
            if _of_sequence(parts, length).steps * (1 if is_anchored else length) < _MOST_STEPS:
                return length
    except Exception:  # a Python whose parser gives other parts
        pass
    return 0


def required_text(pattern: str) -> str:
    """The longest plain text that every match holds, if the pattern minds case."""
    runs = groupby(_parsed(pattern), lambda part: str(part[0]) == "LITERAL")
    texts = ["".join(chr(code) for _, code in run) for is_plain, run in runs if is_plain]
    return max(texts, key=len, default="")


def _of_sequence(parts: Any, length: int) -> _Cost:
    ways = steps = 1.0
    for kind, content in parts:
        cost = _of_part(str(kind), content, length)
        ways, steps = ways * cost.ways, steps + ways * cost.steps
    return _Cost(ways, steps + ways)


def _of_part(kind: str, content: Any, length: int) -> _Cost:
    if kind in ("LITERAL", "NOT_LITERAL", "ANY", "IN", "AT"):
        return _Cost(1, 1)
    if kind == "GROUPREF":
        return _Cost(1, length)
    if kind == "SUBPATTERN":
        return _of_sequence(content[-1], length)
    if kind in ("ASSERT", "ASSERT_NOT"):
        return _Cost(1, _of_sequence(content[-1], length).steps)
    if kind == "BRANCH":
        choices = [_of_sequence(choice, length) for choice in content[1]]
        return _Cost(sum(one.ways for one in choices), sum(one.steps for one in choices))
    if kind not in ("MAX_REPEAT", "MIN_REPEAT", "POSSESSIVE_REPEAT"):
        return _Cost(math.inf, math.inf)
    least, most, repeated = content
    copies, one = min(most, least + length), _of_sequence(repeated, length)
    if kind == "POSSESSIVE_REPEAT" and least <= 1:  # it never goes back into a copy
        return _Cost(1, (copies + 1) * one.steps)
    if copies * math.log(one.ways) > math.log(_MOST_STEPS):
        return _Cost(math.inf, math.inf)
    ways = (copies + 1 - least) * one.ways**copies
    return _Cost(ways, (ways + copies) * one.steps)
