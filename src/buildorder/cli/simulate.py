"""`buildorder simulate`."""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import Annotated, Any

import typer

from buildorder.api.simulation.cell import simulate
from buildorder.cli._printing import emit_document, table, warn
from buildorder.cli._results import means_route
from buildorder.cli._terminal import Json, Seed, TimeLimit, progress_line, say
from buildorder.model.errors import InputError
from buildorder.report.simulation import cell_words
from buildorder.runtime.atomic_files import check_folder

TEXT_WIDTH = 110
MOST_RISKS = 5
"""The page and the JSON have them all."""


def command(
    source: Annotated[
        Path, typer.Argument(metavar="DIR", help="A folder that `plan` or `route` wrote, or a plan.json.")
    ],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="DIR", help="The folder to write; by default DIR itself.")
    ] = None,
    shop: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="A shop file; for a plan, one with a cell, six-axis-cell or gantry-cell."),
    ] = None,
    keep: Annotated[
        int, typer.Option(metavar="N", help="Also try the N best plans for the cell. 0 tries only the plan as written.")
    ] = 3,
    part: Annotated[
        Path | None, typer.Option(metavar="FILE", help="For a route: its model, if that has moved.")
    ] = None,
    time_limit: TimeLimit = 300.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Carry out a plan in a robot cell, or cut a route's stock, and write a page that plays it."""
    folder = source if source.is_dir() else source.parent
    if means_route(source):
        from buildorder.cli._removal import simulate_route

        simulate_route(folder, shop=shop, part=part, output=output, time_limit=time_limit, as_json=as_json)
        return
    if part:
        raise InputError("--part", "it is for a route, and this is a plan", "Leave it out")
    check_folder(output or folder)
    with progress_line() as progress:
        result = simulate(source, shop=shop, keep=keep, time_limit=time_limit, seed=seed, progress=progress)
        page = result.write(output or folder)
    warn(result.warnings)
    if as_json:
        emit_document(result.document())
    else:
        say(summary(result.document()))
        say(f"Open {page.resolve()}")
    if not result.complete:
        raise typer.Exit(1)


def summary(result: dict[str, Any]) -> str:
    """What the cell does, what it needs help with, and how the plans rank."""
    lines = [f"{result['name']} in {result['shop']}: {cell_words.verdict(result)}"]
    lines += [_wrapped(text, f"  {subject:<13}") for subject, text in cell_words.rows(result)]
    steps, holds_all = result["steps"], result["carrier_holds_all"]
    needs = [(step, text) for step in steps for text in cell_words.needs(step, holds_all=holds_all)]
    risks = sorted((step for step in steps if cell_words.risk(step)), key=lambda step: -step["jamming"]["chance"])
    likeliest = [(step, cell_words.risk(step)) for step in risks[:MOST_RISKS]]
    for heading, entries in (("Needs help:", needs), ("Likeliest to jam:", likeliest)):
        lines += [heading] * bool(entries)
        lines += [_wrapped(f"{cell_words.title(step)}: {text}", "  ", 4) for step, text in entries]
    if result["ranked"][1:]:
        rows = [["Plan", "Done", "Need help", "Seconds"]]
        for run in result["ranked"]:
            done = f"{run['steps_done']} of {run['step_count']}"
            rows.append([run["origin"], done, str(run["steps_needing_help"]), f"{run['expected_seconds']:,.1f}"])
        lines += ["Ranked by the help that they need, then by simulated time:", table(rows, "<>>>")]
    return "\n".join([*lines, _wrapped(f"Not simulated: {cell_words.NOT_SIMULATED}.", "", 2)])


def _wrapped(text: str, lead: str, hang: int | None = None) -> str:
    indent = " " * (hang or len(lead))
    return textwrap.fill(text, TEXT_WIDTH, initial_indent=lead, subsequent_indent=indent, break_on_hyphens=False)
