"""Groups of parts that are handled as one piece: the user's, and the bought ones."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from buildorder.assembly.indices import PartSet
from buildorder.assembly.parts.purchased import bought_groups
from buildorder.assembly.parts.survey import Survey
from buildorder.model.message import Wording
from buildorder.model.plan import Role


@dataclass(frozen=True)
class RigidUnit:
    """Parts that are handled as one piece."""

    parts: PartSet
    name: Wording
    evidence: Wording
    reason: Literal["bought", "user", "locked"] = "bought"
    blockers: PartSet = 0
    """For a locked one, the parts that stand in the way."""
    role: Role | None = None
    """Where its shape shows what it is."""


def find_units(survey: Survey, given: Sequence[RigidUnit], split: PartSet = 0) -> list[RigidUnit]:
    """Of two that overlap, the outer stands. No part of `split` is in a bought one."""
    found = list(given)
    bought = [
        RigidUnit(group.parts, group.name, group.evidence, role=group.role)
        for group in bought_groups(survey)
        if not group.parts & (split | survey.hidden)
    ]
    for unit in sorted(bought, key=lambda unit: -unit.parts.bit_count()):
        met = [number for number, other in enumerate(found) if other.parts & unit.parts]
        if not met:
            found.append(unit)
        elif len(met) == 1 and met[0] < len(given):  # the user has named some of it, and so all of it
            found[met[0]] = replace(found[met[0]], parts=found[met[0]].parts | unit.parts)
    return found
