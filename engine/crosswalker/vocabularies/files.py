"""Read a vocabulary's file: YAML, JSON, a table, or a term on each line."""

import hashlib
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import orjson

from crosswalker.errors import CrosswalkerError, MappingError, Mistake, Place
from crosswalker.formats.json.repeated_keys import gathered, may_repeat_keys
from crosswalker.formats.user_files import notices, unfenced, user_file_text
from crosswalker.formats.yaml_nodes import load_yaml
from crosswalker.messages.mappings import VOCABULARY_EMPTY, VOCABULARY_KEY_REPEATED
from crosswalker.vocabularies.vocabulary import Entry

# JSON comes first, so that it is read by the instructions of a declaration beside it.
SUFFIXES = ".json", ".yaml", ".yml", ".csv", ".tsv", ".xlsx", ".txt"

_MAPPING_KEY = re.compile(rb"^(?:fields:[ \t]*+(?:[{#\r\n]|\Z)|extends:)", re.M)
_NAME_AND_PROFILE = re.compile(rb"^(name|profile) *:", re.M)


class Content(NamedTuple):
    where: str
    digest: str
    data: Any = None  # from YAML, JSON or lines of text
    rows: Sequence[Entry] = ()  # from a table
    is_json: bool = False
    replaces: bool = False


def holds_rules(file: Path, profiles_too: bool = True) -> bool:
    """Whether a file is a mapping or a profile, even one that has mistakes."""
    if file.suffix not in (".yaml", ".yml"):
        return False
    data = _bytes_of(file).removeprefix(b"\xef\xbb\xbf")
    keys = set(_NAME_AND_PROFILE.findall(data))
    # A vocabulary may have the term `profile`, which no profile has as a key.
    return len(keys) == 2 or bool(_MAPPING_KEY.search(data)) if profiles_too else b"profile" in keys


def _wrong(file: Path, message: str) -> MappingError:
    return MappingError([Mistake(f"{file}: {message}")])


def _bytes_of(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        reason = (error.strerror or "").lower()
        raise _wrong(file, f"this vocabulary cannot be opened ({reason}); check the path") from None


def read_file(file: Path) -> Content:
    suffix = file.suffix.lower()
    data = _bytes_of(file)
    if suffix not in SUFFIXES:
        raise _wrong(file, f"a vocabulary's file name ends in one of {', '.join(SUFFIXES)}")
    content = Content(str(file), hashlib.sha256(data).hexdigest())
    try:
        content = _filled(content, file, data)
    except MappingError:
        raise
    except CrosswalkerError as error:
        raise _wrong(file, re.sub(f"^{re.escape(str(file))}:? ", _subject, str(error))) from None
    if not (content.data or content.rows):
        notices.warning(VOCABULARY_EMPTY().at(file))
    return content


def _subject(name: re.Match[str]) -> str:
    """What stands for the file's name in a reader's message."""
    return "" if name[0].endswith(": ") else "it "


def _filled(content: Content, file: Path, data: bytes) -> Content:
    suffix = file.suffix.lower()
    if suffix in (".csv", ".tsv", ".xlsx", ".txt"):
        from crosswalker.vocabularies.tables import read_table

        terms, rows = read_table(str(file), data, suffix)
        return content._replace(data=terms, rows=rows)
    text = unfenced(user_file_text(data, str(file)))
    if suffix == ".json":
        return content._replace(data=_json(file, text), is_json=True)
    return content._replace(data=load_yaml(text, str(file)))


def _json(file: Path, text: str) -> Any:
    try:
        data = orjson.loads(text)
    except orjson.JSONDecodeError as error:
        line = text.split("\n")[error.lineno - 1]
        message = f"this is not valid JSON ({error.msg}); fix it, or download it again"
        if len(line) > 200:
            raise _wrong(file, f"line {error.lineno}: {message}") from None
        place = Place(str(file), error.lineno, error.colno, line)
        raise MappingError([Mistake(message, place)]) from None
    try:
        may_repeat = may_repeat_keys(text.encode(), orjson.dumps(data))
    except orjson.JSONEncodeError:  # nested more deeply than it writes
        may_repeat = True
    if may_repeat and (keys := gathered(text)[1]):
        named = ", ".join(f"`{key}`" for key in keys[:5])
        notices.warning(VOCABULARY_KEY_REPEATED(keys=named).at(file))
    return data
