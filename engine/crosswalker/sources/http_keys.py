"""API keys: read from the environment, and kept out of everything that is shown or stored."""

import logging
import os
import re
from dataclasses import dataclass
from typing import Annotated
from urllib.parse import quote

from crosswalker.errors import CrosswalkerError

HIDDEN = "HIDDEN-API-KEY"  # stands for the key in replies; needs no escaping in a URL, XML or JSON
HEADER_NAME = re.compile(r"[A-Za-z0-9_-]+")

_SHORTEST_KEY = 6  # hiding anything shorter would change ordinary text in the records
_PASSWORD = re.compile(r"(?<=://)[^/?#\s]+@")
_KEY_PARAMETER = re.compile(
    r"([?&;](?:api[_-]?key|w?s?key|(?:access_)?token|password|(?:client_)?secret)=)[^&#\s:]*",
    re.IGNORECASE,
)


def masked(text: str) -> str:
    """`text` without the passwords and keys that someone wrote into its URLs."""
    return _KEY_PARAMETER.sub(r"\1***", _PASSWORD.sub("***@", text))


@dataclass(frozen=True)
class ApiKey:
    """Where an API's key is kept, and how it is sent."""

    environment: Annotated[str, "The environment variable that holds it: CROSSWALKER_…"]
    parameter: Annotated[str, "The query parameter to send it as."] = ""
    header: Annotated[str, "The header to send it as."] = ""

    def __post_init__(self) -> None:
        if not re.fullmatch(r"CROSSWALKER_\w+", self.environment):
            raise ValueError(
                "`environment` is the name of a variable that starts with CROSSWALKER_, such as "
                "CROSSWALKER_API_KEY; mappings get shared, so they may read no other"
            )
        if bool(self.parameter) == bool(self.header):
            raise ValueError("give either `parameter` or `header`, to say how the key is sent")
        if self.header and not HEADER_NAME.fullmatch(self.header):
            raise ValueError(f"`{self.header}` cannot be the name of a header")


class Secret:
    """The value of a key, for as long as a harvest runs."""

    def __init__(self, key: ApiKey) -> None:
        self.parameter, self.header = key.parameter, key.header
        self.value = os.environ.get(key.environment, "").strip()
        if not self.value:
            raise CrosswalkerError(
                f"this source needs an API key: set the environment variable {key.environment} "
                "to the key that the provider gave you"
            )
        # A server that echoes "Bearer abc" may echo just "abc".
        self._core = self.value.split()[-1] if key.header else self.value
        if len(self._core) < _SHORTEST_KEY or not re.fullmatch("[ -~]+", self.value):
            raise CrosswalkerError(
                f"the environment variable {key.environment} does not hold an API key, which is "
                f"one line of at least {_SHORTEST_KEY} plain letters, digits or signs"
            )
        self._echo = re.compile("".join(map(_spellings, self._core)).encode())

    def hide(self, data: bytes) -> bytes:
        return self._echo.sub(HIDDEN.encode(), data)

    def restore(self, url: str) -> str:
        return url.replace(HIDDEN, quote(self._core, safe=""))

    def hide_in_log(self, record: logging.LogRecord) -> bool:
        record.msg, record.args = self.hide(record.getMessage().encode()).decode(), ()
        return True


def _spellings(character: str) -> str:
    """A pattern for a character as it is, or as a URL, JSON or XML escapes it."""
    if character.isalnum():
        return character
    code = ord(character)
    escapes = rf"%(?:25)?{code:02x}|\\u{code:04x}|&#0*{code};|&#x0*{code:x};|&[a-z]{{2,4}};"
    plus = r"|\+" if character == " " else ""
    return rf"(?i:{escapes}|\\?{re.escape(character)}{plus})"
