"""Bytes to text: the one place that decides what encoding a file is in."""

import codecs
import io
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import NamedTuple, Protocol

from crosswalker.errors import UsageError
from crosswalker.formats.records import ReadLog, ReadOptions, UnreadableError
from crosswalker.messages import Coded
from crosswalker.messages import files as say

CHUNK_BYTES = 256 * 1024
WESTERN = "windows-1252"
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_ZEROED = b"\0" * 256  # longer than the padding of a database's fixed-width fields
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_DECLARED = re.compile(rb"\s*<\?xml[^<>]*?encoding\s*=\s*[\"']([\w.:-]+)")
_ASCII = bytes(range(128))
_MAY_COMPOSE = re.compile("[^\x80-\u02ff\u0400-\u0482\u2010-\u205e\u20ac\u2122\u4e00-\u9fff]")
# As in browsers, the five bytes that Windows-1252 leaves out are read as Latin-1.
_WESTERN_TABLE = "".join(bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(256))
_OTHER_CODE_PAGES = [
    *("cp1250", "mac_roman", "cp850", "iso8859_2", "cp1251", "cp1253", "cp1255", "cp1256"),
    *("koi8_r", "cp874", "cp932", "euc_jp", "gb18030", "big5", "cp949"),
]
_SURELY_UTF8 = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|(?:[\xc6-\xdf].){2}")


class Decoded(NamedTuple):
    text: str
    encoding: str
    guessed: bool


class _Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


@dataclass
class Passage:
    """How far a stream has been passed on as the UTF-8 that it is."""

    is_unchanged: bool = False
    pending: bytes = b""  # read, and not yet passed on
    proven: bool = False  # something other than ASCII has gone by


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """A whole small file as NFC text with \\n line ends."""
    reader = _Transcoder(encoding, lambda message: None)
    text = b"".join(reader.chunks(io.BytesIO(data), len(data) + 1)).decode()
    if reader.lossy and encoding:
        raise UnreadableError(f"the text is not {encoding}; name another encoding, or none")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(unicodedata.normalize("NFC", text), reader.encoding, reader.guessed)


def as_utf8(
    stream: _Readable,
    where: str,
    options: ReadOptions,
    log: ReadLog,
    passage: Passage | None = None,
) -> Iterator[bytes]:
    """A stream as chunks of whole UTF-8 characters, with no byte-order mark."""
    reader = _Transcoder(options.encoding, lambda message: log.notices.append((where, message)))
    reader.passage = passage or reader.passage
    zeroed, tail = False, b""
    try:
        for chunk in reader.chunks(stream, CHUNK_BYTES):
            if not zeroed and 0 in chunk and _ZEROED in tail + chunk:
                zeroed = True
                log.gaps.append(say.ZEROED().at(where))
            tail = chunk[-len(_ZEROED) :]
            yield chunk
    finally:
        log.encodings.add(reader.encoding)


def is_surely_nfc(data: bytes) -> bool:
    """A quick test of UTF-8, which passes the usual Latin, Cyrillic and Chinese and punctuation."""
    return data.isascii() or not _MAY_COMPOSE.search(data.translate(None, _ASCII).decode())


def is_nfc(text: str) -> bool:
    """Latin-1 has no combining marks, and Python knows at once whether a text is all Latin-1."""
    return (
        text.isascii()
        or len(text.encode("latin-1", "ignore")) == len(text)
        or unicodedata.is_normalized("NFC", text)
    )


def mended_utf8(data: bytes) -> str:
    """UTF-8 in which any stray byte is read as Windows-1252."""
    return data.decode("utf-8", "crosswalker-western")


def marked_encoding(head: bytes) -> tuple[str | None, int]:
    """The Unicode encoding that a file's first bytes show, and the length of its mark."""
    for mark, name in _MARKS.items():
        if head.startswith(mark):
            return name, len(mark)
    head = head[:1024]
    if 0 in head and len(head) >= 4:
        for name in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
            text = head.decode(name, "replace")
            plain = sum(" " <= c <= "~" or c in "\t\r\n" for c in text)
            if plain * 4 > len(text) and "\0" not in text:
                return name, 0
    return None, 0


def _western(data: bytes) -> str:
    return codecs.charmap_decode(data, "strict", _WESTERN_TABLE)[0]


def _stray_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return _western(error.object[error.start : error.end]), error.end


codecs.register_error("crosswalker-western", _stray_bytes)


def _codec(name: str) -> str | None:
    """An encoding's usual name. Files that say Latin-1 hold Windows' quotes and dashes too."""
    try:
        b"a\xff".decode(name, "replace")
    except (LookupError, ValueError):
        return WESTERN if name.lower() == "ansi" else None
    name = codecs.lookup(name).name
    if name in ("utf-16", "utf-32"):
        return f"{name}-le"
    usual = {"iso8859-1": WESTERN, "utf-8-sig": "utf-8"}
    return usual.get(name) or name.replace("cp125", "windows-125")


class _Transcoder:
    """Passes UTF-8 through, and settles on another encoding at the first byte that is not."""

    def __init__(self, given: str | None, notice: Callable[[Coded], None]) -> None:
        self.given = given and _codec(given)
        if given and not self.given:
            raise UsageError(
                f"`{given}` is not an encoding; use a name such as utf-8, windows-1252 or utf-16"
            )
        self.notice = notice
        self.encoding = "utf-8"
        self.guessed = self.lossy = False
        self.passage = Passage()

    def chunks(self, stream: _Readable, size: int) -> Iterator[bytes]:
        head = stream.read(size)
        while len(head) < 1024 and (more := stream.read(size)):
            head += more
        marked, mark_length = marked_encoding(head)
        head = head[mark_length:]
        source = chain([head], iter(partial(stream.read, size), b""))
        match = None if marked else _DECLARED.match(head)
        declared = _codec(match[1].decode()) if match else None
        if marked and marked != "utf-8":
            stated = self.given if not mark_length and "-be" in (self.given or "") else None
            return self._convert(source, stated or marked)
        if self.given and not marked:
            return self._convert(source, self.given)
        if declared and declared.startswith("iso2022"):  # seven-bit, so it would pass as UTF-8
            return self._convert(source, declared)
        return self._unmarked(source, declared)

    def _unmarked(self, source: Iterator[bytes], declared: str | None) -> Iterator[bytes]:
        legacy = declared if declared and not declared.startswith(("utf", "ascii")) else None
        passage = self.passage
        passage.is_unchanged = True
        for chunk in source:
            chunk, passage.pending = passage.pending + chunk, b""
            if not chunk.isascii():
                try:
                    length = codecs.utf_8_decode(chunk)[1]
                except UnicodeDecodeError:
                    passage.pending = chunk + next(source, b"")  # more evidence for the guess
                    break
                chunk, passage.pending = chunk[:length], chunk[length:]
                passage.proven = passage.proven or not chunk.isascii()
            if chunk:
                yield chunk
        pending, proven, passage.is_unchanged = passage.pending, passage.proven, False
        if not pending:
            if proven and legacy:
                self._guess(f"says that it is {legacy}, but was read as UTF-8, which it fits")
            return
        source = chain([pending], source)
        if proven or _mostly_utf8(pending):
            self._guess(f"is UTF-8 with some stray bytes, which were read as {WESTERN}")
            yield from self._convert(source, "utf-8", "crosswalker-western")
        elif legacy and legacy != WESTERN:
            yield from self._convert(source, legacy)
        else:
            self.encoding = legacy or _likeliest_code_page(pending)
            if not legacy:
                self._guess(f"is not UTF-8, and was read as {self.encoding}")
            if self.encoding == WESTERN:
                yield from map(_western_lines, source)
            else:
                yield from self._convert(source, self.encoding)

    def _guess(self, what: str) -> None:
        self.guessed = True
        self.notice(say.ENCODING_GUESSED(what=what))

    def _convert(
        self, source: Iterator[bytes], encoding: str, errors: str = "replace"
    ) -> Iterator[bytes]:
        self.encoding = encoding
        if encoding == WESTERN:
            yield from (_western(chunk).encode() for chunk in source)
            return
        decoder = codecs.getincrementaldecoder(encoding)(errors)
        for chunk in chain(filter(None, source), [b""]):
            text = decoder.decode(chunk, final=not chunk)
            if not self.lossy and text.count("\ufffd") > chunk.count(_replacement(encoding)):
                self.lossy = True
                self.notice(say.BYTES_REPLACED(encoding=encoding))
            if text:
                yield text.encode(errors="replace")


def _replacement(encoding: str) -> bytes:
    """How a file would hold U+FFFD of its own accord."""
    return "\ufffd".encode(encoding, "ignore") or "\ufffd".encode()


def _mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "ignore")
    characters = len(text) - len(text.encode("ascii", "ignore"))
    return characters > len(data) - len(text.encode())


def _western_lines(chunk: bytes) -> bytes:
    """Windows-1252 as UTF-8, but for lines that are UTF-8 already, as in files joined together."""
    if not _SURELY_UTF8.search(chunk):
        return _western(chunk).encode()
    lines = []
    for line in chunk.splitlines(keepends=True):
        utf8 = _SURELY_UTF8.search(line) and _mostly_utf8(line)
        lines.append(mended_utf8(line) if utf8 else _western(line))
    return "".join(lines).encode()


def _likeliest_code_page(data: bytes) -> str:
    """Windows-1252, unless that makes nonsense of the words and another encoding does not."""
    words = [word for word in re.split(rb"[\s\"<>,;]+", data) if not word.isascii()]
    sample = b" ".join(words[:2000])[:50_000]
    odd, total = _oddities(_western(sample))
    if odd < max(3, total * 0.15):
        return WESTERN
    from charset_normalizer import from_bytes

    for match in from_bytes(sample, cp_isolation=_OTHER_CODE_PAGES):
        if _oddities(str(match))[0] * 3 <= odd:
            return _codec(match.encoding) or WESTERN
    return WESTERN


def _oddities(text: str) -> tuple[int, int]:
    """How many non-ASCII characters stand where no language would put them, and of how many."""
    odd = total = 0
    for match in re.finditer(r"[^\x00-\x7f]", text := f"  {text} "):
        earlier, before, this, after = list(text[match.start() - 2 : match.end() + 1])
        total += 1
        run = {earlier, before, this, after}
        if this < "\xa0" or (len(run) > 2 and all("\xa1" <= c <= "\u024f" for c in run)):
            odd += 1
        elif this.isalpha():
            scripts = this > "\u036f" and all(c.isascii() and c.isalpha() for c in (before, after))
            odd += scripts or (this.isupper() and before.islower())
        elif this < "\u3000" and not unicodedata.category(this).startswith("M"):
            inside = all(c.isalpha() or c in "¹³¿±¶¼¾‚" for c in (before, after))
            odd += inside and this not in "’‘´–—…·\xa0\xad"
    return odd, total
