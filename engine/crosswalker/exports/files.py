"""An export that is a folder of files, one for each record."""

from collections.abc import Mapping
from itertools import accumulate
from typing import Any

import orjson

from crosswalker.storage.folders import Folder
from crosswalker.storage.runs import LOGS, MANIFEST, SUCCESS, SUMMARY
from crosswalker.storage.seen import Seen, fingerprint

_LONGEST_NAME, _LONGEST_PATH = 255, 900


def file_content(content: Any) -> bytes:
    if isinstance(content, str):
        return content.encode()
    return orjson.dumps(content, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)


def file_problem(row: Mapping[str, Any]) -> str | None:
    """Why this row cannot be written as a file inside the export's folder, if it cannot."""
    path = row.get("path")
    if not isinstance(path, str) or "content" not in row:
        return "A file needs one path and its content"
    names = path.split("/")
    if (
        not path.isprintable()
        or any(name.strip(". ") == "" or len(name.encode()) > _LONGEST_NAME for name in names)
        or len(path.encode()) > _LONGEST_PATH
        or "\\" in path
        or names[0].upper() in (MANIFEST, SUCCESS, SUMMARY, LOGS)
    ):
        return "Not a usable path inside the export's folder"
    return None


class FileTree:
    """One process writes all the files, in order, so that no record can overwrite another's."""

    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self._taken = Seen()

    def add(self, path: str, content: bytes) -> bool:
        """False if an earlier record has the path, as a file or as a folder."""
        *above, _ = accumulate(path.split("/"), "{}/{}".format)
        if self._taken.known([fingerprint(name) for name in (*above, path, f"{path}/")]):
            return False
        self._taken.add(map(fingerprint, [path, *(f"{name}/" for name in above)]))
        self.folder.write(path, content)
        return True

    def close(self) -> None:
        self._taken.close()
