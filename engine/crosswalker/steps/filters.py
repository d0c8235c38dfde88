"""Steps that keep, drop or report values, and the tests that they share with conditions."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from crosswalker.messages import Coded
from crosswalker.messages import steps as messages
from crosswalker.patterns import Pattern
from crosswalker.steps.order import precedes
from crosswalker.steps.registry import Example, Factory, Note, Noted, ValueStep, step
from crosswalker.vocabularies.vocabulary import Vocabulary

Check = Callable[[str], bool]
_TEST_NAMES = "is, starts_with, ends_with, contains, matches, in, greater_than or less_than"


@dataclass(frozen=True)
class Test:
    """What a value must be like. Every test that is given must hold."""

    is_: Annotated[list[str] | None, "The value is this text, or one of these."] = None
    starts_with: Annotated[list[str] | None, "It starts with this text, or one of these."] = None
    ends_with: Annotated[list[str] | None, "It ends with this text, or one of these."] = None
    contains: Annotated[list[str] | None, "It contains this text, or one of these."] = None
    matches: Annotated[Pattern | None, "This regular expression is found in it."] = None
    in_: Annotated[list[Vocabulary] | None, "It is in this vocabulary, or one of these."] = None
    greater_than: Annotated[
        list[str] | None, "It is a larger number or a later date, in the order of `sort`."
    ] = None
    less_than: Annotated[
        list[str] | None, "It is a smaller number or an earlier date, in the order of `sort`."
    ] = None
    ignore_case: Annotated[bool, "Treat uppercase and lowercase alike."] = False

    @property
    def given(self) -> bool:
        """Whether there is any test. With none, every value passes."""
        return any(test is not None for name, test in vars(self).items() if name != "ignore_case")

    @property
    def is_costly(self) -> bool:
        """Whether its verdicts are worth remembering."""
        lists = self.in_ or ()
        is_one_list = len(lists) < 2 and all(one.has_only_terms for one in lists)
        return self.greater_than is not None or self.less_than is not None or not is_one_list

    def compile(self) -> Check:
        checks = self._text_checks()
        if self.ignore_case and checks:
            on_folded = _all_of(checks)
            checks = [lambda value: on_folded(value.casefold())]
        if self.matches:
            checks.append(
                (self.matches.ignoring_case() if self.ignore_case else self.matches).is_in
            )
        if self.in_ is not None:
            checks.append(_in_any([v.ignoring_case() if self.ignore_case else v for v in self.in_]))
        return _all_of(checks)

    def _text_checks(self) -> list[Check]:
        same, starts, ends, pieces = (
            tuple(text.casefold() if self.ignore_case else text for text in texts or ())
            for texts in (self.is_, self.starts_with, self.ends_with, self.contains)
        )
        lower, upper = self.greater_than or (), self.less_than or ()
        checks: list[tuple[object, Check]] = [
            (self.is_, frozenset(same).__contains__),
            (self.starts_with, lambda value: value.startswith(starts)),
            (self.ends_with, lambda value: value.endswith(ends)),
            (self.greater_than, lambda value: any(precedes(limit, value) for limit in lower)),
            (self.less_than, lambda value: any(precedes(value, limit) for limit in upper)),
            (self.contains, lambda value: _contains_any(value, pieces)),
        ]
        return [check for wanted, check in checks if wanted is not None]


def _contains_any(value: str, pieces: Sequence[str]) -> bool:
    for piece in pieces:  # noqa: SIM110  (a generator costs more than the test)
        if piece in value:
            return True
    return False


def _all_of(checks: Sequence[Check]) -> Check:
    return checks[0] if len(checks) == 1 else lambda value: all(check(value) for check in checks)


def _in_any(vocabularies: Sequence[Vocabulary]) -> Check:
    if len(vocabularies) == 1 and vocabularies[0].has_only_terms:
        return vocabularies[0].has_term
    find = (
        vocabularies[0] if len(vocabularies) == 1 else Vocabulary("", included=vocabularies)
    ).find
    return lambda value: find(value) is not None


def _takes_tests(factory: Factory) -> Factory:
    """Show the options of `Test` in place of the factory's `**tests`."""
    own = list(inspect.signature(factory).parameters.values())[:-1]
    shared = inspect.signature(Test).parameters.values()
    factory.__signature__ = inspect.Signature([*own, *shared])  # type: ignore[attr-defined]
    return factory


def _required(test: Test) -> Check:
    if not test.given:
        raise ValueError(f"say which values, with {_TEST_NAMES}")
    return test.compile()


def _keeping(check: Check) -> ValueStep:
    return lambda value: value if check(value) else None


def _dropping(check: Check) -> ValueStep:
    return lambda value: None if check(value) else value


@step(
    Example("keep: {starts_with: http}", ["http://example.org/1", "b12"], ["http://example.org/1"]),
    Example("keep: {contains: map, ignore_case: true}", ["Maps", "Letters"], ["Maps"]),
    Example("keep: {greater_than: 1899, less_than: 2000}", ["950", "1923-05", "2001"], ["1923-05"]),
    Example("keep: {in: dcmi-types}", ["Still Image", "Postcard"], ["Still Image"]),
    costly=True,
)
@_takes_tests
def keep(**tests: Any) -> ValueStep:
    """Keep only the values that pass every test given."""
    return _keeping(_required(Test(**tests)))


@step(
    Example("drop: [unknown, n.d.]", ["1923", "n.d."], ["1923"]),
    Example(r"drop: {matches: '^\d+$'}", ["0042", "Box 42"], ["Box 42"]),
    costly=True,
)
@_takes_tests
def drop(**tests: Any) -> ValueStep:
    """Remove the values that pass every test given."""
    return _dropping(_required(Test(**tests)))


Lists = Annotated[list[Vocabulary], "A vocabulary's name, or a list of names."]


@step(
    Example("block: [digital-surrogates, extents]", ["image/jpeg", "8 x 10 in.", "Maps"], ["Maps"]),
    costly=True,
)
def block(vocabularies: Lists) -> ValueStep:
    """Remove the values that are in any of these vocabularies."""
    return _dropping(_in_any(vocabularies))


@step(Example("allow: dcmi-types", ["Text", "Pamphlets"], ["Text"]), costly=True)
def allow(vocabularies: Lists) -> ValueStep:
    """Keep only the values that are in one of these vocabularies."""
    return _keeping(_in_any(vocabularies))


Message = Annotated[str, "What the log should say."]
Unless = Annotated[bool, "Report the values that do not pass the tests instead."]


def _reporting(message: Coded, test: Test, unless: bool, remove: bool) -> ValueStep:
    check = _required(test) if unless else test.compile()
    return lambda value: (
        value
        if check(value) == unless
        else Noted(None if remove else value, (Note(message, value),))
    )


@step(
    Example("warn: {message: Title is a file name, ends_with: .tif}", ["a.tif"], ["a.tif"]),
    Example(
        "warn: {message: Not a URL, starts_with: http, unless: true, drop: true}",
        ["http://example.org/1", "ask at the desk"],
        ["http://example.org/1"],
    ),
    costly=True,
)
@_takes_tests
def warn(
    message: Message,
    unless: Unless = False,
    drop: Annotated[bool, "Also remove each value that is reported."] = False,
    **tests: Any,
) -> ValueStep:
    """Log a warning for each value that passes the tests, or for every value if there is no test.
    The record is kept."""
    return _reporting(messages.STEP_WARNING(text=message), Test(**tests), unless, drop)


@step(
    Example("fail: {message: Not for publication, is: restricted}", ["public"], ["public"]),
    costly=True,
)
@_takes_tests
def fail(message: Message, unless: Unless = False, **tests: Any) -> ValueStep:
    """Fail the record, and log an error, if a value passes the tests. With no test, any value
    fails it."""
    return _reporting(messages.STEP_FAILURE(text=message), Test(**tests), unless, remove=False)
