"""The rules that say which kind of fastener a shape in its place is, if any."""

from __future__ import annotations

from collections.abc import Sequence

from buildorder.assembly.parts.fasteners.passage import Passage
from buildorder.assembly.parts.fasteners.shapes import Ring, Rod
from buildorder.assembly.parts.fasteners.surroundings import Places
from buildorder.model.plan import FastenerKind

Verdict = tuple[FastenerKind, str]
"""A kind, and the evidence for it."""


def rod_kind(places: Places, rod: Rod, way: list[Passage], hints: frozenset[str]) -> Verdict | None:
    return _headed_kind(places, rod, way, hints) if rod.head else _headless_kind(rod, way, hints)


def _headed_kind(places: Places, rod: Rod, way: list[Passage], hints: frozenset[str]) -> Verdict | None:
    if rod.upset:
        return ("rivet", "a head at each end") if len(way) >= 2 and rod.diameter <= 12 else None
    if rod.drive and (not rod.hollow or rod.drive == "hex_socket" or "screw" in hints):
        return "screw", f"a shank under a head with a {rod.drive.replace('_', ' ')} drive"
    if "rivet" in hints or (rod.hollow and len(way) >= 2 and rod.profile.length - rod.shank < 0.45 * rod.diameter):
        return ("rivet", "a low head with no drive, on a shank") if rod.diameter <= 12 else None
    if rod.hollow:
        return None
    if rod.threaded:
        return "screw", "a threaded shank under a head"
    if "pin" in hints and "screw" not in hints and len(way) >= 2:
        return "pin", "a headed shank, named a pin"
    tip = places.forms[way[-1].part] if way else None
    if len(way) >= 2 and isinstance(tip, Ring) and _is_nut_sized(tip, rod.diameter):
        return "screw", "a headed shank that ends in a nut"
    if rod.diameter <= 24 and ("screw" in hints or (len(way) >= 2 and 1.4 <= rod.head_diameter / rod.diameter <= 2.3)):
        return "screw", "a headed shank in a screw's proportions; the model shows no drive"
    return None


def _headless_kind(rod: Rod, way: list[Passage], hints: frozenset[str]) -> Verdict | None:
    slenderness = rod.shank / rod.diameter
    if rod.diameter > 24:
        return None
    if rod.drive and 0.5 <= slenderness <= 10:
        return "set_screw", f"headless, with a {rod.drive.replace('_', ' ')} drive"
    if "set_screw" in hints and 0.5 <= slenderness <= 10:
        return "set_screw", "a short plain cylinder, named a set screw"
    snug = [passage for passage in way if passage.bore < 1.12 * rod.diameter]
    if len(snug) < 2 or rod.threaded or rod.diameter < 1.4:
        return None
    ends = snug[0].high - snug[-1].low
    covered = min(ends, sum(passage.length for passage in snug)) / rod.shank
    if "pin" in hints and slenderness <= 25:
        return "pin", "a plain cylinder in two parts, named a pin"
    if not rod.hollow and rod.diameter <= 12 and 1.9 <= slenderness <= 8 and covered >= 0.85:
        return "pin", "a short plain cylinder, sunk in two parts"
    return None


def ring_kind(places: Places, part: int, ring: Ring, hints: frozenset[str], likeness: Sequence[int]) -> Verdict | None:
    height = ring.profile.length
    screw = places.shaft_through(part, ring)
    size = places.found[screw].diameter if screw is not None else ring.bore
    breadth, tallness = ring.width / size, height / size
    # What follows a nut on its screw can only be another nut, but for the part that it is sunk in.
    way = [] if screw is None else places.shafts[screw]
    beyond = [passage.part for passage in way if passage.part == part or passage.bore < 0.9 * ring.width]
    last = screw is not None and beyond[0] != part and all(
        likeness[other] == likeness[part] for other in beyond[beyond.index(part) :]
    )  # fmt: skip
    squat = 1.25 <= breadth <= 2.45 and 0.25 <= tallness <= (3.2 if "nut" in hints else 1.9) and ring.bore <= 65
    confirmed = screw is not None or "nut" in hints or (ring.outline == "hex" and not ring.capped)
    if ring.outline in ("hex", "square") and ring.plain and squat and confirmed:
        return "nut", f"a {ring.outline} outline round a bore"
    if ring.outline == "round" and ring.plain and 1.35 <= ring.reach / ring.bore <= 4.3:
        thin = height / ring.reach
        if screw is not None and tallness <= 0.5 and thin <= 0.24:
            return "washer", "a thin ring on a screw"
        if ring.bore <= 31 and thin <= (0.25 if "washer" in hints else 0.135) and ring.reach / ring.bore <= 3.3:
            return "washer", "a thin ring in a washer's proportions"
    if "washer" in hints and "screw" not in hints and tallness <= 0.6 and ring.reach <= 4.3 * size:
        return "washer", "a thin ring, named a washer"
    if ring.outline in ("round", "knurled") and ring.bore <= 13 and 1.2 <= breadth <= 2.6 and 0.7 <= tallness <= 4.5:
        sunk = bool(places.hosts(part, ring))
        if ring.outline == "knurled" and ("insert" in hints or (tallness <= 3.5 and (sunk or screw is not None))):
            return "insert", "a knurled bush"
        if sunk and ("insert" in hints or (last and ring.bore <= 1.02 * size and tallness <= 2.6)):
            return "insert", "a bush sunk in a part, " + ("in which a screw ends" if last else "named an insert")
    if last and ring.outline != "round" and ring.plain and _is_nut_sized(ring, size):
        return "nut", "a small block at the end of a screw"
    if "nut" in hints and ring.bore <= 25 and ring.reach <= 6 * size and tallness <= 2.5 and screw is not None:
        return "nut", "a small part round a screw, named a nut"
    return None


def _is_nut_sized(ring: Ring, diameter: float) -> bool:
    return ring.reach <= 2.7 * diameter and ring.bore <= 1.08 * diameter and ring.profile.length <= 1.3 * diameter
