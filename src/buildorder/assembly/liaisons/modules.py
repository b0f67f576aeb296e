"""The groups that a builder would put together by themselves: weldments, prepared parts, and what holds together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator

from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.attachments import Attachments
from buildorder.assembly.liaisons.branches import FEWEST_BODIES, MOST_SIDE_BY_SIDE, branches
from buildorder.assembly.liaisons.fits import wraps
from buildorder.assembly.liaisons.frames import is_clip
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.stock import LEAST_LENGTH
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.model.bitsets import bit_set, components, members, union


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

        self.weldments = self._clusters(bodies, lambda parts: attachments.by_bond(parts, "weld"))
        self.frames = self._frames()
        """The clusters of stock that carry the rest, with the brackets that join them."""
        hosts = [*self.weldments, *(each for each in self._guests if not each & union(self.weldments))]
        self.permanent = [each for each in (*self.weldments, *map(self._with_guests, hosts)) if self._add(each)]
        """Those that cannot be undone, and so are made first."""
        for joint in (each for each in graph.joints.values() if each.open_seats):
            self._add(self._with_guests(joint.clamped & bodies))
            self._add(self._with_guests((joint.clamped | joint.open_seats) & bodies))
        for frame in self.frames:
            self._add(self._with_guests(frame))
        self.divisions: set[PartSet] = set()
        """The groups that a large machine is built in. Their parts need only touch, and may not hold each other."""
        is_large = graph.count(graph.placed) > MOST_SIDE_BY_SIDE
        for path, parts in sorted(survey.tree_groups.items(), key=lambda each: -len(each[0])):
            drawn = self._squared(graph.whole(parts) & bodies)
            for core in self._cores(drawn):
                self._add(core, path[-1].name if 2 * core.bit_count() > drawn.bit_count() else "")
            for island in graph.islands(drawn | self._hardware(drawn)) if is_large else ():
                self._divide(island & drawn, path[-1].name if 2 * island.bit_count() > drawn.bit_count() else "")
        for group in [*self._found, *(each & bodies for each in graph.products)] if is_large else ():
            for branch in branches(graph, self._side_by_side(group)):
                self._divide(branch)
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

    def _add(self, bodies: PartSet, name: str = "", hardware: PartSet = 0) -> bool:
        """Unless it is one piece, or does not hang together, or lies across a module that is known."""
        if bodies in self._found:
            self._found[bodies] = self._found[bodies] or name
            return False
        axles = union(joint.hardware for joint in self._graph.joints_at(bodies, -1) if joint.recognised.kind == "pin")
        if bodies & ~self._graph.connected_to(bodies & -bodies, bodies | axles | hardware):
            return False  # its screws draw it onto something else
        met = {other for part in members(bodies) for other in self._holding[part]}
        if not self._graph.has_several(bodies) or any(other & ~bodies and bodies & ~other for other in met):
            return False
        self._found[bodies] = name
        for part in members(bodies):
            self._holding[part].append(bodies)
        return True

    def _divide(self, bodies: PartSet, name: str = "") -> None:
        if self._graph.count(bodies, FEWEST_BODIES) == FEWEST_BODIES:
            self._add(bodies := self._with_guests(bodies), name, self._hardware(bodies))
            if bodies in self._found:
                self.divisions.add(bodies)

    def _hardware(self, bodies: PartSet) -> PartSet:
        """The fasteners that hold nothing else."""
        return union(joint.hardware for joint in self._graph.joints_at(bodies, -1) if not joint.clamped & ~bodies)

    def _side_by_side(self, group: PartSet) -> list[PartSet]:
        """The largest modules within a group, and the pieces outside them."""
        found, left = [], group
        while left:
            part = left.bit_length() - 1
            inside = (each for each in self._holding[part] if each != group and not each & ~group)
            found.append(max(inside, key=int.bit_count, default=self._graph.piece_of[part]))
            left &= ~found[-1]
        return found

    def _squared(self, drawn: PartSet) -> PartSet:
        """With all of each known module that it has most of, and none of the others that it cuts."""
        for other in sorted({other for part in members(drawn) for other in self._holding[part]}):
            if other & ~drawn and drawn & ~other and drawn & other:
                drawn = drawn | other if 2 * (drawn & other).bit_count() > other.bit_count() else drawn & ~other
        return drawn

    def _clusters(self, among: PartSet, near: Callable[[PartSet], PartSet]) -> list[PartSet]:
        return [each for each in components(among, near) if self._graph.has_several(each)]

    def _frames(self) -> list[PartSet]:
        """A bracket joins two lengths and is smaller than either. One that keeps a pane is a clip."""
        graph, attachments, roles = self._graph, self._attachments, self._graph.roles
        stock = roles.parts("profile", "extrusion", "timber", "sheet") & self._bodies & ~graph.in_units
        sizes = {part: self._survey.scene.surfaces[part].size for part in members(stock & ~roles.parts("sheet"))}
        lengths = bit_set(part for part, size in sizes.items() if size[0] >= LEAST_LENGTH * size[1])
        panes = roles.parts("glazing")
        brackets = 0
        for part in members(attachments.screwed(lengths) & self._bodies & ~lengths & ~graph.in_units):
            joined = attachments.screwed(1 << part) & lengths
            is_small = all(graph.bulk(1 << part) < graph.bulk(1 << each) for each in members(joined))
            if joined.bit_count() > 1 and is_small and not is_clip(self._survey, part, panes):
                brackets |= 1 << part

        def near(parts: PartSet) -> PartSet:
            screwed = attachments.screwed(parts & brackets) & lengths | attachments.screwed(parts & lengths) & brackets
            return attachments.by_bond(parts, "weld", "fix") | screwed

        return self._clusters(stock | brackets, near)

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
        wires = graph.roles.parts("flexible")
        for part in members(free):
            for other, contact in self._survey.contacts[part].items():
                if other in near and contact.gap <= TOLERANCES.touch_mm and (wraps(contact) or wires >> part & 1):
                    near[part] |= 1 << other
                    near[other] |= 1 << part
        for core in components(drawn, lambda parts: union(near[part] for part in members(parts))):
            between = (piece for piece in graph.pieces(free & ~core) if graph.around(piece) & core)
            inside = union(piece for piece in between if not graph.around(piece) & self._bodies & ~core)
            if graph.has_several(core):
                yield self._with_guests(core | inside)
