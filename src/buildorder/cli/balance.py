"""`buildorder balance`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api._checks import check_drawing
from buildorder.api.tasks.balancing import Balance, balance
from buildorder.cli._printing import emit_document, number, search_progress, table, warn, wrapped
from buildorder.cli._shop_options import ShopOption
from buildorder.cli._tasks import Encoding, Iterations
from buildorder.cli._terminal import Json, Seed, TimeLimit, counted, say
from buildorder.model.errors import InputError

BAR_CELLS = 24


def command(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="A task table (CSV, xlsx), .IN2, .alb, a TOML task file, or plan.json."),
    ],
    cycle: Annotated[
        str | None, typer.Option(metavar="T", help="Find the fewest stations for this cycle: 90, '1.5 min' or 1:30.")
    ] = None,
    stations: Annotated[int | None, typer.Option(metavar="N", help="Find the shortest cycle for N stations.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Draw the station loads as SVG.")
    ] = None,
    shop: ShopOption = None,
    time_limit: TimeLimit = 10.0,
    iterations: Iterations = None,
    seed: Seed = 0,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Divide tasks, or a plan's steps, among the stations of a line."""
    if output:
        check_drawing(output)
    with search_progress() as progress:
        result = balance(
            file,
            cycle=None if cycle is None else _seconds(cycle),
            stations=stations,
            shop=shop,
            time_limit=time_limit,
            iterations=iterations,
            seed=seed,
            encoding=encoding,
            progress=progress,
        )
    warn(result.warnings)
    if output:
        result.write(output)
    if as_json:
        emit_document(result.document())
    else:
        say(summary(result) + (f"\nOpen {output.resolve()}" if output else ""))


def _seconds(cycle: str) -> float:
    from buildorder.formats.tables.times import parse_seconds

    try:
        return parse_seconds(cycle, None if "," in cycle else ".")
    except ValueError as error:
        raise InputError("cycle", f"{cycle!r} {error}", "Write it like 90, '1.5 min' or 1:30") from error


def summary(result: Balance) -> str:
    """A bar for each station, and the verdict."""
    busy, idle = "█·" if (sys.stdout.encoding or "").lower().startswith("utf") else "#."
    rows = [("Station", "Load", "Seconds", "Tasks")]
    for station, (tasks, load) in enumerate(zip(result.stations, result.loads, strict=True), 1):
        bar = (busy * round(BAR_CELLS * load / result.cycle)).ljust(BAR_CELLS, idle)
        first, *more = wrapped(tasks, 64)
        rows += [(str(station), bar, number(load), first), *(("", "", "", line) for line in more)]
    stations, cycle = counted(len(result.stations), "station"), f"a cycle of {number(result.cycle)} s"
    found = f"{stations} for {cycle}" if result.minimised == "stations" else f"{cycle} with {stations}"
    pace = f"Efficiency {result.efficiency:.1%}; the fullest station takes {number(max(result.loads))} s."
    return f"{table(rows, '><><')}\n\n{result.name}: {found} ({result.verdict}).\n{pace}"
