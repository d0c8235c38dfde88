"""XPath 1.0 to 3.1, by the quickest of three routes: direct access, lxml, or elementpath."""

import math
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import cache
from typing import Any

from lxml import etree

from crosswalker.formats.xml.records import place
from crosswalker.selectors import xpath_syntax as syntax
from crosswalker.selectors.base import (
    PathContext,
    PathError,
    Select,
    Selector,
    nested_record,
    selector,
)
from crosswalker.selectors.namespaces import WELL_KNOWN
from crosswalker.selectors.xml_text import text_of
from crosswalker.selectors.xpath_direct import Direct, NotDirect, direct
from crosswalker.selectors.xpath_patterns import check_pattern
from crosswalker.selectors.xpath_plain import PlainToken, parse_plain
from crosswalker.selectors.xpath_reading import reads_across_paragraphs
from crosswalker.selectors.xpath_shared import has_shared_parts

_OFTEN = 40  # runs of one path on one record, after which its shared parts are worth keeping
# Direct paths of only these never scan siblings.
_BY_INDEX = {"/", "..", "(name)", ":", "@", "parent", "ancestor", "ancestor-or-self"}
_MAY_BE_LATER = {"(", "lower-case", "upper-case", "ends-with", "resource"}  # among the plain ones


def compile_xpath(path: str, namespaces: Mapping[str, str]) -> Selector:
    namespaces = {**WELL_KNOWN, **namespaces}
    plain = parse_plain(path, namespaces)
    token = syntax.parse(path, namespaces) if plain is None else plain
    variables = syntax.free_variables(token)
    _check(token, variables)
    standard = syntax.spelled_out(path, token)
    shares = has_shared_parts(token)
    thorough = cache(lambda: by_elementpath(standard, namespaces))
    gives_elements = syntax.gives_elements(token)

    def by_nodes(nodes: Select) -> Direct:
        found = selector(_only_elements(nodes) if gives_elements else nodes, "xml", text_of)
        return Direct(found.nodes, found.texts, found.raw_texts)

    is_placed = syntax.looks_outwards(token)
    try:
        routes = direct(token)
        shares = shares and not _BY_INDEX.issuperset(found.symbol for found in syntax.walk(token))
    except NotDirect:
        quick = None if variables else _by_lxml_where_it_agrees(standard, token, thorough)
        routes, is_placed = by_nodes(quick or thorough()), True
    if shares or is_placed:
        slow = by_nodes(lambda element, context: thorough()(element, context))
        routes = Direct._make(
            _guarded(usual, when_often if shares else None, is_placed)
            for usual, when_often in zip(routes, slow, strict=True)
        )
    nodes, texts, raw_texts = routes
    if gives_elements:
        return Selector(nodes, "xml", texts, raw_texts, variables)
    return Selector(texts, "text", texts, raw_texts, variables)


def _check(token: syntax.Token, variables: tuple[str, ...]) -> None:
    if syntax.asks_for_position(token):
        raise PathError(
            "`position()` and `last()` have a meaning only after a step, as in `name[last()]`; "
            "under `each`, the number of the match is `$position`, and `count(../name)` counts them"
        )
    for found in syntax.walk(token):
        check_pattern(found)
        start = found[0] if found.symbol in ("/", "//") and len(found) == 2 else None
        while start is not None and start.symbol in ("[", "(") and len(start):
            start = start[0]
        if start is not None and start.symbol == "$" and (name := start[0].value) in variables:
            raise PathError(
                f"inside a path `${name}` is text; to use it as a node, start with `${name}/`"
            )


def _by_lxml_where_it_agrees(
    standard: str, token: syntax.Token, thorough: Callable[[], Select]
) -> Select | None:
    quick = by_lxml(standard, token)
    if quick is None or (differs := reads_across_paragraphs(token)) is None:
        return quick

    def select(element: Any, context: PathContext) -> list[Any]:
        return (thorough() if differs(element, context) else quick)(element, context)

    return select


def _guarded(usual: Select, when_often: Select | None, is_placed: bool) -> Select:
    """`is_placed` if it needs the record to stand among its ancestors."""

    def select(element: Any, context: PathContext) -> list[Any]:
        if is_placed and (record := nested_record(context)) and record.format == "xml":
            place(record.tree, record.ancestors)
        if when_often:
            runs = context.index[select] = context.index.get(select, 0) + 1
            if runs >= _OFTEN:
                return when_often(element, context)
        return usual(element, context)

    return select


def _only_elements(select: Select) -> Select:
    return lambda element, context: [n for n in select(element, context) if type(n) is not str]


def by_lxml(standard: str, token: syntax.Token = None) -> Select | None:
    """The path as compiled XPath 1.0, if that is what it is."""
    if not _is_first_version(standard, token):
        return None
    try:
        evaluate = etree.XPath(standard, smart_strings=False, regexp=False)
    except etree.XPathError:
        return None

    def select(element: Any, context: PathContext) -> list[Any]:
        try:
            return _results(evaluate(element))
        except etree.XPathError as error:
            raise PathError(f"the path fails on this record: {error}") from None

    return select


def _is_first_version(standard: str, token: syntax.Token) -> bool:
    """Whether it may be XPath 1.0. lxml would find an unknown function only on a record."""
    symbols = (found.symbol for found in syntax.walk(token))
    if isinstance(token, PlainToken) and _MAY_BE_LATER.isdisjoint(symbols):
        return True
    from crosswalker.selectors.xpath_thorough import is_first_version

    return is_first_version(standard)


def by_elementpath(standard: str, namespaces: Mapping[str, str]) -> Select:
    from crosswalker.selectors.xpath_thorough import items_of

    items = items_of(standard, namespaces)
    return lambda element, context: _results(items(element, context))


def _results(found: Any) -> list[Any]:
    """Elements as they are, and everything else as text. False is no value."""
    results = []
    for item in found if isinstance(found, list) else [found]:
        if isinstance(item, bool):
            item = "true" if item else None
        elif isinstance(item, float | Decimal):
            item = None if not math.isfinite(item) else str(int(item) if item % 1 == 0 else item)
        if item is not None:
            results.append(item if etree.iselement(item) else str(item))
    return results
