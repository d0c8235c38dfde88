"""Looking ahead in streams that can be read only once."""

import io
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from typing import Any, BinaryIO, TypeVar

from crosswalker import limits
from crosswalker.formats.text import CHUNK_BYTES

T = TypeVar("T")


class _Chunks(io.RawIOBase):
    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._chunks = filter(None, chunks)
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(rest))
        buffer[:size], self._rest = rest[:size], rest[size:]
        return size


def stream_of(chunks: Iterable[bytes]) -> BinaryIO:
    return io.BufferedReader(_Chunks(chunks))


def chunks_of(stream: BinaryIO) -> Iterator[bytes]:
    return iter(partial(stream.read, CHUNK_BYTES), b"")


def peek(stream: BinaryIO, size: int = 16 * 1024) -> tuple[bytes, BinaryIO]:
    """A stream's first bytes, and a stream that still starts with them."""
    head = b""
    while len(head) < size and (more := stream.read(size - len(head))):
        head += more
    if len(head) < size:
        return head, io.BytesIO(head)
    if stream.seekable():
        stream.seek(-len(head), io.SEEK_CUR)
        return head, stream
    return head, stream_of(chain([head], chunks_of(stream)))


class NeedsMoreError(Exception):
    """A scan reached the end of the window before it could decide."""


class Window:
    """The part of a stream that a splitter is looking at: `data` from `at` onwards."""

    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._chunks = iter(chunks)
        self.data = b""
        self.at = 0
        self.ended = False
        self.notes: dict[Any, Any] = {}  # what scans have learnt about `data`; dropped with it

    def extend(self, size: int = 0) -> bool:
        """Drop what is before `at`, and hold twice as much, or `size` bytes. False at the end."""
        if self.ended:
            return False
        parts = [self.data[self.at :]]
        held = len(parts[0])
        size = max(size or min(2 * held, limits.RECORD_BYTES + 1), held + 1)
        while held < size and not self.ended:
            chunk = next(self._chunks, None)
            self.ended = chunk is None
            parts.append(chunk or b"")
            held += len(parts[-1])
        self.data, self.at, self.notes = b"".join(parts), 0, {}
        return True

    def need_more(self) -> None:
        """Ask for a longer window, unless the stream or the limit on a record's size is reached."""
        if not self.ended and len(self.data) - self.at <= limits.RECORD_BYTES:
            raise NeedsMoreError

    def decide(self, scan: Callable[[], T]) -> T:
        """Run a scan, again with a longer window for as long as it asks for one."""
        while True:
            try:
                return scan()
            except NeedsMoreError:
                self.extend()
