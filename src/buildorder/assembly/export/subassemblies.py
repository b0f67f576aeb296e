"""Naming the subassemblies of a plan, and telling which are copies of each other."""

from __future__ import annotations

from collections.abc import Hashable

import numpy as np

from buildorder.assembly.export.items import tidy
from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.selection.assembly_tree import AssemblyTree
from buildorder.model.bitsets import members
from buildorder.model.plan import Item, Subassembly
from buildorder.model.product import Floats

SAME_PLACE = 0.15
"""mm by which two copies may differ."""


def list_subassemblies(
    workshop: MotionChecks, wishes: OrderRules, product: AssemblyTree, items: tuple[Item, ...]
) -> tuple[Subassembly, ...]:
    """In the order in which they are built."""
    survey, bodies = workshop.structure.survey, ~workshop.structure.fastener_parts
    wished = {parts & bodies: name for parts, name in wishes.subassemblies}
    item_of = {part: item.number for item in items for piece in item.pieces for part in piece}
    numbers = [item_of[part.id] for part in survey.parts]
    first_of: dict[int, int] = {}
    firsts: dict[Hashable, list[int]] = {}
    found = []
    for build in product.walk():
        if build is product or not build.joins.level.moves:
            first_of[build.group] = build.group
            continue
        own = build.group & ~sum(build.subassemblies)
        recipe = (
            tuple(sorted(numbers[part] for part in members(own))),
            tuple(sorted(first_of[each] for each in build.subassemblies)),
        )
        alike = firsts.setdefault(recipe, [])
        first = next((other for other in alike if _congruent(survey, numbers, other, build.group)), build.group)
        first_of[build.group] = first
        if first == build.group:
            alike.append(first)
        base = survey.scene.largest(members(build.joins.level.base))
        name = wished.get(build.group & bodies) or tidy(workshop.groups.name(build.group) or survey.parts[base].name)
        found.append(Subassembly(name, survey.ids(build.group), survey.ids(first) if first != build.group else ()))
    return tuple(found)


def _congruent(survey: Survey, numbers: list[int], one: int, other: int) -> bool:
    """Does a rigid motion lay each part of one group on a like part of the other? In doubt, no."""
    scene, own, theirs = survey.scene, list(members(one)), list(members(other))

    def lands(part: int, motion: Floats) -> bool:
        centre = motion[:3, :3] @ scene.centres[part] + motion[:3, 3]
        return any(
            numbers[twin] == numbers[part]
            and np.linalg.norm(scene.centres[twin] - centre) < SAME_PLACE
            and scene.lies_on(part, twin, scene.inverses[twin] @ motion @ scene.poses[part], SAME_PLACE)
            for twin in theirs
        )

    # Instances of one shape give the motion outright. Otherwise it is fitted to where each item lies on average.
    largest = sorted(own, key=lambda part: -scene.surfaces[part].area)[:3]
    motions = [
        scene.poses[b] @ scene.inverses[a] for a in largest for b in theirs if scene.surfaces[a] is scene.surfaces[b]
    ]
    kinds = sorted({numbers[part] for part in own})
    start, end = (
        np.array([scene.centres[[part for part in group if numbers[part] == kind]].mean(axis=0) for kind in kinds])
        for group in (own, theirs)
    )
    left, _, right = np.linalg.svd((end - end.mean(axis=0)).T @ (start - start.mean(axis=0)))
    for turn in (np.eye(3), left @ np.diag([1, 1, np.linalg.det(left @ right)]) @ right):
        motions.append(np.eye(4))
        motions[-1][:3, :3], motions[-1][:3, 3] = turn, end.mean(axis=0) - turn @ start.mean(axis=0)
    return any(all(lands(part, motion) for part in own) for motion in motions)
