"""The machines, tools and sizes that can carry out one step of a script."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from buildorder.fabrication.context import Context
from buildorder.fabrication.records import clauses, equipment, mm
from buildorder.fabrication.rules import Method
from buildorder.fabrication.work import Clamping, Work
from buildorder.messages.quantities import significant
from buildorder.model.message import Message, message
from buildorder.model.route import Cause, Cutter
from buildorder.model.shop import Machine, Shop, Tool
from buildorder.sequencing.costs import sized_name
from buildorder.standards.fits import LARGEST_MM, standard_tolerance
from buildorder.standards.threads import Thread, parse_thread

USUAL_MM = {
    "spot_drill": 10.0,
    "chamfer_mill": 12.0,
    "engraver": 3.0,
    "thread_mill": 8.0,
    "face_mill": 50.0,
    "t_slot_cutter": 20.0,
    "form_cutter": 50.0,
    "hob": 50.0,
}
"""The diameters that are assumed of cutters that the shop file does not size."""
USUAL_CUTTER_MM = 12.0  # of any other kind
LARGEST_ASSUMED_MM = 20.0  # of an end mill that the shop file does not size
SAME_SIZE_MM = 1e-3
SAME_RADIUS = 0.05  # the share by which a cutter's corner may differ from the fillet that it makes
COMFORT = 5.0  # diameters of reach
SIZED_BY_MACHINE = ("finish", "face", "skim", "helix", "beam", "jet", "grind", "trace")
"""The motions whose accuracy is the machine's, and not the tool's."""
RECKONED_SIZE = ("drill", "reamer", "counterbore", "end_mill", "ball_mill", "bull_mill", "face_mill", "chamfer_mill")
"""Where the shop gives one of these no size, the tool is taken to have the size that the cut was reckoned with."""


class Refusal(Exception):
    """Why some work cannot be carried out here."""

    def __init__(self, reason: Message, cause: Cause = "other") -> None:
        super().__init__(reason)
        self.reason, self.cause = reason, cause


def all_of(refusals: Sequence[Refusal]) -> Refusal:
    """Several as one, with the chief cause."""
    causes = {each.cause for each in refusals}
    chief: Cause = "too large" if "too large" in causes else "too small" if "too small" in causes else "other"
    return Refusal(clauses([each.reason for each in refusals]), chief)


@dataclass(frozen=True)
class Resource:
    """A tool in a machine; or at the station, where `machine` is None; or a service that is bought."""

    machine: str | None
    tool: str | None = None
    """As the route sheet calls it: "6.5 mm drill"."""
    cutter: Cutter | None = None
    service: str | None = None


@dataclass(frozen=True)
class Tooling:
    """The ways to carry out one step."""

    resources: tuple[Resource, ...]
    tool_mm: float = 0.0
    passed_over: tuple[Message, ...] = ()
    """Why other machines of the right kind cannot do it."""


def tooling_for(
    name: str, method: Method, work: Work, context: Context, size_mm: Sequence[float], final: bool
) -> Tooling:
    """For work of this size. `final` tells that no later step is finer. Raises Refusal."""
    shop, spinning = context.shop, work.clamping.spinning
    kinds = [
        kind
        for kind in method.machines
        if kind not in ("lathe", "mill", "drill_press") or (kind == "lathe") == spinning
    ]
    own = [label for label, machine in shop.machines.items() if machine.kind in kinds]
    if work.clamping.live and "mill" in kinds:
        own = [label for label, machine in shop.machines.items() if machine.live_tools]
    faults = {label: fault for label in own if (fault := _fault(label, method, work, context, size_mm, final))}
    able = [label for label in own if label not in faults]
    passed_over = tuple(fault.reason for fault in faults.values())
    if method.tool is None and able:
        return Tooling(tuple(map(Resource, able)), 0.0, passed_over)
    if method.service in shop.services and not able:
        return Tooling((Resource(None, service=method.service),), 0.0, passed_over)
    if places := _places(method.tool, able, shop, spinning):
        if min(work.sizes.diameter or math.inf, work.sizes.room) < method.least_mm:
            raise Refusal(message("refusal-no-room", process=name, least_mm=method.least_mm), "too small")
        return Tooling(*_cutters(method, work, places, shop), passed_over)
    if not kinds:
        raise Refusal(message("refusal-not-on-lathe" if spinning else "refusal-only-on-lathe", process=name))
    if not own:
        raise Refusal(message("refusal-no-machine", kinds=map(equipment, kinds), process=name))
    if not able:
        raise all_of(list(faults.values()))
    raise Refusal(message("refusal-no-tool", kind=equipment(str(method.tool)), machine=able[0]))


def _places(kind: str | None, machines: list[str], shop: Shop, spinning: bool) -> dict[str, Sequence[str | None]]:
    """For each of the shop's tools of a kind, those of the machines that take it; None stands for the station."""
    places: dict[str, Sequence[str | None]] = {}
    for label, tool in shop.tools.items():
        if tool.kind == kind:
            by_hand = not tool.machines and tool.operation != "fasten" and not spinning
            milling = any(shop.machines[each].kind == "mill" for each in tool.machines if each in shop.machines)
            takers = [
                each
                for each in machines
                if each in (tool.machines or machines) or (milling and shop.machines[each].live_tools)
            ]
            places[label] = [None] if by_hand else takers
    return {label: where for label, where in places.items() if where}


def _cutters(
    method: Method, work: Work, places: dict[str, Sequence[str | None]], shop: Shop
) -> tuple[tuple[Resource, ...], float]:
    """Each tool of the right size and reach in each of its places; and that size."""
    sizes, tools = work.sizes, {label: shop.tools[label] for label in places}
    thread = sizes.thread if method.size == "thread" else None
    if method.tool == "bull_mill":
        tools = _with_corner(tools, sizes.radius)
    if thread:
        tool_mm, labels = thread.diameter_mm, _taps(thread, tools, equipment(str(method.tool)))
    else:
        unsized = [label for label, tool in tools.items() if not tool.sizes_mm]
        tool_mm = _size(method, work, sorted(_stocked(tools.values())), bool(unsized))
        if method.size in ("fits", "half"):  # a cutter that ties the work to one machine is taken only for its reach
            most = max(map(len, places.values()))
            common = _stocked(tool for label, tool in tools.items() if len(places[label]) == most)
            tool_mm = max((size for size in common if sizes.depth / COMFORT <= size <= tool_mm), default=tool_mm)
        labels = [label for label, tool in tools.items() if tool_mm in tool.sizes_mm] or unsized
    span = tool_mm if method.size != "any" else min(sizes.diameter or math.inf, sizes.room)
    labels = [label for label in labels if sizes.depth <= (tools[label].length_mm or method.reach * span)]
    if not labels:
        kind, span = equipment(str(method.tool)), span if math.isfinite(span) else tool_mm
        raise Refusal(message("refusal-no-reach", kind=kind, tool_mm=mm(span), depth_mm=mm(sizes.depth)), "too small")
    called = {label: _called(label, tools[label], tool_mm, thread) for label in labels}
    return tuple(Resource(place, *called[label]) for label in labels for place in places[label]), tool_mm


def _with_corner(tools: dict[str, Tool], radius: float) -> dict[str, Tool]:
    """The sets of bull-nose cutters that have this radius."""
    own = {
        label: tool
        for label, tool in tools.items()
        if any(abs(each - radius) <= SAME_RADIUS * radius for each in tool.corner_radii_mm or [radius])
    }
    if not own:
        raise Refusal(message("refusal-no-corner", radius_mm=mm(radius)), "too small")
    return own


def _stocked(tools: Iterable[Tool]) -> set[float]:
    return {size for tool in tools for size in tool.sizes_mm}


def _called(label: str, tool: Tool, tool_mm: float, thread: Thread | None) -> tuple[str, Cutter]:
    if thread:
        return f"{thread.name} {label}", Cutter(label, tool.kind, tool_mm, tool.length_mm, thread.name, thread.pitch_mm)
    diameter = tool_mm if tool.sizes_mm or tool.kind in RECKONED_SIZE else None
    return sized_name(label, tool_mm) if tool.sizes_mm else label, Cutter(label, tool.kind, diameter, tool.length_mm)


def _taps(thread: Thread, tools: dict[str, Tool], kind: Message) -> list[str]:
    """The sets that list the thread; or else those that list nothing, and so have whatever is needed."""
    coarse_mm = thread.diameter_mm if thread.series == "coarse" and not thread.is_unified else None
    listing = [
        label
        for label, tool in tools.items()
        if coarse_mm in tool.sizes_mm or thread in map(parse_thread, tool.threads)
    ]
    if labels := listing or [label for label, tool in tools.items() if not tool.sizes_mm and not tool.threads]:
        return labels
    raise Refusal(message("refusal-no-tap", kind=kind, thread=thread.name))


def _fault(
    label: str, method: Method, work: Work, context: Context, size_mm: Sequence[float], final: bool
) -> Refusal | None:
    """Why a machine cannot take this work, if it cannot."""
    machine, clamping, wanted = context.shop.machines[label], work.clamping, work.wanted
    if machine.materials and context.material.group not in machine.materials:
        return Refusal(message("refusal-material", machine=label, material=context.material_name))
    if clamping.overhangs and machine.kind in ("saw", "drill_press"):
        size_mm = (0.0, *size_mm[1:])
    if not _has_room(machine, size_mm, clamping.spinning or clamping.live):
        return Refusal(message("refusal-too-large", machine=label), "too large")
    listed = any(label in fixture.machines for fixture in context.shop.fixtures.values())
    if listed and clamping.needs_fixture and machine.kind != "saw" and not holders(clamping, label, context.shop):
        return Refusal(message("refusal-no-fixture", machine=label), "too large")
    thickest = machine.thickest(context.material.group)
    if (
        thickest
        and work.need in ("sheet outline", "bend", "rolled bend")
        and work.sizes.depth > thickest + SAME_SIZE_MM
    ):
        return Refusal(message("refusal-too-thick", machine=label, thickness_mm=thickest), "too large")
    band, held = wanted.place, machine.tolerance_mm
    if final and wanted.stated and method.motion in SIZED_BY_MACHINE:
        band = min(band, wanted.upper - wanted.lower)
    if (final or method.motion in ("spot", "drill")) and held and band < held - 1e-9:
        return Refusal(message("refusal-accuracy", machine=label, held_mm=held, wanted=significant(band)))
    return None


def _has_room(machine: Machine, size_mm: Sequence[float], spinning: bool) -> bool:
    if not machine.work_mm:
        return True
    if spinning and machine.kind == "lathe":
        return size_mm[0] <= machine.work_mm[0] and max(size_mm[1:]) <= min(machine.work_mm[1:])
    return all(side <= room for side, room in zip(sorted(size_mm), sorted(machine.work_mm), strict=True))


def holders(clamping: Clamping, machine: str | None, shop: Shop) -> list[str]:
    """The fixtures of a machine, or of the station, that can hold the work; the most fitting first."""
    liked, fixtures = ("chuck", "jig", "vice", "other", "clamps"), shop.fixtures
    able = [
        name
        for name, fixture in fixtures.items()
        if (machine in fixture.machines if machine else not fixture.machines)
        and clamping.grip_mm <= (fixture.opening_mm or math.inf)
        and (clamping.round_work or fixture.kind != "chuck")
    ]
    return sorted(able, key=lambda name: (liked.index(fixtures[name].kind), fixtures[name].opening_mm or math.inf))


def _size(method: Method, work: Work, stocked: list[float], any_size: bool) -> float:
    """The stocked diameter that the method's rule picks. With `any_size`, the shop has whatever is needed."""
    kind, usual = equipment(str(method.tool)), USUAL_MM.get(str(method.tool), USUAL_CUTTER_MM)
    if method.size == "any":
        return min(stocked, key=lambda size: abs(size - usual), default=usual)
    exact = method.size in ("size", "thread")
    low, high, ideal = _exact_sizes(method, work) if exact else _sizes_within(method, work, stocked or [usual])
    if fitting := [size for size in stocked if low - SAME_SIZE_MM <= size <= high + SAME_SIZE_MM]:
        return min(fitting, key=lambda size: abs(size - ideal))
    if any_size:
        return round(min(ideal, LARGEST_ASSUMED_MM) if method.size in ("fits", "corner", "half") else ideal, 2)
    if exact:
        raise Refusal(message("refusal-no-size", kind=kind, size_mm=mm(work.sizes.diameter or ideal)), "too small")
    reason = message(
        "refusal-none-between" if low else "refusal-none-up-to", kind=kind, least_mm=mm(low), most_mm=mm(high)
    )
    raise Refusal(reason, "too small")


def _exact_sizes(method: Method, work: Work) -> tuple[float, float, float]:
    """The least, the greatest and the best size of a tool that leaves its own."""
    diameter, room, wanted = work.sizes.diameter, work.sizes.room, work.wanted
    if method.size == "thread":
        return diameter, diameter, diameter
    if method.tool == "broach":
        return room - 0.05, room + 0.05, room
    # A drill or reamer cuts a little over its size, so one at the upper limit will not do.
    oversize = (standard_tolerance(method.grade, min(diameter, LARGEST_MM)) or 0.0) / 2
    low, high = diameter + wanted.lower, diameter + wanted.upper - oversize
    middle = diameter + (wanted.lower + wanted.upper) / 2 - (oversize if wanted.stated else 0.0)
    return low, high, min(max(diameter if work.sizes.thread else middle, low), high)


def _sizes_within(method: Method, work: Work, stocked: list[float]) -> tuple[float, float, float]:
    """As `_exact_sizes`, for a tool that need only get in, or leave enough for the next."""
    sizes = work.sizes
    diameter, longest = sizes.diameter, sizes.depth / method.reach
    reaming = 0.1 if diameter <= 3 else 0.2 if diameter <= 13 else 0.3
    low, high = {
        "reaming": (diameter - 2.5 * reaming, diameter - reaming),
        "under": (min(diameter / 3, 10.0), diameter - min(1.0, max(0.3, 0.06 * diameter))),
        "pilot": (min(longest, diameter / 2), max(min(0.4 * diameter, 13.0), longest + 1)),
        "fits": (2.5 * sizes.radius if method.tool == "bull_mill" else 0.0, sizes.room),
        "corner": (0.0, min(2 * sizes.radius, sizes.room)),
        "half": (0.0, max(0.75 * diameter, min(longest + 1, 0.95 * diameter))),
        "covers": (0.0, max(1.6 * sizes.floor_area / max(sizes.length, 1e-9), stocked[0])),
    }[method.size]
    if method.size == "pilot" and high > 5:
        return low, high, math.floor(high)
    return low, high, high if math.isfinite(high) else stocked[-1]
