"""Read a HOCON file as flat keys, without the network and without the environment."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from unittest.mock import patch

from pyhocon import ConfigFactory, ConfigTree  # type: ignore[import-untyped]
from pyhocon.config_tree import NoneValue  # type: ignore[import-untyped]

from crosswalker.errors import CrosswalkerError, UsageError
from crosswalker.formats.text import decode


def read_conf(path: Path) -> tuple[dict[str, dict[str, Any]], list[str]]:
    """For each top-level key, its values by dotted key ("" for its own); and what was not read."""
    if not path.is_file():
        raise UsageError(f"there is no file {path}")
    notes: list[str] = []

    def no_url(url: str, **_: Any) -> list[Any]:
        notes.append("An `include` of a URL was not read; save that file and include it by name.")
        return []

    def parse(name: str, resolve: bool, **_: Any) -> Any:
        if not os.path.isfile(name):
            notes.append(f"The included file {name} is not there.")
            return []
        text = decode(Path(name).read_bytes()).text
        # A ${NAME} from the environment could be a secret, so it stays as it is written.
        os.environ.update({found[1]: found[0] for found in re.finditer(r"\$\{(\w+)\}", text)})
        return ConfigFactory.parse_string(text, os.path.dirname(name), resolve)

    # pyhocon has no switches for what it may read.
    with (
        patch.object(ConfigFactory, "parse_URL", no_url),
        patch.object(ConfigFactory, "parse_file", parse),
        patch.dict(os.environ, clear=True),
    ):
        try:
            tree = parse(str(path), resolve=True)
        except Exception as error:  # of many kinds, and their text may quote a key
            line = getattr(error, "lineno", None)
            raise CrosswalkerError(
                f"{path}{f', near line {line}' if line else ''}: this is not valid HOCON; "
                "check its quotes, brackets, includes and ${names}"
            ) from None
    entries = tree.items() if isinstance(tree, ConfigTree) else ()
    return {name.strip('"'): dict(_flat(value, "")) for name, value in entries}, notes


def _flat(value: Any, key: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, ConfigTree):
        for name, inner in value.items():
            yield from _flat(inner, f"{key}.{name}" if key else name)
    elif isinstance(value, list):
        yield key, [str(item) for item in value]
    elif value is not None and not isinstance(value, NoneValue):
        yield key, str(value).strip()
