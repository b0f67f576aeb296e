"""Milling and drilling from a block."""

from __future__ import annotations

from typing import TYPE_CHECKING

from buildorder.fabrication.processes.traits import HOLE_TOOLS, Traits

if TYPE_CHECKING:
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.features.recognise import RecognisedPart, Shape
    from buildorder.fabrication.process_plan import ProcessPlan
    from buildorder.fabrication.tolerances import Requirements
    from buildorder.model.features import Form


class MillingProcess:
    name = "milled"
    traits = Traits(
        machine="mill",
        other_machines=("drill_press", "saw", "grinder", "shaper", "broach", "edm"),
        tools=(
            *HOLE_TOOLS, "end_mill", "face_mill", "ball_mill", "bull_mill", "chamfer_mill", "t_slot_cutter",
            "form_cutter", "engraver", "thread_mill", "saw", "shaping_tool", "broach", "grinding_wheel",
        ),
        stock_forms=("plate", "square"),
        cut_from_solid=True,
        faced_from_block=True,
    )  # fmt: skip

    def applies(self, shape: Shape, context: Context) -> Form | None:
        """Any shape. A shop with no mill still drills a block that is bought to size."""
        return "milled" if context.is_solid_stock else None

    def plan(self, part: RecognisedPart, tolerances: Requirements, context: Context) -> ProcessPlan:
        from buildorder.fabrication.processes.milling.process import plan_milled

        return plan_milled(part, tolerances, context)
