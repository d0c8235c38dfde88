"""The pages of an unfinished harvest, kept so that the same command can go on from there."""

import hashlib
import json
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from itertools import count
from pathlib import Path
from time import time
from typing import Any
from uuid import uuid4

from crosswalker.errors import CrosswalkerError
from crosswalker.formats.records import ReadLog

FORMAT = 1
KEPT_DAYS = 14
_PACE_SETTINGS = ("delay", "retries", "timeout")  # changing these does not change the records


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:32]


def checkpoint_name(source: Any) -> str:
    """A name for a folder that is the same for as long as the source's settings are."""
    settings = {name: value for name, value in asdict(source).items() if name not in _PACE_SETTINGS}
    return digest(json.dumps([type(source).__name__, settings], sort_keys=True))[:16]


def write_entry(path: Path, facts: dict[str, Any], body: bytes = b"") -> None:
    """Store a body and facts about it, compressed. Other processes see all of it or nothing."""
    head = json.dumps({"format": FORMAT, **facts}).encode()
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"{uuid4().hex}.draft")
    try:
        draft.write_bytes(zlib.compress(head + b"\n" + body, 3, wbits=31))
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def read_entry(path: Path) -> tuple[dict[str, Any], bytes] | None:
    """What `write_entry` stored, or None if it is absent, damaged or in another format."""
    try:
        head, _, body = zlib.decompress(path.read_bytes(), wbits=31).partition(b"\n")
        facts = json.loads(head)
    except (OSError, ValueError, zlib.error):
        return None
    return (facts, body) if isinstance(facts, dict) and facts.get("format") == FORMAT else None


class Checkpoint:
    """Named lists of pages in a folder. With no folder, nothing is kept."""

    def __init__(self, folder: Path | None, settings: str, log: ReadLog) -> None:
        self.folder = folder
        self.started = time()
        if folder is None:
            return
        label = folder / "harvest.checkpoint"
        facts, _ = read_entry(label) or ({}, b"")
        if not facts:
            reason = "is damaged or from another version" if label.exists() else ""
        elif facts["settings"] != settings:
            reason = "was made with other settings"
        elif self.started - facts["started"] > KEPT_DAYS * 86400:
            reason = f"is more than {KEPT_DAYS} days old"
        else:
            self.started = facts["started"]
            return
        if reason:
            message = f"the unfinished harvest kept here {reason}, so this one starts afresh"
            log.notices.append((str(folder), message))
        with self._writing():
            for path in [*folder.glob("*.page"), *folder.glob("*.draft")]:
                path.unlink(missing_ok=True)
            write_entry(label, {"settings": settings, "started": self.started})

    def replay(self, name: str) -> Iterator[tuple[dict[str, Any], bytes]]:
        """A list's stored pages, up to the first that is missing or does not follow the last."""
        last = None
        for number in count():
            entry = read_entry(self._path(name, number)) if self.folder else None
            if entry is None or entry[0]["after"] != (last and last["mark"]):
                return
            last = entry[0]
            yield entry

    def store(
        self, name: str, last: dict[str, Any] | None, body: bytes, **facts: str
    ) -> dict[str, Any]:
        """Add the page that follows `last`, and return its facts: the `last` of the next call."""
        number, after = (last["number"] + 1, last["mark"]) if last else (0, None)
        stored = {**facts, "number": number, "after": after, "mark": uuid4().hex}
        if self.folder:
            with self._writing():
                write_entry(self._path(name, number), stored, body)
        return stored

    def forget(self, name: str) -> None:
        """Have the next run ask for this list again."""
        with self._writing():
            for number in count():
                if not self.folder or not (path := self._path(name, number)).exists():
                    return
                path.unlink(missing_ok=True)

    def _path(self, name: str, number: int) -> Path:
        assert self.folder
        return self.folder / f"{digest(name)}-{number:06}.page"

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise CrosswalkerError(
                f"cannot keep the harvest's progress in {self.folder}: {error.strerror}. "
                "Make room or allow writing there, then run the same command to resume."
            ) from None
