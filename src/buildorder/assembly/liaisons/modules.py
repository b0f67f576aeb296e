"""The groups that a builder would put together by themselves: weldments, prepared parts, and what holds together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.attachments import Attachments
from buildorder.assembly.liaisons.fits import wraps
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.model.bitsets import bit_set, components, members, union
from buildorder.model.plan import Bond


class Modules:
    """Each is a set of bodies. Two are apart, or one holds the other."""

    def __init__(self, survey: Survey, graph: LiaisonGraph, attachments: Attachments) -> None:
        self._survey, self._graph, self._attachments = survey, graph, attachments
        self._bodies = bodies = graph.placed & ~graph.fastener_parts
        self._guests: dict[PartSet, PartSet] = defaultdict(int)
        for piece, host in attachments.host.items():
            self._guests[host] |= piece & bodies
        self._found: dict[PartSet, str] = {}
        self._holding: dict[int, list[PartSet]] = defaultdict(list)

        self.weldments = self._clusters(bodies, "weld")
        self.frames = self._clusters(
            bodies & graph.roles.parts("profile", "extrusion", "timber", "sheet"), "weld", "fix"
        )
        """The clusters of stock that carry the rest."""
        hosts = [*self.weldments, *(each for each in self._guests if not each & union(self.weldments))]
        self.permanent = [each for each in (*self.weldments, *map(self._with_guests, hosts)) if self._add(each)]
        """Those that cannot be undone, and so are made first."""
        for joint in (each for each in graph.joints.values() if each.open_seats):
            self._add(self._with_guests(joint.clamped & bodies))
        for path, parts in sorted(survey.tree_groups().items(), key=lambda each: -len(each[0])):
            drawn = graph.whole(parts) & bodies
            for core in self._cores(drawn):
                self._add(core, path[-1].name if 2 * core.bit_count() > drawn.bit_count() else "")
        for cluster in components(bodies, attachments.attached):
            self._add(cluster)
        self.all = sorted(self._found, key=lambda each: -each.bit_count())
        """An outer one stands before those inside it."""

    def __contains__(self, bodies: PartSet) -> bool:
        return bodies in self._found

    def name(self, group: PartSet) -> str:
        """The designer's name for a group that is most of one of their subassemblies, and nothing else."""
        bodies = group & self._bodies
        fitting = (
            each for each in reversed(self.all) if not bodies & ~each and 2 * bodies.bit_count() > each.bit_count()
        )
        return next(filter(None, map(self._found.get, fitting)), "")

    def _add(self, bodies: PartSet, name: str = "") -> bool:
        """Unless it is one piece, or lies across a module that is known."""
        if bodies in self._found:
            self._found[bodies] = self._found[bodies] or name
            return False
        met = {other for part in members(bodies) for other in self._holding[part]}
        if not self._graph.has_several(bodies) or any(other & ~bodies and bodies & ~other for other in met):
            return False
        self._found[bodies] = name
        for part in members(bodies):
            self._holding[part].append(bodies)
        return True

    def _clusters(self, among: PartSet, *bonds: Bond) -> list[PartSet]:
        found = components(among, lambda parts: self._attachments.by_bond(parts, *bonds))
        return [each for each in found if self._graph.has_several(each)]

    def _with_guests(self, bodies: PartSet) -> PartSet:
        while more := union(self._guests.get(piece, 0) for piece in self._graph.pieces(bodies)) & ~bodies:
            bodies |= more
        return bodies

    def _cores(self, drawn: PartSet) -> Iterator[PartSet]:
        """What holds together of a designer's subassembly, which may be only a folder of like things."""
        graph, attachments = self._graph, self._attachments
        drawn &= ~union(piece for piece in graph.pieces(drawn) if attachments.host.get(piece, 0) & ~drawn)
        near = {part: graph.piece_of[part] | attachments.bonded[part] for part in members(drawn)}
        joints = [joint.clamped for joint in graph.joints_at(drawn, -1)]
        joints += [joint.parts & self._bodies for joint in graph.implied_at(drawn, -1)]
        for parts in (each for each in joints if not each & ~drawn):
            for part in members(parts):
                near[part] |= parts
        # What has no fastening of its own may still sit in, or on, another part of the group.
        free = bit_set(
            part for part in near if not attachments.attached(1 << part) & self._bodies & ~graph.piece_of[part]
        )
        for part in members(free):
            for other, contact in self._survey.contacts[part].items():
                if other in near and contact.gap <= TOLERANCES.touch_mm and wraps(contact):
                    near[part] |= 1 << other
                    near[other] |= 1 << part
        for core in components(drawn, lambda parts: union(near[part] for part in members(parts))):
            between = (piece for piece in graph.pieces(free & ~core) if graph.around(piece) & core)
            inside = union(piece for piece in between if not graph.around(piece) & self._bodies & ~core)
            if graph.has_several(core):
                yield self._with_guests(core | inside)
