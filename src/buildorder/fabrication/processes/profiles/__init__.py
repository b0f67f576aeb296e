"""Sawing and drilling tube, angle, channel, extrusion and bar."""

from __future__ import annotations

from typing import TYPE_CHECKING

from buildorder.fabrication.processes.traits import HOLE_TOOLS, Traits

if TYPE_CHECKING:
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.features.recognise import RecognisedPart, Shape
    from buildorder.fabrication.process_plan import ProcessPlan
    from buildorder.fabrication.tolerances import Requirements
    from buildorder.model.features import Form


class ProfileProcess:
    name = "profile"
    traits = Traits(machine="saw", other_machines=("drill_press",), tools=(*HOLE_TOOLS, "saw"), sawn_from_lengths=True)

    def applies(self, shape: Shape, context: Context) -> Form | None:
        return "profile" if shape.profile and context.is_solid_stock else None

    def plan(self, part: RecognisedPart, tolerances: Requirements, context: Context) -> ProcessPlan:
        from buildorder.fabrication.processes.profiles.process import plan_profile

        return plan_profile(part, tolerances, context)
