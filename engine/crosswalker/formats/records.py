"""A record as it comes from a source, and as it is once parsed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Annotated, Any, Literal, NamedTuple

from crosswalker.errors import CrosswalkerError
from crosswalker.messages import Coded

Format = Literal["xml", "json", "table", "marc"]
# What a record lies in, outermost first: each one's own description, and the place among its
# children where the next belongs. Neighbors share the same bytes objects.
Ancestors = tuple[tuple[bytes, int], ...]


class UnreadableError(CrosswalkerError):
    """A record or a whole file cannot be read. The text says why and what to do."""


@dataclass(slots=True)
class RawRecord:
    """One record cut from its source and not yet parsed: cheap to make and to send to a worker.

    `document` stands alone: UTF-8 XML with the namespace declarations it inherited, UTF-8 JSON,
    a table row as a JSON list of [header, cell] pairs, or MARC as ISO 2709 or MARC-in-JSON.
    """

    format: Format
    document: bytes
    origin: str = ""  # the file or URL; an archive's entry is "delivery.zip!/folder/entry.xml"
    position: int = 1  # the record's number within its origin
    path: str = ""  # the file's path within the folder or archive that was given
    id: str = ""  # the source's own id for it, where the source has one
    deleted: bool = False
    problem: str = ""  # why it cannot be read; `document` then holds what there was
    repairs: tuple[str, ...] = ()
    ancestors: Ancestors = ()  # if a path chose it


as_tuple = attrgetter(*(one.name for one in fields(RawRecord)))  # which `marshal` can write


@dataclass(slots=True)
class ParsedRecord:
    """A record that paths can be run on.

    `tree` is an lxml element, plain JSON data, a `Row` or a `MarcRecord`. Parsing `text` again as
    the raw record's format gives the same tree and needs no repair.
    """

    format: Format
    tree: Any
    written: str | Callable[[], str]  # `text`, or what makes it if it is ever asked for
    repairs: tuple[str, ...] = ()
    envelope: Any = None  # the XML that a MARC record came in
    id: str = ""  # from the raw record, or else from an OAI-PMH header
    deleted: bool = False  # likewise
    as_sent: Callable[[], Any] | None = None  # makes the tree uncomposed, if that would differ
    ancestors: Ancestors = ()
    encoded: bytes = b""  # `text` as UTF-8, if that is at hand

    @property
    def text(self) -> str:
        if not isinstance(self.written, str):
            self.written = self.written()
        return self.written


@dataclass(frozen=True)
class ReadOptions:
    """How to read files, where their content alone does not settle it."""

    records: Annotated[
        list[str], "What one record is: XML element names, a list in JSON, or a path in either."
    ] = field(default_factory=list)
    encoding: Annotated[str | None, "The text encoding, such as windows-1252."] = None
    delimiter: Annotated[str | None, "What separates a table's cells; `tab` for a tab."] = None
    header_row: Annotated[int | None, "The number of the row that names a table's columns."] = None
    sheet: Annotated[str | None, "The sheet of a workbook, or the table of a database."] = None
    files: Annotated[list[str], "Read only files with names like these, such as *.xml."] = field(
        default_factory=list
    )


class SavedPage(NamedTuple):
    """What a file that is one page of a server's list says about that list."""

    records: int  # how many it holds
    content: int  # a hash, which tells a page that was saved twice
    total: int | None = None
    following: str = ""  # the token or link of the next page
    asked_with: str = ""  # the token that it answers, where it says
    first: bool = False  # known to start a list


class Purpose(NamedTuple):
    """What a mapping tells a source of files before it is read."""

    own_files: Mapping[str, set[str]] = {}  # the real paths of its own files, under their names
    fit: Callable[[RawRecord], int] = lambda record: 0  # how many fields it fills from a record


@dataclass
class ReadLog:
    """What a source has to say beside its records. Readers add to it as they go."""

    notices: list[tuple[str, Coded]] = field(default_factory=list)  # (where, message)
    skipped: list[tuple[str, Coded]] = field(
        default_factory=list
    )  # (file, why it holds no records)
    gaps: list[Coded] = field(
        default_factory=list
    )  # why records are missing; any one fails the run
    encodings: set[str] = field(default_factory=set)
    stated_total: int | None = None  # how many records the source says it has, deleted ones too
    facts: dict[str, str] = field(default_factory=dict)  # kept in the manifest for the next run
    pages: list[tuple[str, SavedPage]] = field(default_factory=list)  # (file, page), until judged
    purpose: Purpose = field(default_factory=Purpose)
