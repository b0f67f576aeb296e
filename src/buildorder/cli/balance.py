"""`buildorder balance`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api._checks import check_drawing
from buildorder.api.tasks.balancing import Balance, balance, verdict_of
from buildorder.cli._printing import emit_document, number, table, warn, wrapped
from buildorder.cli._shop_options import ShopOption
from buildorder.cli._tasks import Encoding, Iterations, search_progress
from buildorder.cli._terminal import Json, Seed, TimeLimit, show
from buildorder.messages import say_all
from buildorder.model.errors import InputError
from buildorder.model.message import message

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
        show(summary(result) + (f"\nOpen {output.resolve()}" if output else ""))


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
    found = message(
        "balance-found",
        name=result.name,
        minimised=result.minimised,
        stations=message("balance-stations", stations=len(result.stations)),
        cycle_seconds=result.cycle,
        verdict=verdict_of(result),
    )
    lines = [found, message("balance-pace", efficiency_percent=100 * result.efficiency, load_seconds=max(result.loads))]
    if result.cut_short:
        lines.append(message("search-cut-short"))
    return "\n".join([table(rows, "><><"), "", *say_all(lines)])
