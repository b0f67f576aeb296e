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


class MeshOnlyError(InputError):
    """A file holds a mesh, where a solid's exact faces are needed."""


class OutOfTimeError(InputError):
    """The time limit came before work that no result can do without."""

    def __init__(self, subject: str | PathLike[str], cause: str, remedy: str = "Allow more with --time-limit") -> None:
        super().__init__(subject, cause, remedy)


class OutputError(BuildorderError):
    """A result cannot be written. Whatever was there before is unchanged."""


class GuessWarning(UserWarning):
    """Something about a file had to be guessed. Commands print it as a warning."""


class KeptWarning(UserWarning):
    """A file of the user's was in the way of a result, and a copy was kept. Commands print it as a warning."""


def other_format(version: object, readable: int) -> tuple[str, str] | None:
    """The cause and the remedy, if a file's `format` is not the one that can be read."""
    text = str(version).removesuffix(".0")
    if text == str(readable):
        return None
    is_newer = text.isdecimal() and float(text) > readable
    remedy = "Upgrade buildorder" if is_newer else f"Set it to {readable}"
    return f"has format {text[:20]}, and this version reads {readable}", remedy
