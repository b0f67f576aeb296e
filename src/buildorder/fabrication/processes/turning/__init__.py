"""Turning from bar."""

from __future__ import annotations

from typing import TYPE_CHECKING

from buildorder.fabrication.processes.traits import HOLE_TOOLS, Traits

if TYPE_CHECKING:
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.features.recognise import RecognisedPart, Shape
    from buildorder.fabrication.process_plan import ProcessPlan
    from buildorder.fabrication.tolerances import Requirements
    from buildorder.model.features import Form


class TurningProcess:
    name = "turned"
    traits = Traits(
        machine="lathe",
        other_machines=("saw", "grinder", "hobber"),
        tools=(
            *HOLE_TOOLS, "turning_tool", "parting_tool", "grooving_tool", "threading_tool", "knurling_tool", "hob",
            "saw", "grinding_wheel",
        ),
        stock_forms=("round",),
        cut_from_solid=True,
        spins=True,
    )  # fmt: skip

    def applies(self, shape: Shape, context: Context) -> Form | None:
        """A shop that has a mill and no lathe mills round parts."""
        would_turn = context.has_machine("lathe") or not context.has_machine("mill")
        return "turned" if "turned" in shape.forms and would_turn and context.is_solid_stock else None

    def plan(self, part: RecognisedPart, tolerances: Requirements, context: Context) -> ProcessPlan:
        from buildorder.fabrication.processes.turning.process import plan_turned

        return plan_turned(part, tolerances, context)
