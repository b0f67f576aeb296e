"""Routing one part, or the made parts of a product, and running the machining critics on the routes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from typing import TYPE_CHECKING

from buildorder.critics.faults import Fault, review_place
from buildorder.critics.part.machining import judge_part, machining_faults
from buildorder.critics.part.workpiece import Workpiece
from buildorder.fabrication.choice import choose_route
from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import shape_of
from buildorder.fabrication.materials import with_drawn_material
from buildorder.fabrication.planner import RouteRequest
from buildorder.fabrication.product_materials import ProductMaterials
from buildorder.fabrication.side_file import SideFile, combined
from buildorder.formats.review_file import ReviewFile
from buildorder.model.findings import Critique
from buildorder.model.message import Wording, message
from buildorder.model.solid import Solid
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.progress import Progress, tell

if TYPE_CHECKING:
    from buildorder.critics.assembly.case import Case


@dataclass(frozen=True)
class Machining:
    """How the user wants parts to be judged."""

    review: ReviewFile
    stress: bool
    seed: int
    limit: TimeLimit

    def judge_alone(
        self, name: str, solid: Solid, context: Context, side: SideFile, warnings: Sequence[Wording]
    ) -> tuple[Critique, Workpiece]:
        """A part that is the whole design. `warnings` are about its file."""
        work = self._routed(solid, context, side, name, (name,), alone=True)
        doubts = [*work.context.assumed, *warnings, *work.asked.warnings()]
        if self.review.entries.part:
            doubts.append(message("review-part-table-unused", place=review_place(self.review, "part", 0)))
        return judge_part(work, self.review, stress=self.stress, warnings=doubts), work

    def judge_made_parts(
        self,
        case: Case,
        path: str | PathLike[str],
        unit: str | None,
        context: Context,
        progress: Progress | None,
    ) -> tuple[list[Fault], dict[str, Solid]]:
        """What is found in each item that is not bought, and its solid by the id of its first piece."""
        from buildorder.cad.read import solids_filling
        from buildorder.fabrication.whole_product import items_made

        items = items_made(case.plan)
        corners = [case.scene.vertices[case.index[item.pieces[0][0]]] for item in items]
        with self.limit.paused():
            exact = dict(zip((item.number for item in items), solids_filling(path, unit, corners), strict=True))
        materials = ProductMaterials(case.plan, {n: shape_of(solid) for n, solid in exact.items() if solid}, context)
        faults, solids, late = [], {}, []
        for item in items:
            ids = tuple(piece[0] for piece in item.pieces)
            first, side = case.index[ids[0]], self._side_file(case, ids)
            if (solid := exact[item.number]) is None:
                case.not_checked.append(message("unchecked-no-solid", part=case.name(first)))
            elif self.limit.is_over():
                late.append(first)
            elif not materials.stand_in(item, side):
                tell(progress, message("progress-criticising-part", part=case.name(first)))
                work = self._routed(solid, materials.context_of(item, side), side, case.key(first), ids, alone=False)
                faults += machining_faults(work, self.review, stress=self.stress)
                case.not_checked += work.not_checked
                case.warnings += work.context.assumed
                solids[ids[0]] = solid
        if late:
            case.out_of_time(message("unchecked-parts-out-of-time", parts=case.named(late)))
        return faults, solids

    def _routed(
        self, solid: Solid, context: Context, side: SideFile, name: str, ids: tuple[str, ...], *, alone: bool
    ) -> Workpiece:
        request = RouteRequest(name, side, seed=self.seed, alone=alone, quick=not alone, limit=self.limit)
        routed = choose_route(shape_of(solid), with_drawn_material(side.drawing, context), request)
        return Workpiece(routed.part, routed.route, routed.context, side, ids, alone=alone)

    def _side_file(self, case: Case, ids: tuple[str, ...]) -> SideFile:
        return combined(
            [
                SideFile(entry, self.review.part_file(number))
                for number, entry in enumerate(self.review.entries.part)
                if case.chosen([entry.name], "part", number)[0].intersection(case.indices(ids))
            ]
        )
