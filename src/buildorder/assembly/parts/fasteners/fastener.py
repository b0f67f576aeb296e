"""A fastener as the planner knows it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from buildorder.assembly.parts.fasteners import sizing
from buildorder.assembly.parts.fasteners.shapes import Ring, Rod
from buildorder.geometry.scene import Scene
from buildorder.model.plan import FastenerKind
from buildorder.model.product import Floats

SHAFTED = ("screw", "set_screw", "pin", "rivet")
"""The kinds that pass through other parts."""
Kinds = Mapping[int, FastenerKind | None]
"""What the user says some parts are; None for no fastener."""


@dataclass(frozen=True, eq=False)
class RecognisedFastener:
    """A fastener, with parts as indices. The fields are those of `model.plan.Fastener`."""

    part: int
    kind: FastenerKind
    diameter: float
    length: float
    size: str
    axis: Floats
    origin: Floats
    evidence: str
    head: str | None = None
    drive: str | None = None
    drive_mm: float | None = None
    holds: tuple[int, ...] = ()
    threads_into: tuple[int, ...] = ()
    on: int | None = None
    """For a nut, washer or insert: the screw or rod that passes through it."""
    captive: bool = False
    """A washer whose bore is smaller than its screw's thread."""


def sized(scene: Scene, part: int, form: Rod | Ring, kind: FastenerKind, evidence: str) -> RecognisedFastener:
    """With its standard size, but not yet what it holds."""
    origin, axis = scene.placed(part, form.profile.origin), scene.turned(part, form.profile.axis)
    length = form.profile.length
    if isinstance(form, Ring):
        flats = sizing.drive_size(form.width) if kind == "nut" and form.outline in ("hex", "square") else None
        diameter, size = sizing.hole_size(form.bore, threaded=kind != "washer", flats=flats)
        drive = form.outline if flats else None
        return RecognisedFastener(
            part, kind, diameter, round(length, 2), size, axis, origin, evidence, None, drive, flats
        )
    if kind in ("pin", "rivet"):
        diameter, size = sizing.plain_size(form.diameter)
    else:
        diameter, size = sizing.thread_size(form.diameter, form.head_diameter if form.head == "socket" else None)
    length = length if form.head == "countersunk" else form.shank
    size = sizing.with_length(size, length)
    return RecognisedFastener(
        part,
        kind,
        diameter,
        round(length, 2),
        size,
        axis,
        origin,
        evidence,
        form.head,
        form.drive,
        sizing.drive_size(form.drive_mm),
    )
