"""What each piece is, and the evidence for that. The planner, the critics and the routes all ask here."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import get_args

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.flexible import why_flexible
from buildorder.assembly.parts.stock import Section, Stock, stock_of
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.parts.units import RigidUnit
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.surface import Surface
from buildorder.geometry.vectors import off_axis
from buildorder.model.bitsets import bit_set, members
from buildorder.model.message import Message, message, verbatim
from buildorder.model.plan import MadeRole, Role
from buildorder.standards.bearings import bearing_code

MADE: frozenset[Role] = frozenset(get_args(MadeRole))
OF_SECTION: dict[Section, Role] = {
    "sheet": "sheet",
    "board": "timber",
    "bar": "profile",
    "beam": "timber",
    "hollow": "profile",
    "round_tube": "profile",
    "slotted": "extrusion",
    "plain_extrusion": "extrusion",
}
SHORTEST_TIMBER_MM, SHORTEST_BAR_MM = 600.0, 25.0
"""A smaller block is as likely printed or milled, unless it is an offcut. A shorter bar is a key or a lead."""
OUT_OF_ROUND = 0.03
"""The share by which a round part's mesh may be wider across its corners than across its box."""
SAME_SIZE_MM = 0.06
MAGNET_MM, MAGNET_HEIGHT = (2.0, 30.0), (0.1, 1.0)
"""Disc magnets are sold in whole millimetres within these diameters, and so many diameters high."""
LARGEST_MAGNET_MM = 60.0
FULL = 0.9
"""The share of its outline that a solid disc or block fills, less its chamfers and a countersunk hole."""
ALL_ROUND = 0.6
"""A part lies in a pocket if no more than this share of its contact bears in one direction."""
SUPPORT_WALL_MM = 1.0
"""A print support is one or two lines of filament thick."""


@dataclass(frozen=True)
class PartRole:
    role: Role
    evidence: Message


@dataclass(frozen=True)
class Turned:
    """A round part, in mm."""

    bore: float
    outside: float
    length: float


class Roles:
    """`stated` has the user's word on some parts. The parts of a unit share its role."""

    def __init__(
        self, survey: Survey, units: Sequence[RigidUnit], stated: Mapping[PartIndex, Role] | None = None
    ) -> None:
        self._survey, self._words = survey, survey.vocabulary
        known = {part: PartRole(role, message("role-by-constraints")) for part, role in (stated or {}).items()}
        for unit in units:
            own = next((known[part] for part in members(unit.parts) if part in known), None) or self._of_unit(unit)
            known |= dict.fromkeys(members(unit.parts), own)
        self.of = [known.get(part) or next(self._guesses(part)) for part in range(len(survey.parts))]
        self._parts: dict[Role, PartSet] = {}
        for part, each in enumerate(self.of):
            self._parts[each.role] = self._parts.get(each.role, 0) | 1 << part

    def parts(self, *roles: Role) -> PartSet:
        """All that have any of these roles."""
        return sum(self._parts.get(role, 0) for role in roles)

    def why_bought(self, part: PartIndex) -> Message | None:
        """None if the shop is to make it."""
        found = self.of[part]
        if found.role in MADE or found.role == "support":
            return None
        is_fastener = part in self._survey.fasteners or found.role == "retaining_ring"
        return message("bought-fastener") if is_fastener else found.evidence

    def stock(self, part: PartIndex) -> Stock | None:
        surface = self._survey.scene.surfaces[part]
        return self._survey.scene.memo(("stock", surface.digest), partial(stock_of, surface))

    def _of_unit(self, unit: RigidUnit) -> PartRole:
        fasteners, evidence = self._survey.fasteners, verbatim(unit.evidence)
        if all(part in fasteners for part in members(unit.parts)):
            kinds = [fasteners[part].kind for part in members(unit.parts)]
            return PartRole("screw" if "screw" in kinds else kinds[0], evidence)
        if unit.role:
            return PartRole(unit.role, evidence)
        names = [self._survey.largest(unit.parts).name, *([unit.name] if isinstance(unit.name, str) else [])]
        for role in ("motor", "bearing", "circuit_board", "electrical"):
            if any(self._words.find(role, name) for name in names):
                return PartRole(role, evidence)
        return PartRole("bought", evidence)

    def _guesses(self, part: PartIndex) -> Iterator[PartRole]:
        """The surest first."""
        survey, words = self._survey, self._words
        name, surface = survey.parts[part].name, survey.scene.surfaces[part]
        if found := survey.fasteners.get(part):
            yield PartRole(found.kind, found.evidence)
        if part in survey.retaining_rings:
            yield PartRole("retaining_ring", message("role-ring-in-groove"))
        if words.find("print_support", name) and self._is_flimsy(part):
            yield PartRole("support", message("role-print-support"))
        yield from self._round_goods(part)
        stock = self.stock(part)
        is_section = stock is not None and stock.section in ("hollow", "slotted")
        if not is_section and (evidence := why_flexible(survey, part)):
            yield PartRole("flexible", evidence)
        for role in ("motor", "bearing", "circuit_board", "electrical"):
            if words.names_one(name, role):
                yield PartRole(role, message("bought-by-name"))
        if words.is_catalogue_item(name):
            yield PartRole("bought", message("bought-by-name"))
        if stock and (word := words.find("timber", name)):
            yield PartRole("timber", message("role-by-name-and-shape", word=word))
        if stock and stock.section == "sheet" and (word := words.find("glazing", name)):
            yield PartRole("glazing", message("role-by-name-and-shape", word=word))
        if name in self._profile_names:
            yield PartRole("profile", message("role-by-name-and-shape", word=words.find("profile", name) or ""))
        if stock and self._is_cut(surface, OF_SECTION[stock.section]):
            yield PartRole(OF_SECTION[stock.section], message("role-by-section", section=stock.section))
        yield PartRole("made", message("role-made"))

    def _is_cut(self, surface: Surface, role: Role) -> bool:
        """Is it large enough to have been cut from such stock?"""
        if role == "timber":
            return any(abs(surface.size[2] - thickness) <= SAME_SIZE_MM for thickness in self._timber_thicknesses)
        return bool(surface.size[0] >= SHORTEST_BAR_MM)

    @cached_property
    def _profile_names(self) -> set[str]:
        """Those of straight lengths that are called tube or the like. Short offcuts go by the same names."""
        return {
            part.name
            for index, part in enumerate(self._survey.parts)
            if self._words.find("profile", part.name)
            and (stock := self.stock(index))
            and stock.section in ("hollow", "beam", "plain_extrusion")
        }

    @cached_property
    def _timber_thicknesses(self) -> set[float]:
        return {
            float(surface.size[2])
            for part, surface in enumerate(self._survey.scene.surfaces)
            if surface.size[0] >= SHORTEST_TIMBER_MM
            and (stock := self.stock(part))
            and OF_SECTION[stock.section] == "timber"
        }

    def _round_goods(self, part: PartIndex) -> Iterator[PartRole]:
        """Bearings, bushes and magnets. Here the shape shows that a name is about the thing itself."""
        survey, words = self._survey, self._words
        name, surface = survey.parts[part].name, survey.scene.surfaces[part]
        turned = survey.scene.memo(("turned", surface.digest), partial(_turned, surface))
        if turned and turned.bore:
            for role in ("bush", "bearing"):
                if (word := words.find(role, name)) and words.ends_with(name, role):
                    yield PartRole(role, message("role-by-name-and-shape", word=word))
            if code := bearing_code(turned.bore, turned.outside, turned.length, SAME_SIZE_MM):
                yield PartRole("bearing", message("role-bearing-size", code=code))
        outline = np.pi / 4 * turned.outside**2 * turned.length if turned else surface.size.prod()
        if surface.volume < FULL * outline or surface.size[0] > LARGEST_MAGNET_MM:
            return
        if word := words.find("magnet", name):
            yield PartRole("magnet", message("role-by-name-and-shape", word=word))
        if turned and _is_magnet_sized(turned) and self._is_pocketed(part):
            yield PartRole("magnet", message("role-disc-in-pocket"))

    def _is_pocketed(self, part: PartIndex) -> bool:
        """It is sunk for most of its height in one part, and so is no dowel."""
        half = self._survey.scene.surfaces[part].area / 3
        return any(
            each.gap <= TOLERANCES.firm_gap_mm
            and each.area > half
            and np.linalg.norm(each.push) < ALL_ROUND * each.area
            for each in self._survey.contacts[part].values()
        )

    def _is_flimsy(self, part: PartIndex) -> bool:
        """Too thin to bear anything, and touching just one part, which is no fastener."""
        survey, surface = self._survey, self._survey.scene.surfaces[part]
        near = bit_set(other for other, each in survey.contacts[part].items() if each.gap <= TOLERANCES.touch_mm)
        is_thin = 2 * surface.volume <= SUPPORT_WALL_MM * surface.area
        return is_thin and near.bit_count() == 1 and near.bit_length() - 1 not in survey.fasteners


def _turned(surface: Surface) -> Turned | None:
    """None for a part that is not round."""
    if (axis := surface.spindle) is None:
        return None
    length = float(np.ptp(surface.vertices @ axis))
    widths = np.delete(surface.size, np.abs(surface.size - length).argmin())
    if 2 * surface.swing > (1 + OUT_OF_ROUND) * widths.min():
        return None
    corners = np.linalg.norm(off_axis(surface.vertices, surface.centre, axis), axis=1).min()
    faces = np.linalg.norm(off_axis(surface.middles, surface.centre, axis), axis=1).min()
    has_bore = faces > 0.9 * corners and corners < 0.95 * surface.swing
    return Turned(2 * float(corners) * has_bore, 2 * surface.swing, length)


def _is_magnet_sized(disc: Turned) -> bool:
    is_whole = all(abs(size - round(size)) <= SAME_SIZE_MM for size in (disc.outside, 2 * disc.length))
    is_low = MAGNET_HEIGHT[0] <= disc.length / disc.outside <= MAGNET_HEIGHT[1]
    return is_whole and is_low and MAGNET_MM[0] <= disc.outside <= MAGNET_MM[1]
