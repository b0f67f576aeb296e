"""What is done off the machines: deburring, heat treatment, cleaning, inspection, finishes and packing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.tolerances import SideFile
from buildorder.formats.toml.reading import suggestion
from buildorder.model.plan import Operation
from buildorder.model.route import Choice, Requirement, RouteOperation, Unmade
from buildorder.sequencing.costs import ShopCosts

DEBURR, HEAT, CLEAN, INSPECT, FINISH, PACK = 58, 70, 85, 90, 92, 99
"""Their stages, among those of the processes."""


@dataclass(frozen=True)
class Aside:
    """An operation, not yet numbered, that comes before every job of a later stage."""

    stage: float
    operation: RouteOperation


def treatments(side: SideFile, context: Context) -> tuple[list[Aside], list[Unmade], bool]:
    """The side file's heat treatment and finish, those that are refused, and whether the part ends up hard."""
    asides, refused, hard = [], [], False
    shop = context.shop
    for key, kind, stage in (("heat_treatment", "heat", HEAT), ("finish", "finish", FINISH)):
        if (asked := getattr(side.spec, key)) is None or side.file is None:
            continue
        known = {name: each for name, each in context.rules.treatments.items() if each.kind == kind}
        name = next((name for name in known if _spelt(name) == _spelt(asked)), None)
        if name is None:
            raise side.file.error((key,), f"the rules know no {asked!r}", suggestion(asked, known))
        treatment = known[name]
        machine = next((label for label, each in shop.machines.items() if each.kind == treatment.machine), None)
        why = (Choice(f"The side file asks for it ({key})"),)
        if context.material.group not in treatment.materials:
            suits = ", ".join(treatment.materials).replace("_", " ")
            refused.append(
                Unmade(name, f"the process {name!r} does not suit {context.material_name}; it is for {suits}")
            )
        elif machine:
            own = shop.machines[machine]
            cost = (treatment.seconds * own.per_hour + own.setup_seconds * shop.rates.labour_per_hour) / 3600
            seconds = (treatment.seconds + own.setup_seconds) / context.lot
            text = f"{name.capitalize()}, the lot as one load"
            asides.append(Aside(stage, RouteOperation(0, name, text, seconds, cost / context.lot, machine, why=why)))
        elif name in shop.services:
            asides.append(Aside(stage, replace(bought(name, name.capitalize(), 1, context), why=why)))
        else:
            lacking = f"no {treatment.machine} and " * bool(treatment.machine)
            refused.append(Unmade(name, f"the shop has {lacking}no service for the process {name!r}"))
        hard |= treatment.hardens and not refused
    return asides, refused, hard


def _spelt(name: str) -> str:
    return name.strip().casefold().replace("ize", "ise").replace("_", " ")


def bought(service: str, description: str, count: int, context: Context) -> RouteOperation:
    """Work that another firm does. Its days are not in the route's time."""
    terms = context.shop.services[service]
    cost = terms.per_lot / context.lot + terms.per_piece * count
    return RouteOperation(0, service, f"{description} (sent out, about {terms.days:g} days)", 0.0, cost)


def bench_work(study: RecognisedPart, tolerances: Sequence[Requirement], context: Context) -> list[Aside]:
    """Only what the shop has an extra operation for."""
    costs, general = ShopCosts(context.shop), context.general

    def at_bench(name: str, stage: int, text: str, rule: str, seconds: float | None = None) -> list[Aside]:
        if name not in costs.timings:
            return []
        seconds = costs.standard(name).seconds if seconds is None else seconds
        cost = costs.money([Operation(name, seconds=seconds)])
        return [Aside(stage, RouteOperation(0, name, text, seconds or 0.0, cost, why=(Choice(rule),)))]

    sharp = [edge.points for edge in study.body.solid.edges if edge.turn == "convex"]
    length = sum(float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum()) for points in sharp)
    least = costs.standard("deburr").seconds or 0.0 if "deburr" in costs.timings else 0.0
    rule = f"{length:,.0f} mm of sharp edges at {general.deburr_mm_per_s:g} mm/s, and at least the shop's {least:g} s"
    wood = context.material.group == "wood"
    found = at_bench(
        "deburr",
        DEBURR,
        "Sand off splinters" if wood else "Deburr all edges",
        rule,
        max(least, length / general.deburr_mm_per_s),
    )
    found += at_bench("clean", CLEAN, "Brush off the dust" if wood else "Wash and dry", "The shop's time")
    gauges: dict[str, list[Requirement]] = defaultdict(list)
    for tolerance in tolerances:
        if tolerance.gauge:
            gauges[tolerance.gauge].append(tolerance)
    for gauge, checked in gauges.items():
        text = f"Inspect {'; '.join(dict.fromkeys(each.text for each in checked))}"
        rule = f"Each of {len(checked)} tolerances is checked on every piece, in {general.gauge_seconds:g} s"
        for aside in at_bench("inspect", INSPECT, text, rule, general.gauge_seconds * len(checked)):
            features = tuple(dict.fromkeys(name for each in checked for name in each.features))
            faces = tuple(sorted({face for each in checked for face in each.faces}))
            found.append(Aside(INSPECT, replace(aside.operation, tool=gauge, features=features, faces=faces)))
    return found + at_bench("pack", PACK, "Pack", "The shop's time")
