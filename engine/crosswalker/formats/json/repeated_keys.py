"""Keys that a JSON object gives twice, of which a parser keeps only the last value."""

import json
from typing import Any

import orjson

from crosswalker.formats.records import UnreadableError


def may_repeat_keys(document: bytes, rewritten: bytes) -> bool:
    """A quick test, given the parsed document written out again.

    Each member that the parser dropped took a colon with it.
    """
    return _colons(document) != _colons(rewritten)


def _colons(data: bytes) -> int:
    return len(data) - len(data.replace(b":", b""))  # twice as quick as `count`


def gathered(text: str) -> tuple[bytes, list[str]]:
    """Valid JSON with the values of each repeated key in one list, and those keys."""
    repeated: dict[str, None] = {}

    def gather(pairs: list[tuple[str, Any]]) -> orjson.Fragment:
        values: dict[str, list[Any]] = {}
        for key, value in pairs:
            values.setdefault(key, []).append(value)
        repeated.update((key, None) for key, found in values.items() if len(found) > 1)
        members = {key: found if len(found) > 1 else found[0] for key, found in values.items()}
        return orjson.Fragment(orjson.dumps(members))

    as_written = orjson.Fragment
    try:
        tree = json.loads(
            text, object_pairs_hook=gather, parse_int=as_written, parse_float=as_written
        )
        return orjson.dumps(tree), list(repeated)
    except (RecursionError, orjson.JSONEncodeError):
        raise UnreadableError("lists and objects are nested too deeply") from None
