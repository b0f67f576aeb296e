"""Writing a command's results into a folder that may hold the user's own work."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from warnings import warn

from buildorder.model.errors import KeptWarning
from buildorder.runtime.atomic_files import Content, staged

RECORD = ".buildorder-{}.json"
"""Beside the results of a command: the digest of each file as it was written."""
FORMAT = 1


def write_results(folder: Path, command: str, files: Mapping[str, Content]) -> None:
    """All or none. What the command wrote here before, and does not write now, is removed.

    A file that is replaced or removed is first copied, unless it is as we wrote it.
    """
    record = RECORD.format(command)
    with staged(folder, files) as stage:
        digests = {name: _digest(stage.folder / name) for name in files}
        records = {path.name: _recorded(path) for path in folder.glob(RECORD.format("*"))}
        earlier = records.pop(record, {})
        others = {entry for each in records.values() for entry in each.items()}
        kept = {}
        for name in (name for name in {**earlier, **files} if (folder / name).is_file()):
            found = _digest(folder / name)
            if (name, found) in others:
                continue
            if found not in (earlier.get(name), digests.get(name)):
                kept[name] = _free_name(folder, name)
                stage.add(kept[name], (folder / name).read_bytes(), first=True)
            if name not in files:
                stage.remove(name)
        stage.add(record, json.dumps({"format": FORMAT, "files": digests}, indent=1) + "\n")
    for name, copy in kept.items():
        warn(f"{folder / name} was changed or is not ours, so it is kept as {copy}.", KeptWarning, stacklevel=2)


def kept_copies(folder: Path) -> set[Path]:
    """Those of the user's files that any run has made there."""
    return set(folder.glob("*.kept-*"))


def _digest(path: Path) -> str:
    """The same after git has changed the ends of its lines."""
    digest = hashlib.sha256()
    with path.open("rb") as stream:
        while block := stream.read(2**20):
            digest.update(block.replace(b"\r", b""))
    return digest.hexdigest()[:32]


def _recorded(path: Path) -> dict[str, str]:
    """A record that is damaged only means that copies are kept."""
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        files = json.loads(path.read_bytes())["files"]
        return {name: str(digest) for name, digest in files.items() if Path(name).name == name}
    return {}


def _free_name(folder: Path, name: str) -> str:
    names = (f"{Path(name).stem}.kept-{number}{Path(name).suffix}" for number in count(1))
    return next(each for each in names if not (folder / each).exists())
