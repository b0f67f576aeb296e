"""`buildorder interview`."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.tasks.counting import count_record, quick_count
from buildorder.api.tasks.liaisons import Interview
from buildorder.cli._printing import emit_document, warn
from buildorder.cli._tasks import Encoding, remark
from buildorder.cli._terminal import Json, complain, show
from buildorder.formats.documents import as_document
from buildorder.formats.documents.counts import InterviewDocument
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import message
from buildorder.precedence.interview import Question
from buildorder.runtime.budget import Budget

COUNTING_WORK = 2.0
"""For the count that ends an interview."""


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
    remark(message("interview-help"))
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
    result = quick_count(interview.graph, Budget(COUNTING_WORK))
    if as_json:
        record = InterviewDocument(orders=count_record(result), file=str(interview.output), complete=not question)
        emit_document(as_document(record))
    else:
        show(message("interview-wrote", file=str(interview.output), complete=not question, orders=str(result)))
    if question:
        raise typer.Exit(1)


def _wording(question: Question, names: Sequence[str]) -> str:
    asked = message("interview-question", side=question.side, liaison=names[question.liaison])
    lines = ["", f"[{question.liaison + 1}/{len(names)}] {say(asked)}"]
    if question.implied:
        known = message("interview-known", liaisons=[names[other] for other in question.implied])
        lines.append(f"  {say(known)}")
    return "\n".join([*lines, *(f"  {other + 1:>3}  {names[other]}" for other in question.candidates)])


def _reply() -> str:
    print("> ", end="", file=sys.stderr, flush=True)
    try:
        return input().strip()
    except (EOFError, KeyboardInterrupt):
        complain("")
        return "quit"
