"""A fastener as the planner knows it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners import sizing
from buildorder.assembly.parts.fasteners.named_threads import named_thread
from buildorder.assembly.parts.fasteners.shapes import Ring, Rod
from buildorder.geometry.scene import Scene
from buildorder.model.message import Message
from buildorder.model.plan import FastenerKind
from buildorder.model.product import Floats

SHAFTED = ("screw", "set_screw", "pin", "rivet")
"""The kinds that pass through other parts."""
TURNED = ("screw", "set_screw", "nut")
"""The kinds that a tool turns."""
SAME_LENGTH_MM = 0.75
"""A name and a measure agree within this. Screws are sold in steps of 1 mm or more."""
Kinds = Mapping[PartIndex, FastenerKind | None]
"""What the user says some parts are; None for no fastener."""


@dataclass(frozen=True, eq=False)
class RecognisedFastener:
    """A fastener, with parts as indices. The fields are those of `model.plan.Fastener`."""

    part: PartIndex
    kind: FastenerKind
    nominal: sizing.Size
    length: float
    size: str
    axis: Floats
    origin: Floats
    evidence: Message
    head: str | None = None
    drive: str | None = None
    drive_mm: float | None = None
    holds: tuple[PartIndex, ...] = ()
    threads_into: tuple[PartIndex, ...] = ()
    on: PartIndex | None = None
    """For a nut, washer or insert: the screw or rod that passes through it."""
    captive: bool = False
    """A washer whose bore is smaller than its screw's thread."""
    in_slot: bool = False
    """A T-nut, which needs no tool."""
    lacks_t_nut: bool = False
    """A screw that ends in an empty T-slot of the part that it is said to thread into."""

    @property
    def diameter(self) -> float:
        return self.nominal.diameter


def sized(
    scene: Scene, part: PartIndex, form: Rod | Ring, kind: FastenerKind, evidence: Message, name: str
) -> RecognisedFastener:
    """With its standard size, but not yet what it holds."""
    origin, axis = scene.placed(part, form.profile.origin), scene.turned(part, form.profile.axis)
    length, key = form.profile.length, ("size", scene.surfaces[part].digest, isinstance(form, Ring), kind, name)
    if isinstance(form, Ring):
        nominal = scene.memo(key, lambda: sizing.ring_size(form, name, threaded=kind != "washer"))
        flats = nominal.drive(form.width) if kind == "nut" and form.outline in ("hex", "square") else None
        size, head, drive = nominal.written(), None, form.outline if flats else None
    else:
        is_plain = kind in ("pin", "rivet")
        nominal = (
            sizing.shank_size(form.diameter) if is_plain else scene.memo(key, lambda: sizing.screw_size(form, name))
        )
        length, flats = length if form.head == "countersunk" else form.shank, nominal.drive(form.drive_mm)
        named = stated.length_mm if (stated := named_thread(name)) else None
        sold = named if named and abs(named - length) <= SAME_LENGTH_MM else length
        size, head, drive = nominal.written(sold), form.head, form.drive
    return RecognisedFastener(part, kind, nominal, round(length, 2), size, axis, origin, evidence, head, drive, flats)
