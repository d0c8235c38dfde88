"""Parses one XML record strictly, and mends it only when that fails."""

import re
import threading
from functools import lru_cache, partial
from unicodedata import is_normalized, normalize
from urllib.parse import quote

from lxml import etree

from crosswalker.formats.records import ParsedRecord, RawRecord, UnreadableError
from crosswalker.formats.xml_repair import pieces, repair_text
from crosswalker.formats.xml_syntax import ATTRIBUTE, root_tag

ENTITY_REFUSAL = (
    "the record uses an entity from a DOCTYPE, and those are not expanded; "
    "save the file with its entities written out"
)
_PARSER_DEPTH = 256  # libxml2's own limit, which it lifts along with its limit on long text
_LONG_TEXT = 9_000_000
_UNDECLARED = re.compile(r"Namespace prefix (\S+) ")
_DECLARING_TAG = re.compile(rb"""<(?=[^<]*?xmlns)(?:[^<>"']++|"[^<"]*+"|'[^<']*+')*+>""")
_nfc = partial(normalize, "NFC")


class _Parsers(threading.local):
    """A parser keeps the errors of its last document, so threads cannot share one."""

    def __init__(self) -> None:
        self.by_size = [
            etree.XMLParser(
                encoding="utf-8",
                remove_comments=True,
                remove_pis=True,
                resolve_entities=False,
                load_dtd=False,
                no_network=True,
                collect_ids=False,
                huge_tree=huge,
            )
            for huge in (False, True)
        ]


_parsers = _Parsers()


def parse_xml(raw: RawRecord) -> ParsedRecord:
    document = raw.document
    if document[:1] != b"<" or document[1:2] in b"?!":
        document = _without_prolog(document)
    root, errors = _parse(document)
    repairs = raw.repairs
    if root is None:
        document, made, root, errors = _repair(document, errors)
        repairs += made
    if root is None:
        raise UnreadableError(_explain(errors[0], document))
    if len(document) > _LONG_TEXT and root.xpath("/".join("*" * _PARSER_DEPTH)):
        raise UnreadableError(f"elements are nested more than {_PARSER_DEPTH} deep")
    text = document.decode()
    spelt_out = etree.tostring(root, encoding="unicode") if _has_references(document) else text
    if not spelt_out.isascii() and not is_normalized("NFC", spelt_out):
        _normalize(root)
    identifier, deleted = _oai_header(root)
    return ParsedRecord(
        "xml", root, text, repairs, None, raw.id or identifier, raw.deleted or deleted
    )


def repair_xml(data: bytes) -> tuple[bytes, tuple[str, ...]]:
    """UTF-8 XML with what can be mended mended, and the repairs. Sound XML comes back as it is."""
    root, errors = _parse(data)
    return (data, ()) if root is not None else _repair(data, errors)[:2]


def _parse(document: bytes) -> tuple[etree._Element | None, list[etree._LogEntry]]:
    parser = _parsers.by_size[len(document) > _LONG_TEXT]
    try:
        root = etree.fromstring(document or b" ", parser)
    except etree.XMLSyntaxError:
        root = None
    # lxml lets an error pass when a warning follows it.
    log = parser.error_log
    errors = list(log.filter_from_errors()) if len(log) else []
    return None if errors else root, errors


def _repair(
    document: bytes, errors: list[etree._LogEntry]
) -> tuple[bytes, tuple[str, ...], etree._Element | None, list[etree._LogEntry]]:
    repairs: dict[str, None] = {}
    root, text_is_mended = None, False
    for _ in range(20):  # the parser reports only so many errors at a time
        before = document
        if not text_is_mended and any(e.domain_name != "NAMESPACE" for e in errors):
            (document, made), text_is_mended = repair_text(document), True
            repairs.update(dict.fromkeys(made))
        document = _mend_namespaces(document, errors, repairs)
        if document == before:
            break
        root, errors = _parse(document)
        if root is not None:
            break
    return document, tuple(repairs), root, errors


def _mend_namespaces(
    document: bytes, errors: list[etree._LogEntry], repairs: dict[str, None]
) -> bytes:
    messages = [error.message for error in errors if error.domain_name == "NAMESPACE"]
    undeclared = [_UNDECLARED.match(message) for message in messages]
    if not all(undeclared):
        mended = b"".join(
            part if opener else _DECLARING_TAG.sub(lambda tag: _with_sound_uris(tag[0]), part)
            for opener, part in pieces(document)
        )
        if mended != document:
            repairs["replaced a malformed namespace URI"] = None
            return mended
    prefixes = sorted({match[1] for match in undeclared if match})
    if prefixes and (root := root_tag(document)):
        repairs["declared a missing namespace prefix"] = None
        added = "".join(f' xmlns:{name}="urn:undeclared:{quote(name)}"' for name in prefixes)
        return document[: root.end(2)] + added.encode() + document[root.end(2) :]
    return document


def _with_sound_uris(tag: bytes) -> bytes:
    def mend(attribute: re.Match[bytes]) -> bytes:
        name, value = attribute.groups()
        return _sound_declaration(name, value) if name.startswith(b"xmlns") else attribute[0]

    return ATTRIBUTE.sub(mend, tag)


@lru_cache(maxsize=1024)
def _sound_declaration(name: bytes, quoted: bytes) -> bytes:
    for value in (quoted, quoted[:1] + quoted[1:-1].strip() + quoted[-1:]):
        if _parse(b"<a %s=%s/>" % (name, value))[0] is not None:
            return b"%s=%s" % (name, value)
    return b'%s="urn:malformed:%s"' % (name, quote(quoted[1:-1], safe="").encode())


def _without_prolog(document: bytes) -> bytes:
    start = root.start() if (root := root_tag(document)) else 0
    if document.find(b"<!ENTITY", 0, start or None) >= 0:
        raise UnreadableError(ENTITY_REFUSAL)
    return document[start:]


def _explain(error: etree._LogEntry, document: bytes) -> str:
    if "depth" in error.message:
        return f"elements are nested more than {_PARSER_DEPTH} deep"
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


def _oai_header(root: etree._Element) -> tuple[str, bool]:
    header = next(root.iterchildren("{*}header"), None)
    if header is None:
        return "", False
    identifier = next(header.iterchildren("{*}identifier"), None)
    text = "" if identifier is None else identifier.text or ""
    return text.strip(), header.get("status", "").strip().lower() == "deleted"
