"""`buildorder draw`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.api._checks import check_drawing
from buildorder.api.tasks.counting import draw_tasks
from buildorder.cli._printing import emit_document
from buildorder.cli._tasks import Encoding, TaskFileArgument, load
from buildorder.cli._terminal import Json, counted, show
from buildorder.formats.documents import as_document
from buildorder.formats.documents.counts import DrawingDocument
from buildorder.runtime.atomic_files import write_file


def command(
    file: TaskFileArgument,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="The drawing to write. Default: NAME.svg.")
    ] = None,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Draw the tasks and their constraints as SVG."""
    output = output or Path(f"{file.stem or 'tasks'}.svg")
    check_drawing(output)
    graph = load(file, encoding)
    write_file(output, draw_tasks(graph))
    if as_json:
        emit_document(as_document(DrawingDocument(file=str(output), tasks=len(graph.names))))
    else:
        show(f"Drew {counted(len(graph.names), 'task')}.\nOpen {output.resolve()}")
