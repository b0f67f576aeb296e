"""What is pressed or glued into what: bearings, bushes, magnets, captive nuts, and whatever is drawn oversize."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.contacts import Contact
from buildorder.model.bitsets import members
from buildorder.model.plan import Bond
from buildorder.model.product import Floats

ALL_ROUND = 0.55
"""A part is gripped if no more than this share of its contact bears in one direction. Half a bore gives 0.64."""
SEAT_MM, TIGHT_MM = 0.12, 0.05
"""The widest gaps that are drawn for a bearing in its seat, and for what friction is to hold."""
THREAD_MM = (0.25, 2.0)
"""The depth of threads from M3 to a 2 inch pipe's. No round part can be pressed into a hole that much too small."""
ROUND_SHARE = 0.2
"""Of a contact: the least that a thread has beside its shoulder."""
SEATED_SHARE = 0.04
"""Of a piece's surface. Less than this in a bore only locates it."""
SMALL_SHARE = 0.35
"""What is pressed into a part has at most this share of its surface. Of two that are alike, neither is the host."""


@dataclass(frozen=True)
class Fit:
    part: PartIndex
    other: PartIndex
    bond: Bond
    is_host: bool
    """The other takes this part while it is loose."""


def wraps(contact: Contact) -> bool:
    """Do the two bear on each other from opposite sides, as a peg and its hole do?"""
    return bool(contact.area and np.linalg.norm(contact.push) <= ALL_ROUND * contact.area)


def find_fits(survey: Survey, graph: LiaisonGraph) -> Iterator[Fit]:
    """Of two for one pair, the later stands."""
    yield from _by_contact(survey, graph)
    for one, other in (thread.parts for thread in survey.threads):
        if graph.placed >> one & graph.placed >> other & 1 and graph.piece_of[one] != graph.piece_of[other]:
            yield Fit(one, other, "thread", is_host=False)


def _by_contact(survey: Survey, graph: LiaisonGraph) -> Iterator[Fit]:
    for piece in graph.pieces(graph.placed):
        role, found = graph.roles.of[piece.bit_length() - 1].role, graph.fasteners.get(piece)
        grips = _grips(survey, graph, piece)
        if found and found.kind == "insert" and found.threads_into:
            yield Fit(found.part, found.threads_into[0], "press", is_host=True)
        elif found and found.kind == "nut":
            tight = [each for each in grips if each[2].gap <= TIGHT_MM and each[1] not in found.threads_into]
            yield from (Fit(part, other, "press", is_host=True) for part, other, _ in tight[:1])
        elif role == "magnet":
            for part, other, contact in [each for each in grips if each[2].gap <= TOLERANCES.firm_gap_mm][:1]:
                yield Fit(part, other, "press" if contact.gap <= TIGHT_MM else "glue", is_host=True)
        elif role in ("bearing", "bush"):
            yield from _seats(survey, graph, piece, grips)
        elif not found and role not in ("retaining_ring", "flexible"):
            yield from (threads := list(_threads(survey, graph, piece)))
            for part, other, contact in grips:
                if contact.overlap > TOLERANCES.interference_mm and all(each.other != other for each in threads):
                    is_small = graph.bulk(piece) <= SMALL_SHARE * graph.bulk(graph.piece_of[other])
                    yield Fit(part, other, "press", is_small and not graph.joints_at(piece, -1))
            yield from _drawn_through(survey, graph, piece)


def _drawn_through(survey: Survey, graph: LiaisonGraph, piece: PartSet) -> Iterator[Fit]:
    """A part that runs deep into another, with no faces that bear, stands in a hole or a cut that the model lacks."""
    others = graph.placed & ~piece & ~graph.fastener_parts & ~graph.roles.parts("flexible")
    for part in members(piece):
        for other, contact in survey.contacts[part].items():
            if others >> other & 1 and contact.overlap > TOLERANCES.clash_mm and not len(contact.points):
                yield Fit(part, other, "fix", is_host=False)


def _threads(survey: Survey, graph: LiaisonGraph, piece: PartSet) -> Iterator[Fit]:
    """A round end that is drawn at a thread's crest, in a hole that is drawn at its root. It may have a shoulder."""
    plain = graph.roles.parts("bearing", "bush", "magnet", "flexible", "circuit_board") | graph.fastener_parts
    for part in members(piece & ~plain):
        for other, contact in survey.contacts[part].items():
            if THREAD_MM[0] <= contact.overlap <= THREAD_MM[1] and (graph.placed & ~piece & ~plain) >> other & 1:
                spindles = ((each, survey.scene.surfaces[each].spindle) for each in (part, other))
                if any(
                    _bears_round(contact, survey.scene.turned(each, axis))
                    for each, axis in spindles
                    if axis is not None
                ):
                    yield Fit(part, other, "thread", is_host=False)


def _bears_round(contact: Contact, axis: Floats) -> bool:
    sideways = contact.area - axis @ contact.spread @ axis
    return bool(
        sideways > ROUND_SHARE * contact.area > 0
        and np.linalg.norm(np.cross(contact.push, axis)) < ALL_ROUND / 2 * sideways
    )


def _grips(survey: Survey, graph: LiaisonGraph, piece: PartSet) -> list[tuple[PartIndex, PartIndex, Contact]]:
    """The bodies that bear on a piece all round, the broadest first."""
    others = graph.placed & ~piece & ~graph.fastener_parts
    found = [
        (part, other, contact)
        for part in members(piece)
        for other, contact in survey.contacts[part].items()
        if others >> other & 1 and wraps(contact)
    ]
    return sorted(found, key=lambda each: -round(each[2].area, 3))


def _seats(
    survey: Survey, graph: LiaisonGraph, piece: PartSet, grips: list[tuple[PartIndex, PartIndex, Contact]]
) -> Iterator[Fit]:
    """A bearing goes into its housing. A shaft that is drawn to size is a push fit in it, but slides in a bush."""
    largest = survey.scene.largest(members(piece))
    is_bush, hosts = graph.roles.of[largest].role == "bush", 0
    for part, other, contact in grips:
        if contact.gap <= SEAT_MM and contact.area >= SEATED_SHARE * survey.scene.surfaces[part].area:
            if _is_outside(survey, largest, contact):
                yield Fit(part, other, "press", is_host=not hosts)
                hosts += 1
            elif contact.gap <= TIGHT_MM and not is_bush:
                yield Fit(part, other, "press", is_host=False)


def _is_outside(survey: Survey, ring: PartIndex, contact: Contact) -> bool:
    """Does the other part push a ring inwards?"""
    return bool(np.einsum("ij,ij->", contact.points - survey.scene.centres[ring], contact.normals) < 0)
