"""What every command shares: options, progress and printing that keeps users' text harmless."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from buildorder.formats.quoting import one_line, terminal_json, terminal_text
from buildorder.messages import say
from buildorder.model.message import Wording
from buildorder.runtime.progress import is_of_reading

Json = Annotated[bool, typer.Option("--json", help="Print one JSON document, and nothing else, on standard output.")]
Seed = Annotated[int, typer.Option(metavar="N", help="Equal seeds give equal results.")]
TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", help="When to stop searching, and give what was found.")]


def show(text: Wording) -> None:
    """Print a result."""
    print(terminal_text(say(text)))


def complain(text: Wording) -> None:
    """Print progress, a warning or an error."""
    print(terminal_text(say(text)), file=sys.stderr)


def emit_json(text: str) -> None:
    """Print a JSON document as UTF-8, whatever the terminal's encoding."""
    sys.stdout.flush()
    sys.stdout.buffer.write(terminal_json(text.rstrip("\n")).encode() + b"\n")
    sys.stdout.buffer.flush()


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """ "1 part", "2 parts"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


@contextmanager
def progress_line() -> Iterator[Callable[[str], None]]:
    """A spinner on a terminal. Elsewhere, a line for each stage after the input has been read."""
    if not sys.stderr.isatty():
        # An unusable file is to give one message and nothing else, so reading passes in silence.
        yield lambda stage: None if is_of_reading(stage) else complain(f"{stage} ...")
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("") as status:
        yield lambda stage: status.update(Text(one_line(stage)))
