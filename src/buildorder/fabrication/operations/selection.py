"""Chooses a script for each demand, and for each of its steps the tools and machines that could do it."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from buildorder.fabrication.context import Context
from buildorder.fabrication.operations.cutting_data import Work
from buildorder.fabrication.rules import Process, Script
from buildorder.fabrication.work import Clamping, Demand, mm
from buildorder.model.route import Cause
from buildorder.model.shop import Machine, Tool
from buildorder.sequencing.costs import sized_name
from buildorder.standards.fits import band_of
from buildorder.standards.threads import PITCHES_MM, thread_name

USUAL_MM = {
    "spot_drill": 10.0,
    "chamfer_mill": 12.0,
    "engraver": 3.0,
    "thread_mill": 8.0,
    "face_mill": 50.0,
    "t_slot_cutter": 20.0,
    "form_cutter": 50.0,
}
"""The diameters that are assumed of cutters that the shop file does not size."""
FLAG_WORDS = {
    "through": ("it is blind", "it goes through"),
    "flat_bottom": ("it has no flat bottom", "it has a flat bottom"),
    "on_lathe": ("it is not on a turning axis", "it is on the turning axis"),
    "hardened": ("it is not hardened", "it must hold its tolerance after hardening"),
    "sharp": ("its corners are round", "its corners are sharp"),
    "planar": ("it is not one flat face", "it is one flat face"),
    "enclosed": ("it lies open", "it has walls on both sides"),
    "keyway": ("it is no keyway", "it is a keyway"),
}
COMFORT = 5.0  # diameters of reach
HARDENED_GRADE = 8  # hardening distorts whatever is this close, or closer
SIZED_BY_MACHINE = ("finish", "face", "skim", "helix", "beam", "grind", "trace")


class Refusal(Exception):
    """Why a script cannot be carried out here."""

    def __init__(self, reason: str, cause: Cause = "other") -> None:
        super().__init__(reason)
        self.cause = cause


def _chief_cause(refusals: Iterable[Refusal]) -> Cause:
    causes = {each.cause for each in refusals}
    return "too large" if "too large" in causes else "too small" if "too small" in causes else "other"


@dataclass(frozen=True)
class Resource:
    """A tool in a machine; or at the station, where `machine` is None; or a service that is bought."""

    machine: str | None
    tool: str | None
    entry: Tool | None = None
    service: str | None = None


@dataclass(frozen=True)
class Step:
    name: str
    work: Work
    means: tuple[Resource, ...]
    passed_over: tuple[str, ...] = ()
    """Why other machines of the right kind cannot do it."""


@dataclass(frozen=True)
class Recipe:
    """How one demand is met. `script` is None if it cannot be."""

    demand: Demand
    script: str | None
    steps: tuple[Step, ...]
    rejected: tuple[str, ...]
    reason: str = ""
    """What the shop lacks, if the demand cannot be met."""
    cause: Cause = "other"


def choose(demand: Demand, context: Context, blank_mm: tuple[float, ...]) -> Recipe:
    """The first script that applies and that the shop can carry out, on work of this size."""
    wanted = demand.wanted
    if context.hardened and (wanted.grade <= HARDENED_GRADE and wanted.close):
        demand.flags |= {"hardened"}
    rejected, lacks = [], dict[str, Refusal]()
    for name, script in context.rules.scripts.items():
        if script.need != demand.need or (script.materials and context.material.group not in script.materials):
            continue
        if objection := _objection(script, demand, context):
            rejected.append(f"{name}: {objection}")
            continue
        try:
            return Recipe(
                demand, name, _steps(script, demand, context, demand.clamping.size_mm or blank_mm), tuple(rejected)
            )
        except Refusal as refusal:
            rejected.append(f"{name}: {refusal}")
            lacks[str(refusal)] = refusal
    told = list(lacks)[:3]
    reason = "; ".join(told) or f"no script of the rules makes it ({'; '.join(rejected[-2:]) or 'there is none'})"
    return Recipe(demand, None, (), tuple(rejected), reason, _chief_cause(lacks[each] for each in told))


def _objection(script: Script, demand: Demand, context: Context) -> str:
    for flag, value in script.when.items():
        if (flag in demand.flags) != value:
            return FLAG_WORDS[flag][not value]
    for word, size, (low, high) in (
        ("diameter", demand.diameter, script.diameter_mm),
        ("depth", demand.depth, script.depth_mm),
    ):
        if not low <= round(size, 3) <= high:
            return f"the {word} is {mm(size)} mm, and it is for " + (
                f"up to {high:g}" if size > high else f"{low:g} and more"
            )
    processes = [context.rules.processes[step] for step in script.steps]
    if processes and (grade := min(each.grade for each in processes)) > demand.wanted.grade:
        return f"it holds IT{grade}, and IT{demand.wanted.grade} is wanted"
    roughness = demand.wanted.roughness
    if processes and roughness and (finest := min(each.roughness_um for each in processes)) > roughness:
        return f"it leaves Ra {finest:g} µm, and {roughness:g} is wanted"
    return ""


def _steps(script: Script, demand: Demand, context: Context, size: tuple[float, ...]) -> tuple[Step, ...]:
    steps, bore = [], demand.inner_diameter
    for place, name in enumerate(script.steps):
        process = context.rules.processes[name]
        if process.materials and context.material.group not in process.materials:
            raise Refusal(f"the process {name!r} does not suit {context.material_name}")
        later = [context.rules.processes[each] for each in script.steps[place + 1 :]]
        final = not any(each.grade < process.grade for each in later)
        tool_mm, means, passed_over = _means(name, process, demand, context, size, final)
        target = bore
        if process.motion == "drill":
            target = tool_mm
        elif process.motion in ("helix", "bore"):
            target = demand.diameter - 2 * context.general.finish_mm * (not final)
        steps.append(Step(name, Work(demand, process, tool_mm, bore, max(target, bore)), means, passed_over))
        bore = max(target, bore)
    return tuple(_with_volumes(steps, demand, context))


def _with_volumes(steps: list[Step], demand: Demand, context: Context) -> list[Step]:
    """Share out what the demand removes: by the rings that a hole's steps take, or else by the finishing allowances."""
    shares = [max(step.work.target_mm**2 - step.work.bore_mm**2, 0.0) for step in steps]
    if steps and not any(shares):
        area = demand.wall_area + demand.floor_area
        allowances = {
            "finish": context.general.finish_mm,
            "skim": context.general.finish_mm,
            "grind": context.general.grind_mm,
        }
        shares = [
            min(allowances.get(step.work.process.motion, 0.0) * area, demand.volume / len(steps)) for step in steps
        ]
        shares[0] = max(demand.volume - sum(shares[1:]), 1e-9)
    return [
        replace(step, work=replace(step.work, volume=demand.volume * share / sum(shares)))
        for step, share in zip(steps, shares, strict=True)
    ]


def _means(
    name: str, process: Process, demand: Demand, context: Context, size: tuple[float, ...], final: bool
) -> tuple[float, tuple[Resource, ...], tuple[str, ...]]:
    """The tool's diameter, the ways to use it, and why other machines will not do."""
    shop = context.shop
    kinds = [
        kind
        for kind in process.machines
        if kind not in ("lathe", "mill", "drill_press") or (kind == "lathe") == demand.clamping.spinning
    ]
    own = {label: machine for label, machine in shop.machines.items() if machine.kind in kinds}
    faults = {label: _fault(label, machine, process, demand, context, size, final) for label, machine in own.items()}
    able = [label for label, fault in faults.items() if not fault]
    passed_over = tuple(str(fault) for fault in faults.values() if fault)
    if process.tool is None and able:
        return 0.0, tuple(Resource(label, None) for label in able), passed_over
    if process.service in shop.services and not able:
        return 0.0, (Resource(None, None, service=process.service),), passed_over
    places: dict[str, list[str | None]] = {}
    for label, tool in shop.tools.items():
        if tool.kind == process.tool:
            by_hand = not tool.machines and tool.operation != "fasten" and not demand.clamping.spinning
            places[label] = [None] if by_hand else [each for each in able if each in tool.machines or not tool.machines]
    places = {label: where for label, where in places.items() if where}
    if not places:
        if not kinds:
            raise Refusal(
                f"the process {name!r} is not done "
                + ("on a lathe" if demand.clamping.spinning else "off the turning axis")
            )
        if not own:
            raise Refusal(f"the shop has no {' or '.join(kinds).replace('_', ' ')} for the process {name!r}")
        if not able:
            raise Refusal("; ".join(passed_over), _chief_cause(filter(None, faults.values())))
        raise Refusal(f"the shop has no {str(process.tool).replace('_', ' ')} for the {able[0]}")
    sizes = sorted({each for label in places for each in shop.tools[label].sizes_mm})
    unsized = [label for label in places if not shop.tools[label].sizes_mm]
    if (demand.diameter and demand.diameter < process.least_mm) or demand.width < process.least_mm:
        raise Refusal(f"the process {name!r} needs {process.least_mm:g} mm of room", "too small")
    tool_mm = _size(process, demand, sizes, bool(unsized))
    if process.size in ("fits", "half"):  # a cutter that ties the work to one machine is taken only for its reach
        most = max(map(len, places.values()))
        common = [size for label in places if len(places[label]) == most for size in shop.tools[label].sizes_mm]
        tool_mm = max((size for size in common if demand.depth / COMFORT <= size <= tool_mm), default=tool_mm)
    labels = [label for label in places if tool_mm in shop.tools[label].sizes_mm] or unsized
    span = tool_mm if process.size != "any" else min(demand.diameter or math.inf, demand.width)
    labels = [label for label in labels if demand.depth <= (shop.tools[label].length_mm or process.reach * span)]
    if not labels:
        kind = str(process.tool).replace("_", " ")
        raise Refusal(f"no {kind} of {mm(span)} mm reaches {mm(demand.depth)} mm deep", "too small")
    means = []
    for label in labels:
        tool = shop.tools[label]
        called = label if not tool.sizes_mm else sized_name(label, tool_mm)
        if process.size == "thread" and demand.thread:
            called = f"{thread_name(*demand.thread)} {label}"
        means += [Resource(place, called, tool) for place in places[label]]
    return tool_mm, tuple(means), passed_over


def _fault(
    label: str,
    machine: Machine,
    process: Process,
    demand: Demand,
    context: Context,
    size: tuple[float, ...],
    final: bool,
) -> Refusal | None:
    """Why a machine cannot take this work, if it cannot."""
    if machine.materials and context.material.group not in machine.materials:
        return Refusal(f"the {label} does not take {context.material_name}")
    if machine.work_mm:
        if demand.clamping.spinning and machine.kind == "lathe":
            fits = size[0] <= machine.work_mm[0] and max(size[1:]) <= min(machine.work_mm[1:])
        else:
            fits = all(side <= room for side, room in zip(sorted(size), sorted(machine.work_mm), strict=True))
        if not fits:
            return Refusal(f"the work is too large for the {label}", "too large")
    listed = any(label in fixture.machines for fixture in context.shop.fixtures.values())
    if listed and machine.kind != "saw" and not holders(demand.clamping, label, context):
        return Refusal(f"no fixture of the {label} holds the work", "too large")
    if machine.thickness_mm and demand.need in ("sheet outline", "bend") and demand.depth > machine.thickness_mm:
        return Refusal(f"the {label} takes sheet up to {machine.thickness_mm:g} mm", "too large")
    wanted = demand.wanted
    band = wanted.place
    if final and wanted.stated and process.motion in SIZED_BY_MACHINE:
        band = min(band, wanted.upper - wanted.lower)
    if (final or process.motion in ("spot", "drill")) and machine.tolerance_mm and band < machine.tolerance_mm - 1e-9:
        return Refusal(f"the {label} holds {machine.tolerance_mm:g} mm, and {band:.3g} is wanted")
    return None


def holders(clamping: Clamping, machine: str | None, context: Context) -> list[str]:
    """The fixtures of a machine, or of the station, that can hold the work; the most fitting first."""
    liked = (
        ("chuck", "jig", "vice", "other", "clamps")
        if clamping.round_work
        else ("jig", "vice", "other", "clamps", "chuck")
    )
    fixtures = context.shop.fixtures
    able = [
        name
        for name, fixture in fixtures.items()
        if (machine in fixture.machines if machine else not fixture.machines)
        and clamping.grip_mm <= (fixture.opening_mm or math.inf)
        and (clamping.round_work or fixture.kind != "chuck")
    ]
    return sorted(able, key=lambda name: (liked.index(fixtures[name].kind), fixtures[name].opening_mm or math.inf))


def _size(process: Process, demand: Demand, sizes: list[float], any_size: bool) -> float:
    """The stocked diameter that the process's rule picks. With `any_size`, the shop has whatever is needed."""
    diameter, wanted = demand.diameter, demand.wanted
    kind = str(process.tool).replace("_", " ")
    usual = USUAL_MM.get(str(process.tool), 12.0)
    if process.size == "any":
        return min(sizes, key=lambda size: abs(size - usual), default=usual)
    if process.size == "size" and process.tool == "broach":
        low, high, ideal = demand.width - 0.05, demand.width + 0.05, demand.width
    elif process.size == "size":
        # A drill or reamer cuts a little over its size, so one at the upper limit will not do.
        oversize = band_of(process.grade, diameter) / 2
        low, high = diameter + wanted.lower, diameter + wanted.upper - oversize
        ideal = min(max(diameter + (wanted.lower + wanted.upper) / 2 - oversize * wanted.stated, low), high)
    elif process.size == "thread":
        ideal = low = high = demand.thread[0] if demand.thread else diameter
        if demand.thread and PITCHES_MM.get(ideal) != demand.thread[1] and not any_size:
            raise Refusal(f"the shop's taps are taken to be coarse, and this is {thread_name(*demand.thread)}")
    else:
        reaming = 0.1 if diameter <= 3 else 0.2 if diameter <= 13 else 0.3
        longest = demand.depth / process.reach
        low, high = {
            "reaming": (diameter - 2.5 * reaming, diameter - reaming),
            "under": (min(diameter / 3, 10.0), diameter - min(1.0, max(0.3, 0.06 * diameter))),
            "pilot": (min(longest, diameter / 2), max(min(0.4 * diameter, 13.0), longest + 1)),
            "fits": (0.0, demand.width),
            "corner": (0.0, min(2 * demand.radius, demand.width)),
            "half": (0.0, max(0.75 * diameter, min(longest + 1, 0.95 * diameter))),
            "covers": (0.0, max(1.6 * demand.floor_area / max(demand.length, 1e-9), sizes[0] if sizes else usual)),
        }[process.size]
        ideal = high if math.isfinite(high) else max(sizes, default=usual)
        if process.size == "pilot" and high > 5:
            ideal = math.floor(high)
    fitting = [size for size in sizes if low - 1e-3 <= size <= high + 1e-3]
    if fitting:
        return min(fitting, key=lambda size: abs(size - ideal))
    if any_size:
        return round(min(ideal, 20.0) if process.size in ("fits", "corner", "half") else ideal, 2)
    if process.size == "thread":
        raise Refusal(f"the shop has no {kind} for M{ideal:g}")
    if process.size == "size":
        raise Refusal(f"the shop has no {kind} for {mm(diameter or ideal)} mm", "too small")
    span = f"{mm(low)} to {mm(high)} mm" if low else f"{mm(high)} mm or less"
    raise Refusal(f"the shop has no {kind} of {span}", "too small")
