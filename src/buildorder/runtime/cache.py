"""Results that are kept between runs, so that an edit recomputes only what it touched.

Keys describe content, such as two shapes and how one lies to the other, so no entry can go stale. Each model has a
file of each kind, with what its last run used. A file that is missing, damaged or from other code counts as empty.
"""

from __future__ import annotations

import contextlib
import hashlib
import os
import pickle
import sys
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from buildorder.model.errors import OutputError
from buildorder.runtime.atomic_files import write_file

Value = TypeVar("Value")
MOST_FILES = 30
"""Of each kind."""


class Kind(NamedTuple):
    suffix: str
    code: tuple[str, ...]
    """The folders whose code computes what is kept."""


MEASURES = Kind(".memo", ("geometry", "assembly", "sequencing", "precedence", "critics", "standards", "model"))
MESHES = Kind(".meshes", ("cad", "model"))


def cache_folder() -> Path | None:
    """BUILDORDER_CACHE, or the user's cache folder. None if that variable is empty."""
    if (chosen := os.environ.get("BUILDORDER_CACHE")) is not None:
        return Path(chosen) if chosen else None
    root = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    try:
        return Path(root or Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache")) / "buildorder"
    except RuntimeError:  # there is no home
        return None


class Memo:
    """Without a `model`, nothing is read or written."""

    def __init__(self, model: Path | None = None, kind: Kind = MEASURES) -> None:
        folder = cache_folder() if model else None
        name = hashlib.blake2b(os.fsencode(os.path.realpath(model) if model else ""), digest_size=12).hexdigest()
        self._file, self._kind = folder / f"{name}{kind.suffix}" if folder else None, kind
        self._earlier: dict[Hashable, Any] = self._read()
        self._used: dict[Hashable, Any] = {}

    def __call__(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        """The value of a key, computed if it is not known. Callers must not change it."""
        if key not in self:
            self._used[key] = compute()
        return self._used[key]

    def __contains__(self, key: Hashable) -> bool:
        if key not in self._used and key in self._earlier:
            self._used[key] = self._earlier[key]
        return key in self._used

    def __getitem__(self, key: Hashable) -> Any:
        return self._used[key]

    def __setitem__(self, key: Hashable, value: Any) -> None:
        self._used[key] = value

    def following(self) -> Memo:
        """For a next run in this process: it starts from what this one used, and has no file."""
        memo = Memo()
        memo._earlier = self._used
        return memo

    def take_over(self, other: Memo) -> None:
        """Start afresh from all that another holds, as one that comes back from a child process."""
        self._earlier, self._used = other._earlier | other._used, {}

    def save(self) -> None:
        """Failing to is no error: the next run is merely slower."""
        if self._file is None or self._used.keys() <= self._earlier.keys():
            return
        with contextlib.suppress(OSError, OutputError):
            data = pickle.dumps(self._used, pickle.HIGHEST_PROTOCOL)
            write_file(self._file, _seal(data, self._kind) + data)
            files = self._file.parent.glob(f"*{self._kind.suffix}")
            for old in sorted(files, key=lambda path: path.stat().st_mtime)[:-MOST_FILES]:
                old.unlink()

    def _read(self) -> dict[Hashable, Any]:
        with contextlib.suppress(Exception):  # such as a class that another library no longer has
            # A pickle can run code, so only the user's own file is opened.
            if self._file and (not hasattr(os, "getuid") or self._file.stat().st_uid == os.getuid()):
                data = memoryview(self._file.read_bytes())
                if data[:32] == _seal(data[32:], self._kind):
                    return pickle.loads(data[32:])
        return {}


def _seal(data: bytes | memoryview, kind: Kind) -> bytes:
    """32 bytes that change with the data, with the code that computed it, and with NumPy."""
    import numpy

    package, seal = Path(__file__).parent.parent, hashlib.sha256(numpy.__version__.encode())
    for path in sorted(path for folder in kind.code for path in (package / folder).rglob("*.py")):
        seal.update(path.read_bytes())
    seal.update(data)
    return seal.digest()
