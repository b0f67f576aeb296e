"""`buildorder features`."""

from __future__ import annotations

from buildorder.api.fabrication import routing
from buildorder.cli._model_options import Part, Unit
from buildorder.cli._printing import emit_document, table, warn
from buildorder.cli._terminal import Json, counted, progress_line, say
from buildorder.report.route.words import directions_text, faces_text, sizes_text


def command(part: Part, unit: Unit = None, as_json: Json = False) -> None:
    """List a part's holes, pockets, slots and other features, with their sizes and tool directions."""
    with progress_line() as progress:
        result = routing.features(part, unit=unit, progress=progress)
    warn(result.warnings)
    if as_json:
        emit_document(result.document())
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
