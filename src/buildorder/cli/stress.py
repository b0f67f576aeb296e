"""`buildorder stress`."""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.simulation.stress import stress
from buildorder.cli._model_options import Output, Part, Unit
from buildorder.cli._printing import emit_document, warn
from buildorder.cli._shop_options import ShopOption, mention_unused_shop
from buildorder.cli._terminal import Json, complain, progress_line, show
from buildorder.model.message import message
from buildorder.report.simulation import stress_words
from buildorder.runtime.atomic_files import check_folder

TEXT_WIDTH = 110


def command(
    part: Part,
    output: Output = Path("out"),
    loads: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Supports and loads, as TOML. Default: PART.loads.toml.")
    ] = None,
    material: Annotated[str | None, typer.Option(metavar="M", help="One of the shop's materials.")] = None,
    shop: ShopOption = None,
    unit: Unit = None,
    size: Annotated[float | None, typer.Option(metavar="MM", help="The size of the largest element.")] = None,
    refine: Annotated[bool, typer.Option(help="Solve again, on a mesh that is finer where the stress is high.")] = True,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="When to give up meshing or solving.")] = 120.0,
    as_json: Json = False,
) -> None:
    """Estimate a part's stress, deflection and safety factor, by finite elements."""
    check_folder(output)
    mention_unused_shop(part, shop)
    with progress_line() as progress:
        result = stress(
            part,
            loads=loads,
            material=material,
            shop=shop,
            unit=unit,
            size_mm=size,
            refine=refine,
            time_limit=time_limit,
            progress=progress,
        )
        page = result.write(output)
    warn(result.warnings)
    document = result.document()
    if as_json:
        for assumption in result.assumption_messages:
            complain(message("stress-note", assumption=assumption))
        emit_document(document)
    else:
        show(message("stress-summary", part=result.name, verdict=stress_words.verdict(document)))
        for subject, text in stress_words.rows(document):
            show(textwrap.fill(text, TEXT_WIDTH, initial_indent=f"  {subject:12} ", subsequent_indent=" " * 15))
        for assumption in result.assumption_messages:
            show(message("stress-assumed", assumption=assumption))
        show(message("simulation-open", page=str(page.resolve())))
    if result.safety_factor < 1:
        raise typer.Exit(1)
