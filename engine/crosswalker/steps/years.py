"""The step that settles on a single year."""

import re
from datetime import date
from typing import Annotated

from crosswalker.steps.registry import Example, Note, Noted, ValueStep, step

_YEARS = re.compile(r"(\d{1,4})(?:/(\d{1,4}))?")


@step(
    Example("one_year", ["1108/1111", "0950", "spring"], ["1109", "950"]),
    Example("one_year: {widest: 15}", ["1885/1886", "1700/1899"], ["1885"]),
    Example("one_year: {earliest: 500, ahead: 6}", ["0300", "1852", "9999"], ["1852"]),
)
def one_year(
    widest: Annotated[int | None, "The most years that a range's ends may be apart."] = None,
    earliest: Annotated[int, "The earliest year to believe."] = 0,
    ahead: Annotated[int | None, "How many years from now to believe."] = None,
) -> ValueStep:
    """Give a year as it is, or the middle of a range such as 1900/1905, rounded down. Anything
    else gives nothing, and so does a range that does not run forwards."""
    latest = 9999 if ahead is None else date.today().year + ahead

    def run(value: str) -> str | Noted:
        if years := _YEARS.fullmatch(value):
            first, last = int(years[1]), int(years[2] or years[1])
            fits = not years[2] or 0 < last - first <= (9999 if widest is None else widest)
            if fits and earliest <= (middle := (first + last) // 2) <= latest:
                return str(middle)
        return Noted(None, (Note("miss", "Not one believable year", value),))

    return run
