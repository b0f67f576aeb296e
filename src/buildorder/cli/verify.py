"""`buildorder verify`."""

from __future__ import annotations

import typer

from buildorder.api.assembly import building
from buildorder.cli._model_options import PlanFolder
from buildorder.cli._printing import emit_document
from buildorder.cli._terminal import Json, counted, progress_line, say


def command(plan: PlanFolder, as_json: Json = False) -> None:
    """Replay a plan, edited or not, and report every step that cannot be carried out."""
    with progress_line() as progress:
        result = building.verify(plan, progress=progress)
    if as_json:
        emit_document(result.document())
    else:
        say(f"{counted(result.steps, 'step')}, {counted(len(result.faults), 'fault')} (on sampled points)")
        for line in (*result.faults, f"Not checked: {'; '.join(result.not_checked)}."):
            say(f"  {line}")
    if result.faults:
        raise typer.Exit(1)
