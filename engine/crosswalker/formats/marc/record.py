"""A MARC record in memory, the repairs that every serialisation shares, and its written forms."""

import unicodedata
from functools import partial
from typing import Any, NamedTuple

import orjson

from crosswalker.formats.text import NOT_IN_XML
from crosswalker.memo import Memo

NAMESPACE = "http://www.loc.gov/MARC21/slim"
LEADER_LENGTH = 24

BAD_LEADER = "the MARC leader was missing or not 24 characters long"
BAD_TAG = "a MARC tag that was not three digits was filled out with zeros"
BAD_INDICATOR = "a missing or invalid MARC indicator was read as blank"
NO_CODE = "MARC text with no subfield code was read as subfield a"
CONTROL_CHARACTERS = "control characters were removed"
BAD_BYTES = "bytes that are not MARC-8 were replaced with U+FFFD"

_LINKS_KNOWN = "880 linked"  # among the places, where no tag can be taken for it
_INDICATORS = frozenset("0123456789abcdefghijklmnopqrstuvwxyz ")


class Repair(str):
    """A repair to one field. As text, which is how a harvest stores it, it ends with the tag."""

    what: str
    field: str
    value: str  # as it was before

    def __new__(cls, what: str, field: str, value: str) -> "Repair":
        repair = super().__new__(cls, what if field == "leader" else f"{what} ({_shown(field)})")
        repair.what, repair.field, repair.value = what, _shown(field), _shown(value[:300])
        return repair

    def __reduce__(self) -> tuple[Any, ...]:
        return Repair, (self.what, self.field, self.value)


def _shown(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


class Field(NamedTuple):
    tag: str
    data: str | None  # a control field's text; None in a data field
    ind1: str
    ind2: str
    subfields: list[tuple[str, str]]  # (code, text)


class MarcRecord:
    """The leader and the fields in order. Text is untrimmed, with its accents composed."""

    __slots__ = ("_fields", "_places", "leader")

    def __init__(self, leader: str, fields: list[Field]) -> None:
        self.leader, self._fields = leader, fields
        self._places: dict[str, list[int]] | None = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MarcRecord) and to_json(self) == to_json(other)

    def __repr__(self) -> str:
        return f"MarcRecord({self.leader!r}, {self.fields!r})"

    @property
    def fields(self) -> list[Field]:
        return self._fields

    def field(self, place: int) -> Field:
        return self._fields[place]

    def tags(self) -> list[str]:
        return [entry.tag for entry in self._fields]

    def places(self, linked: bool = False) -> dict[str, list[int]]:
        """Where each tag stands. With `linked`, an 880 linked to 245 is also under `880-245`."""
        if (places := self._places) is None:
            places = self._places = {}
            for place, tag in enumerate(self.tags()):
                places.setdefault(tag, []).append(place)
        if linked and "880" in places and _LINKS_KNOWN not in places:
            places[_LINKS_KNOWN] = []
            for place in places["880"]:
                link = dict(self.field(place).subfields).get("6", "")
                places.setdefault(f"880-{link.strip()[:3]}", []).append(place)
        return places


def field_of(tag: str, indicators: str, subfields: list[str]) -> Field:
    """A field from what stands before its first delimiter, and after each one."""
    if (tag.startswith("00") or not tag.isdigit()) and not any(subfields):
        return Field(tag, indicators, " ", " ", [])
    parts = [(part[0], part[1:]) for part in subfields if part]
    if len(indicators) == 2:
        return Field(tag, None, indicators[0], indicators[1], parts)
    if indicators[:2].strip("0123456789 #\\_|"):
        indicators, loose = "", indicators
    else:
        indicators, loose = indicators[:2], indicators[2:]
    if loose.strip():
        parts.insert(0, ("", loose))
    return Field(tag, None, indicators[:1], indicators[1:], parts)


def mended(leader: str, fields: list[Field], repairs: list[str]) -> MarcRecord:
    """A sound record from the parts that were read. What had to change is added to `repairs`."""
    leader = _clean(leader, "leader", repairs)
    if len(leader) != LEADER_LENGTH:
        repairs.append(Repair(BAD_LEADER, "leader", leader))
        leader = leader.strip("\n\t").ljust(LEADER_LENGTH)[:LEADER_LENGTH]
    return MarcRecord(leader, [_mended_field(entry, repairs) for entry in fields])


def _mended_field(entry: Field, repairs: list[str]) -> Field:
    tag, data, ind1, ind2, subfields = entry
    if len(tag) != 3 or not tag.isalnum():
        entry = entry._replace(tag="".join(filter(str.isalnum, tag)).zfill(3))
        repairs.append(Repair(BAD_TAG, entry.tag, tag))
    if data is not None:
        text = _clean(data, entry.tag, repairs)
        return entry if text == data else entry._replace(data=text)
    if ind1 not in _INDICATORS or ind2 not in _INDICATORS:
        repairs.append(Repair(BAD_INDICATOR, entry.tag, f"{ind1:1}{ind2:1}".replace(" ", "_")))
        ind1, ind2 = (ind if ind in _INDICATORS else " " for ind in (ind1, ind2))
        entry = entry._replace(ind1=ind1, ind2=ind2)
    for place, (code, text) in enumerate(subfields):
        if not (code.isalnum() and text.isascii() and text.isprintable()):
            if not code.strip() or not code.isprintable():
                repairs.append(Repair(NO_CODE, entry.tag, text))
                code = "a"
            subfields[place] = (code, _clean(text, entry.tag, repairs))
    return entry


def _clean(text: str, tag: str, repairs: list[str]) -> str:
    """`text` without the characters that XML cannot hold, and composed."""
    if not text.isprintable() and NOT_IN_XML.search(text):
        repairs.append(Repair(CONTROL_CHARACTERS, tag, text))
        text = NOT_IN_XML.sub("", text)
    return composed(text, tag)


# MARC often sends its accents apart, and composing those is slow.
_COMPOSED = Memo[str, str](partial(unicodedata.normalize, "NFC"))


def composed(text: str, tag: str) -> str:
    """`text` in NFC, unless it is an id or a link."""
    return text if text.isascii() or tag == "001" or "://" in text[:8] else _COMPOSED[text]


def to_json(record: MarcRecord) -> str:
    """The record as compact MARC-in-JSON."""
    fields = [
        {tag: data}
        if data is not None
        else {tag: {"ind1": ind1, "ind2": ind2, "subfields": [{c: t} for c, t in subfields]}}
        for tag, data, ind1, ind2, subfields in record.fields
    ]
    return orjson.dumps({"leader": record.leader, "fields": fields}).decode()


def to_marcxml(record: MarcRecord) -> str:
    """The record as one MARCXML `record` element, whose leader says that it is Unicode."""
    leader = f"{record.leader[:9]}a{record.leader[10:]}"
    parts = [f'<record xmlns="{NAMESPACE}"><leader>{_escaped(leader)}</leader>']
    for tag, data, ind1, ind2, subfields in record.fields:
        if data is not None:
            parts.append(f'<controlfield tag="{tag}">{_escaped(data)}</controlfield>')
            continue
        parts.append(f'<datafield tag="{tag}" ind1="{ind1}" ind2="{ind2}">')
        for code, text in subfields:
            code = _escaped(code).replace('"', "&quot;")
            parts.append(f'<subfield code="{code}">{_escaped(text)}</subfield>')
        parts.append("</datafield>")
    return "".join(parts) + "</record>"


def _escaped(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace("\r", "&#13;")
