"""Mends the faults in XML that have only one sensible reading. Nothing else is changed."""

import re
from collections.abc import Iterator
from html.entities import html5

from crosswalker.formats.text import mended_utf8
from crosswalker.formats.xml_syntax import DOCTYPE, NAME, SECTION_START, SECTIONS, root_tag

_CONTROL = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]")
_NUMBER = rb"#(?:[xX]0*[0-9a-fA-F]{1,8}|0*[0-9]{1,10});"
_AMPERSAND = re.compile(rb"(?:&%s)++|&(?!(?:amp|lt|gt|quot|apos);)(?:(%s);)?" % (_NUMBER, NAME))
_BARE_LESS_THAN = re.compile(rb"<(?![A-Za-z_/!\xc3-\xe1\xe3-\xff]|\Z)")
_PROLOG = re.compile(
    rb"(?:\xef\xbb\xbf)?(?:<\?xml\s[^<>]*+>)?(?:\s++|<!--.*?-->|<\?(?!xml\s).*?\?>|%s)*+"
    % DOCTYPE.pattern,
    re.DOTALL,
)
_EPILOG = re.compile(rb"(?:\s++|<!--.*?-->|<\?(?!xml\s).*?\?>)*+", re.DOTALL)
_DECLARATION = re.compile(rb"<\?xml\s", re.IGNORECASE)

CONTROL_REPAIR = "removed a control character"


def repair_text(data: bytes) -> tuple[bytes, tuple[str, ...]]:
    """The document with its characters and references mended, and what was done."""
    repairs: dict[str, None] = {}
    if not data.isascii() and (mended := mended_utf8(data).encode()) != data:
        data, repairs["read bytes that are not UTF-8 as Windows-1252"] = mended, None
    data, count = _CONTROL.subn(lambda match: _stand_in(match[0][0]), data)
    if count:
        repairs[CONTROL_REPAIR] = None
    if not (root := root_tag(data)):
        return data, tuple(repairs)
    before, body, after = data[: root.start()], data[root.start() :], b""
    if not _PROLOG.fullmatch(before):
        before, repairs["removed text before the root element"] = b"", None
    ends = list(re.finditer(rb"</%s\s*+>" % re.escape(root[2]), body))
    if ends:
        body, after = body[: ends[-1].end()], body[ends[-1].end() :]
    if not _EPILOG.fullmatch(after):
        after, repairs["removed text after the root element"] = b"", None
    parts = [before]
    for opener, part in pieces(body):
        if not opener:
            part = _mend_markup(part, repairs)
        elif _DECLARATION.match(part):
            part, repairs["removed an XML declaration inside the document"] = b"", None
        elif opener == b"<!--" and b"--" in part[4:-2]:
            part, repairs["removed a comment that holds --"] = b"", None
        parts.append(part)
    return b"".join([*parts, after]), tuple(repairs)


def pieces(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Comments, CDATA and instructions with their openings, and what lies between with b""."""
    at = 0
    while opener := SECTION_START.search(data, at):
        closer = SECTIONS[opener[0]]
        if (end := data.find(closer, opener.end())) < 0:
            break
        yield b"", data[at : opener.start()]
        at = end + len(closer)
        yield opener[0], data[opener.start() : at]
    yield b"", data[at:]


def _stand_in(control: int) -> bytes:
    """Vertical tabs and form feeds stand between words, so they leave a space."""
    return b" " if control in (0x0B, 0x0C) else b""


def _mend_markup(part: bytes, repairs: dict[str, None]) -> bytes:
    def ampersand(match: re.Match[bytes]) -> bytes:
        if match[0].startswith(b"&#"):
            return _mend_numbers(match[0], repairs)
        if match[1] and (text := html5.get(f"{match[1].decode()};")):
            repairs["replaced an HTML entity with its character"] = None
            return b"".join(b"&#%d;" % ord(character) for character in text)
        repairs["kept an unknown entity as text" if match[1] else "escaped a bare &"] = None
        return b"&amp;" + match[0][1:]

    part, count = _BARE_LESS_THAN.subn(b"&lt;", _AMPERSAND.sub(ampersand, part))
    if count:
        repairs["escaped a bare <"] = None
    if b"]]>" in part:
        part, repairs["escaped a bare ]]>"] = part.replace(b"]]>", b"]]&gt;"), None
    return part


def _mend_numbers(run: bytes, repairs: dict[str, None]) -> bytes:
    """A run of numeric references, with those that XML forbids joined, replaced or removed."""
    if b"X" in run:
        repairs["changed &#X to &#x"] = None
    spelt = run[2:-1].replace(b"X", b"x").split(b";&#")
    codes = [int(n[1:], 16) if n.startswith(b"x") else int(n.lstrip(b"0") or 0) for n in spelt]
    mended: list[bytes] = []
    while len(mended) < len(codes):
        code, following = [*codes[len(mended) : len(mended) + 2], 0][:2]
        if 0xD800 <= code < 0xDC00 <= following < 0xE000:
            repairs["joined a pair of surrogate references"] = None
            mended += [b"&#%d;" % (0x10000 + ((code - 0xD800) << 10) + following - 0xDC00), b""]
        elif 0xD800 <= code < 0xE000 or code > 0x10FFFF:
            repairs["replaced a reference to no character with \ufffd"] = None
            mended.append(b"&#65533;")
        elif _CONTROL.match(chr(code).encode()):
            repairs[CONTROL_REPAIR] = None
            mended.append(_stand_in(code))
        else:
            mended.append(b"&#%s;" % spelt[len(mended)])
    return b"".join(mended)
