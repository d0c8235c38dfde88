"""The step that matches up lists by position."""

from itertools import zip_longest
from typing import Any

from crosswalker.steps.registry import Example, ListStep, step


@step(
    Example(
        "pair_up",
        [{"city": ["London", "Paris"], "publisher": "Murray"}],
        [{"city": "London", "publisher": "Murray"}, {"city": "Paris"}],
    ),
    Example("pair_up", ["London"], ["London"]),
    whole_list=True,
)
def pair_up() -> ListStep:
    """Turn a value whose parts are lists into several values: one with the first of each list,
    one with the second, and so on. Plain text is unchanged."""

    def pairs(value: Any) -> list[Any]:
        if not isinstance(value, dict):
            return [value]
        columns = [part if isinstance(part, list) else [part] for part in value.values()]
        return [
            {key: item for key, item in zip(value, row, strict=True) if item is not None}
            for row in zip_longest(*columns)
        ]

    return lambda values: [pair for value in values for pair in pairs(value)]
