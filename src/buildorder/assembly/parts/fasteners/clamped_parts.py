"""What each fastener clamps, threads into or sits on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners.fastener import SHAFTED, RecognisedFastener
from buildorder.assembly.parts.fasteners.shapes import Ring
from buildorder.assembly.parts.fasteners.surroundings import Passage, Surroundings
from buildorder.geometry.vectors import cross


def joined_shaft(surroundings: Surroundings, shaft: RecognisedFastener, way: list[Passage]) -> RecognisedFastener:
    way = [passage for passage in way if surroundings.kind(passage.part) not in SHAFTED]
    parts = [passage.part for passage in way]
    if shaft.kind in ("pin", "rivet"):
        return replace(shaft, holds=tuple(parts))
    threads = [part for part in parts if surroundings.kind(part) in ("nut", "insert")]
    solid = [passage for passage in way if surroundings.kind(passage.part) is None]
    tight = [passage.part for passage in solid if passage.bore < 0.97 * shaft.diameter]
    if shaft.kind == "set_screw":
        threads = threads or [passage.part for passage in sorted(solid, key=lambda p: -p.length)[:1]]
        return replace(shaft, holds=tuple(_facing(surroundings, shaft, threads, tip=True)), threads_into=tuple(threads))
    # A hole too wide for the thread clamps; so does a wide slot or washer-sized hole that only the head reaches.
    under_head = [
        part for part in _facing(surroundings, shaft, parts, tip=False) if surroundings.kind(part) in (None, "washer")
    ]
    if not threads and solid:
        last, at_tip = solid[-1], min(solid, key=lambda passage: passage.low)
        if at_tip.part in tight:  # it crosses a slot or a fork, and ends in the part that it entered
            last = at_tip
        grips = last.bore <= 1.03 * shaft.diameter or (
            len(solid) + len(under_head) > 1 and last.bore <= 1.25 * shaft.diameter
        )
        threads = [last.part] if grips and (last.part in tight or not tight[1:]) else tight[-1:]
    return replace(shaft, holds=(*under_head, *(p for p in parts if p not in threads)), threads_into=tuple(threads))


def _facing(
    surroundings: Surroundings, shaft: RecognisedFastener, but: Sequence[PartIndex], *, tip: bool
) -> list[PartIndex]:
    """The parts that bear on a fastener's tip, or on the underside of its head."""
    found = []
    for other, contact in surroundings.contacts[shaft.part].items():
        if other in but or contact.gap > (0.3 if tip else 0.05) * shaft.diameter:
            continue
        if contact.push @ shaft.axis > 0.5 * contact.area > 0 or (tip and _ahead(surroundings, shaft, other)):
            beyond_tip = _ahead(surroundings, shaft, other)
            if beyond_tip == tip:
                found.append(other)
    return found


def _ahead(surroundings: Surroundings, shaft: RecognisedFastener, other: PartIndex) -> bool:
    """Does the axis run into the other part at the tip?"""
    half = float(np.ptp(surroundings.scene.vertices[shaft.part] @ shaft.axis)) / 2
    return bool(
        surroundings.scene.cast(other, shaft.origin[None], -shaft.axis[None])[0, 0] < half + 0.4 * shaft.diameter
    )


def joined_ring(surroundings: Surroundings, found: RecognisedFastener, ring: Ring) -> RecognisedFastener:
    part = found.part
    screw = surroundings.shaft_through(part, ring)
    if found.kind == "insert":
        hosts = surroundings.hosts(part, ring)
        found = replace(found, threads_into=tuple(hosts), on=screw)
    if screw is None:
        return found if found.kind == "insert" else _on_rod(surroundings, found, ring)
    shaft = surroundings.found[screw]
    if found.kind != "washer" or shaft.nominal.suits_washer(ring.bore):
        nominal = shaft.nominal.without_pitch() if found.kind == "washer" else shaft.nominal
        found = replace(
            found, nominal=nominal, size=nominal.written(), drive_mm=found.drive_mm and nominal.drive(ring.width)
        )
    order = [passage.part for passage in surroundings.shafts[screw]]
    clamped = tuple(other for other in shaft.holds if surroundings.kind(other) is None)
    if found.kind == "nut":
        return replace(found, axis=-shaft.axis, holds=shaft.holds, threads_into=(screw,), on=screw)
    if found.kind == "washer":
        below = any(other in clamped for other in order[: order.index(part)])
        captive = not below and ring.bore < 0.93 * shaft.diameter and surroundings.contacts[part][screw].overlap < 0.03
        return replace(found, axis=-shaft.axis if below else shaft.axis, holds=clamped, on=screw, captive=captive)
    return found


def _on_rod(surroundings: Surroundings, found: RecognisedFastener, ring: Ring) -> RecognisedFastener:
    """A nut or washer with no screw may sit on a rod or a threaded end."""
    starts = np.array([found.origin])
    for other, contact in surroundings.contacts[found.part].items():
        sideways = cross(found.axis, surroundings.scene.frame[np.abs(surroundings.scene.frame @ found.axis).argmin()])
        first, sense, last = surroundings.scene.cast(other, starts, sideways[None] / np.linalg.norm(sideways))[0]
        if (
            contact.gap < 0.1 * ring.bore
            and np.isfinite(first)
            and (sense > 0 or first < 0.45 * ring.bore)
            and last < 0.65 * ring.bore
        ):
            bears = [
                o
                for o, c in surroundings.contacts[found.part].items()
                if o != other and abs(c.push @ found.axis) > 0.5 * c.area > 0
            ]
            bears = [o for o in bears if surroundings.contacts[found.part][o].gap < 0.1 * ring.bore]
            threads = (other,) if found.kind == "nut" else ()
            return replace(found, holds=tuple(bears), threads_into=threads, on=other)
    return found
