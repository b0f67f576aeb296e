"""`buildorder plan`."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api import planning
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, counted, emit_json, progress_line, say
from buildorder.model.files import check_folder
from buildorder.model.plan import Plan
from buildorder.model.plan_json import plan_text

Output = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write.")]


def command(
    model: Annotated[
        Path, typer.Argument(metavar="INPUT", help="STEP, IGES, GLB, 3MF, a zip of one, or a folder of STL or OBJ.")
    ],
    output: Output = Path("out"),
    unit: Annotated[str | None, typer.Option(metavar="U", help="The file's unit: mm, cm, m, um, in or ft.")] = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="The encoding of names in a STEP file.")] = None,
    time_limit: TimeLimit = 120.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Find the fasteners and a collision-free order, and write animated instructions."""
    check_folder(output)
    with progress_line() as progress:
        result = planning.plan(model, unit=unit, encoding=encoding, time_limit=time_limit, seed=seed, progress=progress)
        progress("writing")
        page = result.write(output)
    for warning in result.plan.warnings:
        complain(f"warning: {warning}")
    if as_json:
        emit_json(plan_text(result.plan))
    else:
        say(summary(result.plan))
        say(f"Open {page.resolve()}")
    if not result.plan.complete:
        raise typer.Exit(1)


def summary(plan: Plan) -> str:
    """A few lines on what was found, and what was and was not checked."""
    kinds = Counter(fastener.kind.replace("_", " ") for fastener in plan.fasteners)
    turns = sum(operation.kind == "turn_over" for operation in plan.operations)
    bought = Counter(unit.name for unit in plan.units if unit.reason == "bought")
    steps = [counted(len(plan.steps), "step"), counted(turns, "turn-over")]
    steps.append(counted(len(plan.subassemblies), "subassembly", "subassemblies"))
    rows = [
        ("Fasteners", ", ".join(counted(number, kind) for kind, number in kinds.most_common()) or "none found"),
        ("Bought whole", ", ".join(f"{number} × {name}" for name, number in bought.items())),
        ("Order", ", ".join(steps) + " (best found)"),
        ("Left out", ", ".join(entry.part for entry in plan.left_out)),
        *(("Locked", f"{unit.name}: {unit.evidence}") for unit in plan.locked),
        ("Checked", f"collisions, on sampled points, to {plan.tolerance_mm:g} mm"),
        ("Not checked", "tool access, gravity"),
    ]
    title = f"{plan.name}: {counted(len(plan.parts), 'part')}, {'complete' if plan.complete else 'INCOMPLETE'}"
    return "\n".join([title, *(f"  {label:<13}{text}" for label, text in rows if text)])
