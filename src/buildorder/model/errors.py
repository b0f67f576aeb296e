"""The errors that a user can cause, and mend."""

from __future__ import annotations

from os import PathLike


class BuildorderError(Exception):
    """Something that the user can put right. The message gives the subject, the cause and the remedy."""

    def __init__(self, subject: str | PathLike[str], cause: str, remedy: str) -> None:
        super().__init__(str(subject), cause, remedy)
        self.subject = str(subject)
        self.cause = cause
        self.remedy = remedy

    def __str__(self) -> str:
        return f"{self.subject}: {self.cause.rstrip('.')}. {self.remedy.rstrip('.')}."


class InputError(BuildorderError):
    """A file or an option cannot be used."""


class OutputError(BuildorderError):
    """A result cannot be written. Whatever was there before is unchanged."""
