"""Text with `{paths}` in it."""

import re
from collections.abc import Callable
from itertools import product, starmap
from operator import itemgetter
from typing import Any

from crosswalker.codegen import Sink, Source, written
from crosswalker.language.context import Context
from crosswalker.language.rules import Rule, Scope, values_rule
from crosswalker.language.values import as_text, text_in
from crosswalker.selectors.base import PathError

_PIECE = re.compile(r"\{\{|\}\}|\{([^{}]+)\}|[{}]")
_MOST_RESULTS = 200_000

Piece = str | Rule


def pieces_of(template: str, scope: Scope) -> list[Piece]:
    """Fixed text and rules, in order."""
    pieces: list[Piece] = []
    position = 0
    for match in _PIECE.finditer(template):
        pieces.append(template[position : match.start()])
        position = match.end()
        if match[1]:
            pieces.append(scope.compiler.path(match[1], scope, template))
        elif len(match[0]) == 2:
            pieces.append(match[0][0])
        else:
            message = f"this `{match[0]}` has no matching brace; for a plain brace write it twice"
            raise scope.compiler.binder.report(template, message)
    pieces.append(template[position:])
    return [piece for piece in pieces if piece != ""]


def filled(pieces: list[Piece], escape: Callable[[str], str] = str) -> Rule:
    """One text for each combination of values; none if any path finds nothing.

    `escape` is applied to what comes from the record, and not to parameters.
    """
    layout = "".join(
        "{}" if isinstance(piece, Rule) else piece.replace("{", "{{").replace("}", "}}")
        for piece in pieces
    )
    holes = [
        (piece.values, str if piece.fixed else escape)
        for piece in pieces
        if isinstance(piece, Rule)
    ]
    changes_nothing = all(change is str for _, change in holes)

    def fill(node: Any, context: Context) -> list[Any]:
        choices, combinations = [], 1
        for evaluate, _ in holes:
            if not (found := evaluate(node, context)):
                return []
            choices.append(found)
            combinations *= len(found)
        if combinations == 1 and changes_nothing:
            return [layout.format(*map(as_text, map(itemgetter(0), choices)))]
        if combinations >= _MOST_RESULTS:
            raise PathError("a template has too many combinations of values; use `each`")
        texts = (
            map(change, map(as_text, found))
            for found, (_, change) in zip(choices, holes, strict=True)
        )
        return list(starmap(layout.format, product(*texts)))

    @written
    def fill_one(source: Source, node: str, sink: Sink) -> None:
        found, item = source.listed(holes[0][0], node), source.variable()
        text = f"{source.ref(layout.format)}({text_in(source, item)})"
        with source.gathering(sink) as each, source.block(f"for {item} in {found}"):
            source.line(each.one(source.variable(text)))

    if len(holes) == 1 and changes_nothing:
        return values_rule(fill_one)
    return values_rule(fill)
