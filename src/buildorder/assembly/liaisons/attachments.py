"""What secures each piece to the others: screws, modelled or implied, and bonds that need no fastener."""

from __future__ import annotations

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.fits import SMALL_SHARE, find_fits
from buildorder.assembly.liaisons.frames import FrameJoints, seam_mm
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.stances import upright
from buildorder.assembly.liaisons.unshown import needed_fixings
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.model.bitsets import flood, members, union
from buildorder.model.plan import Bond

STRONGEST_FIRST: tuple[Bond, ...] = ("weld", "press", "thread", "glue", "fix")


class Attachments:
    """The user's word stands above what is inferred."""

    def __init__(self, survey: Survey, graph: LiaisonGraph) -> None:
        self._survey, self._graph = survey, graph
        count = len(survey.parts)
        self._screwed = [0] * count
        tied = [joint.clamped | joint.open_seats for joint in graph.joints.values()] + [
            joint.parts for joint in graph.implied
        ]
        for parts in tied:
            for part in members(parts):
                self._screwed[part] |= parts & ~graph.fastener_parts & ~graph.piece_of[part]

        self._bonds: list[dict[PartIndex, Bond]] = [{} for _ in range(count)]
        self.host: dict[PartSet, PartSet] = {}
        """For each piece that is pressed, melted or glued into a loose part, that part's piece."""
        for one, other, bond in FrameJoints(survey, graph, self.screwed).find():
            self._bonds[one][other] = self._bonds[other][one] = bond
        for fit in find_fits(survey, graph):
            self._bonds[fit.part][fit.other] = self._bonds[fit.other][fit.part] = fit.bond
            if fit.is_host:
                self.host.setdefault(graph.piece_of[fit.part], graph.piece_of[fit.other])
        self._under_magnets()
        self.stated = self._overruled()
        """The pairs whose bond the user has stated."""
        self.bonded = [sum(1 << other for other in own) for own in self._bonds]
        """For each part, those that stick to it."""
        self.uprights = {product: upright(survey, graph, product) for product in graph.products}
        """Which way up each product is used."""
        needed = [
            pair
            for each, up in self.uprights.items()
            for pair in needed_fixings(survey, graph, each, up, self.attached)
        ]
        for one, other in (pair for pair in needed if pair not in self.stated):
            self._bonds[one][other] = self._bonds[other][one] = "fix"
            self.bonded[one] |= 1 << other
            self.bonded[other] |= 1 << one

    def screwed(self, parts: PartSet) -> PartSet:
        """The bodies that share a screw or a pin with these."""
        return union(self._screwed[part] for part in members(parts))

    def attached(self, parts: PartSet) -> PartSet:
        """All that these are screwed, pinned or bonded to in the finished product, and the rest of their pieces."""
        piece_of = self._graph.piece_of
        return union(self._screwed[part] | self.bonded[part] | piece_of[part] for part in members(parts))

    def by_bond(self, parts: PartSet, *bonds: Bond) -> PartSet:
        """What these bonds join to some parts."""
        return union(
            1 << other for part in members(parts) for other, each in self._bonds[part].items() if each in bonds
        )

    def bond_between(self, one: PartSet, other: PartSet) -> Bond | None:
        """The strongest."""
        found = {each for part in members(one) for to, each in self._bonds[part].items() if other >> to & 1}
        return next((bond for bond in STRONGEST_FIRST if bond in found), None)

    def seam_mm(self, one: PartSet, other: PartSet) -> float:
        """The length of the welds between two groups."""
        pairs = [(part, to) for part in members(one) for to in members(self.by_bond(1 << part, "weld") & other)]
        scene, contacts = self._survey.scene, self._survey.contacts
        return float(round(sum(seam_mm(contacts[a][b], scene.turned(a, scene.surfaces[a].frame)) for a, b in pairs)))

    def stay_attached(self, leaving: PartSet, rest: PartSet) -> bool:
        """Are the bodies that `leaving` is attached to still attached to each other without it?"""
        bodies = rest & ~self._graph.fastener_parts
        wanted = self.attached(leaving) & bodies
        return not wanted & ~flood(wanted & -wanted, self.attached, bodies, wanted)

    def _overruled(self) -> set[tuple[PartIndex, PartIndex]]:
        graph, pairs = self._graph, set()
        for each in graph.stated.bonds:
            for part in members(graph.whole(each.one) & graph.placed):
                own = graph.piece_of[part]
                for other in self._survey.contacts[part]:
                    if (graph.whole(each.other) & graph.placed & ~own) >> other & 1:
                        self._restate(part, other, each.bond)
                        pairs |= {(part, other), (other, part)}
        return pairs

    def _restate(self, part: PartIndex, other: PartIndex, bond: Bond | None) -> None:
        graph = self._graph
        small, large = sorted((graph.piece_of[part], graph.piece_of[other]), key=graph.bulk)
        if bond:
            self._bonds[part][other] = self._bonds[other][part] = bond
        elif other in self._bonds[part]:
            del self._bonds[part][other], self._bonds[other][part]
        if bond in ("press", "glue") and graph.bulk(small) <= SMALL_SHARE * graph.bulk(large):
            self.host.setdefault(small, large)
        elif self.host.get(small) == large:
            del self.host[small]

    def _under_magnets(self) -> None:
        """A wire or a switch that a magnet is pressed down on goes into their host first."""
        graph = self._graph
        for magnet in members(graph.roles.parts("magnet")):
            host = self.host.get(1 << magnet, 0)
            for other, contact in self._survey.contacts[magnet].items() if host else ():
                piece = graph.piece_of[other]
                is_squeezed = (
                    contact.overlap > TOLERANCES.interference_mm and piece & graph.placed & ~graph.fastener_parts
                )
                if is_squeezed and graph.around(piece) & host and graph.bulk(piece) <= SMALL_SHARE * graph.bulk(host):
                    self.host.setdefault(piece, host)
                    self._bonds[magnet][other] = self._bonds[other][magnet] = "press"
