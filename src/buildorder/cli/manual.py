"""`buildorder manual`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.assembly import publishing
from buildorder.cli._model_options import Output, PlanFolder
from buildorder.cli._printing import emit_document
from buildorder.cli._terminal import Json, progress_line, show
from buildorder.model.message import message


def command(
    plan: PlanFolder,
    output: Output = Path("manual"),
    medium: Annotated[
        publishing.Medium, typer.Option("--format", help="All but html need the publish extra.")
    ] = "html",
    language: Annotated[str, typer.Option(metavar="CODE", help="en, de, fr, es or zh; or a .ftl file.")] = "en",
    as_json: Json = False,
) -> None:
    """Write the builder's manual as a page, a PDF, Markdown or a film."""
    with progress_line() as progress:
        result = publishing.manual(plan, output, format=medium, language=language, progress=progress)
    if as_json:
        emit_document(result.document())
    else:
        show(message("publish-summary", manual=result.files[0], notes=result.files[-1]))
