"""`buildorder features`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.api import routing
from buildorder.cli._shop_options import table, warn
from buildorder.cli._terminal import Json, counted, emit_json, progress_line, say
from buildorder.model.route_json import document_text
from buildorder.report.route_words import directions_text, faces_text, sizes_text

Part = Annotated[Path, typer.Argument(metavar="PART", help="A STEP or IGES file that holds one solid.")]
Unit = Annotated[str | None, typer.Option(metavar="U", help="The file's unit: mm, cm, m, um, in or ft.")]


def command(part: Part, unit: Unit = None, as_json: Json = False) -> None:
    """List a part's holes, pockets, slots and other features, with their sizes and tool directions."""
    with progress_line() as progress:
        result = routing.features(part, unit=unit, progress=progress)
    warn(result.warnings)
    if as_json:
        emit_json(document_text(result.document()))
        return
    found, numbers = result.recognition, result.solid.numbers
    size = " × ".join(f"{side:.4g}" for side in found.size_mm)
    say(f"{result.name}: a {found.form} part, {size} mm, with {counted(len(found.features), 'feature')}. {found.why}")
    rows = [("Feature", "Form", "Sizes, mm", "Reached from", "Faces")]
    for each in found.features:
        faces = faces_text([numbers[face] for face in each.faces])
        rows.append((each.id, ", ".join(each.traits), sizes_text(each.sizes), directions_text(each), faces))
    say(table(rows, "<<<<<"))
    for pattern in found.patterns:
        say(f"On a {pattern.kind} ({sizes_text(pattern.sizes)}): {', '.join(pattern.features)}")
    if found.unrecognised:
        say(f"Faces that fit no feature: {faces_text([numbers[face] for face in found.unrecognised], most=1000)}")
