"""`buildorder simulate`."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from buildorder.api.simulation.cell import simulate
from buildorder.cli._printing import emit_document, table, warn
from buildorder.cli._results import means_route
from buildorder.cli._terminal import Json, Seed, TimeLimit, progress_line, show
from buildorder.messages import say, say_all
from buildorder.messages.quantities import count
from buildorder.model.errors import InputError
from buildorder.model.message import Message, Wording, message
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
        show(summary(result.document()))
        show(message("simulation-open", page=str(page.resolve())))
    if not result.complete:
        raise typer.Exit(1)


def summary(result: dict[str, Any]) -> str:
    """What the cell does, what it needs help with, and how the plans rank."""
    verdict = message("cell-summary", product=result["name"], shop=result["shop"], verdict=cell_words.verdict(result))
    lines = [say(verdict)]
    lines += [_wrapped(text, f"  {subject:<12} ") for subject, text in cell_words.rows(result)]
    steps, holds_all = result["steps"], result["carrier_holds_all"]
    needs = [(step, text) for step in steps for text in cell_words.needs(step, holds_all=holds_all)]
    lines += _section(message("cell-heading-help"), needs)
    risky = sorted(filter(cell_words.is_risky, steps), key=lambda step: -step["jamming"]["chance"])[:MOST_RISKS]
    lines += _section(message("cell-heading-risks"), [(step, cell_words.risk(step["jamming"])) for step in risky])
    if result["ranked"][1:]:
        lines += [say(message("cell-heading-ranking")), _ranking(result["ranked"])]
    left_out = message("cell-left-out", things=cell_words.not_simulated())
    return "\n".join([*lines, _wrapped(say(left_out), "", 2)])


def _section(heading: Message, entries: Sequence[tuple[dict[str, Any], Wording]]) -> list[str]:
    """A line for each step, under a heading. Nothing if there are none."""
    lines = say_all(message("cell-step-line", step=cell_words.title(step), text=text) for step, text in entries)
    return [say(heading), *(_wrapped(line, "  ", 4) for line in lines)] if lines else []


def _ranking(runs: Sequence[dict[str, Any]]) -> str:
    rows: list[list[Wording]] = [[message("cell-column", column=each) for each in ("plan", "done", "help", "seconds")]]
    for run in runs:
        done = message("cell-column-done", done=run["steps_done"], count=run["step_count"])
        seconds = message("cell-column-seconds", seconds=run["expected_seconds"])
        rows.append([run["origin"], done, count(run["steps_needing_help"]), seconds])
    return table([say_all(row) for row in rows], "<>>>")


def _wrapped(text: str, lead: str, hang: int | None = None) -> str:
    indent = " " * (hang or len(lead))
    return textwrap.fill(text, TEXT_WIDTH, initial_indent=lead, subsequent_indent=indent, break_on_hyphens=False)
