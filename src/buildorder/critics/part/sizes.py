"""Sizes that just miss what the shop keeps: a hole off every drill, a part a little too big for the thinner stock."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from buildorder.critics.faults import Fault, at_most, mm, rounded
from buildorder.critics.part.workpiece import Workpiece
from buildorder.fabrication.processes.holes import implied_thread
from buildorder.model.findings import Measure, Severity
from buildorder.model.route import RouteOperation

SAME_MM = 0.015
NEAR = 0.05
"""A hole that is further from a tool's size than this share is another size, and no near miss."""
SLOW = ("bore", "mill round")


def off_size_holes(work: Workpiece) -> Iterator[Fault]:
    """Holes that the route drills, bores or mills; a laser cuts any size."""
    tools = work.context.shop.tools.values()
    for hole in work.study.features:
        straight = [each for each in hole.sections if each.straight]
        operations = [each for each in work.route.operations if hole.id in each.features and each.cut]
        processes = {each.process for each in operations}
        if (
            hole.kind != "hole"
            or not straight
            or not processes & {"drill", *SLOW}
            or processes & {"tap", "thread mill"}
        ):
            continue
        bore = min(straight, key=lambda each: each.diameter)
        wanted = work.asked.of(bore.faces, bore.diameter)
        kind = "reamer" if wanted.stated and wanted.grade <= 8 else "drill"
        sizes = [size for tool in tools if tool.kind == kind for size in tool.sizes_mm]
        nearest = min(sizes, key=lambda size: abs(size - bore.diameter), default=0.0)
        miss = abs(nearest - bore.diameter)
        permitted = wanted.stated and wanted.lower <= nearest - bore.diameter <= wanted.upper
        if (
            not SAME_MM < miss <= min(work.limits.near_stock_mm, NEAR * bore.diameter)
            or permitted
            or implied_thread(bore.diameter, work.context)
        ):
            continue
        slow = [each for each in operations if each.process in SLOW and set(work.faces(each.faces)) & set(bore.faces)]
        severity: Severity = "warning" if slow and "flat-bottomed" not in hole.traits else "note"
        outcome = "it has to be bored or milled" if severity == "warning" else "it will not come out as drawn"
        message = f"No stocked {kind} is Ø{round(bore.diameter, 3):g}, so {outcome}: the nearest is {mm(miss)} off."
        measured = Measure("diameter", round(bore.diameter, 3), nearest, "mm", "equal to")
        words = (message, f"Make it Ø{nearest:g}, for which the {kind} is stocked.")
        saved = [_share(each) for each in slow if severity == "warning"]
        place = work.place(bore.faces, None, measured)
        yield work.fault("hole-off-size", severity, [work.called(bore.faces)], words, place, saved)


def _share(operation: RouteOperation) -> RouteOperation:
    """What falls to one of its features."""
    count = len(operation.features)
    return replace(operation, seconds=operation.seconds / count, cost=operation.cost / count)


def off_size_stock(work: Workpiece) -> Iterator[Fault]:
    route, general = work.route, work.context.general
    if route.kind == "sheet" and work.study.sheet:
        yield from _off_gauge(work, work.study.sheet.thickness)
        return
    if route.kind == "turned" and work.study.spindle:
        quantity, size, taken, forms = "diameter", work.study.spindle.diameter, route.stock.size_mm[0], ["round"]
        allowance = 2 * general.bar_mm * max(1.0, size / 25)
    elif route.kind == "milled":
        quantity, size, taken, forms = "thickness", min(route.size_mm), min(route.stock.size_mm), ["plate", "square"]
        allowance = general.face_mm + general.grip_mm
    else:
        return
    for _, stock, kept in reversed(work.context.stock(*forms)):
        # The part fits the smaller stock if it loses a little: with the usual allowance, or else with none.
        target = next(
            (each for each in (kept - allowance, kept) if SAME_MM < size - each <= work.limits.near_stock_mm), None
        )
        if kept < taken - SAME_MM and target is not None:
            raw = ", with that surface left as it comes" * (target == kept)
            message = f"A {quantity} of {size:.4g} mm just misses the {kept:g} mm {stock.form}, and takes {taken:g} mm."
            saving = route.stock.cost * (1 - (kept / taken) ** (2 if quantity == "diameter" else 1))
            words = (message, f"Make it {rounded(target):g} mm{raw}.")
            place = work.place([], None, at_most(quantity, size, target))
            yield work.fault("stock-off-size", "note", [], words, place, money=saving)
            return


def _off_gauge(work: Workpiece, thickness: float) -> Iterator[Fault]:
    sizes = [size for _, _, size in work.context.stock("sheet", "plate")]
    nearest = min(sizes, key=lambda size: abs(size - thickness), default=thickness)
    if abs(nearest - thickness) > SAME_MM:
        message = f"The shop stocks no {work.route.material} sheet of {round(thickness, 3):g} mm."
        place = work.place([], None, Measure("thickness", round(thickness, 3), nearest, "mm", "equal to"))
        severity: Severity = "note" if work.route.stock.stocked else "warning"
        yield work.fault(
            "stock-off-size", severity, [], (message, f"Draw it for {nearest:g} mm, which is stocked."), place
        )
