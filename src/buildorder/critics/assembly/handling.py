"""The product on the bench: its base, the turn-overs and directions that it needs, and the sizes of its parts."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from buildorder.critics.assembly.case import Case, approach
from buildorder.critics.faults import Fault, at_least, at_most
from buildorder.critics.registry import critic
from buildorder.geometry.vectors import across
from buildorder.messages.quantities import length
from buildorder.model.message import message
from buildorder.model.plan import Step
from buildorder.model.product import Floats
from buildorder.sequencing.timing import bases

STEADY_DEGREES = 8.0
"""A base that tips at less than this needs a fixture."""
ONE_WAY = np.cos(np.radians(15))
"""Parts that come within this angle of each other need no other way up."""
HAND_MM, GRIPPER_MM = (2.0, 1500.0), (5.0, 500.0)
"""The longest side of the smallest and the largest part."""


def _main_steps(case: Case) -> list[Step]:
    """Those on the product's own base, and not on a subassembly's."""
    base_of = bases(case.plan.steps)
    return [step for step, base in zip(case.plan.steps, base_of, strict=True) if base == base_of[-1]]


@critic("base-unsteady", needs="plan")
def poor_base(case: Case) -> Iterator[Fault]:
    steps = _main_steps(case)
    if len(steps) < 2:
        return
    parts = case.indices(steps[0].onto)
    main, scene = case.scene.largest(parts), case.scene
    points = np.vstack([scene.vertices[part] for part in parts])
    centre = scene.placed(main, scene.surfaces[main].mass_centre)
    ups = [np.array(steps[0].up), *(sign * axis for axis in scene.axes(main) for sign in (1, -1))]
    best = 0.0
    for up in ups:
        if (best := max(best, _tipping_degrees(points, centre, up))) >= STEADY_DEGREES:
            return
    words, remedy = message("critic-base-unsteady", part=case.name(main)), message("remedy-base-unsteady")
    place = case.place(parts, None, at_least(message("measure-tilt"), best, STEADY_DEGREES, "°"))
    yield Fault("base-unsteady", "note", (case.key(main),), words, remedy, place)


def _tipping_degrees(points: Floats, centre: Floats, up: Floats) -> float:
    heights = (points - centre) @ up
    feet = (points[heights < heights.min() + 0.002 * np.ptp(heights) + 0.01] - centre) @ across(up).T
    try:
        margin = -float(ConvexHull(feet).equations[:, 2].max())
    except (QhullError, ValueError):  # a point or a line
        return 0.0
    return float(np.degrees(np.arctan2(max(margin, 0.0), -heights.min())))


@critic("many-turn-overs", needs="plan")
def turn_overs(case: Case) -> Iterator[Fault]:
    turns = [each for each in case.plan.operations if each.kind == "turn_over"]
    limit = case.limits.most_turn_overs
    if len(turns) > limit:
        parts = [case.scene.largest(case.indices(case.plan.steps[turn.step].moving)) for turn in turns]
        words = message("critic-turn-overs", count=len(turns), parts=case.named(parts))
        place = case.place(parts, None, at_most(message("measure-turn-overs"), len(turns), limit, ""))
        yield Fault(
            "many-turn-overs", "note", (), words, message("remedy-turn-overs"), place, *case.cost(turns[limit:])
        )


@critic("many-directions", needs="plan")
def directions(case: Case) -> Iterator[Fault]:
    ways: list[tuple[Floats, list[int]]] = []
    for step in _main_steps(case):
        heading = approach(step)
        if not any(heading @ way > ONE_WAY for way, _ in ways):
            ways.append((heading, []))
        next(parts for way, parts in ways if heading @ way > ONE_WAY).append(
            case.scene.largest(case.indices(step.moving))
        )
    limit = case.limits.most_directions
    if len(ways) > limit:
        rare = [part for _, parts in sorted(ways, key=lambda each: -len(each[1]))[limit:] for part in parts]
        words, remedy = (
            message("critic-directions", count=len(ways)),
            message("remedy-directions", parts=case.named(rare)),
        )
        place = case.place(rare, None, at_most(message("measure-directions"), len(ways), limit, ""))
        yield Fault("many-directions", "note", (), words, remedy, place)


@critic("part-too-small", "part-too-large", needs="plan")
def sizes(case: Case) -> Iterator[Fault]:
    holder = case.shop.assembly.hand
    smallest, largest = HAND_MM if case.shop.tools[holder].kind == "hand" else GRIPPER_MM
    smallest = smallest if case.limits.smallest_part_mm is None else case.limits.smallest_part_mm
    largest = largest if case.limits.largest_part_mm is None else case.limits.largest_part_mm
    for item in case.plan.items:
        side = item.size_mm[0]
        for parts in map(case.indices, item.pieces):
            if not case.is_solid(parts[0]) or item.kind == "locked":
                continue
            name, subject = case.name(parts[0]), (case.key(parts[0]),)
            if side < smallest:
                words = message("critic-too-small", part=name, length=length(side), holder=holder)
                place = case.place(parts, None, at_least(message("measure-longest-side"), side, smallest))
                yield Fault("part-too-small", "warning", subject, words, message("remedy-too-small"), place)
            elif side > largest:
                words = message("critic-too-large", part=name, length=length(side), holder=holder)
                place = case.place(parts, None, at_most(message("measure-longest-side"), side, largest))
                yield Fault("part-too-large", "warning", subject, words, message("remedy-too-large"), place)
