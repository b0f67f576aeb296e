"""Sawing, drilling and turning wood."""

from __future__ import annotations

from typing import TYPE_CHECKING

from buildorder.fabrication.processes.traits import HOLE_TOOLS, Traits

if TYPE_CHECKING:
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.features.recognise import RecognisedPart, Shape
    from buildorder.fabrication.process_plan import ProcessPlan
    from buildorder.fabrication.tolerances import Requirements
    from buildorder.model.features import Form


class WoodProcess:
    name = "wooden"
    traits = Traits(
        machine="mill",
        other_machines=("saw", "drill_press", "sander", "lathe"),
        tools=(*HOLE_TOOLS, "saw"),
        stock_forms=("board", "square", "round"),
        cut_from_solid=True,
        sawn_from_lengths=True,
    )  # fmt: skip

    def applies(self, shape: Shape, context: Context) -> Form | None:
        """Wood is never bent like sheet."""
        if not context.is_wood:
            return None
        return "turned" if "turned" in shape.forms else "milled"

    def plan(self, part: RecognisedPart, tolerances: Requirements, context: Context) -> ProcessPlan:
        from buildorder.fabrication.processes.wood.process import plan_wooden

        return plan_wooden(part, tolerances, context)
