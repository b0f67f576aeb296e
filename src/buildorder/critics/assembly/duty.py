"""What the user says of a joint: the load that it carries, or that it never comes apart."""

from __future__ import annotations

import math
from collections.abc import Iterator

from buildorder.critics.assembly import stock
from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.stacks import Stack
from buildorder.critics.faults import Fault, at_most, mm
from buildorder.model.review import Load

PROOF_MPA = {"4.6": 225, "4.8": 310, "5.8": 380, "8.8": 580, "10.9": 830, "12.9": 970, "A2-70": 450, "A4-80": 600}
"""The stress under proof load (ISO 898-1), or at 0.2% strain (ISO 3506-1)."""
STRONGER = (("4.6", "4.8", "5.8", "8.8", "10.9", "12.9"), ("A2-70", "A4-80"))
LONGEST_GRIP_MM = 25.0
THICKEST_RIVET_MM = 6.4


def overloaded(case: Case) -> Iterator[Fault]:
    """A static check of the shank by von Mises, with the load shared by stress area."""
    for number, load in enumerate(case.review.entries.load):
        groups = case.chosen(load.parts, "load", number)
        screws = [case.stacks[part] for part in sorted(set().union(*groups)) if part in case.stacks]
        if not all(group & case.stacks.keys() for group in groups):
            screws = [
                stack
                for part, stack in case.stacks.items()
                if all(group & {part, *(layer.part for layer in stack.reached)} for group in groups)
            ]
        if not screws:
            case.not_checked.append(f"The load at {case.review.place('load', number)}: no screw joins those parts.")
            continue
        force = math.hypot(load.tension_n, math.sqrt(3) * load.shear_n)
        stress, proof = force / sum(stock.stress_area(each.diameter) for each in screws), PROOF_MPA[load.grade]
        allowed = proof / case.limits.safety_factor
        if stress > allowed:
            parts = [each.screw.part for each in screws]
            message = (
                f"The stated load puts {stress:.0f} MPa on {len(parts)} × {case.named(parts)}: a safety factor of "
                f"{proof / stress:.2f} on grade {load.grade}, where {case.limits.safety_factor:g} is asked."
            )
            yield Fault(
                "screw-overloaded",
                "error" if stress > proof else "warning",
                tuple(sorted(load.parts)),
                message,
                _stronger(case, load, screws, stress),
                case.place(parts, None, at_most("stress", round(stress), round(allowed), "MPa")),
            )


def _stronger(case: Case, load: Load, screws: list[Stack], stress: float) -> str:
    needed, proof = stress * case.limits.safety_factor, PROOF_MPA[load.grade]
    area = sum(stock.stress_area(each.diameter) for each in screws) / len(screws) * needed / proof
    grades = [grade for family in STRONGER if load.grade in family for grade in family if PROOF_MPA[grade] >= needed]
    stocked = {size for each in stock.ranges(case.shop, "screw") for size in each.diameters_mm}
    larger = sorted(size for size in stocked if stock.stress_area(size) >= area)
    options = [f"grade {grade}" for grade in grades[:1]] + [f"M{size:g}, which is stocked" for size in larger[:1]]
    return f"Use {'; or '.join([*options, f'{math.ceil(len(screws) * needed / proof)} of these screws'])}."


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
            blind = any(stop.depth < bodies[-1].bottom + 1.5 * stack.diameter for stop in stack.stops)
            if blind or grip > LONGEST_GRIP_MM or stack.diameter > THICKEST_RIVET_MM:
                continue
            hardware = [part, *(layer.part for layer in stack.reached if stack.kind(layer))]
            seconds, money = case.cost(case.fitting(hardware))
            saving: tuple[float, ...] = ()
            if "rivet" in case.shop.timings:
                riveting = case.cost([case.costs.standard("rivet")])
                saving = (seconds - riveting[0], money - riveting[1]) if seconds > riveting[0] else ()
            message = f"The {case.name(part)} joins {case.named(joined)}, which are never taken apart."
            remedy = f"A Ø{stack.diameter:g} blind rivet for a grip of {mm(grip)} goes in from one side."
            subject = (case.name(part), *sorted(set(map(case.name, joined))))
            place = case.place([*hardware, *joined], stack.start)
            yield Fault("screw-could-be-rivet", "note", subject, message, remedy, place, *saving)
