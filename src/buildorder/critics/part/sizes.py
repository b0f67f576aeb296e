"""Sizes that just miss what the shop keeps: a hole off every drill, a part a little too big for the thinner stock."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from buildorder.critics.faults import Fault, at_most, equal_to, rounded
from buildorder.critics.part.workpiece import Workpiece, narrowest_bore
from buildorder.critics.registry import critic
from buildorder.fabrication.processes.threading import implied_thread
from buildorder.messages.quantities import length, significant
from buildorder.model.findings import Severity
from buildorder.model.message import message
from buildorder.model.route import RouteOperation

SAME_MM = 0.015
"""Sizes that differ by less are the same, but for rounding in the file."""
NEAR = 0.05
"""A hole that is further from a tool's size than this share is another size, and no near miss."""
SLOW = ("bore", "mill round")
"""The processes that make a hole of any size."""
REAMED_GRADE = 8
"""A stated tolerance of this IT grade, or a finer one, takes a reamer."""
THIN_BAR_MM = 25.0
"""The rules' allowance on a bar is for this diameter, and grows in step beyond it."""


@critic("hole-off-size", needs="route")
def off_size_holes(work: Workpiece) -> Iterator[Fault]:
    """Holes that the route drills, bores or mills; a laser cuts any size."""
    for hole in work.holes:
        operations = [each for each in work.route.operations if hole.id in each.features and each.cut]
        processes, bore = {each.process for each in operations}, narrowest_bore(hole)
        if not bore or not processes & {"drill", *SLOW} or processes & {"tap", "thread mill"}:
            continue
        wanted = work.asked.of(bore.faces, bore.diameter)
        kind = "reamer" if wanted.stated and wanted.grade <= REAMED_GRADE else "drill"
        nearest = min(work.tool_sizes(kind), key=lambda size: abs(size - bore.diameter), default=0.0)
        miss = abs(nearest - bore.diameter)
        is_near = SAME_MM < miss <= min(work.limits.near_stock_mm, NEAR * bore.diameter)
        permitted = wanted.stated and wanted.lower <= nearest - bore.diameter <= wanted.upper
        if not is_near or permitted or implied_thread(bore.diameter, work.context, work.body.solid.in_inches):
            continue
        slow = [each for each in operations if each.process in SLOW and set(work.faces(each.faces)) & set(bore.faces)]
        saved = [] if "flat-bottomed" in hole.traits else [_share(each) for each in slow]
        found = message("dfm-off-size-hole", tool=kind, diameter_mm=bore.diameter, slow=bool(saved), miss=length(miss))
        words = found, message("dfm-off-size-hole-remedy", tool=kind, diameter_mm=nearest)
        place = work.place(
            bore.faces, None, equal_to(message("dfm-measure-diameter"), round(bore.diameter, 3), nearest)
        )
        severity: Severity = "warning" if saved else "note"
        yield work.fault("hole-off-size", severity, [work.key_of(bore.faces)], words, place, saved)


def _share(operation: RouteOperation) -> RouteOperation:
    """What falls to one of its features."""
    count = len(operation.features)
    return replace(operation, seconds=operation.seconds / count, cost=operation.cost / count)


@critic("stock-off-size", needs="route")
def off_size_stock(work: Workpiece) -> Iterator[Fault]:
    route, general, study = work.route, work.context.general, work.study
    if work.traits.wall_is_stock and study.sheet:
        yield from _off_gauge(work, study.sheet.thickness)
    elif work.traits.spins and study.spindle:
        allowance = 2 * general.bar_mm * max(1.0, study.spindle.diameter / THIN_BAR_MM)
        yield from _just_too_big(work, study.spindle.diameter, route.stock.size_mm[0], allowance, is_round=True)
    elif work.traits.faced_from_block:
        allowance = general.face_mm + general.grip_mm
        yield from _just_too_big(work, min(route.size_mm), min(route.stock.size_mm), allowance, is_round=False)


def _just_too_big(work: Workpiece, size: float, taken: float, allowance: float, *, is_round: bool) -> Iterator[Fault]:
    """The part fits a smaller stock than it has `taken` if it loses a little: with the allowance, or else with none."""
    for _, stock, kept in reversed(work.context.stock(*work.traits.stock_forms)):
        near = (each for each in (kept - allowance, kept) if SAME_MM < size - each <= work.limits.near_stock_mm)
        if kept < taken - SAME_MM and (target := next(near, None)) is not None:
            quantity = message("dfm-measure-diameter" if is_round else "dfm-measure-thickness")
            found = message(
                "dfm-off-size-stock",
                round=is_round,
                size_mm=significant(size, 4),
                kept_mm=kept,
                form=stock.form,
                taken_mm=taken,
            )
            words = found, message("dfm-off-size-stock-remedy", size_mm=rounded(target), raw=target == kept)
            saving = work.route.stock.cost * (1 - (kept / taken) ** (2 if is_round else 1))
            place = work.place([], None, at_most(quantity, size, target))
            yield work.fault("stock-off-size", "note", [], words, place, money=saving)
            return


def _off_gauge(work: Workpiece, thickness: float) -> Iterator[Fault]:
    sizes = [size for _, _, size in work.context.stock(*work.traits.stock_forms)]
    nearest = min(sizes, key=lambda size: abs(size - thickness), default=thickness)
    if abs(nearest - thickness) > SAME_MM:
        found = message("dfm-off-gauge", material=work.route.material, thickness_mm=thickness)
        words = found, message("dfm-off-gauge-remedy", thickness_mm=nearest)
        place = work.place([], None, equal_to(message("dfm-measure-thickness"), round(thickness, 3), nearest))
        severity: Severity = "note" if work.route.stock.stocked else "warning"
        yield work.fault("stock-off-size", severity, [], words, place)
