"""Naming the subassemblies of a plan, and telling which are copies of each other."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import combinations

import numpy as np

from buildorder.assembly.builds import Build
from buildorder.assembly.findings import ids
from buildorder.assembly.items import tidy
from buildorder.assembly.survey import Survey
from buildorder.assembly.wishes import Wishes
from buildorder.assembly.workshop import Workshop
from buildorder.geometry.blocking import members
from buildorder.model.plan import Item, Subassembly

SAME_PLACE = 0.15
"""mm by which two copies may differ."""


def list_subassemblies(
    workshop: Workshop, wishes: Wishes, product: Build, items: tuple[Item, ...]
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
        base = max(members(build.joins.level.base), key=lambda part: survey.scene.surfaces[part].area)
        name = wished.get(build.group & bodies) or tidy(workshop.groups.name(build.group) or survey.parts[base].name)
        found.append(Subassembly(name, ids(survey, build.group), ids(survey, first) if first != build.group else ()))
    return tuple(found)


def _congruent(survey: Survey, numbers: list[int], one: int, other: int) -> bool:
    """Do like parts lie at like distances from each other, and not as in a mirror?"""
    (own, own_hand), (theirs, their_hand) = (_layout(survey, numbers, group) for group in (one, other))
    return bool(np.abs(own - theirs).max() < SAME_PLACE) and own_hand == their_hand


def _layout(survey: Survey, numbers: list[int], group: int) -> tuple[np.ndarray, int]:
    """The distances between the mean places of each item and all parts; and which hand those places have."""
    scene, parts = survey.scene, sorted(members(group), key=lambda part: numbers[part])
    kinds = np.array([numbers[part] for part in parts])
    points = [scene.centres[parts], np.array([scene.placed(part, scene.surfaces[part].mass_centre) for part in parts])]
    means = np.array([each[kinds == kind].mean(axis=0) for kind in np.unique(kinds) for each in points])
    distances = np.linalg.norm(points[0][:, None] - means, axis=2)
    layout = np.vstack([np.sort(distances[kinds == kind], axis=0) for kind in np.unique(kinds)])
    volumes = [
        np.linalg.det(means[list(corners)] - means[0]) for corners in combinations(range(1, min(len(means), 12)), 3)
    ]
    clear = SAME_PLACE * float(distances.max()) ** 2 + 1e-6
    return layout, next((int(np.sign(volume)) for volume in volumes if abs(volume) > clear), 0)
