"""`buildorder draw`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.counting import draw_tasks
from buildorder.cli._tasks import Encoding, TaskFile, load
from buildorder.cli._terminal import Json, counted, emit_json, say
from buildorder.model.errors import InputError
from buildorder.model.files import write_file


def command(
    file: TaskFile,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="The picture; NAME.svg if not given.")
    ] = None,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Draw the tasks and their constraints as SVG."""
    output = output or Path(f"{file.stem or 'tasks'}.svg")
    if output.suffix.lower() != ".svg":
        raise InputError(output, "the picture is SVG", "Give a name that ends in .svg")
    graph = load(file, encoding)
    write_file(output, draw_tasks(graph))
    if as_json:
        emit_json(json.dumps({"file": str(output), "tasks": len(graph.names)}))
    else:
        say(f"Drew {counted(len(graph.names), 'task')} in {output}")
