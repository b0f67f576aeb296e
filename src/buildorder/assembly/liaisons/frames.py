"""How lengths of stock are joined where the model shows no fastener: metal is welded, and timber or extrusion fixed."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.fits import wraps
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.contacts import Contact
from buildorder.model.bitsets import flood, members, union
from buildorder.model.plan import Bond
from buildorder.model.product import Floats

Pair = tuple[PartIndex, PartIndex]
ROOT_GAP_MM = 0.4
"""Parts that are to be welded are drawn no further apart."""
FLAT_ON = 0.65
"""The share of a contact that bears in one direction. Tabs in slots, and a tube in a tube, have less."""
THICKEST_WELDED_SHEET_MM = 2.5
"""Thicker plates, with no steel frame near them, are as likely plywood or acrylic."""
LEAST_WELDMENT_MM = 140.0
"""The longest part of a weldment is at least this long. Smaller things of such shapes are mostly printed."""
PARALLEL = 0.98
LEAST_FACE_MM2 = 40.0
"""A joint that takes a screw or a connector has at least this much contact."""
CLIP_SHARE, CLIP_BEARING = 0.2, 0.02
"""A clip has at most this share of its pane's surface, and bears on it with at least this share of its own."""
ONE_SIDED_MM, SHORTEST_SEAM_MM = 8.0, 20.0
"""A joint that is narrower than this gets one bead, and no bead is shorter than a few tacks."""


class FrameJoints:
    """`fastened` gives the bodies that screws, modelled or implied, tie to some parts."""

    def __init__(self, survey: Survey, graph: LiaisonGraph, fastened: Callable[[PartSet], PartSet]) -> None:
        self._survey, self._graph, self._roles, self._fastened = survey, graph, graph.roles, fastened
        self._surfaces, self._subassemblies = survey.scene.surfaces, survey.tree_groups

    def find(self) -> Iterator[tuple[PartIndex, PartIndex, Bond]]:
        yield from ((one, other, "weld") for one, other in self._welds())
        timber, extrusion = self._roles.parts("timber"), self._roles.parts("extrusion")
        stock = timber | extrusion | self._roles.parts("profile", "sheet")
        for one, other in [*self._meeting(timber, stock), *self._meeting(extrusion, extrusion)]:
            if self._survey.contacts[one][other].area >= LEAST_FACE_MM2:
                yield one, other, "fix"

    def _welds(self) -> list[Pair]:
        """Butt joints make a weldment. A lug that lies flat on one of its parts is welded too."""
        profiles, sheets = self._roles.parts("profile"), self._roles.parts("sheet")
        pairs = [(one, other) for one, other in self._meeting(profiles | sheets, profiles | sheets) if one < other]
        pairs = [pair for pair in pairs if not self._are_apart(*pair)]
        butts = [pair for pair in pairs if self._is_butt(*pair, has_frame=bool(profiles))]
        welded = self._large_enough(butts)
        lugs = [pair for pair in pairs if pair not in butts and self._is_lug(*pair, welded)]
        return [pair for pair in butts if welded >> pair[0] & 1] + lugs

    def _meeting(self, some: PartSet, others: PartSet) -> Iterator[Pair]:
        """Those that lie against each other, and that no screw or bracket joins."""
        graph = self._graph
        for one in members(some & graph.placed & ~graph.in_units):
            for other, contact in self._survey.contacts[one].items():
                is_near = (others & graph.placed & ~graph.in_units) >> other & 1 and contact.gap <= ROOT_GAP_MM
                if (
                    is_near
                    and np.linalg.norm(contact.push) >= FLAT_ON * contact.area
                    and not self._are_screwed(one, other)
                ):
                    yield one, other

    def _are_screwed(self, one: PartIndex, other: PartIndex) -> bool:
        own, smaller = self._fastened(1 << one), min(self._surfaces[one].area, self._surfaces[other].area)
        shared, panes = own & self._fastened(1 << other), self._roles.parts("glazing")
        brackets = (part for part in members(shared) if not is_clip(self._survey, part, panes))
        return bool(own >> other & 1) or any(self._surfaces[part].area < smaller for part in brackets)

    def _is_butt(self, one: PartIndex, other: PartIndex, *, has_frame: bool) -> bool:
        """Two profiles meet in any way but side by side, and a sheet meets something with its edge."""
        faces = [self._face(part) for part in (one, other)]
        contact, sheets = self._survey.contacts[one][other], [face for face in faces if face is not None]
        plates = [
            part for part, face in zip((one, other), faces, strict=True) if face is not None and self._is_thick(part)
        ]
        if any(self._fastened(1 << part) for part in plates):
            return False  # a plate that is bolted to anything is the side of a bolted box
        if len(sheets) == 2:
            return abs(float(sheets[0] @ sheets[1])) < PARALLEL and (has_frame or not plates)
        if sheets:
            return bool(contact.area and abs(sheets[0] @ contact.push) < PARALLEL * np.linalg.norm(contact.push))
        return bool(contact.area)

    def _is_thick(self, part: PartIndex) -> bool:
        return bool(self._surfaces[part].size[2] > THICKEST_WELDED_SHEET_MM)

    def _face(self, part: PartIndex) -> Floats | None:
        """The direction through a sheet; None for a profile."""
        stock = self._roles.stock(part)
        return self._survey.scene.turned(part, stock.axis) if stock and stock.section == "sheet" else None

    def _is_lug(self, one: PartIndex, other: PartIndex, welded: PartSet) -> bool:
        lug, carrier = sorted((one, other), key=lambda part: self._surfaces[part].area)
        if self._fastened(1 << lug) and not self._ends_on(carrier, lug):
            return False  # but a foot or a flange is welded and bolted
        is_guided = any(wraps(each) and part != carrier for part, each in self._survey.contacts[lug].items())
        return bool(welded >> carrier & 1 and self._survey.contacts[one][other].area and not is_guided)

    def _large_enough(self, butts: list[Pair]) -> PartSet:
        """The parts of all weldments."""
        near = _neighbours(butts)
        welded = 0
        for part in members(near(-1)):
            if self._surfaces[part].size[0] >= LEAST_WELDMENT_MM and not welded >> part & 1:
                welded |= flood(1 << part, near, -1)
        return welded

    def _are_apart(self, one: PartIndex, other: PartIndex) -> bool:
        """Two of the designer's subassemblies are welded together only where a length of one ends on the other."""
        paths = self._survey.parts[one].path, self._survey.parts[other].path
        depth = next((n for n, (a, b) in enumerate(zip(*paths, strict=False)) if a != b), None)
        is_parted = depth is not None and all(path[: depth + 1] in self._subassemblies for path in paths)
        return is_parted and not (self._ends_on(one, other) or self._ends_on(other, one))

    def _ends_on(self, part: PartIndex, other: PartIndex) -> bool:
        stock, push = self._roles.stock(part), self._survey.contacts[part][other].push
        if not stock or stock.section == "sheet":
            return False
        section = self._surfaces[part].volume / self._surfaces[part].size[0]
        return bool(abs(self._survey.scene.turned(part, stock.axis) @ push) > section / 2)


def is_clip(survey: Survey, part: PartIndex, panes: PartSet) -> bool:
    """Does it lie on the face of a larger pane? Then it comes with that, once the frame stands."""
    surfaces = survey.scene.surfaces
    for pane, contact in survey.contacts[part].items():
        if panes >> pane & 1 and contact.gap <= ROOT_GAP_MM and surfaces[part].area < CLIP_SHARE * surfaces[pane].area:
            through = survey.scene.turned(pane, surfaces[pane].moments[1][0])
            if abs(through @ contact.push) > CLIP_BEARING * surfaces[part].area:
                return True
    return False


def seam_mm(contact: Contact, frame: Floats) -> float:
    """Roughly the length of the weld round a contact, from its box in the frame of one of the parts."""
    if len(contact.points) < 2:
        return SHORTEST_SEAM_MM
    _, width, length = sorted(np.ptp(contact.points @ frame.T, axis=0).tolist())
    return float(max(SHORTEST_SEAM_MM, length if width < ONE_SIDED_MM else 2 * (length + width)))


def _neighbours(pairs: list[Pair]) -> Callable[[PartSet], PartSet]:
    """What gives the parts that some of the pairs join to a set."""
    near: dict[PartIndex, PartSet] = {}
    for one, other in pairs:
        near[one], near[other] = near.get(one, 0) | 1 << other, near.get(other, 0) | 1 << one
    known = sum(1 << part for part in near)
    return lambda parts: union(near[part] for part in members(parts & known))
