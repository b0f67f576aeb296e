"""The arguments of the commands that read a CAD model, or a plan with its geometry."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

Model = Annotated[
    Path, typer.Argument(metavar="INPUT", help="STEP, IGES, GLB, 3MF, a zip of one, or a folder of STL or OBJ.")
]
Part = Annotated[Path, typer.Argument(metavar="PART", help="A STEP or IGES file that holds one solid.")]
Output = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write.")]
Unit = Annotated[str | None, typer.Option(metavar="U", help="The file's unit: mm, cm, m, um, in or ft.")]
NameEncoding = Annotated[str | None, typer.Option(metavar="NAME", help="The encoding of names in a STEP file.")]
Constraints = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Your limits on the order. Default: MODEL.constraints.toml.")
]
PlanFolder = Annotated[Path, typer.Argument(metavar="PLAN", help="A folder that `plan` wrote, or its plan.json.")]
Bom = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Your parts list, CSV or xlsx. Default: MODEL.bom.csv or .xlsx.")
]
