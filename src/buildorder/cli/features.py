"""`buildorder features`."""

from __future__ import annotations

from buildorder.api.fabrication import routing
from buildorder.cli._model_options import Part, Unit
from buildorder.cli._printing import emit_document, table, warn
from buildorder.cli._terminal import Json, progress_line, show
from buildorder.messages import say
from buildorder.model.message import message
from buildorder.report.route.words import box, directions_text, faces_text, kind_name, sizes_text, traits_text


def command(part: Part, unit: Unit = None, as_json: Json = False) -> None:
    """List a part's holes, pockets, slots and other features, with their sizes and tool directions."""
    with progress_line() as progress:
        result = routing.features(part, unit=unit, progress=progress)
    warn(result.warnings)
    if as_json:
        emit_document(result.document())
        return
    found, numbers = result.recognition, result.solid.numbers
    shape = {"form": kind_name(found.form), "size": box(found.size_mm), "why": found.why_message or found.why}
    show(message("features-summary", name=result.name, count=len(found.features), **shape))
    headings = ("feature", "form", "sizes", "directions", "faces")
    rows = [tuple(say(message("features-heading", column=each)) for each in headings)]
    for each in found.features:
        faces = faces_text([numbers[face] for face in each.faces])
        rows.append((each.id, traits_text(each), sizes_text(each.sizes), directions_text(each), faces))
    show(table(rows, "<<<<<"))
    for pattern in found.patterns:
        sizes = sizes_text(pattern.sizes)
        show(message("features-pattern", kind=pattern.kind, sizes=sizes, features=pattern.features))
    if found.unrecognised:
        faces = faces_text([numbers[face] for face in found.unrecognised], most=1000)
        show(message("features-unrecognised", faces=faces))
