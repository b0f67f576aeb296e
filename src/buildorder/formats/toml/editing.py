"""Changing a file that the user also writes: atomically, keeping comments, and never over an unseen change."""

from __future__ import annotations

import hashlib
import os
import re
import secrets
import shutil
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit import TOMLDocument
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Table

from buildorder.formats.text import saved_like, text_as_saved
from buildorder.formats.toml.reading import read_toml
from buildorder.model.errors import InputError, OutputError

ABSENT = "absent"
"""The stamp of a file that does not exist."""
DROPPED = "buildorder-dropped-this-table"
"""Marks the header of an emptied table, whose line is left out when the document is written."""
Check = Callable[[Path], object]
"""A file's usual reader, which raises InputError at a mistake."""


class ChangedElsewhere(OutputError):
    """The file is no longer as it was when it was read. It has been left alone."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, "it was changed elsewhere since it was read", "Look at it as it is now, and try again")


@dataclass(frozen=True)
class Edit:
    """A file's bytes before and after a change. None stands for no file."""

    path: Path
    before: bytes | None
    after: bytes | None

    def reversed(self) -> Edit:
        return Edit(self.path, self.after, self.before)

    def apply(self, check: Check | None = None) -> None:
        """Write `after`, if the file still holds `before` and `check` accepts the new one."""
        if self.before == self.after:
            return
        target = self.path.resolve()  # a link stays a link
        try:
            if self.after is None:
                self._expect()
                target.unlink()
                return
            target.parent.mkdir(parents=True, exist_ok=True)
            if target.exists() and not os.access(target, os.W_OK):
                raise OutputError(self.path, "it is read-only", "Allow writing to it")
            # Beside the file, so that what it refers to is found, and so that a rename puts it in place.
            staged = target.with_name(f".{secrets.token_hex(4)}.{target.name}")
            try:
                _stage(staged, self.after, target)
                self._check(check, staged)
                self._expect()
                staged.replace(target)
            finally:
                staged.unlink(missing_ok=True)
        except OSError as error:
            cause = f"could not be written ({error.strerror or error})"
            raise OutputError(self.path, cause, "Free some disk space, or allow writing to its folder") from error

    def _check(self, check: Check | None, staged: Path) -> None:
        try:
            if check:
                check(staged)
        except InputError as error:
            raise InputError(self.path, f"the change was not made: {error.cause}", error.remedy) from error

    def _expect(self) -> None:
        if contents(self.path) != self.before:
            raise ChangedElsewhere(self.path)


def contents(path: Path) -> bytes | None:
    """A file's bytes, or None if there is no such file."""
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return None
    except OSError as error:
        raise InputError(path, f"cannot be read ({error.strerror})", "Check the name and the folder") from error


def stamp(data: bytes | None) -> str:
    """A short text that changes whenever the contents do."""
    return ABSENT if data is None else hashlib.blake2b(data, digest_size=12).hexdigest()


def edit_toml(
    path: Path, change: Callable[[TOMLDocument], object], *, seen: str | None = None, check: Check | None = None
) -> Edit:
    """Let `change` alter the file's document, and write it back in the same encoding and line ends.

    A missing file starts empty. `seen` is the `stamp` of the contents that the user last saw. Raises
    ChangedElsewhere if they differ by now, and InputError if the file is not TOML or `check` refuses the result.
    """
    before = contents(path)
    if seen is not None and seen != stamp(before):
        raise ChangedElsewhere(path)
    if before is not None:
        read_toml(path)  # for its errors, which give the line
    original = text_as_saved(before or b"")
    text = re.sub(r"\r+\n|\r", "\n", original).rstrip("\x00\x1a")
    document = _parsed(text if text[-1:] in ("", "\n") else f"{text}\n", path)
    unchanged = document.as_string()
    change(document)
    text = re.sub(f"(?m)^.*{DROPPED}\n\n?", "", document.as_string())
    if text == unchanged:
        return Edit(path, before, before)
    edit = Edit(path, before, saved_like(text.replace("\n", "\r\n" if "\r\n" in original else "\n"), before or b""))
    edit.apply(check or read_toml)
    return edit


def append_entry(document: TOMLDocument, key: str, entry: Mapping[str, Any]) -> None:
    """Add a [[key]] table. Those that are there may be written in any of TOML's ways, or as one plain [key]."""
    present = document.get(key)
    if isinstance(present, list) and not isinstance(present, AoT):
        inline = tomlkit.inline_table()
        inline.update(entry)
        present.append(inline)
        return
    tables = present if isinstance(present, AoT) else tomlkit.aot()
    if isinstance(present, Mapping):
        del document[key]
        tables.append(Table(present.value, present.trivia, True) if isinstance(present, Table) else plain(present))
    table = tomlkit.table()
    table.update(entry)
    if len(tables):
        table.trivia.indent = "\n"
        # The comments that end the last table stand above whatever follows it, and must stay there.
        body, tail = tables[-1].value.body, []
        while body and body[-1][0] is None:
            tail.append(body.pop())
        table.value.body.extend(reversed(tail))
    tables.append(table)
    if tables is not present:
        document.append(key, tables)


def remove_entries(document: TOMLDocument, key: str, unwanted: Callable[[dict[str, Any]], bool]) -> int:
    """Within `edit_toml`, remove the [[key]] tables that `unwanted` picks, and return their number.

    Comments on lines of their own stay: the parser gives a table those that follow it, which mostly speak of the next.
    """
    present = document.get(key)
    tables: list[Any] = present if isinstance(present, list) else [present]
    places = [at for at, table in enumerate(tables) if isinstance(table, Mapping) and table and unwanted(plain(table))]
    for place in reversed(places):
        if isinstance(table := tables[place], Table):
            table.clear()
            table.comment(DROPPED)
        elif tables is present:
            del tables[place]
        else:
            del document[key]
    return len(places)


def plain(value: Any) -> Any:
    """A piece of a document as ordinary Python values."""
    return value.unwrap() if hasattr(value, "unwrap") else value


def _parsed(text: str, path: Path) -> TOMLDocument:
    for attempt in (text, text.replace("\xa0", " ")):  # the reader takes no-break spaces for plain ones
        with suppress(TOMLKitError):
            return tomlkit.parse(attempt)
    raise InputError(path, "it cannot be edited without loss", "Make the change in a text editor")


def _stage(staged: Path, data: bytes, target: Path) -> None:
    with staged.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())
    if target.exists():
        shutil.copymode(target, staged)
