"""A user's pattern gives what `regex` gives, whichever route it takes."""

import pytest
import regex
from hypothesis import given
from hypothesis import strategies as st

from crosswalker.backtracking import required_text, safe_length
from crosswalker.patterns import Pattern

ATOMS = [
    *("a", "K", "é", "ı", " ", "1", r"\.", ".", "^", "$", r"\b", r"\B", r"\Z", r"\u212a", r"\1"),
    *(r"\w", r"\W", r"\s", r"\S", r"\d", "[a-k]", "[^a]", r"[\w-]", "[[:alpha:]]", r"\p{L}"),
]
REPEATS = ["", "", "*", "+", "?", "*?", "++", "{2}", "{1,2}", "{,2}"]
GROUPS = ["({})", "(?:{})", "(?={})", "(?!{})", "(?i:{})", "(?>{})", "(?:{}|a)"]


def repeated(parts):
    pieces = st.builds(str.__add__, parts, st.sampled_from(REPEATS))
    return st.lists(pieces, min_size=1, max_size=3).map("".join)


atoms = st.sampled_from(ATOMS)
groups = st.builds(str.format, st.sampled_from(GROUPS), repeated(atoms))
patterns = st.builds(
    str.__add__, st.sampled_from(["", "", "(?i)", "(?m)", "(?x)"]), repeated(atoms | groups)
)
texts = st.text("aAkK1 .-\n\x1c", max_size=6) | st.text("aIi1 éÉı²\u212a\u0301\xa0", max_size=6)


@given(patterns, st.booleans(), st.lists(texts, min_size=2, max_size=8))
def test_every_route_agrees_with_the_library(text, ignore_case, values):
    try:
        library = regex.compile(text, regex.V0 | (regex.I if ignore_case else 0))
    except regex.error:
        return
    ours = Pattern(text, ignore_case=ignore_case)
    for value in values:
        assert ours.is_in(value) == bool(library.search(value))
        assert ours.findall(value) == library.findall(value)
        assert ours.sub("-", value) == library.sub("-", value)
        assert [m.span() for m in ours.finditer(value)] == [
            m.span() for m in library.finditer(value)
        ]


@pytest.mark.parametrize(
    "text",
    [
        r"^(\w+\s?)+$",
        "(a|aa)+b",
        "(a*)*b",
        "(?:a?){40}a{40}",
        r"(a+)(\1|a)+b",
        "(?:cat){e<=2}",
        "(?R)",
    ],
)
def test_a_pattern_that_can_run_away_is_always_timed(text):
    assert safe_length(text) == 0


def test_more_repeats_leave_a_shorter_safe_length():
    one, two, four = (safe_length(".*a" * count) for count in (1, 2, 4))
    assert one > two > four
    assert safe_length(r"^\d++$") > safe_length(r"\d+$") > 100


@pytest.mark.parametrize(
    ("text", "required"),
    [(r'"id":\s*"deleted"', '"deleted"'), ("colou?r", "colo"), ("ab|cd", ""), (r"ab\p{L}", "")],
)
def test_only_text_that_every_match_holds_is_required(text, required):
    assert required_text(text) == required


def test_a_group_in_a_possessive_repeat_catches_the_same_every_time():
    pattern = Pattern("((a)|)++")
    assert [pattern.findall("a") for _ in range(2)] == [regex.findall(pattern.text, "a")] * 2


def test_a_repeated_reference_to_a_group_is_timed_on_all_but_the_shortest_texts():
    assert safe_length(r"(a+)\1+b") == 30
