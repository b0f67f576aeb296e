"""Routing one part, or the made parts of a product, and running the machining critics on the routes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from typing import TYPE_CHECKING

from buildorder.critics.faults import Fault, review_place
from buildorder.critics.part.machining import judge_part, machining_faults
from buildorder.critics.part.workpiece import Workpiece
from buildorder.fabrication.context import Context
from buildorder.fabrication.planner import RouteRequest, plan_route, study_for
from buildorder.fabrication.tolerances import SideFile
from buildorder.formats.review_file import ReviewFile
from buildorder.model.findings import Critique
from buildorder.model.message import Wording, message
from buildorder.model.solid import Solid
from buildorder.runtime.progress import Progress, tell

if TYPE_CHECKING:
    from buildorder.critics.assembly.case import Case

MADE_PART_SECONDS = 0.3
"""The longest wait for the order of each of a product's parts. Its route is not shown, and no rule asks its order."""


@dataclass(frozen=True)
class Machining:
    """How the user wants parts to be judged."""

    review: ReviewFile
    stress: bool
    seed: int

    def judge_alone(
        self, name: str, solid: Solid, context: Context, side: SideFile, warnings: Sequence[Wording]
    ) -> tuple[Critique, Workpiece]:
        """A part that is the whole design. `warnings` are about its file and the defaults."""
        work = self._routed(solid, context, side, name, (name,), alone=True)
        doubts = [*warnings, *work.asked.warnings()]
        if self.review.entries.part:
            doubts.append(message("review-part-table-unused", place=review_place(self.review, "part", 0)))
        return judge_part(work, self.review, stress=self.stress, warnings=doubts), work

    def judge_made_parts(
        self,
        case: Case,
        path: str | PathLike[str],
        unit: str | None,
        context_for: Callable[[str | None], tuple[Context, Sequence[Wording]]],
        progress: Progress | None,
    ) -> tuple[list[Fault], dict[str, Solid]]:
        """What is found in each item that is not bought, and its solid by the id of its first piece.

        `context_for` takes the material that a part's entry states, and also gives the defaults that it took.
        """
        from buildorder.cad.read import solids_filling
        from buildorder.fabrication.whole_product import items_made

        items = items_made(case.plan)
        corners = [case.scene.vertices[case.index[item.pieces[0][0]]] for item in items]
        faults, solids = [], {}
        for item, solid in zip(items, solids_filling(path, unit, corners), strict=True):
            ids = tuple(piece[0] for piece in item.pieces)
            first = case.index[ids[0]]
            if solid is None:
                case.not_checked.append(message("unchecked-no-solid", part=case.name(first)))
                continue
            tell(progress, message("progress-criticising-part", part=case.name(first)))
            side = self._side_file(case, ids)
            context, assumed = context_for(side.spec.material)
            work = self._routed(solid, context, side, case.key(first), ids, alone=False)
            faults += machining_faults(work, self.review, stress=self.stress)
            case.not_checked += work.not_checked
            case.warnings += assumed
            solids[ids[0]] = solid
        return faults, solids

    def _routed(
        self, solid: Solid, context: Context, side: SideFile, name: str, ids: tuple[str, ...], *, alone: bool
    ) -> Workpiece:
        part = study_for(solid, context)
        request = RouteRequest(name, side, seed=self.seed, alone=alone)
        route = plan_route(part, context, request if alone else replace(request, time_limit=MADE_PART_SECONDS))
        return Workpiece(part, route, context, side, ids, alone=alone)

    def _side_file(self, case: Case, ids: tuple[str, ...]) -> SideFile:
        for number, entry in enumerate(self.review.entries.part):
            if case.chosen([entry.name], "part", number)[0].intersection(case.indices(ids)):
                return SideFile(entry, self.review.part_file(number))
        return SideFile()
