"""Where the bundled mappings, vocabularies and schemas are, and the cache."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries them inside the package; a checkout has them at its top level.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]

MAPPINGS = _ROOT / "mappings"
VOCABULARIES = _ROOT / "vocabularies"
SCHEMAS = _ROOT / "schemas"
PROFILES = SCHEMAS / "profiles"


def cache_folder() -> Path:
    """Where look-ups and downloaded vocabularies are kept between runs."""
    if chosen := os.environ.get("CROSSWALKER_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "crosswalker"
