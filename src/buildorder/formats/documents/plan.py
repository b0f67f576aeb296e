"""plan.json."""

from __future__ import annotations

from dataclasses import dataclass, field

from buildorder.formats.documents.keys import INLINE, constant
from buildorder.formats.json_documents import FORMATS
from buildorder.model.plan import Plan


@dataclass(frozen=True, kw_only=True)
class PlanDocument:
    """How to assemble a product."""

    format: int = constant(FORMATS["plan"])
    complete: bool
    plan: Plan = field(metadata=INLINE)


def plan_record(plan: Plan) -> PlanDocument:
    return PlanDocument(complete=plan.complete, plan=plan)
