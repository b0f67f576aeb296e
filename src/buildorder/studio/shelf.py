"""In the worker: the exact solids of the design's parts, which are kept for as long as its file is the same."""

from __future__ import annotations

from typing import TYPE_CHECKING

from buildorder.studio.design import Designs
from buildorder.studio.worker import Desk

if TYPE_CHECKING:
    from buildorder.api.fabrication.parts import Parts
    from buildorder.model.solid import Solid


class _Solids:
    def __init__(self) -> None:
        self.reading = 0
        self.by_part: dict[str, Solid | None] = {}


def parts_of(desk: Desk, revision: int) -> Parts:
    from buildorder.api.fabrication.parts import Parts

    design, solids = desk.kept(Designs)[revision], desk.kept(_Solids)
    if solids.reading != design.order.reading:
        solids.reading, solids.by_part = design.order.reading, {}
    project = design.order.project
    review, spec = project.existing("review"), project.existing("spec")
    return Parts(design.order.cad, design.planned, project.options.unit, review, spec, solids.by_part)
