"""The step that shortens a list of years."""

import re

from crosswalker.steps.registry import Example, ValueStep, step

_YEAR = re.compile("[0-9]{4}")


@step(
    Example("join_years", ["1941; 1940; 1942;", "1940; 1950"], ["1940-1942", "1940; 1950"]),
    Example("join_years", ["1940; 1941; undated", "1940"], ["1940; 1941; undated", "1940"]),
)
def join_years() -> ValueStep:
    """Turn a list of years, with semicolons between them, into a range if no year is missing from
    it. Other values are unchanged."""

    def run(value: str) -> str:
        years = set(map(str.strip, value.split(";"))) - {""}
        if len(years) < 2 or not all(map(_YEAR.fullmatch, years)):
            return value
        first, last = min(years), max(years)
        return f"{first}-{last}" if int(last) - int(first) + 1 == len(years) else value

    return run
