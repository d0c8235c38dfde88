"""Compile a path in the syntax of whatever it starts from."""

from collections.abc import Mapping
from functools import lru_cache

from crosswalker.selectors.base import Kind, PathError, Selector


def compile_path(path: str, kind: Kind, namespaces: Mapping[str, str] | None = None) -> Selector:
    return _compile(path.strip(), kind, tuple((namespaces or {}).items()))


@lru_cache(maxsize=4096)
def _compile(path: str, kind: Kind, namespaces: tuple[tuple[str, str], ...]) -> Selector:
    # Each syntax is imported when it is first needed: elementpath alone takes a fifth of a second.
    if kind == "xml":
        from crosswalker.selectors.xpath import compile_xpath

        return compile_xpath(path, dict(namespaces))
    if kind in ("table", "cell"):
        from crosswalker.selectors.columns import compile_column

        return compile_column(path, kind)
    if kind.startswith("marc"):
        from crosswalker.selectors.marc import compile_marc

        return compile_marc(path, kind)
    if kind == "text" and path != ".":
        raise PathError(
            f"`{path}` starts from plain text here, which has no parts; "
            "write `.` for the text itself, or start from `$parent` or `$root`"
        )
    from crosswalker.selectors.jsonpath import compile_jsonpath

    return compile_jsonpath(path)
