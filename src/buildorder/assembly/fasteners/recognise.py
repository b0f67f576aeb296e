"""Decide which parts are fasteners, and what each holds. Shape decides, place confirms, a name only hints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from buildorder.assembly.fasteners import sizes
from buildorder.assembly.fasteners.forms import Ring, Rod, measure_form, peg_form, rod_form
from buildorder.assembly.fasteners.hints import hinted_kinds
from buildorder.assembly.fasteners.passage import Passage, passages
from buildorder.geometry.contacts import Contacts
from buildorder.geometry.profile import Profile, measure_profile
from buildorder.geometry.scene import Scene, workers
from buildorder.model.plan import FastenerKind
from buildorder.model.product import Floats

SHAFTED = ("screw", "set_screw", "pin", "rivet")
"""The kinds that pass through other parts."""
CLEARANCE = 0.8
"""Material within this many diameters of the axis lies round a shank. Coarse clearance holes reach 0.6."""


@dataclass(frozen=True, eq=False)
class Found:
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


def find_fasteners(scene: Scene, contacts: Contacts, likeness: Sequence[int], names: Sequence[str]) -> dict[int, Found]:
    """The fasteners, by part."""
    return _Recogniser(scene, contacts, likeness, names).run()


class _Recogniser:
    def __init__(self, scene: Scene, contacts: Contacts, likeness: Sequence[int], names: Sequence[str]) -> None:
        self.scene, self.contacts, self.likeness = scene, contacts, likeness
        self.hints = [hinted_kinds(name) for name in names]
        self.forms = _forms(scene, self.hints)
        self.found: dict[int, Found] = {}

    def run(self) -> dict[int, Found]:
        rods = {part: form for part, form in enumerate(self.forms) if isinstance(form, Rod)}
        rings = {part: form for part, form in enumerate(self.forms) if isinstance(form, Ring)}
        ways = {part: self._way(part, rod) for part, rod in rods.items()}
        self._adopt({part: self._rod_kind(part, rod, ways[part]) for part, rod in rods.items()}, rods)
        shafts = {part: ways[part] for part in self.found}
        self._adopt({part: self._ring_kind(part, ring, shafts) for part, ring in rings.items()}, rings)
        for part, ring in rings.items():
            if part not in self.found and (rivet := self._blind_rivet(part, ring)):
                shafts[part] = rivet
        for part, way in shafts.items():
            self.found[part] = self._joined_shaft(self.found[part], way)
        for part, ring in rings.items():
            if part in self.found and part not in shafts:
                self.found[part] = self._joined_ring(self.found[part], ring, shafts)
        return dict(sorted(self.found.items()))

    def _adopt(
        self, verdicts: dict[int, tuple[FastenerKind, str] | None], forms: dict[int, Rod] | dict[int, Ring]
    ) -> None:
        """Like parts are of one kind, so a copy whose place says nothing follows the others."""
        shared = {self.likeness[part]: verdict for part, verdict in sorted(verdicts.items(), reverse=True) if verdict}
        for part, form in forms.items():
            if like := shared.get(self.likeness[part]):
                kind, evidence = verdicts[part] or (like[0], f"the same shape as another {like[0].replace('_', ' ')}")
                self.found[part] = self._sized(part, form, kind, evidence)

    def _line(self, part: int, profile: Profile) -> tuple[Floats, Floats]:
        return self.scene.placed(part, profile.origin), self.scene.turned(part, profile.axis)

    def _way(self, part: int, rod: Rod) -> list[Passage]:
        tip = -rod.profile.length / 2
        reach = CLEARANCE * rod.diameter + 0.2
        # A wide clearance hole does not touch the screw, but its part touches the washer or the nut.
        boxes, near = self.scene.boxes, set(self.contacts[part])
        for ring in [other for other in near if isinstance(self.forms[other], Ring)]:
            near |= {
                o
                for o in self.contacts[ring]
                if o != part and (boxes[o, 0] < boxes[part, 1]).all() and (boxes[o, 1] > boxes[part, 0]).all()
            }
        return passages(self.scene, part, rod.profile, tip, tip + rod.shank, reach, sorted(near))

    def _rod_kind(self, part: int, rod: Rod, way: list[Passage]) -> tuple[FastenerKind, str] | None:
        hints, slenderness = self.hints[part], rod.shank / rod.diameter
        drive = (rod.drive or "").replace("_", " ")
        if rod.head:
            if rod.upset:
                return ("rivet", "a head at each end") if len(way) >= 2 and rod.diameter <= 12 else None
            if rod.drive and (not rod.hollow or rod.drive == "hex_socket" or "screw" in hints):
                return "screw", f"a shank under a head with a {drive} drive"
            if "rivet" in hints or (
                rod.hollow and len(way) >= 2 and rod.profile.length - rod.shank < 0.45 * rod.diameter
            ):
                return ("rivet", "a low head with no drive, on a shank") if rod.diameter <= 12 else None
            if rod.hollow:
                return None
            if rod.threaded:
                return "screw", "a threaded shank under a head"
            if "pin" in hints and "screw" not in hints and len(way) >= 2:
                return "pin", "a headed shank, named a pin"
            tip = self.forms[way[-1].part] if way else None
            if len(way) >= 2 and isinstance(tip, Ring) and _is_nut_sized(tip, rod.diameter):
                return "screw", "a headed shank that ends in a nut"
            if rod.diameter <= 24 and (
                "screw" in hints or (len(way) >= 2 and 1.4 <= rod.head_diameter / rod.diameter <= 2.3)
            ):
                return "screw", "a headed shank in a screw's proportions; the model shows no drive"
            return None
        if rod.diameter > 24:
            return None
        if rod.drive and 0.5 <= slenderness <= 10:
            return "set_screw", f"headless, with a {drive} drive"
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

    def _ring_kind(self, part: int, ring: Ring, shafts: dict[int, list[Passage]]) -> tuple[FastenerKind, str] | None:
        hints, height = self.hints[part], ring.profile.length
        screw = self._shaft_through(part, ring, shafts)
        size = self.found[screw].diameter if screw is not None else ring.bore
        breadth, tallness = ring.width / size, height / size
        # What follows a nut on its screw can only be another nut, but for the part that it is sunk in.
        way = [] if screw is None else shafts[screw]
        beyond = [passage.part for passage in way if passage.part == part or passage.bore < 0.9 * ring.width]
        last = screw is not None and beyond[0] != part and all(
            self.likeness[other] == self.likeness[part] for other in beyond[beyond.index(part) :]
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
        if (
            ring.outline in ("round", "knurled")
            and ring.bore <= 13
            and 1.2 <= breadth <= 2.6
            and 0.7 <= tallness <= 4.5
        ):
            sunk = bool(self._hosts(part, ring))
            if ring.outline == "knurled" and ("insert" in hints or (tallness <= 3.5 and (sunk or screw is not None))):
                return "insert", "a knurled bush"
            if sunk and ("insert" in hints or (last and ring.bore <= 1.02 * size and tallness <= 2.6)):
                return "insert", "a bush sunk in a part, " + ("in which a screw ends" if last else "named an insert")
        if last and ring.outline != "round" and ring.plain and _is_nut_sized(ring, size):
            return "nut", "a small block at the end of a screw"
        if "nut" in hints and ring.bore <= 25 and ring.reach <= 6 * size and tallness <= 2.5 and screw is not None:
            return "nut", "a small part round a screw, named a nut"
        return None

    def _blind_rivet(self, part: int, ring: Ring) -> list[Passage] | None:
        rod = self.scene.memo(("rod", self.scene.surfaces[part].digest), partial(rod_form, ring.profile))
        if not rod or not rod.head or rod.diameter > 8 or ring.outline != "round":
            return None
        way = self._way(part, rod)
        if any(passage.part in self.found for passage in way) or any(o in self.found for o in self.contacts[part]):
            return None  # a flanged bush on a screw
        verdict = self._rod_kind(part, rod, way)
        if not verdict or verdict[0] != "rivet":
            return None
        self.found[part] = self._sized(part, rod, *verdict)
        return way

    def _shaft_through(self, part: int, ring: Ring, shafts: dict[int, list[Passage]]) -> int | None:
        origin, axis = self._line(part, ring.profile)
        for other in self.contacts[part]:
            if other in shafts and any(passage.part == part for passage in shafts[other]):
                shaft = self.found[other]
                offset = np.linalg.norm(np.cross(origin - shaft.origin, shaft.axis))
                if abs(axis @ shaft.axis) > 0.99 and offset < 0.3 * shaft.diameter:
                    return other
        return None

    def _hosts(self, part: int, ring: Ring) -> list[int]:
        """The parts that a bush is sunk in."""
        half, among = ring.profile.length / 2, [other for other in self.contacts[part] if other not in self.found]
        way = passages(self.scene, part, ring.profile, -half, half, 0.56 * ring.reach + 0.1, among)
        return [passage.part for passage in sorted(way, key=lambda p: -p.length) if passage.length > 0.8 * half][:1]

    def _sized(self, part: int, form: Rod | Ring, kind: FastenerKind, evidence: str) -> Found:
        origin, axis = self._line(part, form.profile)
        length = form.profile.length
        if isinstance(form, Ring):
            flats = sizes.drive_size(form.width) if kind == "nut" and form.outline in ("hex", "square") else None
            diameter, size = sizes.hole_size(form.bore, threaded=kind != "washer", flats=flats)
            drive = form.outline if flats else None
            return Found(part, kind, diameter, round(length, 2), size, axis, origin, evidence, None, drive, flats)
        if kind in ("pin", "rivet"):
            diameter, size = sizes.plain_size(form.diameter)
        else:
            diameter, size = sizes.thread_size(form.diameter, form.head_diameter if form.head == "socket" else None)
        length = length if form.head == "countersunk" else form.shank
        size = sizes.with_length(size, length)
        return Found(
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
            sizes.drive_size(form.drive_mm),
        )

    def _kind(self, part: int) -> str | None:
        return self.found[part].kind if part in self.found else None

    def _joined_shaft(self, shaft: Found, way: list[Passage]) -> Found:
        way = [passage for passage in way if self._kind(passage.part) not in SHAFTED]
        parts = [passage.part for passage in way]
        if shaft.kind in ("pin", "rivet"):
            return replace(shaft, holds=tuple(parts))
        threads = [part for part in parts if self._kind(part) in ("nut", "insert")]
        solid = [passage for passage in way if self._kind(passage.part) is None]
        tight = [passage.part for passage in solid if passage.bore < 0.97 * shaft.diameter]
        if shaft.kind == "set_screw":
            threads = threads or [passage.part for passage in sorted(solid, key=lambda p: -p.length)[:1]]
            return replace(shaft, holds=tuple(self._facing(shaft, threads, tip=True)), threads_into=tuple(threads))
        # A hole too wide for the thread clamps; so does a wide slot or washer-sized hole that only the head reaches.
        under_head = [part for part in self._facing(shaft, parts, tip=False) if self._kind(part) in (None, "washer")]
        if not threads and solid:
            last = solid[-1]
            grips = last.bore <= 1.03 * shaft.diameter or (
                len(solid) + len(under_head) > 1 and last.bore <= 1.25 * shaft.diameter
            )
            threads = [last.part] if grips and (last.part in tight or not tight[1:]) else tight[-1:]
        return replace(shaft, holds=(*under_head, *(p for p in parts if p not in threads)), threads_into=tuple(threads))

    def _facing(self, shaft: Found, but: Sequence[int], *, tip: bool) -> list[int]:
        """The parts that bear on a fastener's tip, or on the underside of its head."""
        found = []
        for other, contact in self.contacts[shaft.part].items():
            if other in but or contact.gap > (0.3 if tip else 0.05) * shaft.diameter:
                continue
            if contact.push @ shaft.axis > 0.5 * contact.area > 0 or (tip and self._ahead(shaft, other)):
                beyond_tip = self._ahead(shaft, other)
                if beyond_tip == tip:
                    found.append(other)
        return found

    def _ahead(self, shaft: Found, other: int) -> bool:
        """Does the axis run into the other part at the tip?"""
        half = float(np.ptp(self.scene.vertices[shaft.part] @ shaft.axis)) / 2
        return bool(self.scene.cast(other, shaft.origin[None], -shaft.axis[None])[0, 0] < half + 0.4 * shaft.diameter)

    def _joined_ring(self, found: Found, ring: Ring, shafts: dict[int, list[Passage]]) -> Found:
        part = found.part
        screw = self._shaft_through(part, ring, shafts)
        if found.kind == "insert":
            hosts = self._hosts(part, ring)
            found = replace(found, threads_into=tuple(hosts), on=screw)
        if screw is None:
            return found if found.kind == "insert" else self._on_rod(found, ring)
        shaft = self.found[screw]
        if found.kind != "washer" or ring.bore < 1.2 * shaft.diameter:
            found = replace(found, diameter=shaft.diameter, size=shaft.size.partition("x")[0])
        order = [passage.part for passage in shafts[screw]]
        clamped = tuple(other for other in shaft.holds if self._kind(other) is None)
        if found.kind == "nut":
            return replace(found, axis=-shaft.axis, holds=shaft.holds, threads_into=(screw,), on=screw)
        if found.kind == "washer":
            below = any(other in clamped for other in order[: order.index(part)])
            captive = not below and ring.bore < 0.93 * shaft.diameter and self.contacts[part][screw].overlap < 0.03
            return replace(found, axis=-shaft.axis if below else shaft.axis, holds=clamped, on=screw, captive=captive)
        return found

    def _on_rod(self, found: Found, ring: Ring) -> Found:
        """A nut or washer with no screw may sit on a rod or a threaded end."""
        starts = np.array([found.origin])
        for other, contact in self.contacts[found.part].items():
            sideways = np.cross(found.axis, self.scene.frame[np.abs(self.scene.frame @ found.axis).argmin()])
            first, sense, last = self.scene.cast(other, starts, sideways[None] / np.linalg.norm(sideways))[0]
            if (
                contact.gap < 0.1 * ring.bore
                and np.isfinite(first)
                and (sense > 0 or first < 0.45 * ring.bore)
                and last < 0.65 * ring.bore
            ):
                bears = [
                    o
                    for o, c in self.contacts[found.part].items()
                    if o != other and abs(c.push @ found.axis) > 0.5 * c.area > 0
                ]
                bears = [o for o in bears if self.contacts[found.part][o].gap < 0.1 * ring.bore]
                threads = (other,) if found.kind == "nut" else ()
                return replace(found, holds=tuple(bears), threads_into=threads, on=other)
        return found


def _is_nut_sized(ring: Ring, diameter: float) -> bool:
    return ring.reach <= 2.7 * diameter and ring.bore <= 1.08 * diameter and ring.profile.length <= 1.3 * diameter


def _forms(scene: Scene, hints: Sequence[frozenset[str]]) -> list[Rod | Ring | None]:
    """Each part's form, measured once for each distinct mesh."""

    def measure(part: int, peg: bool) -> Rod | Ring | None:
        profile = measure_profile(scene, part)
        return (
            (measure_form(profile, scene.surfaces[part]) or (peg_form(profile) if peg else None)) if profile else None
        )

    keys = [("form", surface.digest, hint == {"pin"}) for surface, hint in zip(scene.surfaces, hints, strict=True)]
    unknown = {key: part for part, key in enumerate(keys) if key not in scene.memo}
    for key, form in zip(unknown, workers().map(lambda key: measure(unknown[key], key[2]), unknown), strict=True):
        scene.memo[key] = form
    return [scene.memo[key] for key in keys]
