"""Tells a file's format from its content, and hands it to the reader of that format."""

from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO

from crosswalker.formats.foreign import refuse_foreign, refuse_signed
from crosswalker.formats.json.records import parse_json
from crosswalker.formats.json.splitter import split_json
from crosswalker.formats.ranges import Skippable, Surveyor
from crosswalker.formats.records import (
    Format,
    ParsedRecord,
    RawRecord,
    ReadLog,
    ReadOptions,
    UnreadableError,
)
from crosswalker.formats.splitting import NoRecordsError
from crosswalker.formats.streams import peek
from crosswalker.formats.text import as_utf8, marked_encoding
from crosswalker.formats.xml.records import parse_xml
from crosswalker.formats.xml.splitter import split_xml
from crosswalker.messages import files as say
from crosswalker.possessive import re

FORMAT_NAMES = {"xml": "XML", "json": "JSON", "table": "a table", "marc": "MARC"}
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_BLANK = b" \t\r\n\0\x1e\xef\xbb\xbf"
_REMARKS = re.compile(rb"\A(?:(?://|#|```)[^\r\n]*+\s*+)++")
_XML = re.compile(rb"<[?!A-Za-z_\x80-\xff]")
_JSON = re.compile(rb',?\{\s*+["}]|\[\s*+(?:[{\[]|\]\s*+\Z)')
_XML_LATER = re.compile(rb"[\r\n]\s{0,99}<(?:\?xml\s|OAI-PMH)")
_JSON_LATER = re.compile(rb'[^\n]*+\n\{"')
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")

Split = Callable[[Format, Iterable[bytes], str, ReadOptions, ReadLog], Iterator[RawRecord]]


def _by_names(
    format: Format, chunks: Iterable[bytes], where: str, options: ReadOptions, log: ReadLog
) -> Iterator[RawRecord]:
    return (split_xml if format == "xml" else split_json)(chunks, where, options, log)


def split_records(
    stream: BinaryIO,
    where: str,
    options: ReadOptions,
    log: ReadLog,
    wanted: Format | None = None,
    split: Split | None = None,
    surveyor: Surveyor | None = None,
) -> Iterator[RawRecord]:
    """The records of one file, not yet parsed. `wanted` is the format that the mapping reads.

    `split` cuts XML and JSON for a caller that can run paths. With a `surveyor` of the file, some
    records may come as `Unread`.
    """
    head, stream = peek(stream)
    found = detect_format(head, where, wanted)
    refuse_if_foreign(head, found, where, options)
    if wanted and found != wanted and not (wanted == "marc" and found in ("xml", "json")):
        what = "plain text or a table" if found == "table" else FORMAT_NAMES[found]
        raise NoRecordsError(
            where, say.NOT_THE_MAPPINGS_FORMAT, found=what, wanted=FORMAT_NAMES[wanted]
        )
    if found in ("xml", "json"):
        chunks = (
            Skippable(stream, surveyor).as_utf8(where, options, log)
            if surveyor
            else as_utf8(stream, where, options, log)
        )
        yield from (split or _by_names)(found, chunks, where, options, log)
    elif found == "marc":
        from crosswalker.formats.marc.reader import split_marc

        yield from split_marc(stream, where, options, log, surveyor)
    else:
        from crosswalker.formats.tables.delimited import split_table, split_workbook

        read = split_workbook if head.startswith(_WORKBOOKS) else split_table
        yield from read(stream, where, options, log)


def refuse_if_foreign(head: bytes, found: Format, where: str, options: ReadOptions) -> None:
    """Refuse by name what only passes for XML or a table."""
    if found == "xml" or (
        found == "table" and not (options.delimiter or head.startswith(_WORKBOOKS))
    ):
        refuse_foreign(_text_of(head), found, where, options)


def _text_of(head: bytes) -> bytes:
    encoding, mark_length = marked_encoding(head)
    text = head[mark_length:].decode(encoding, "ignore").encode() if encoding else head
    return text.lstrip(_BLANK)


def detect_format(head: bytes, where: str, wanted: Format | None = None) -> Format:
    """The format of a file that starts like this. Any other text counts as a table."""
    if head.startswith(_WORKBOOKS):
        return "table"
    if b"\x1e" in head:  # a damaged MARC leader can look like the start of anything
        from crosswalker.formats.marc.reader import has_directory

        if has_directory(head):
            return "marc"
    if not (text := _text_of(head)):
        raise NoRecordsError(where, say.EMPTY)
    text = _REMARKS.sub(b"", text) or text
    if _XML.match(text) and (wanted != "table" or re.search(rb"<\?xml|</|/>", text)):
        return "xml"
    if _JSON.match(text) or (wanted == "json" and text[0] in b"[{"):
        return "json"
    from crosswalker.formats.marc.reader import is_marc

    if is_marc(head):
        return "marc"
    refuse_signed(text, where)
    if len(_BINARY.findall(text)) > 2 + len(text) // 100:
        raise NoRecordsError(where, say.UNKNOWN_FORMAT)
    if wanted != "table" and _XML_LATER.search(text, 0, 2048):
        return "xml"
    return "json" if wanted != "table" and _JSON_LATER.match(text) else "table"


def parse_record(raw: RawRecord, wanted: Format | None = None) -> ParsedRecord:
    """A record that paths can be run on. Raises UnreadableError if it cannot be mended."""
    if raw.problem:
        raise UnreadableError(raw.problem)
    if raw.format == "table":
        from crosswalker.formats.tables.delimited import parse_row

        return parse_row(raw)
    if raw.format == "marc":
        from crosswalker.formats.marc.reader import parse_marc

        return parse_marc(raw)
    if raw.format == "xml":  # MARC composes its own text
        parsed = parse_xml(raw, compose=wanted != "marc" or bool(raw.ancestors))
    else:
        parsed = parse_json(raw)
    if wanted == "marc":
        from crosswalker.formats.marc.reader import as_marc

        return as_marc(parsed)
    return parsed
