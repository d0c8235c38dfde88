"""Which ids have been seen: packed in memory, and past some millions on disk."""

import sqlite3
import weakref
from collections.abc import Iterable
from hashlib import blake2b
from typing import Any

from crosswalker.errors import CrosswalkerError

FINGERPRINT_BYTES = 16
IN_MEMORY = 8_000_000  # about 150 MB; each one after these costs ten times the time
_AT_ONCE = 900  # below SQLite's oldest limit on parameters
_fresh_digest = blake2b(digest_size=FINGERPRINT_BYTES).copy  # quicker than a new one


def fingerprint(key: str) -> bytes:
    (digest := _fresh_digest()).update(key.encode("utf-8", "replace"))
    return digest.digest()


def scratch_database(owner: object, tables: str) -> sqlite3.Connection:
    """In a temporary file that SQLite itself removes, once `owner` is gone or the process dies."""
    database = sqlite3.connect("", check_same_thread=False)
    database.executescript(f"PRAGMA journal_mode=OFF; PRAGMA cache_size=-32000; {tables}")
    weakref.finalize(owner, database.close)
    return database


def no_room(what: str, error: sqlite3.OperationalError) -> CrosswalkerError:
    return CrosswalkerError(
        f"{what} cannot be kept ({error}); make room in the temporary folder, "
        "or set TMPDIR to one that has room"
    )


class Seen:
    """A set of fingerprints, in a fifth of the memory that a `set` would take."""

    def __init__(self) -> None:
        self.count = 0
        # End to end, by their first two bytes. A match that straddles two is as unlikely as two
        # ids with one fingerprint.
        self._packed: list[bytes] = []
        self._database: sqlite3.Connection | None = None

    def __contains__(self, key: Any) -> bool:
        return self._in_memory(key) or bool(self._database and self._on_disk([key]))

    def _in_memory(self, key: bytes) -> bool:
        # `find` is several times quicker than `in`, which first tries the key as a number.
        return bool(self._packed) and self._packed[key[0] << 8 | key[1]].find(key) >= 0

    def is_new(self, name: str) -> bool:
        """Add one name, and say whether it was not there before."""
        return not self.add([fingerprint(name)])

    def known(self, keys: list[bytes]) -> set[bytes]:
        """Those of these fingerprints that have been added."""
        return set(filter(self._in_memory, keys)) | self._on_disk(keys)

    def add(self, keys: Iterable[bytes]) -> set[bytes]:
        """Add fingerprints, and give back those that were there already."""
        distinct = set(keys)
        if self.count >= IN_MEMORY:
            repeated = self.known(list(distinct))
            self._store(sorted(distinct - repeated))
        else:
            repeated = set()
            packed = self._packed = self._packed or [b""] * 65536
            for key in distinct:
                if (alike := packed[place := key[0] << 8 | key[1]]).find(key) < 0:
                    packed[place] = alike + key
                else:
                    repeated.add(key)
        self.count += len(distinct) - len(repeated)
        return repeated

    def _on_disk(self, keys: list[bytes]) -> set[bytes]:
        found: set[bytes] = set()
        if self._database:
            for start in range(0, len(keys), _AT_ONCE):
                some = keys[start : start + _AT_ONCE]
                query = f"SELECT key FROM seen WHERE key IN ({','.join('?' * len(some))})"
                found.update(key for (key,) in self._database.execute(query, some))
        return found

    def _store(self, keys: list[bytes]) -> None:
        try:
            self._database = self._database or scratch_database(
                self, "CREATE TABLE seen (key BLOB PRIMARY KEY) WITHOUT ROWID"
            )
            self._database.executemany("INSERT INTO seen VALUES (?)", zip(keys))
        except sqlite3.OperationalError as error:
            raise no_room("the list of ids", error) from None

    def close(self) -> None:
        self._packed.clear()
        if self._database:
            self._database.close()
