"""Ways out that rigid parts do not have: snap and press fits, parts that bend, and faults in the model."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import product

import numpy as np

from buildorder.assembly.feasibility.allowances import eased
from buildorder.assembly.feasibility.directions import Direction
from buildorder.assembly.feasibility.moves import Pairs, RemovalPath
from buildorder.assembly.indices import DirectionId, PartIndex, PartSet
from buildorder.assembly.liaisons.fastened_joints import FastenedJoint
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.flexible import is_lead
from buildorder.assembly.parts.retaining_rings import RetainingRing
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.blocking import Blocking
from buildorder.model.bitsets import bit_set, members

AS_NATURAL = 0.25
"""A direction whose penalty is within this of the least is as natural."""


class ForcedPaths:
    """Used only for what has no rigid way out."""

    def __init__(self, survey: Survey, graph: LiaisonGraph, rigid: Blocking, flexible: PartSet) -> None:
        self._scene, self._contacts = survey.scene, survey.contacts
        self._graph, self._rigid, self._flexible = graph, rigid, flexible
        self._giving: dict[float, Blocking] = {}
        self._rings = survey.retaining_rings
        self._clashes: dict[tuple[PartIndex, PartIndex], float] = {}

    def bend(self, moving: PartSet, rest: PartSet, directions: Sequence[Direction]) -> RemovalPath | None:
        """A way out on which only flexible parts are in the way, or on which a flexible part meets only its seat."""
        rigid, flexible, scene = self._rigid, self._flexible, self._scene
        if not flexible & (moving | rest):
            return None
        seat, first = self._graph.around(moving), next(members(moving))
        tried, paths = [direction.id for direction in directions], []
        if moving == 1 << first & flexible and (spindle := scene.surfaces[first].spindle) is not None:
            # A ring is stretched over, and a spring squeezed along, its own axis.
            along = rigid.direction(scene.turned(first, spindle))
            tried = [along, along ^ 1, *tried]
        if any(
            self._is_shut_in(part, (rest if moving >> part & 1 else moving))
            for part in members(flexible & (moving | seat & rest))
        ):
            return None
        stiff, obstacles = (moving & ~flexible, rest) if moving & ~flexible else (moving, rest & ~seat)
        for direction in tried:
            if rigid.is_free(stiff, direction, obstacles & ~flexible):
                pairs = self._pairs(moving, direction, rest)
                bent = bit_set(own if flexible >> own & 1 else other for own, other in pairs)
                paths.append((len({other for _, other in pairs}), RemovalPath(direction, flexible=bent)))
        return min(paths, key=lambda each: each[0])[1] if paths else None

    def past_leads(self, screw: PartSet, rest: PartSet, direction: DirectionId) -> RemovalPath | None:
        """The leads of a bought unit cannot come off first, so they are bent aside."""
        leads = self._leads & rest
        if not leads or not self._rigid.is_free(screw, direction, rest & ~leads):
            return None
        return RemovalPath(direction, flexible=self._rigid.blockers(screw, direction, leads))

    @cached_property
    def _leads(self) -> PartSet:
        return bit_set(part for part in members(self._graph.bought) if is_lead(self._scene.surfaces[part]))

    def _is_shut_in(self, part: PartIndex, among: PartSet) -> bool:
        """Does every ray from its surface meet a part that touches it? However it bends, it would go through a wall."""
        scene, (points, normals) = self._scene, self._scene.surfaces[part].samples
        starts, headings = scene.placed(part, points), scene.turned(part, normals)
        open_ = np.array(normals.any(axis=1))
        for other in members(self._graph.around(1 << part) & among):
            open_[open_] = np.isinf(scene.cast(other, starts[open_], headings[open_])[:, 0])
        return not open_.any()

    def snap(self, moving: PartSet, rest: PartSet, directions: Sequence[Direction], depth: float) -> RemovalPath | None:
        """A way out if parts that touch may give by `depth` mm."""
        for direction in directions:
            if self.blocking(depth).is_free(moving, direction.id, rest):
                return RemovalPath(direction.id, deforms=self._pairs(moving, direction.id, rest))
        return None

    def withdraw(self, moving: PartSet, rest: PartSet, directions: Sequence[Direction]) -> RemovalPath | None:
        """A way out for parts that are modelled inside each other, on which they go little deeper than at rest.

        Of the natural directions, the one that goes least deep is taken.
        """
        rigid = self._rigid
        clashes = [
            (part, other)
            for part in members(moving)
            for other, contact in self._contacts[part].items()
            if rest >> other & 1 and contact.gap < -TOLERANCES.clash_mm
        ]
        others = rest & ~bit_set(other for _, other in clashes)
        clear = [each for each in directions if clashes and rigid.is_free(moving, each.id, others)]
        natural = [each for each in clear if each.penalty <= clear[0].penalty + AS_NATURAL]
        for tried, share in product(filter(None, (natural, clear)), TOLERANCES.clash_shares):
            at_rest = {pair: rigid.allowance(*pair) for pair in clashes}
            giving = eased(rigid, {pair: at + share * (self.clash_depth(*pair) - at) for pair, at in at_rest.items()})
            giving = giving.with_allowance(giving.allowance, drawn_through=lambda *pair: pair in clashes)
            for direction in tried:
                if giving.is_free(moving, direction.id, rest):
                    return RemovalPath(direction.id, clashes=self._pairs(moving, direction.id, rest))
        return None

    def clash_depth(self, one: PartIndex, other: PartIndex) -> float:
        """How deeply two parts overlap at rest, in mm, measured with care."""
        pair = (min(one, other), max(one, other))
        if pair not in self._clashes:
            scene = self._scene
            key = ("deepest", scene.pair_key(*pair))
            self._clashes[pair] = scene.memo(key, lambda: max(scene.deepest(one, other), scene.deepest(other, one)))
        return self._clashes[pair]

    def snap_pin(self, joint: FastenedJoint, rest: PartSet, directions: Sequence[Direction]) -> RemovalPath | None:
        """A barbed pin or a closed rivet passes what it holds, and nothing else."""
        if not joint.recognised.head:
            return None
        pin, held = joint.fastener, joint.passed & rest
        clear = [each for each in directions if self._rigid.is_free(pin, each.id, rest & ~pin & ~held)]
        return self.snap(pin, held, clear, TOLERANCES.snap_depths_mm[-1])

    def ring_directions(self, ring: RetainingRing) -> list[Direction]:
        """An E-clip is pulled off sideways. Any ring can be spread and drawn off one end."""
        vectors = [ring.axis, -ring.axis] if ring.sideways is None else [ring.sideways, ring.axis, -ring.axis]
        endwise = 0.0 if ring.sideways is None else AS_NATURAL
        return [Direction(self._rigid.direction(each), 0.0 if each is ring.sideways else endwise) for each in vectors]

    def spring_off(self, ring: RetainingRing, rest: PartSet, directions: Sequence[Direction]) -> RemovalPath | None:
        """A retaining ring gives in its own plane, however thin it is, and passes nothing but its groove's edge."""
        pair = ring.part, ring.host
        free = (each for each in directions if self._sprung.is_free(1 << ring.part, each.id, rest))
        return next((RemovalPath(each.id, deforms=(pair,)) for each in free), None)

    def blocking(self, depth: float) -> Blocking:
        """Who blocks whom when parts that touch may give by `depth` mm."""
        rigid, surfaces = self._rigid, self._scene.surfaces

        def allowance(part: PartIndex, other: PartIndex) -> float:
            gives = TOLERANCES.snap_share * float(min(surfaces[part].size[2], surfaces[other].size[2]))
            if other not in self._contacts[part] or gives < rigid.tolerance:  # a foil or a hair holds no hook
                return rigid.allowance(part, other)
            return max(rigid.allowance(part, other), min(depth - rigid.tolerance, gives))

        if depth not in self._giving:
            self._giving[depth] = rigid.with_allowance(allowance)
        return self._giving[depth]

    @cached_property
    def _sprung(self) -> Blocking:
        """Who blocks whom when each retaining ring may give to its own groove."""
        depth = TOLERANCES.snap_depths_mm[-1] - self._rigid.tolerance
        return eased(self._rigid, {(ring.part, ring.host): depth for ring in self._rings.values()})

    def _pairs(self, moving: PartSet, direction: DirectionId, rest: PartSet) -> Pairs:
        """Those that would collide if they were rigid."""
        blockers = self._rigid.blockers
        if not (rest := blockers(moving, direction, rest)):
            return ()
        return tuple(
            (part, other) for part in members(moving) for other in members(blockers(1 << part, direction, rest))
        )
