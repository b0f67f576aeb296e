"""`buildorder route`."""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api import routing
from buildorder.cli._shop_options import ShopOption, table, warn
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, counted, emit_json, progress_line, say
from buildorder.cli.features import Part, Unit
from buildorder.model.files import check_folder
from buildorder.model.route import Route
from buildorder.model.route_json import document_text, route_document
from buildorder.report.route_words import duration, feed_text, speed_text

DESCRIPTION_WIDTH = 60
MaterialOption = Annotated[str | None, typer.Option("--material", metavar="M", help="One of the shop's materials.")]
Lot = Annotated[int, typer.Option(metavar="N", help="How many are made together, and share each machine's setup.")]
RulesOption = Annotated[Path | None, typer.Option("--rules", metavar="FILE", help="Your own scripts and cutting data.")]


def command(
    part: Part,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write.")] = Path("out"),
    shop: ShopOption = None,
    material: MaterialOption = None,
    lot: Lot = 1,
    spec: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Tolerances, material and finish. Default: PART.spec.toml.")
    ] = None,
    rules: RulesOption = None,
    unit: Unit = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="Give each choice's rule, figures and alternatives.")
    ] = False,
    time_limit: TimeLimit = 5.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Plan how to make one part: stock, setups and operations, with speeds, feeds, times and costs."""
    check_folder(output)
    with progress_line() as progress:
        result = routing.route(
            part,
            shop=shop,
            material=material,
            lot=lot,
            spec=spec,
            rules=rules,
            unit=unit,
            time_limit=time_limit,
            seed=seed,
            progress=lambda stage: progress(stage) if stage.startswith("reading") else None,
        )
        page = result.write(output)
    route = result.route
    warn(route.warnings)
    if as_json:
        for assumption in route.assumptions:
            complain(f"note: {assumption}")
        emit_json(document_text(route_document(route)))
    else:
        say("\n".join([summary(route), *(_reasons(route) if explain else ()), f"Open {page.resolve()}"]))
    if route.unmade:
        raise typer.Exit(1)


def summary(route: Route) -> str:
    rows = [("Op", "Machine", "Operation", "Tool", "Speed", "Feed", "Time", route.currency)]
    for each in route.operations:
        first, *more = textwrap.wrap(each.description, DESCRIPTION_WIDTH, max_lines=4)
        machine = (
            (each.machine or ("station" if each.setup else "bench"))
            * (each.process == "setup" or each.setup is None)
            * ("sent out" not in each.description)
        )
        rows.append(
            (
                str(each.number),
                machine,
                first,
                each.tool or "",
                speed_text(each.cut),
                feed_text(each.cut),
                duration(each.seconds),
                f"{each.cost:,.2f}",
            )
        )
        rows += [("", "", f"  {line}", "", "", "", "", "") for line in more]
    proof = "the order is proved the cheapest" if route.order_proved else "the order is the best found"
    return "\n".join(
        [
            f"{route.name}: a {route.kind} part in {route.material}, {counted(len(route.setups), 'setup')}"
            + ", INCOMPLETE" * bool(route.unmade),
            f"Stock: {route.stock.description}, {route.stock.mass_kg:.3g} kg, {route.stock.cost:,.2f} {route.currency}",
            table(rows, "><<<>>>>"),
            f"Estimate for one piece in a lot of {route.lot:,}: {duration(route.seconds)} and "
            f"{route.cost:,.2f} {route.currency} in {route.shop} ({proof})",
            *(
                f"Cut list: {each.count} × {each.stock}, {len(each.pieces)} from each, leaving {each.offcut_mm:g} mm"
                for each in route.cut_list
            ),
            *(f"Not made: {each.feature}: {each.reason}" for each in route.unmade),
            *(f"Assumed: {each}" for each in route.assumptions),
        ]
    )


def _reasons(route: Route) -> list[str]:
    lines = ["", f"Kind: {route.why_kind}", f"Stock: {route.stock.why}"]
    for operation in route.operations:
        lines += [f"{operation.number}: {operation.description}"] * bool(operation.why)
        for choice in operation.why:
            lines += [f"    {choice.rule}", *[f"      {choice.figures}"] * bool(choice.figures)]
            lines += [f"      not {each}" for each in choice.rejected]
    return lines
