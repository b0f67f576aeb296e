"""`buildorder example`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.assembly import planning
from buildorder.cli import plan
from buildorder.cli._model_options import Output
from buildorder.cli._terminal import Json


def command(
    name: Annotated[
        str, typer.Argument(metavar="[NAME]", help="gearbox, boards, mouse, toy_car or block.")
    ] = "gearbox",
    output: Output = Path("out"),
    as_json: Json = False,
) -> None:
    """Plan one of the bundled models."""
    plan.command(planning.example(name), output, as_json=as_json)
