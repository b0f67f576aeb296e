"""Routing one part, or the made parts of a product, for the machining critics."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.api._reading import read_part
from buildorder.api.fabrication import routing
from buildorder.formats.review_file import ReviewFile
from buildorder.model.findings import Critique

if TYPE_CHECKING:
    from buildorder.critics.assembly.case import Case
    from buildorder.critics.faults import Fault
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.tolerances import SideFile
    from buildorder.model.solid import Solid

ROUTE_SECONDS = 0.3
"""Of search for each part's order, which no finding depends on."""


def has_exact_faces(path: Path) -> bool:
    """By the name's ending, once the file has been read."""
    from buildorder.cad.formats import SUFFIXES

    return SUFFIXES.get(path.suffix.lower()) in ("step", "iges")


@dataclass(frozen=True)
class Job:
    """The arguments of `critique` that machining needs."""

    path: str | PathLike[str]
    shop: str | PathLike[str] | None
    material: str | None
    review: ReviewFile
    stress: bool
    unit: str | None
    seed: int
    progress: Callable[[str], None]

    def settle(self, stated: str | None) -> tuple[Context, list[str]]:
        """`stated` is the material that the part's own entry or side file gives."""
        return routing.settle(self.shop, self.material or stated, 1, None)

    def part(self, spec: str | PathLike[str] | None) -> tuple[Critique, routing.RouteResult, dict[str, Solid]]:
        side = routing.side_file_of(self.path, spec)
        context, assumed = self.settle(side.spec.material)
        file, solid, warnings = read_part(self.path, self.unit, self.progress, "buildorder.fabrication.planner")
        from buildorder.critics.part.machining import judge_part
        from buildorder.critics.part.workpiece import Workpiece
        from buildorder.fabrication.planner import RouteRequest, plan_route, study_for

        self.progress("criticising")
        study = study_for(solid, context)
        route = plan_route(study, context, RouteRequest(file.name, side, ROUTE_SECONDS, self.seed))
        work = Workpiece(study, route, context, side, (file.name,))
        found = judge_part(work, self.review, stress=self.stress)
        if self.review.entries.part:
            assumed.append(f"{self.review.place('part', 0)}: [[part]] is for assemblies. Give one part --spec FILE.")
        found = replace(found, warnings=(*assumed, *warnings, *work.asked.warnings(), *found.warnings))
        return found, routing.RouteResult(solid, study.recognition, route), {file.name: solid}

    def made_parts(self, case: Case) -> tuple[list[Fault], dict[str, Solid]]:
        """What is found in each item that is not bought, and its solid by the id of its first piece."""
        from buildorder.cad.read import solids_filling
        from buildorder.critics.part.machining import machining_faults
        from buildorder.critics.part.workpiece import Workpiece
        from buildorder.fabrication.planner import RouteRequest, plan_route, study_for
        from buildorder.fabrication.whole_product import items_made

        items = items_made(case.plan)
        corners = [case.scene.vertices[case.index[item.pieces[0][0]]] for item in items]
        read = solids_filling(self.path, self.unit, corners)
        faults, solids = [], {}
        for item, solid in zip(items, read, strict=True):
            ids = tuple(piece[0] for piece in item.pieces)
            name = case.name(case.index[ids[0]])
            if solid is None:
                case.not_checked.append(f"How {name} is machined: the file holds no exact solid for it.")
                continue
            self.progress(f"criticising {name}")
            side = self._side(case, ids)
            context, assumed = routing.settle(self.shop, side.spec.material or self.material, 1, None)
            study = study_for(solid, context)
            route = plan_route(study, context, RouteRequest(name, side, ROUTE_SECONDS, self.seed, alone=False))
            work = Workpiece(study, route, context, side, ids, alone=False, not_checked=case.not_checked)
            faults += machining_faults(work, self.review, stress=self.stress)
            case.warnings += assumed
            solids[ids[0]] = solid
        return faults, solids

    def _side(self, case: Case, ids: tuple[str, ...]) -> SideFile:
        from buildorder.fabrication.tolerances import SideFile

        for number, entry in enumerate(self.review.entries.part):
            if case.chosen([entry.name], "part", number)[0].intersection(case.indices(ids)):
                return SideFile(entry, self.review.part_file(number))
        return SideFile()
