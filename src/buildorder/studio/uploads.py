"""Storing what the page sends, without leaving the folder or losing anything."""

from __future__ import annotations

import itertools
import re
from pathlib import Path, PurePosixPath

from buildorder.formats.pictures import SIGNATURES
from buildorder.formats.quoting import one_line
from buildorder.formats.text import tidy
from buildorder.model.errors import InputError
from buildorder.runtime.atomic_files import write_file

LONGEST_STEM = 60
"""Characters, each of up to four bytes."""
EARLIER = "earlier-revisions"


def plain_name(name: str) -> str:
    """A file's name without its folders, or any character that a file system refuses or that our readers change."""
    last = PurePosixPath(re.sub(r'[<>:"|?*]', "_", re.split(r"[/\\]", tidy(one_line(name)))[-1]).strip(". "))
    return (last.stem[:LONGEST_STEM] or "unnamed") + last.suffix[:8]


def keep_picture(folder: Path, name: str, data: bytes) -> Path:
    """It is named for what it holds, whatever its name said."""
    kind = next((kind for kind, start in SIGNATURES.items() if re.match(start, data, re.DOTALL)), None)
    if kind is None:
        raise InputError(plain_name(name), "it is not a PNG, JPEG, GIF or WebP picture", "Save it as one of those")
    return keep(folder, f"{PurePosixPath(plain_name(name)).stem}.{kind}", data)


def keep_revision(folder: Path, name: str, data: bytes) -> Path:
    """A model takes the place of its namesake, and so keeps that one's side files. The earlier one is put aside."""
    path = folder / plain_name(name)
    if path.is_symlink() or (folder / EARLIER).is_symlink() or not path.is_file():
        return keep(folder, name, data)
    if (earlier := path.read_bytes()) != data:
        keep(folder / EARLIER, path.name, earlier)
        write_file(path, data)
    return path


def keep(folder: Path, name: str, data: bytes) -> Path:
    """A file in the folder with these contents: the one of this name, or else NAME-2 and so on."""
    wanted = folder / plain_name(name)
    for number in itertools.count(1):
        path = wanted if number == 1 else wanted.with_stem(f"{wanted.stem}-{number}")
        if path.is_symlink():
            continue
        if not path.exists():
            write_file(path, data)
        if path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data:
            break
    return path
