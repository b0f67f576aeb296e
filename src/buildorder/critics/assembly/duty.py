"""What the user says of a joint: the load that it carries, or that it never comes apart."""

from __future__ import annotations

import math
from collections.abc import Iterator

from buildorder.critics.assembly import stock
from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.stacks import Stack
from buildorder.critics.faults import Fault, at_most, review_place
from buildorder.critics.registry import critic
from buildorder.messages.quantities import length
from buildorder.model.message import Message, message
from buildorder.model.review import Load
from buildorder.standards.fasteners import PROOF_STRESS_MPA

STRONGER = (("4.6", "4.8", "5.8", "8.8", "10.9", "12.9"), ("A2-70", "A4-80"))
"""The property classes of steel and of stainless screws, each rising."""
LONGEST_GRIP_MM = 25.0
THICKEST_RIVET_MM = 6.4
"""The largest blind rivets that are commonly sold."""
RIVET_ROOM = 1.5
"""Diameters that a blind rivet needs behind the parts, to be set."""


@critic("screw-overloaded", needs="plan")
def overloaded(case: Case) -> Iterator[Fault]:
    """A static check of the shank by von Mises, with the load shared by stress area."""
    for number, load in enumerate(case.review.entries.load):
        screws = _bearing(case, case.chosen(load.parts, "load", number))
        if not screws:
            case.not_checked.append(message("unchecked-load", place=review_place(case.review, "load", number)))
            continue
        force = math.hypot(load.tension_n, math.sqrt(3) * load.shear_n)
        area = sum(each.thread.stress_area_mm2 for each in screws)
        stress, proof = force / area, PROOF_STRESS_MPA[load.grade]
        allowed = proof / case.limits.safety_factor
        if stress > allowed:
            parts = [each.screw.part for each in screws]
            words = message(
                "critic-overloaded",
                stress_mpa=stress,
                count=len(parts),
                screws=case.named(parts),
                factor=proof / stress,
                grade=load.grade,
                asked=case.limits.safety_factor,
                area_mm2=area,
                pitch_known=all(each.screw.nominal.is_pitch_known for each in screws),
            )
            yield Fault(
                "screw-overloaded",
                "error" if stress > proof else "warning",
                tuple(sorted(load.parts)),
                words,
                _stronger(case, load, len(screws), area, stress),
                case.place(parts, None, at_most(message("measure-stress"), round(stress), round(allowed), "MPa")),
            )


def _bearing(case: Case, groups: list[set[int]]) -> list[Stack]:
    """The screws that a load names; or else those that join all the parts that it names."""
    if all(group & case.stacks.keys() for group in groups):
        return [case.stacks[part] for part in sorted(set().union(*groups)) if part in case.stacks]
    return [
        stack
        for part, stack in case.stacks.items()
        if all(group & {part, *(layer.part for layer in stack.reached)} for group in groups)
    ]


def _stronger(case: Case, load: Load, count: int, area: float, stress: float) -> Message:
    needed = stress * case.limits.safety_factor
    times = needed / PROOF_STRESS_MPA[load.grade]
    family = next(each for each in STRONGER if load.grade in each)
    grades = [grade for grade in family if PROOF_STRESS_MPA[grade] >= needed]
    larger = [
        each for each in stock.screw_sizes(case.shop) if stock.thread_of(each).stress_area_mm2 >= times * area / count
    ]
    options = [
        *(message("remedy-stronger-grade", grade=grade) for grade in grades[:1]),
        *(message("remedy-larger-screw", size=size.written()) for size in larger[:1]),
        message("remedy-more-screws", count=math.ceil(count * times)),
    ]
    return message("remedy-overloaded", options=options)


@critic("screw-could-be-rivet", needs="plan")
def rivets(case: Case) -> Iterator[Fault]:
    """A rivet needs a way right through, and a grip that rivets are made for."""
    for number, entry in enumerate(case.review.entries.permanent):
        named = set().union(*case.chosen(entry.parts, "permanent", number))
        for part, stack in case.stacks.items():
            bodies = [layer for layer in stack.reached if not stack.kind(layer)]
            joined = list(dict.fromkeys(layer.part for layer in bodies))
            if len(joined) < 2 or not (part in named or named.issuperset(joined)):
                continue
            grip = bodies[-1].bottom - bodies[0].top
            blind = any(stop.depth < bodies[-1].bottom + RIVET_ROOM * stack.diameter for stop in stack.stops)
            if blind or grip > LONGEST_GRIP_MM or stack.diameter > THICKEST_RIVET_MM:
                continue
            hardware = [part, *(layer.part for layer in stack.reached if stack.kind(layer))]
            seconds, money = case.cost(case.fitting(hardware))
            saving: tuple[float, ...] = ()
            if "rivet" in case.shop.timings:
                riveting = case.cost([case.costs.standard("rivet")])
                saving = (seconds - riveting[0], money - riveting[1]) if seconds > riveting[0] else ()
            yield Fault(
                "screw-could-be-rivet",
                "note",
                (case.key(part), *sorted(set(map(case.key, joined)))),
                message("critic-never-parted", screw=case.name(part), parts=case.named(joined)),
                message("remedy-rivet", diameter_mm=stack.diameter, grip=length(grip)),
                case.place([*hardware, *joined], stack.start),
                *saving,
            )
