"""Steps that take markup out of a text, or make a text safe to put into markup."""

import html
import re
from html.entities import html5

from crosswalker.steps.registry import Example, ValueStep, step

# Without its semicolon, a name is an entity only where it cannot be part of a web address.
_ENTITY = re.compile(r"&(#\d{1,8}|#[xX][\da-fA-F]{1,7}|[A-Za-z][A-Za-z\d]{1,31})(;|(?![\w=]))")
# One that is never closed matches to the end, so that the end is looked for only once.
_UNSEEN = re.compile(
    r"<!--.*?(?:(-->)|\Z)|<(script|style)(?:\s[^<>]*+)?>.*?(?:(</\2\s*+>)|\Z)", re.I | re.S
)
_CDATA = re.compile(r"<!\[CDATA\[|\]\]>")
_TAG = re.compile(
    r"""</?([A-Za-z][\w:.-]*+)(\s(?:=\s*+"[^"<]*+"|=\s*+'[^'<]*+'|[^<>])*+)?/?>"""
    r"|<[!?][A-Za-z\[][^<>]*+>"
)
_BREAKS_LINE = re.compile(
    "address|article|aside|blockquote|body|br|caption|center|d[dlt]|div|figcaption|figure|footer"
    "|h[1-6r]|header|li|[ou]l|option|p|pre|section|table|t[dhr]|title",
    re.I,
)

_WIKI_SIGN = re.compile(r"[|=<]|\[\[|\]\]|\{\{|\}\}|''|~~~|-\{++|^[{}]|[{}]\Z")
_OPENS_TAG = re.compile(r"<(?:[A-Za-z/!]|\Z)")


def _character(entity: re.Match[str]) -> str:
    if entity[1][0] == "#":
        return html.unescape(entity[0])
    return html5.get(entity[1] + entity[2], entity[0])


def _in_place_of(tag: re.Match[str]) -> str:
    name, attributes = tag.groups("")
    if "=" not in attributes and len(attributes.rstrip("/").split()) > 1:
        return tag[0]  # prose, as in "a<b and c>d"
    return " " if _BREAKS_LINE.fullmatch(name) else ""


def _without_tags(text: str) -> str:
    bare = _UNSEEN.sub(lambda found: "" if found[1] or found[3] else found[0], text)
    if "<![CDATA[" in bare:
        bare = _CDATA.sub("", bare)
    bare = _TAG.sub(_in_place_of, bare)
    return text if bare == text else " ".join(bare.split())


@step(
    Example("strip_html", ["<p>Salt &amp; <i>ice</i></p><p>1901</p>"], ["Salt & ice 1901"]),
    Example("strip_html", ["R&D, where a < b"], ["R&D, where a < b"]),
)
def strip_html() -> ValueStep:
    """Remove HTML tags, and turn entities such as `&amp;` into their characters. Text that only
    looks like HTML, such as `a < b`, stays."""

    def run(value: str) -> str:
        # Decode before and after, since HTML inside XML is often escaped once more.
        if "&" in value:
            value = _ENTITY.sub(_character, value)
        if "<" in value:
            value = _without_tags(value)
        return _ENTITY.sub(_character, value) if "&" in value else value

    return run


def _escaped(sign: re.Match[str]) -> str:
    if sign[0] == "<":
        return "&lt;" if _OPENS_TAG.match(sign.string, sign.start()) else "<"
    return f"<nowiki>{sign[0]}</nowiki>"


@step(
    Example("escape_wiki", ["Salt | ice"], ["Salt <nowiki>|</nowiki> ice"]),
    Example("escape_wiki", ["<!-- draft"], ["&lt;!-- draft"]),
)
def escape_wiki() -> ValueStep:
    """Make a value safe inside a MediaWiki template, so that signs such as `|`, `=`, `[[` and `{{`
    are shown as they are."""
    return lambda value: _WIKI_SIGN.sub(_escaped, value)
