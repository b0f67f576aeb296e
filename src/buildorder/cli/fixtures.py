"""`buildorder fixtures`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.simulation.fixtures import nests
from buildorder.cli._printing import emit_document
from buildorder.cli._removal import simulate_route
from buildorder.cli._results import means_route
from buildorder.cli._shop_options import ShopOption
from buildorder.cli._terminal import Json, counted, progress_line, say
from buildorder.model.errors import InputError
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
    from buildorder.report.simulation import fixture_words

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
        say(f"{document['name']}: {counted(len(result.nests), 'nest')}, with {clearance:g} mm of clearance")
        for entry in document["nests"]:
            size = " × ".join(f"{side:.0f}" for side in entry["size_mm"])
            say(f"  {entry['file'] or 'No nest'}, {size} mm, for {fixture_words.nest_use(entry)}")
            for remark in fixture_words.nest_remarks(entry):
                say(f"      {remark}")
        say(f"Open {page.resolve()}")
    if not result.complete:
        raise typer.Exit(1)
