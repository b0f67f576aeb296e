"""`buildorder fixtures`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer

from buildorder.api.simulation.fixtures import nests
from buildorder.cli._printing import emit_document
from buildorder.cli._removal import simulate_route
from buildorder.cli._results import means_route
from buildorder.cli._shop_options import ShopOption
from buildorder.cli._terminal import Json, progress_line, show
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import message
from buildorder.runtime.atomic_files import check_folder


def command(
    source: Annotated[Path, typer.Argument(metavar="DIR", help="A folder that `plan` or `route` wrote, or its JSON.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="DIR", help="The folder to write; by default the same.")
    ] = None,
    clearance: Annotated[float, typer.Option(metavar="MM", help="For a plan: a nest's gap on each side.")] = 0.2,
    shop: ShopOption = None,
    part: Annotated[
        Path | None, typer.Option(metavar="FILE", help="For a route: its model, if that has moved.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Shape printable nests for an assembly plan, or place the vice, chuck or clamps for each setup of a route."""
    folder = source if source.is_dir() else source.parent
    if means_route(source):
        simulate_route(folder, shop=shop, part=part, as_json=as_json, output=output)
        return
    if part or shop:
        raise InputError("--part" if part else "--shop", "it is for a route, and this is a plan", "Leave it out")
    check_folder(output or folder)
    with progress_line() as progress:
        result = nests(source, clearance_mm=clearance, progress=progress)
        page = result.write(output or folder)
    document = result.document()
    if as_json:
        emit_document(document)
    else:
        show(_summary(document))
        show(message("simulation-open", page=str(page.resolve())))
    if not result.complete:
        raise typer.Exit(1)


def _summary(document: dict[str, Any]) -> str:
    from buildorder.report.simulation import nest_words

    count, clearance = len(document["nests"]), document["clearance_mm"]
    lines = [say(message("nest-summary", product=document["name"], count=count, clearance_mm=clearance))]
    for nest in document["nests"]:
        size = message("nest-size", sides_mm=[round(side) for side in nest["size_mm"]])
        line = message("nest-line", file=nest["file"] or message("nest-none"), size=size, use=nest_words.use(nest))
        lines.append(f"  {say(line)}")
        lines += [f"      {say(each)}" for each in (*nest_words.shortcomings(nest), *nest_words.remarks(nest))]
    return "\n".join(lines)
