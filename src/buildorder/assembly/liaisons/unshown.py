"""Fixings that the model does not show, but that the product cannot do without."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.fits import wraps
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.contacts import Contact
from buildorder.geometry.statics import FRICTION, GROUND, Bearing, falling, mass_of
from buildorder.model.bitsets import components, members
from buildorder.model.product import Floats

Meeting = tuple[PartIndex, PartIndex, Contact]
DRAWN_UPS = np.array([[0.0, 0.0, 1.0], [0.0, 1.0, 0.0]])
"""Which way is up in the common CAD systems."""
AS_BROAD = 0.7
"""Of the broadest contact. The samples cannot tell such contacts apart, so the one on the larger part is taken."""
HORN_SHARE = 0.2
"""Of a drive's surface: the most that its horn has."""


def needed_fixings(
    survey: Survey, graph: LiaisonGraph, product: PartSet, up: Floats, attached: Callable[[PartSet], PartSet]
) -> Iterator[tuple[PartIndex, PartIndex]]:
    """What would fall off the finished product, even if all the rest were held, is fixed where it meets it most.

    So is what a servo turns, and what touches nothing.
    """
    scene, bodies = survey.scene, product & ~graph.fastener_parts
    clusters = sorted(components(bodies, attached), key=graph.bulk)[:-1]
    lows = scene.extents(up[None])[:, 0, 0] if clusters else np.empty(0)
    floor = lows[list(members(bodies))].min() + survey.tolerance if clusters else 0.0
    for island in graph.floating:
        if bodies >> island.own & bodies >> island.nearest & 1:
            yield island.own, island.nearest
    for cluster in clusters:
        own = list(members(cluster))
        meetings = [
            (part, other, contact)
            for part in own
            for other, contact in survey.contacts[part].items()
            if (product & ~cluster) >> other & 1 and contact.gap <= TOLERANCES.touch_mm and contact.area
        ]
        faces = [each for each in meetings if bodies >> each[1] & 1]
        yield from (each[:2] for each in faces if any(_is_output(survey, graph, part, each[2]) for part in each[:2]))
        if (
            not faces
            or not cluster & ~graph.roles.parts("flexible")
            or lows[own].min() <= floor
            or _is_held_by_magnet(survey, graph, cluster)
        ):
            continue
        # What slides in a guide is as likely meant to, and the product to be used another way up.
        is_guided = any(wraps(contact) for _, _, contact in meetings)
        if all(_falls(survey, own, meetings, each) for each in (up, *(DRAWN_UPS if is_guided else ()))):
            broad = [each for each in faces if each[2].area >= AS_BROAD * max(other[2].area for other in faces)]
            yield max(broad, key=lambda each: (round(scene.surfaces[each[1]].area), round(each[2].area, 3)))[:2]


def _is_output(survey: Survey, graph: LiaisonGraph, disc: PartIndex, contact: Contact) -> bool:
    """Is the contact on the horn of a bought drive? The holes there seldom line up, as the model has the arm turned."""
    surface = survey.scene.surfaces[disc]
    if not graph.bought >> disc & 1 or graph.roles.of[disc].role not in ("motor", "bought") or surface.spindle is None:
        return False
    is_small = surface.area < HORN_SHARE * graph.bulk(graph.piece_of[disc])
    return bool(is_small and abs(survey.scene.turned(disc, surface.spindle) @ contact.push) > contact.area / 2)


def _is_held_by_magnet(survey: Survey, graph: LiaisonGraph, cluster: PartSet) -> bool:
    magnets = graph.roles.parts("magnet")
    pairs = (1 << part | 1 << other for part in members(cluster) for other in survey.contacts[part])
    return any(pair & ~cluster and pair & magnets for pair in pairs)


def _falls(survey: Survey, parts: list[PartIndex], meetings: list[Meeting], up: Floats) -> bool:
    scene = survey.scene
    bearings = [Bearing(0, GROUND, contact.points, contact.normals) for _, _, contact in meetings]
    places = tuple(scene.place_keys[each] for each in (*parts, *(other for _, other, _ in meetings)))
    key = ("falls off", places, len(parts), up.tobytes(), survey.tolerance)
    return scene.memo(key, lambda: bool(falling([mass_of(scene, parts)], bearings, up, FRICTION)))
