"""`buildorder route`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.fabrication import routing
from buildorder.cli._model_options import Output, Part, Unit
from buildorder.cli._printing import emit_document, warn
from buildorder.cli._route_text import route_text
from buildorder.cli._shop_options import Lot, MaterialOption, RulesOption, ShopOption, SpecOption, mention_unused_shop
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, progress_line, show
from buildorder.runtime.atomic_files import check_folder


def command(
    part: Part,
    output: Output = Path("out"),
    shop: ShopOption = None,
    material: MaterialOption = None,
    lot: Lot = 1,
    process: Annotated[
        str | None,
        typer.Option(metavar="P", help="milled, turned, sheet, profile, printed or wooden. Default: the cheapest."),
    ] = None,
    erode: Annotated[bool, typer.Option("--erode", help="Spark erode what no cutter makes.")] = False,
    spec: SpecOption = None,
    rules: RulesOption = None,
    unit: Unit = None,
    library: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Start from the route of the nearest part in this library.")
    ] = None,
    like: Annotated[str | None, typer.Option(metavar="NAME", help="Start from this stored part's route.")] = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="Give each choice's rule, figures and alternatives.")
    ] = False,
    time_limit: TimeLimit = 5.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Plan how to make one part: stock, setups and operations, with speeds, feeds, times and costs."""
    check_folder(output)
    mention_unused_shop(part, shop)
    with progress_line() as progress:
        result = routing.route(
            part,
            shop=shop,
            material=material,
            lot=lot,
            spec=spec,
            rules=rules,
            unit=unit,
            library=library,
            like=like,
            process=process,
            erode=erode,
            time_limit=time_limit,
            seed=seed,
            progress=progress if sys.stderr.isatty() else None,
        )
        page = result.write(output)
    route = result.route
    warn(route.warnings)
    if as_json:
        for assumption in route.assumptions:
            complain(f"note: {assumption}")
        warn(each.text for each in route.questions)
        emit_document(result.document(output))
    else:
        show(route_text(route, page.resolve(), explain=explain))
    if route.unmade:
        raise typer.Exit(1)
