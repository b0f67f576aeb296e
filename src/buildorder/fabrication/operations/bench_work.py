"""What is done off the machines: deburring, heat treatment, cleaning, inspection, finishes and packing."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.process_plan import Shortfall
from buildorder.fabrication.records import choice, equipment, unnumbered
from buildorder.fabrication.rules import Treatment
from buildorder.fabrication.side_file import SideFile
from buildorder.formats.toml.reading import suggestion
from buildorder.model.message import Message, message
from buildorder.model.plan import Operation
from buildorder.model.route import Requirement, RouteOperation
from buildorder.model.solid import Solid
from buildorder.sequencing.costs import ShopCosts

DEBURR, HEAT, CLEAN, INSPECT, FINISH, PACK = 58, 70, 85, 90, 92, 99
"""Their stages, among those of the processes."""
BENCH_OPERATIONS = ("deburr", "clean", "inspect", "pack")


@dataclass(frozen=True)
class Aside:
    """An operation, not yet numbered, that comes before every job of a later stage."""

    stage: float
    operation: RouteOperation


def treatments(side: SideFile, context: Context) -> tuple[list[Aside], list[Shortfall], bool]:
    """The side file's heat treatment and finish, those that are refused, and whether the part ends up hard."""
    asides, refused, hard = [], [], False
    shop = context.shop
    for key, kind, stage in (("heat_treatment", "heat", HEAT), ("finish", "finish", FINISH)):
        known = {name: each for name, each in context.rules.treatments.items() if each.kind == kind}
        asked, file = getattr(side.spec, key), side.file_with(key)
        if asked is None or file is None:
            if (name := _in_drawing(side, known, context)) is None:
                continue
            why = (choice(message("reason-drawing")),)
        elif (name := next((name for name in known if _spelt(name) == _spelt(asked)), None)) is None:
            raise file.error((key,), f"the rules know no {asked!r}", suggestion(asked, known))
        else:
            why = (choice(message("reason-side-file", key=key)),)
        treatment = known[name]
        machine = next((label for label, each in shop.machines.items() if each.kind == treatment.machine), None)
        if context.material.group not in treatment.materials:
            groups = [message("route-material-group", group=each) for each in treatment.materials]
            reason = message("refusal-treatment-unsuited", process=name, material=context.material_name, groups=groups)
            refused.append(Shortfall(name, reason))
        elif machine:
            own = shop.machines[machine]
            cost = (treatment.seconds * own.per_hour + own.setup_seconds * shop.rates.labour_per_hour) / 3600
            seconds = (treatment.seconds + own.setup_seconds) / context.lot
            line = unnumbered(name, message("line-treatment", treatment=name), seconds, cost / context.lot)
            asides.append(
                Aside(stage, replace(line, machine=machine, why=why, lot_seconds=seconds * context.lot, lot_cost=cost))
            )
        elif name in shop.services:
            line = sent_out(name, message("line-service", service=name), 1, context)
            asides.append(Aside(stage, replace(line, why=why)))
        elif treatment.machine:
            reason = message("refusal-no-machine-or-service", kind=equipment(treatment.machine), process=name)
            refused.append(Shortfall(name, reason))
        else:
            refused.append(Shortfall(name, message("refusal-no-service", process=name)))
        hard |= treatment.hardens and not refused
    return asides, refused, hard


def _in_drawing(side: SideFile, known: Mapping[str, Treatment], context: Context) -> str | None:
    """The first that suits the material, and whose words the drawing has in any form: "ANODIZED", "zinc plating"."""
    text = _spelt(side.drawing.text) if side.drawing else ""
    for name, treatment in known.items():
        words = r"\w*[ -]".join(re.escape(word.removesuffix("e")) for word in _spelt(name).split())
        if context.material.group in treatment.materials and re.search(rf"(?<!not )(?<!no )\b{words}", text):
            return name
    return None


def _spelt(name: str) -> str:
    return name.strip().casefold().replace("iz", "is").replace("_", " ")


def sent_out(service: str, description: Message, count: int, context: Context) -> RouteOperation:
    """Work that another firm does. Its days are not in the route's time."""
    terms = context.shop.services[service]
    cost = terms.per_lot / context.lot + terms.per_piece * count
    line = unnumbered(service, message("line-sent-out", work=description, days=terms.days), 0.0, cost)
    return replace(line, service=service, lot_cost=terms.per_lot)


def bench_work(solid: Solid, tolerances: Sequence[Requirement], context: Context) -> Iterator[Aside]:
    """Only what the shop has an extra operation for."""
    costs, general = ShopCosts(context.shop), context.general

    def at_bench(name: str, description: Message, rule: Message, seconds: float) -> RouteOperation:
        seconds *= context.shop.calibration.handling
        line = unnumbered(name, description, seconds, costs.money([Operation(name, seconds=seconds)]))
        return replace(line, why=(choice(rule),))

    usual = {name: costs.standard(name).seconds or 0.0 for name in BENCH_OPERATIONS if name in costs.timings}
    if "deburr" in usual:
        sharp = [edge.points for edge in solid.edges if edge.turn == "convex"]
        length = sum(float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum()) for points in sharp)
        speed, least = general.deburr_mm_per_s, usual["deburr"]
        rule = message("reason-deburr", length_mm=round(length), speed_mm_per_s=speed, least_seconds=least)
        what = message("line-sand" if context.is_wood else "line-deburr")
        yield Aside(DEBURR, at_bench("deburr", what, rule, max(least, length / speed)))
    if "clean" in usual:
        what = message("line-brush" if context.is_wood else "line-wash")
        yield Aside(CLEAN, at_bench("clean", what, message("reason-shop-time"), usual["clean"]))
    for gauge, checked in _by_gauge(tolerances).items() if "inspect" in usual else ():
        what = message("line-inspect", tolerances=dict.fromkeys(each.text_message or each.text for each in checked))
        rule = message("reason-inspect", count=len(checked), seconds=general.gauge_seconds)
        features = tuple(dict.fromkeys(name for each in checked for name in each.features))
        faces = tuple(sorted({face for each in checked for face in each.faces}))
        line = at_bench("inspect", what, rule, general.gauge_seconds * len(checked))
        yield Aside(INSPECT, replace(line, tool=gauge, features=features, faces=faces))
    if "pack" in usual:
        yield Aside(PACK, at_bench("pack", message("line-pack"), message("reason-shop-time"), usual["pack"]))


def _by_gauge(tolerances: Sequence[Requirement]) -> dict[str, list[Requirement]]:
    gauges: dict[str, list[Requirement]] = defaultdict(list)
    for tolerance in tolerances:
        if tolerance.gauge:
            gauges[tolerance.gauge].append(tolerance)
    return gauges
