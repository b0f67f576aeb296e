"""`buildorder interview`."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.tasks.counting import quick_count
from buildorder.api.tasks.liaisons import Interview
from buildorder.cli._printing import emit_document, warn
from buildorder.cli._tasks import Encoding
from buildorder.cli._terminal import Json, complain, say
from buildorder.model.errors import InputError
from buildorder.precedence.interview import Question

HELP = """Answer with numbers or names: `1, 4` for both, `2 or 3` for at least one, nothing for none.
`undo` takes back an answer, and `quit` stops. Each answer is saved, and the same command resumes."""


def command(
    liaisons: Annotated[
        Path, typer.Argument(metavar="FILE", help="A liaison on each line, or a table: liaison, part 1, part 2.")
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="The task file to write. Default: NAME.tasks."),
    ] = None,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Ask two questions about each connection between parts, and write the constraints."""
    interview = Interview(liaisons, output or Path(f"{liaisons.stem}.tasks"), encoding=encoding)
    warn(interview.warnings)
    complain(HELP)
    while question := interview.question():
        complain(_wording(question, interview.graph.names))
        if (answer := _reply()).lower() == "quit":
            break
        try:
            if answer.lower() == "undo":
                interview.undo()
            else:
                interview.answer(question, answer)
        except InputError as error:
            complain(str(error))
    result = quick_count(interview.graph, 2.0)
    if as_json:
        emit_document(result.document() | {"file": str(interview.output), "complete": not question})
    else:
        say(f"Wrote {interview.output}{', with questions still open' if question else ''}. Orders: {result}")
    if question:
        raise typer.Exit(1)


def _wording(question: Question, names: Sequence[str]) -> str:
    name = names[question.liaison]
    asked = f"What must be done before {name}?" if question.side == "before" else f"What must wait for {name}?"
    lines = ["", f"[{question.liaison + 1}/{len(names)}] {asked}"]
    if question.implied:
        lines.append(f"  Known already: {', '.join(names[other] for other in question.implied)}")
    return "\n".join([*lines, *(f"  {other + 1:>3}  {names[other]}" for other in question.candidates)])


def _reply() -> str:
    print("> ", end="", file=sys.stderr, flush=True)
    try:
        return input().strip()
    except (EOFError, KeyboardInterrupt):
        complain("")
        return "quit"
