"""The product as pieces to be joined: what arrives whole, what touches what, and what each fastener ties together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.fastened_joints import FastenedJoint, fastened_joints
from buildorder.assembly.liaisons.implied_joints import ImpliedJoint, implied_joints
from buildorder.assembly.liaisons.islands import Island, sort_islands
from buildorder.assembly.liaisons.stated import Stated
from buildorder.assembly.parts.alternatives import in_one_place, versions
from buildorder.assembly.parts.duplicates import find_duplicates
from buildorder.assembly.parts.fasteners.fastener import SHAFTED, RecognisedFastener
from buildorder.assembly.parts.implied.find import find_implied
from buildorder.assembly.parts.roles import Roles
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.parts.units import RigidUnit
from buildorder.assembly.settings import TOLERANCES
from buildorder.model.bitsets import bit_set, components, flood, members, union
from buildorder.model.errors import InputError

FEW_PARTS, MOST_REMEMBERED = 8, 20_000
"""What touches a larger group is remembered, for so many groups at a time."""


class LiaisonGraph:
    """A piece is one part, or all of a unit. A body is a piece that is no fastener.

    With `one_product`, all that lies apart from the largest product is loose, even if it is an assembly.
    """

    def __init__(
        self,
        survey: Survey,
        units: Sequence[RigidUnit],
        excluded: PartSet = 0,
        stated: Stated | None = None,
        *,
        one_product: bool = False,
    ) -> None:
        count = len(survey.parts)
        self.units, self.stated = tuple(units), stated or Stated()
        self.roles = Roles(survey, units, self.stated.roles)
        self.bought = sum(unit.parts for unit in units if unit.reason == "bought")
        self.piece_of = [1 << part for part in range(count)]
        for unit in units:
            for part in members(unit.parts):
                self.piece_of[part] = unit.parts
        self.in_units = bit_set(part for unit in units if unit.parts.bit_count() > 1 for part in members(unit.parts))
        self.excluded = self.whole(excluded | survey.hidden)
        """What the user leaves out, and what the designer has hidden."""
        if self.excluded.bit_count() == count:
            raise InputError("leave_out", "this leaves out every part", "Name fewer")
        self.duplicates = find_duplicates(survey, ~self.excluded & ~self.in_units)
        """For each extra copy of a part, the one that is built."""
        doubtful = (1 << count) - 1 & ~self.excluded & ~self.in_units & ~bit_set(self.duplicates) & ~self.stated.built
        self.supports = self.roles.parts("support") & doubtful
        self._areas = [surface.area for surface in survey.scene.surfaces]
        bought = (unit.parts for unit in units if unit.parts & self.bought and not unit.parts & self.stated.built)
        doubtful |= bit_set(survey.scene.largest(members(parts)) for parts in bought) & ~self.excluded
        rivals = in_one_place(survey, doubtful & ~self.supports & ~bit_set(survey.fasteners))
        self.alternatives = {self.piece_of[part]: built for part, built in rivals.items()}
        """For each piece that could be used in place of another, the main part of the one that is built."""
        absent = self.excluded | self.supports | bit_set(self.duplicates) | sum(self.alternatives)

        self.fasteners: dict[PartSet, RecognisedFastener] = {}
        """By piece, for each piece that is a fastener. Those inside a servo or the like play no part in the order."""
        for found in survey.fasteners.values():
            piece = self.piece_of[found.part]
            if piece.bit_count() == 1 or (found.kind == "screw" and all(p in survey.fasteners for p in members(piece))):
                self.fasteners[piece] = found
        self.fastener_parts = sum(self.fasteners)
        self.joints = fastened_joints(self.fasteners, self.whole, survey.contacts)
        self._clamped_by = [0] * count
        for joint in self.joints.values():
            for part in members(joint.clamped):
                self._clamped_by[part] |= joint.fastener

        self.neighbours = [0] * count
        self._around: dict[PartSet, PartSet] = {}
        self._link_contacts(survey)
        self.implied_screws = find_implied(survey, self.piece_of, absent)
        """Those that the user refuses too."""
        self.implied = list(implied_joints(self.implied_screws, self.stated.implied, self.whole))
        self._implied_at: list[list[ImpliedJoint]] = [[] for _ in range(count)]
        for each in self.implied:
            for one, other in pairwise(each.in_turn):
                self._link(one, other)
            for part in members(each.parts):
                self._implied_at[part].append(each)
        self._with_implied = bit_set(part for part in range(count) if self._implied_at[part])
        self.products: list[PartSet] = []
        """The separate products in the file, in the order of the work: the largest last."""
        self.floating: list[Island] = []
        """What belongs to a product, though it touches nothing of it."""
        self.loose: list[Island] = []
        self._sort_products(survey, (1 << count) - 1 & ~absent, one_product=one_product)
        self.versions = versions(survey, [each for each in self.products if not each & self.stated.built])
        """For each product that is left out as another version of one that is built, that one."""
        self.products = [each for each in self.products if each not in self.versions]
        self.placed = sum(self.products)

    def pieces(self, group: PartSet) -> Iterator[PartSet]:
        """The pieces in a group."""
        while group:
            piece = self.piece_of[(group & -group).bit_length() - 1]
            yield piece
            group &= ~piece

    def count(self, group: PartSet, most: int | None = None) -> int:
        """The number of pieces in a group, counting no further than `most`."""
        if not group & self.in_units:
            return group.bit_count() if most is None else min(group.bit_count(), most)
        return sum(1 for _ in islice(self.pieces(group), most))

    def has_several(self, group: PartSet) -> bool:
        """Is it more than one piece?"""
        return self.count(group, most=2) > 1

    def shaft_of(self, found: RecognisedFastener) -> PartSet:
        """The screw that a nut, washer or insert sits on; 0 if there is none."""
        joint = None if found.on is None else self.joints.get(self.piece_of[found.on])
        return joint.fastener if joint and joint.has_shaft else 0

    def joint_of(self, piece: PartSet) -> FastenedJoint | None:
        """A fastener's own joint, or that of the screw on which it sits."""
        found = self.fasteners.get(piece)
        return self.joints.get(piece) or self.joints.get(self.shaft_of(found)) if found else None

    def joints_at(self, bodies: PartSet, among: PartSet) -> list[FastenedJoint]:
        """The joints that clamp any of these bodies, and whose fastener is in `among`."""
        found = 0
        for part in members(bodies):
            found |= self._clamped_by[part]
        return [self.joints[piece] for piece in self.pieces(found & among)]

    def implied_at(self, parts: PartSet, among: PartSet) -> list[ImpliedJoint]:
        """The implied joints that hold any of these parts, and have all their parts in `among`."""
        found = dict.fromkeys(each for part in members(parts & self._with_implied) for each in self._implied_at[part])
        return [each for each in found if not each.parts & ~among]

    def implied_between(self, one: PartSet, other: PartSet) -> list[ImpliedJoint]:
        """Those that are done up as two groups are joined."""
        return [each for each in self.implied_at(one, one | other) if each.parts & other]

    def whole(self, parts: PartSet) -> PartSet:
        """The pieces that these parts belong to."""
        return parts | union(self.pieces(parts & self.in_units)) if parts & self.in_units else parts

    def around(self, group: PartSet) -> PartSet:
        """The parts that touch a group."""
        if group.bit_count() <= FEW_PARTS:
            return union([self.neighbours[part] for part in members(group)]) & ~group
        if group not in self._around:
            if len(self._around) == MOST_REMEMBERED:
                self._around.clear()
            self._around[group] = union([self.neighbours[part] for part in members(group)]) & ~group
        return self._around[group]

    def connected_to(self, start: PartSet, group: PartSet) -> PartSet:
        """All of a group that hangs together with `start`."""
        return flood(start, self.around, group)

    def hangs_together(self, group: PartSet) -> bool:
        """Is it one connected set?"""
        return self.connected_to(group & -group, group) == group

    def stays_together(self, leaving: PartSet, rest: PartSet) -> bool:
        """Are the parts that touched `leaving` still connected, through the rest?"""
        wanted = self.around(leaving) & rest
        return bool(wanted) and not wanted & ~flood(wanted & -wanted, self.around, rest, wanted)

    def islands(self, group: PartSet) -> list[PartSet]:
        """A group's connected sets."""
        return components(group, self.around)

    def bulk(self, group: PartSet) -> float:
        """A measure of size, in mm², that does not depend on wall thickness or pose."""
        return sum(self._areas[part] for part in members(group))

    def _sort_products(self, survey: Survey, present: PartSet, *, one_product: bool) -> None:
        """The largest island is a product, as is each assembly that lies apart. Others belong to one, or are loose."""
        left = sorted(self.islands(present), key=lambda island: -self.bulk(island))
        core: PartSet | None = left[0]
        while core:
            floating, loose = sort_islands(survey, core, [each for each in left if each != core])
            for island in floating:
                self._link(island.own, island.nearest)
            known = {island.parts: island for island in self.loose}
            self.loose = [min(known.get(each.parts, each), each, key=lambda island: island.gap) for each in loose]
            self.floating += floating
            self.products.insert(0, core + sum(island.parts for island in floating))
            left = [island.parts for island in loose]
            assemblies = (each for each in left if self.has_several(each) and each & ~self.fastener_parts)
            core = None if one_product else next(assemblies, None)

    def _link(self, one: PartIndex, other: PartIndex) -> None:
        self.neighbours[one] |= 1 << other
        self.neighbours[other] |= 1 << one
        self._around.clear()

    def _link_contacts(self, survey: Survey) -> None:
        for part, contacts in enumerate(survey.contacts):
            self.neighbours[part] |= self.piece_of[part] & ~(1 << part)
            for other, contact in contacts.items():
                if contact.gap <= TOLERANCES.touch_mm:
                    self._link(part, other)
            if found := survey.fasteners.get(part):
                for other in found.threads_into + (found.holds if found.kind in SHAFTED else ()):
                    self._link(part, other)
