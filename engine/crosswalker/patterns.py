"""A regular expression that a user wrote. One that runs away is stopped."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

import regex

from crosswalker import limits
from crosswalker.backtracking import required_text, safe_length
from crosswalker.errors import CrosswalkerError, Place
from crosswalker.possessive import re

Match = regex.Match
T = TypeVar("T")

# A pattern that has run away this often gets less time, or a large source would take for ever.
_PATIENCE = 3
_SHARE_AFTER_THAT = 0.05
_FLAGS = re.compile(r"\(\?[A-Za-z-]")
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]|\\[xuUN0-3]")
# `re` may keep what a group caught on a try that failed, which shows after a possessive repeat of a
# group, and in a reference to one.
_GROUPS_DIFFER = re.compile(r"\)(?:[*+?]|\{[\d,]*\})\+|\\[1-9]|\(\?P=")
_KIND_OF_CHARACTER = re.compile(r"\\[bdswDSW]")


class RunawayPatternError(CrosswalkerError):
    """A pattern took too long on one value."""


class Pattern:
    """Like `re.Pattern`, in Python's syntax. Raises ValueError if the text is no pattern."""

    def __init__(self, text: str, place: Place | None = None, ignore_case: bool = False) -> None:
        self.text, self.place, self._ignores_case = str(text), place, ignore_case
        try:
            self._compiled = regex.compile(self.text, regex.V0 | (regex.I if ignore_case else 0))
        except (regex.error, OverflowError, RecursionError) as error:
            raise ValueError(str(error)) from None
        self.groups = self._compiled.groups
        self._seconds = limits.PATTERN_SECONDS
        self._runaways = 0
        self._untimed_below = -1  # these four are worked out at the first search
        self._for_ascii: Any = self._compiled
        self._for_any: Any = self._compiled
        self._required = ""

    def ignoring_case(self) -> "Pattern":
        return Pattern(self.text, self.place, ignore_case=True)

    def check_template(self, template: str) -> None:
        """Raise ValueError if this cannot stand for a match, as when it names a missing group."""
        try:
            regex.compile(f"|{self.text}", regex.V0).sub(template, "")
        except (regex.error, IndexError) as error:
            raise ValueError(str(error)) from None

    def is_in(self, value: str) -> bool:
        if self._required not in value:
            return False
        if len(value) < self._untimed_below:
            quickest = self._for_ascii if value.isascii() else self._for_any
            return quickest.search(value) is not None
        return self._timed(self._compiled.search, value) is not None

    def fullmatch(self, value: str) -> Match[str] | None:
        return self._timed(self._compiled.fullmatch, value)

    def findall(self, value: str) -> list[Any]:
        if len(value) < self._untimed_below and value.isascii():
            return list(self._for_ascii.findall(value))
        return self._timed(self._compiled.findall, value)

    def finditer(self, value: str) -> list[Match[str]]:
        return self._timed(self._matches, value) if self.is_in(value) else []

    def split(self, value: str) -> list[str]:
        return self._timed(self._compiled.split, value)

    def sub(self, template: str | Callable[[Match[str]], str], value: str) -> str:
        return self._timed(self._compiled.sub, value, template) if self.is_in(value) else value

    def _matches(self, value: str, timeout: float | None) -> list[Match[str]]:
        return list(self._compiled.finditer(value, timeout=timeout))

    def _choose_routes(self) -> None:
        """`re` is several times quicker than `regex`, and serves where they cannot differ."""
        text = self._compiled.pattern  # `self.text` is only what messages quote
        length = safe_length(text)
        folds = self._ignores_case or _FLAGS.search(text)
        differs = "\\B" in text or (self.groups and _GROUPS_DIFFER.search(text))
        if length and not differs and not (folds and _BEYOND_ASCII.search(text)):
            with suppress(re.error, ValueError):
                self._for_ascii = re.compile(text, re.A | re.I if self._ignores_case else re.A)
                if not (folds or _KIND_OF_CHARACTER.search(text)):
                    self._for_any = self._for_ascii
        self._required = "" if folds else required_text(text)
        self._untimed_below = length

    def _timed(self, work: Callable[..., T], value: str, *before: Any) -> T:
        """The time is the processor's, so a busy computer stops nothing sooner."""
        if self._untimed_below < 0:
            self._choose_routes()
        if len(value) < self._untimed_below:
            return work(*before, value, timeout=None)
        try:
            return work(*before, value, timeout=self._seconds * (1 + len(value) / 100_000))
        except TimeoutError:
            self._runaways += 1
            if self._runaways == _PATIENCE:
                self._seconds *= _SHARE_AFTER_THAT
            where = f" at {self.place}" if self.place else ""
            raise RunawayPatternError(
                f"`{self.text}`{where} was stopped on “{value[:100]}”; rewrite it without a "
                "repeat inside a repeat, such as (\\w+\\s?)+"
            ) from None
