"""`buildorder route`."""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.fabrication import routing
from buildorder.cli._model_options import Output, Part, Unit
from buildorder.cli._printing import emit_document, table, warn
from buildorder.cli._shop_options import Lot, MaterialOption, RulesOption, ShopOption, SpecOption, mention_unused_shop
from buildorder.cli._terminal import Json, Seed, TimeLimit, complain, counted, progress_line, say
from buildorder.model.route import Route
from buildorder.report.route.words import difference_text, duration, edit_text, feed_text, speed_text
from buildorder.runtime.atomic_files import check_folder

DESCRIPTION_WIDTH = 60


def command(
    part: Part,
    output: Output = Path("out"),
    shop: ShopOption = None,
    material: MaterialOption = None,
    lot: Lot = 1,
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
        emit_document(result.document())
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
    if route.variant and not route.order_proved:
        proof = "it follows a stored route, and is not proved the cheapest"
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
            *_variant(route),
            *(f"Not made: {each.feature}: {each.reason}" for each in route.unmade),
            *(f"Assumed: {each}" for each in route.assumptions),
        ]
    )


def _variant(route: Route) -> list[str]:
    if not (variant := route.variant):
        return []
    lines = [
        f"Started from {variant.part}, revision {variant.revision} (likeness {variant.likeness:.2f}). Planned afresh, "
        f"this part would take {duration(variant.afresh_seconds)} and {variant.afresh_cost:,.2f} {route.currency}."
    ]
    lines += [f"  {edit_text(each)}" for each in variant.edits]
    lines.append("What differs from that route:" if variant.differences else "Its stock and operations are the same.")
    return lines + [f"  {difference_text(each)}" for each in variant.differences]


def _reasons(route: Route) -> list[str]:
    lines = ["", f"Kind: {route.why_kind}", f"Stock: {route.stock.why}"]
    for operation in route.operations:
        lines += [f"{operation.number}: {operation.description}"] * bool(operation.why)
        for choice in operation.why:
            lines += [f"    {choice.rule}", *[f"      {choice.figures}"] * bool(choice.figures)]
            lines += [f"      not {each}" for each in choice.rejected]
    return lines
