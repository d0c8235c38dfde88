"""What a record carries through its rules."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Protocol

from crosswalker.errors import Place
from crosswalker.formats.records import ParsedRecord, RawRecord
from crosswalker.formats.tables.rows import Row
from crosswalker.language.values import texts_in
from crosswalker.messages import Coded, Message
from crosswalker.selectors.base import PathContext

EventKind = Literal["path", "form", "condition", "step"]


class Fetched(Protocol):
    def get(self, url: str, /) -> bytes | str | None:
        """The body at a URL, or the reason that there is none; None if it is yet to be fetched."""


class Match(NamedTuple):
    order: int  # in its table
    number: int  # in its file
    key: tuple[str, ...]
    row: Row


class Tables(Protocol):
    def matches(
        self, table: str, columns: tuple[str, ...], keys: Sequence[tuple[str, ...]]
    ) -> list[Match]:
        """The rows of a related table whose columns hold any of these keys, in its order."""


class Change(NamedTuple):
    """What enrichment made of one value."""

    message: Coded
    field: str
    value: str
    enriched: str


@dataclass(slots=True)
class Event:
    """One thing that happened to a field's values. Only a tracing transformer records these."""

    field: str
    kind: EventKind
    label: str
    place: Place | None
    given: list[Any]  # a step's input; the nodes that a path matched
    gives: list[Any]
    seconds: float


Drop = tuple[Coded, str]  # why a value was removed, and the value


class Context(PathContext):
    """What one record carries through its rules. `start` clears it for each stage."""

    __slots__ = (
        "_original",
        "changes",
        "dropped",
        "drops",
        "events",
        "fetched",
        "harvested",
        "messages",
        "parsed",
        "raw",
        "record",
        "remembered",
        "repeats",
        "root",
        "tables",
        "wanted",
        "warnings",
    )

    raw: RawRecord  # these two are there for a mapping's rules only
    parsed: ParsedRecord

    def __init__(
        self, record: Any, fetched: Fetched, original: ParsedRecord | str = "", harvested: str = ""
    ) -> None:
        self._original = original
        self.harvested = harvested
        self.warnings: Sequence[str] = ()  # of the mapping stage, for exports to show
        self.repeats: set[str] = set()  # the fields whose values it shares with other records
        self.fetched = fetched
        self.tables: Tables | None = None
        self.index = {}
        self.variables = {}
        self.record = self.root = record
        self.wanted: dict[str, float] = {}  # URLs to fetch, and how many a second, before a rerun
        self.remembered: dict[object, Any] = {}
        self.messages: list[Message] = []
        self.changes: list[Change] = []
        self.events: list[Event] = []
        self.drops: list[Drop] = []  # while one field is being made
        self.dropped: list[Message] = []

    @property
    def document(self) -> str:
        return self._original if isinstance(self._original, str) else self._original.text

    @property
    def document_to_store(self) -> str | bytes:
        """As UTF-8 where that spares encoding it again."""
        original = self._original
        return original if isinstance(original, str) else original.encoded or original.text

    def start(self, record: Any) -> None:
        """A list that is still empty serves again, so only a full one may be kept."""
        if self.index and record is not self.record:
            self.index = {}
        self.record = self.root = record
        if self.remembered or self.variables or self.wanted:
            self.remembered, self.variables, self.wanted = {}, {}, {}
        if self.messages:
            self.messages = []
        if self.changes or self.dropped or self.drops or self.events:
            self.changes, self.dropped, self.drops, self.events = [], [], [], []

    def settle_drops(self, field: str, kept: Any) -> None:
        """Count each removed value once, unless another rule gave it to the field after all."""
        present = set(texts_in(kept)) if kept is not None else ()
        causes: dict[str, Coded] = {}
        for cause, text in self.drops:
            if text not in present and (text not in causes or causes[text].level == "filter"):
                causes[text] = cause
        self.drops.clear()
        for text, cause in causes.items():
            self.dropped.append(
                Message("filter" if cause.level == "filter" else "drop", cause, field, text)
            )

    @property
    def stopped(self) -> bool:
        """Whether the record has failed or been skipped."""
        for message in self.messages:  # noqa: SIM110  (a generator costs more than the test)
            if message[0] == "error" or message[0] == "skip":
                return True
        return False
