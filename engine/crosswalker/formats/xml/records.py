"""Parses one XML record strictly, and mends it only when that fails."""

from functools import partial
from unicodedata import normalize

from lxml import etree

from crosswalker.formats.records import Ancestors, ParsedRecord, RawRecord, UnreadableError
from crosswalker.formats.text import is_nfc, is_surely_nfc
from crosswalker.formats.xml.ancestors import Chain, is_composed
from crosswalker.formats.xml.parser import LONG_TEXT, PARSER_DEPTH, strict_parse
from crosswalker.formats.xml.repair import mend_and_parse, repair_xml
from crosswalker.formats.xml.syntax import root_tag

__all__ = ["ENTITY_REFUSAL", "explain", "parse_xml", "place", "repair_xml"]

ENTITY_REFUSAL = (
    "the record uses an entity from a DOCTYPE, and those are not expanded; "
    "save the file with its entities written out"
)
_nfc = partial(normalize, "NFC")


def parse_xml(raw: RawRecord, compose: bool = True) -> ParsedRecord:
    """With `compose` off, accents are left as they were sent."""
    document = raw.document
    if document[:1] != b"<" or document[1:2] in b"?!":
        document = _without_prolog(document)
    root, errors = strict_parse(document)
    repairs = raw.repairs
    if root is None:
        document, made, root, errors = mend_and_parse(document, errors)
        repairs += made
    if root is None:
        raise UnreadableError(explain(errors[0], document))
    if len(document) > LONG_TEXT and root.xpath("/".join("*" * PARSER_DEPTH)):
        raise UnreadableError(f"elements are nested more than {PARSER_DEPTH} deep")
    text = document.decode()
    if not compose:
        is_composed_already = True
    elif _has_references(document):
        is_composed_already = is_nfc(etree.tostring(root, encoding="unicode"))
    else:
        is_composed_already = is_surely_nfc(document) or is_nfc(text)
    (identifier, deleted), as_sent = _oai_header(root), None
    if not is_composed_already:
        _normalize(root)
        as_sent = partial(_uncomposed, document, raw.ancestors)
    elif raw.ancestors and not all(is_composed(above) for above, _ in raw.ancestors):
        as_sent = partial(_uncomposed, document, raw.ancestors)
    id, deleted = raw.id or identifier, raw.deleted or deleted
    return ParsedRecord(
        "xml", root, text, repairs, None, id, deleted, as_sent, raw.ancestors, document
    )


place = Chain(lambda description: parse_xml(RawRecord("xml", description)).tree).place


def _uncomposed(document: bytes, ancestors: Ancestors = ()) -> etree._Element | None:
    root = strict_parse(document)[0]
    if ancestors:
        Chain(_uncomposed).place(root, ancestors)
    return root


def _without_prolog(document: bytes) -> bytes:
    start = root.start() if (root := root_tag(document)) else 0
    if document.find(b"<!ENTITY", 0, start or None) >= 0:
        raise UnreadableError(ENTITY_REFUSAL)
    return document[start:]


def explain(error: etree._LogEntry, document: bytes) -> str:
    if "depth" in error.message:
        return f"elements are nested more than {PARSER_DEPTH} deep"
    line = document.split(b"\n", error.line)[: error.line or 1][-1].decode(errors="replace")
    near = line[max(error.column - 40, 0) : error.column + 20].strip()
    where = f"line {error.line} of the record" + (f", near `{near}`" if near else "")
    return f"the XML is not well-formed: {error.message.strip()} ({where})"


def _has_references(document: bytes) -> bool:
    return 38 in document and 35 in document and b"&#" in document


def _normalize(root: etree._Element) -> None:
    for element in root.iter("*"):
        element.tag = _nfc(str(element.tag))
        element.text = element.text and _nfc(element.text)
        element.tail = element.tail and _nfc(element.tail)
        for name, value in element.items():
            element.set(name, _nfc(value))


def _child(element: etree._Element, name: str) -> etree._Element | None:
    """The first of that name, in any namespace. It is usually the very first."""
    if len(element) and str((first := element[0]).tag).rpartition("}")[2] == name:
        return first
    return next(element.iterchildren(f"{{*}}{name}"), None)


def _oai_header(root: etree._Element) -> tuple[str, bool]:
    if (header := _child(root, "header")) is None:
        return "", False
    identifier = _child(header, "identifier")
    text = "" if identifier is None else identifier.text or ""
    return text.strip(" \t\r\n"), header.get("status", "").strip().lower() == "deleted"
