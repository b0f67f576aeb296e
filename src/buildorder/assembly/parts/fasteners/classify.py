"""The rules that say which kind of fastener a shape in its place is, if any."""

from __future__ import annotations

from collections.abc import Sequence

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners import proportions as table
from buildorder.assembly.parts.fasteners.shapes import Ring, Rod
from buildorder.assembly.parts.fasteners.surroundings import Passage, Surroundings
from buildorder.model.message import Message, message
from buildorder.model.plan import FastenerKind

Verdict = tuple[FastenerKind, Message]
"""A kind, and the evidence for it."""
SNUG_HOLE, NUT_BORE, INSERT_BORE = 1.12, 1.08, 1.02
"""In diameters: the widest hole that locates a pin, and the widest bores that can stand for a thread."""
SUNK_BORE = 0.6
"""In diameters: a part with a narrower bore than this, and no wider than the shank, lies inside it."""
THINNEST_PIN_MM = 1.4
"""A thinner cylinder is more likely a wire or a lead."""
SUNK_SHARE = 0.85
"""Of a dowel's length. An axle or a stop stands out further."""
WASHER_ON_SCREW, NAMED_WASHER, LONE_WASHER = 0.24, 0.25, 0.135
"""The most thickness to outside diameter. With neither screw nor name, a thicker ring is a spacer."""


def rod_kind(surroundings: Surroundings, rod: Rod, way: list[Passage], hints: frozenset[str]) -> Verdict | None:
    # A shank passes through things. What has others sunk in it is a plunger or a holder.
    surfaces, narrowest = surroundings.scene.surfaces, SNUG_HOLE * rod.diameter
    if not rod.drive and any(
        surfaces[each.part].size[0] < narrowest and each.bore < SUNK_BORE * rod.diameter for each in way
    ):
        return None
    return _headed_kind(surroundings, rod, way, hints) if rod.head else _headless_kind(rod, way, hints)


def _headed_kind(surroundings: Surroundings, rod: Rod, way: list[Passage], hints: frozenset[str]) -> Verdict | None:
    joins, is_rivet_sized = len(way) >= 2, rod.diameter <= table.RIVET.largest_mm
    if rod.upset:
        return ("rivet", message("fastener-two-heads")) if joins and is_rivet_sized else None
    if rod.drive and (not rod.hollow or rod.drive == "hex_socket" or "screw" in hints):
        return "screw", message("fastener-head-with-drive", drive=rod.drive)
    is_low = (rod.profile.length - rod.shank) / rod.diameter in table.RIVET.height
    if "rivet" in hints or (rod.hollow and joins and is_low):
        return ("rivet", message("fastener-low-head")) if is_rivet_sized else None
    if rod.hollow:
        return None
    if rod.threaded:
        return "screw", message("fastener-threaded-shank")
    if "pin" in hints and "screw" not in hints and joins:
        return "pin", message("fastener-headed-pin")
    tip = surroundings.forms[way[-1].part] if way else None
    if joins and isinstance(tip, Ring) and _is_nut_sized(tip, rod.diameter):
        return "screw", message("fastener-ends-in-nut")
    is_screw_shaped = joins and rod.head_diameter / rod.diameter in table.PLAIN_SCREW.width
    if rod.diameter <= table.PLAIN_SCREW.largest_mm and ("screw" in hints or is_screw_shaped):
        return "screw", message("fastener-screw-proportions")
    return None


def _headless_kind(rod: Rod, way: list[Passage], hints: frozenset[str]) -> Verdict | None:
    slenderness = rod.shank / rod.diameter
    if rod.diameter <= table.SET_SCREW.largest_mm and slenderness in table.SET_SCREW.height:
        if rod.drive:
            return "set_screw", message("fastener-headless-with-drive", drive=rod.drive)
        if "set_screw" in hints:
            return "set_screw", message("fastener-named-set-screw")
    snug = [passage for passage in way if passage.bore < SNUG_HOLE * rod.diameter]
    if len(snug) < 2 or rod.threaded or rod.diameter < THINNEST_PIN_MM:
        return None
    if "pin" in hints and rod.diameter <= table.NAMED_PIN.largest_mm and slenderness in table.NAMED_PIN.height:
        return "pin", message("fastener-named-pin")
    sunk = min(snug[0].high - snug[-1].low, sum(passage.length for passage in snug)) / rod.shank
    is_dowel_sized = rod.diameter <= table.DOWEL_PIN.largest_mm and slenderness in table.DOWEL_PIN.height
    return ("pin", message("fastener-sunk-pin")) if not rod.hollow and is_dowel_sized and sunk >= SUNK_SHARE else None


def ring_kind(
    surroundings: Surroundings, part: PartIndex, ring: Ring, hints: frozenset[str], likeness: Sequence[PartIndex]
) -> Verdict | None:
    screw = surroundings.shaft_through(part, ring)
    on_screw = screw is not None
    size = surroundings.found[screw].diameter if screw is not None else ring.bore
    width, height = ring.width / size, ring.profile.length / size
    # What follows a nut on its screw can only be another nut, but for the part that it is sunk in.
    way = [] if screw is None else surroundings.shafts[screw]
    beyond = [passage.part for passage in way if passage.part == part or passage.bore < 0.9 * ring.width]
    last = on_screw and beyond[0] != part and all(
        likeness[other] == likeness[part] for other in beyond[beyond.index(part) :]
    )  # fmt: skip
    nut = table.NAMED_NUT if "nut" in hints else table.NUT
    squat = width in nut.width and height in nut.height and ring.bore <= nut.largest_mm
    confirmed = on_screw or "nut" in hints or (ring.outline == "hex" and not ring.capped)
    if ring.outline in ("hex", "square") and ring.plain and squat and confirmed:
        return "nut", message("fastener-nut-outline", outline=ring.outline)
    if washer := _washer(ring, size, hints, on_screw=on_screw):
        return "washer", washer
    is_insert_sized = ring.bore <= table.INSERT.largest_mm and width in table.INSERT.width
    if ring.outline in ("round", "knurled") and is_insert_sized and height in table.INSERT.height:
        sunk, named = bool(surroundings.hosts(part, ring)), "insert" in hints
        is_slim = height in table.KNURLED_INSERT.height and ring.reach / size in table.INSERT.width  # a pulley is wider
        if ring.outline == "knurled" and (named or (is_slim and (sunk or on_screw))):
            return "insert", message("fastener-knurled-bush")
        if sunk and (named or (last and ring.bore <= INSERT_BORE * size and height in table.PLAIN_INSERT.height)):
            return "insert", message("fastener-bush-on-screw" if last else "fastener-named-insert")
    if last and ring.outline != "round" and ring.plain and _is_nut_sized(ring, size):
        return "nut", message("fastener-block-on-screw")
    odd = table.ODD_NUT
    if "nut" in hints and on_screw and ring.bore <= odd.largest_mm and ring.reach / size in odd.width:
        return ("nut", message("fastener-named-nut")) if height in odd.height else None
    return None


def _washer(ring: Ring, size: float, hints: frozenset[str], *, on_screw: bool) -> Message | None:
    height, thinness, width = ring.profile.length / size, ring.profile.length / ring.reach, ring.reach / ring.bore
    if ring.outline == "round" and ring.plain and width in table.WASHER.width:
        if on_screw and height in table.WASHER.height and thinness <= WASHER_ON_SCREW:
            return message("fastener-ring-on-screw")
        is_thin = thinness <= (NAMED_WASHER if "washer" in hints else LONE_WASHER)
        if is_thin and ring.bore <= table.LONE_WASHER.largest_mm and width in table.LONE_WASHER.width:
            return message("fastener-washer-proportions")
    fits = height in table.NAMED_WASHER.height and ring.reach / size in table.NAMED_WASHER.width
    return message("fastener-named-washer") if "washer" in hints and "screw" not in hints and fits else None


def _is_nut_sized(ring: Ring, diameter: float) -> bool:
    nut = table.BLOCK_NUT
    fits = ring.reach / diameter in nut.width and ring.profile.length / diameter in nut.height
    return fits and ring.bore <= NUT_BORE * diameter
