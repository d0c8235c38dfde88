"""MARC-8 text, read with pymarc's code tables.

pymarc's own converter turns a byte that it does not know into a space, and says so only on
standard error. Here such a byte becomes U+FFFD, so that the caller can report it.
"""

import re
import unicodedata
from functools import cache

UNKNOWN = "\ufffd"

_ASCII, _ANSEL, _EAST_ASIAN = b"BE1"
_ESCAPE = re.compile(rb"\x1b(?:\$?(?P<g1>[)-])|\$?[(,]|\$|(?=[gbps]))!?(?P<set>[!-~])")
_REFERENCE = re.compile(r"&#x(?!0{2,3}[01][0-9A-Fa-f];)([0-9A-Fa-f]{4,5});")
_ACCENTED = re.compile(rb"([\xe0-\xfe]+)(.?)", re.DOTALL)
# Ligature halves, the candrabindu and other marks of romanisation have no composed letters.
_ROMANISATION = frozenset(b"\xeb\xec\xed\xee\xef\xf2\xf3\xf4\xf5\xf6\xf7\xf8\xf9\xfa\xfb\xfe")
# These are far more often the é of Windows-1252 before a vowel than a caron on that vowel.
_UNLIKELY = frozenset("ǎǐǒǔ")


@cache
def _tables() -> dict[int, dict[int, tuple[str, bool]]]:
    """For each character set: code -> (character, whether it is an accent)."""
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    tables = {
        name: {code: (chr(point), bool(accent)) for code, (point, accent) in table.items()}
        for name, table in CODESETS.items()
    }
    tables[_EAST_ASIAN] |= {code: (chr(point), False) for code, point in ODD_MAP.items()}
    return tables


def from_marc8(data: bytes) -> str:
    """The text of one subfield or control field, each accent after its letter."""
    text = data.decode() if data.isascii() and b"\x1b" not in data else _converted(data)
    # MARC-8 writes a character that it lacks as a reference.
    return _REFERENCE.sub(lambda found: chr(int(found[1], 16)), text) if "&#x" in text else text


def _converted(data: bytes) -> str:
    tables = _tables()
    sets = [_ASCII, _ANSEL]  # for the bytes below 0x80, and for those above
    letters: list[str] = []
    accents: list[str] = []
    at = 0
    while at < len(data):
        code = data[at]
        if code == 0x1B and (escape := _ESCAPE.match(data, at)):
            sets[bool(escape["g1"])] = _ASCII if escape["set"] == b"s" else escape["set"][0]
            at = escape.end()
            continue
        name, size = _ANSEL if 0x80 <= code < 0xA0 else sets[code >> 7], 1
        if name == _EAST_ASIAN and code > 0x20:
            code, size = int.from_bytes(data[at : at + 3]) & 0x7F7F7F, 3
        table = tables.get(name, {})
        # A set can be put in either half, and the tables list it in its usual one.
        found = (chr(code), False) if code <= 0x20 else table.get(code) or table.get(code ^ 0x80)
        character, is_accent = found or (UNKNOWN, False)
        if is_accent:
            accents.append(character)
        else:
            letters += [character, *accents]
            accents.clear()
        at += size
    return "".join(letters + accents)


def is_marc8(data: bytes) -> bool:
    """Whether bytes that are not UTF-8 make sense as MARC-8, rather than as a code page."""
    if _ESCAPE.search(data):
        return True
    known = _tables()[_ANSEL]
    verdicts = [byte in known for byte in data if 0x80 <= byte < 0xE0]
    for accents, letter in _ACCENTED.findall(data):
        verdicts += [_is_usual(accents, letter)] * len(accents)
    return verdicts.count(False) * 2 < len(verdicts)


def _is_usual(accents: bytes, letter: bytes) -> bool:
    if len(accents) > 3:
        return False
    text = unicodedata.normalize("NFC", _converted(accents + letter))
    if UNKNOWN in text or not text[0].isalpha() or text[0] in _UNLIKELY:
        return False
    return len(text) <= len(accents) or _ROMANISATION.issuperset(accents)
