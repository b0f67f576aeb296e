"""A wooden part: sawn from a board or a dowel and drilled, or turned."""

from __future__ import annotations

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.process_plan import ProcessPlan
from buildorder.fabrication.processes.turning.process import plan_turned
from buildorder.fabrication.processes.wood.board import SAME_MM, plan_board
from buildorder.fabrication.processes.wood.dowel import plan_dowel
from buildorder.fabrication.processes.wood.edges import is_eased
from buildorder.fabrication.tolerances import Requirements
from buildorder.model.features import Feature
from buildorder.model.message import message


def plan_wooden(part: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    if spindle := part.spindle:
        rods = [name for name, _, size in context.stock("round") if abs(size - spindle.diameter) <= SAME_MM]
        if any(map(_needs_turning, part.features)) or (not rods and context.has_machine("lathe")):
            plan = plan_turned(part, asked, context)
        else:
            plan = plan_dowel(part, spindle, asked, context, rods[0] if rods else None)
    else:
        plan = plan_board(part, asked, context)
    plan.why = message("form-wooden", material=context.material_name, is_round=spindle is not None)
    return plan


def _needs_turning(feature: Feature) -> bool:
    if feature.kind in ("chamfer", "fillet"):
        return not is_eased(feature)
    return feature.kind in ("groove", "taper", "shoulder") or (feature.kind == "contour" and "turned" in feature.traits)
