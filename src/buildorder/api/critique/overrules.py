"""Accepting a finding in the review file, and taking that back."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.formats.review_file import read_review
from buildorder.model.errors import InputError

if TYPE_CHECKING:
    from buildorder.formats.toml.editing import Edit


def overrule(review: str | PathLike[str], finding: str, reason: str, *, seen: str | None = None) -> Edit:
    """Accept the finding that has this key, in the review file, which is made if need be. Comments are kept.

    `seen` is as for `formats.toml.editing.edit_toml`. Raises InputError if there is no reason.
    """
    from buildorder.formats.toml.editing import append_entry, edit_toml, remove_entries

    if not reason.strip():
        raise InputError(finding, "an overrule needs a reason", "Say why the design is right as it is, with --reason")

    def change(document: Any) -> None:
        if not document.as_string().strip():
            document["format"] = 1
        remove_entries(document, "overrule", lambda entry: entry.get("finding") == finding)
        append_entry(document, "overrule", {"finding": finding, "reason": reason.strip()})

    return edit_toml(Path(review), change, seen=seen, check=read_review)


def withdraw(review: str | PathLike[str], finding: str, *, seen: str | None = None) -> Edit:
    """Remove the overrule of this key. One with a * in it is removed only by its own text."""
    from buildorder.formats.toml.editing import edit_toml, remove_entries

    def change(document: Any) -> None:
        if not remove_entries(document, "overrule", lambda entry: entry.get("finding") == finding):
            raise InputError(review, f"no overrule reads {finding!r}", "Give the text of its `finding` key")

    return edit_toml(Path(review), change, seen=seen, check=read_review)
