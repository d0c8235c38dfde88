"""Parses one JSON record strictly, and mends it only when that fails."""

from dataclasses import replace
from typing import Any
from unicodedata import normalize

import orjson

from crosswalker import limits
from crosswalker.formats.json.numbers import has_unusual_numbers, loads_as_written
from crosswalker.formats.json.repeated_keys import gathered, may_repeat_keys
from crosswalker.formats.records import ParsedRecord, RawRecord, UnreadableError
from crosswalker.formats.text import is_nfc, is_surely_nfc, mended_utf8
from crosswalker.possessive import re

_DIGITS = bytes.maketrans(b"123456789", b"000000000")
_LONG_NUMBER = b"0" * 19
_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"?|,(?=\s*+[\]}])|NaN|-?Infinity', re.DOTALL)
_IN_STRING = re.compile(
    r"(\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}"
    r'|\\["\\/bfnrt]|\\u(?![dD][89a-fA-F])[0-9a-fA-F]{4})'
    r"|\\u[0-9a-fA-F]{4}|\\'?|[\x00-\x1f]"
)


def parse_json(raw: RawRecord) -> ParsedRecord:
    document, repairs = raw.document, raw.repairs
    try:
        tree = orjson.loads(document)
    except orjson.JSONDecodeError:
        document, made = _repair(document)
        repairs += made
        try:
            tree = orjson.loads(document)
        except orjson.JSONDecodeError as error:
            raise UnreadableError(_explain(error)) from None
    text = document.decode()
    may_be_respelt = _may_be_respelt(tree)
    spelt_out = orjson.dumps(tree)  # with no escape for any letter
    if may_repeat_keys(document, spelt_out):
        whole, keys = gathered(text)
        if keys:
            said = f"the key `{keys[0][:60]}` is repeated in one object; all its values were kept"
            return parse_json(replace(raw, document=whole, repairs=(*repairs, said)))
    if may_be_respelt and (
        _LONG_NUMBER in document.translate(_DIGITS) or has_unusual_numbers(document)
    ):
        tree = loads_as_written(text)
    is_composed = is_surely_nfc(spelt_out) or is_nfc(spelt_out.decode())
    composed, as_sent = (tree, None) if is_composed else (_normalized(tree), lambda: tree)
    return ParsedRecord(
        "json", composed, text, repairs, None, raw.id, raw.deleted, as_sent, raw.ancestors, document
    )


def _too_deep() -> str:
    return f"lists and objects are nested more than {limits.NESTING_DEPTH} deep"


def _may_be_respelt(tree: Any) -> bool:
    """Whether it has a number that may have been written otherwise. Refuses one nested too deep."""
    found = False
    level = [[tree]]
    for _ in range(limits.NESTING_DEPTH + 1):
        below = []
        for values in level:
            for value in values:
                if (kind := type(value)) is str:
                    continue
                if kind is list:
                    below.append(value)
                elif kind is dict:
                    below.append(value.values())
                elif kind is float or (kind is int and not 0 < abs(value) < 10**18):
                    found = True
        if not (level := below):
            return found
    raise UnreadableError(_too_deep())


def _normalized(value: Any) -> Any:
    if isinstance(value, str):
        return normalize("NFC", value)
    if isinstance(value, dict):
        return {normalize("NFC", key): _normalized(item) for key, item in value.items()}
    return list(map(_normalized, value)) if isinstance(value, list) else value


def _repair(document: bytes) -> tuple[bytes, tuple[str, ...]]:
    repairs: dict[str, None] = {}

    def in_string(match: re.Match[str]) -> str:
        if match[1]:
            return match[0]
        if not match[0].startswith("\\"):
            repairs["escaped a control character in a string"] = None
            return f"\\u{ord(match[0]):04x}"
        if match[0].startswith("\\u"):
            repairs["replaced half of a surrogate pair with \ufffd"] = None
            return "\ufffd"
        repairs["mended a stray backslash"] = None
        return match[0][1:] or "\\\\"

    def token(match: re.Match[str]) -> str:
        if match[0].startswith('"'):
            return _IN_STRING.sub(in_string, match[0])
        comma = match[0] == ","
        repairs["removed a trailing comma" if comma else "read NaN or Infinity as null"] = None
        return "" if comma else "null"

    text = mended_utf8(document)
    if text.encode() != document:
        repairs["read bytes that are not UTF-8 as Windows-1252"] = None
    return _TOKEN.sub(token, text.removeprefix("\ufeff")).encode(), tuple(repairs)


def _explain(error: orjson.JSONDecodeError) -> str:
    if "depth" in error.msg or "recursion" in error.msg:
        return _too_deep()
    near = " ".join(error.doc[max(error.pos - 40, 0) : error.pos + 20].split())
    return f"the JSON is not valid: {error.msg} (line {error.lineno} of the record, near `{near}`)"
