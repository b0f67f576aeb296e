"""All that is measured of a product before any motion is tried."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.fasteners.fastener import Kinds, RecognisedFastener
from buildorder.assembly.parts.fasteners.recognise import find_fasteners
from buildorder.assembly.parts.like_parts import like_parts
from buildorder.assembly.parts.modelled_threads import ModelledThread, find_threads, with_threads
from buildorder.assembly.parts.name_hints import Vocabulary, vocabulary
from buildorder.assembly.parts.retaining_rings import RetainingRing, find_retaining_rings
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.contacts import Contacts, find_contacts
from buildorder.geometry.scene import Scene
from buildorder.geometry.surface import Surface
from buildorder.model.bitsets import bit_set, members
from buildorder.model.errors import OutOfTimeError
from buildorder.model.message import Message, Parts, message
from buildorder.model.name_hints import NameHints
from buildorder.model.product import Node, Part, Product
from buildorder.runtime.budget import TimeLimit, Wait
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stage, Stages

MOST_LISTED = 8
"""Ids in one sentence."""
CONTACTS_SHARE = 0.55
"""Of the time limit. If contacts take longer, the rest would not do for fasteners, the graph and a result."""
CLOSING_SHARE, CLOSING_SECONDS_A_VERTEX = 0.8, 6e-7
"""To order and write a plan takes about this share of the time for its contacts, and this for each placed vertex."""
LEAST_CONTACTS_SECONDS = 1.5
"""Enough for an ordinary product, so that it is measured however short the limit is."""


@dataclass(frozen=True, eq=False)
class Survey:
    """Every list runs over `parts`."""

    parts: tuple[Part, ...]
    scene: Scene
    tolerance: float
    """In mm: how much deeper than at rest two parts may overlap on the way."""
    contacts: Contacts
    likeness: list[PartIndex]
    """For each part, the first that has its shape."""
    fasteners: dict[PartIndex, RecognisedFastener]
    retaining_rings: dict[PartIndex, RetainingRing]
    vocabulary: Vocabulary
    threads: list[ModelledThread]
    """Those that join two parts which are no fasteners."""

    @cached_property
    def hidden(self) -> PartSet:
        """What the designer has hidden. It touches nothing."""
        return bit_set(index for index, part in enumerate(self.parts) if part.hidden)

    @cached_property
    def index(self) -> dict[str, PartIndex]:
        """By id."""
        return {part.id: number for number, part in enumerate(self.parts)}

    def ids(self, parts: PartSet) -> tuple[str, ...]:
        return tuple(self.parts[part].id for part in members(parts))

    def part_set(self, ids: Iterable[str]) -> PartSet:
        return bit_set(self.index[each] for each in ids)

    def listed(self, parts: PartSet) -> Parts | Message:
        """For a message: the parts, or the first few and the number of the others."""
        ids = self.ids(parts)
        first, more = Parts(ids[:MOST_LISTED]), len(ids) - MOST_LISTED
        return message("parts-and-more", parts=first, more=more) if more > 0 else first

    def largest(self, parts: PartSet) -> Part:
        """The first of those with the most surface."""
        return self.parts[self.scene.largest(members(parts))]

    @cached_property
    def tree_groups(self) -> dict[tuple[Node, ...], PartSet]:
        """The parts under each node of the designer's tree that holds more than one."""
        groups: dict[tuple[Node, ...], PartSet] = defaultdict(int)
        for index, part in enumerate(self.parts):
            for depth in range(1, len(part.path) + 1):
                groups[part.path[:depth]] |= 1 << index
        return {path: parts for path, parts in groups.items() if parts.bit_count() > 1}


def survey_product(
    product: Product,
    seed: int,
    stages: Stages,
    memo: Memo | None = None,
    kinds: Kinds | None = None,
    hints: NameHints | None = None,
    limit: TimeLimit | None = None,
) -> Survey:
    """Find contacts, like parts and fasteners. `kinds` has the user's word on some parts, and `hints` the shop's.

    Some of the `limit` is kept back for ordering and writing. Raises OutOfTimeError.
    """
    limit = limit or TimeLimit()
    wait = Wait(max(CONTACTS_SHARE * limit.whole.seconds_left, LEAST_CONTACTS_SECONDS))

    def on_measured(share: float = 0.0) -> None:
        headway.add(share)
        if wait.is_over():
            cause = f"the time ran out before its {len(product.parts):,} parts were measured"
            raise OutOfTimeError(product.name, cause)

    with stages(Stage.CONTACTS), limit.followed_by(CLOSING_SHARE):
        headway = stages.headway(Stage.CONTACTS, 1.0)
        surfaces = {}
        for shape in dict.fromkeys(part.shape for part in product.parts):
            surfaces[shape] = Surface(shape.vertices, shape.triangles, seed, memo)
            on_measured()
        first = {surface.digest: surface for surface in reversed(surfaces.values())}
        scene = Scene(
            [first[surfaces[part.shape].digest] for part in product.parts],
            np.array([part.pose for part in product.parts]),
            memo,
            on_measured,
        )
        tolerance = float(np.clip(np.floor(scene.diameter / 10 + 1e-6) / 100, *TOLERANCES.overlap_range_mm))
        contacts = find_contacts(scene, TOLERANCES.reach_mm, tolerance, on_measured)
        if hidden := {index for index, part in enumerate(product.parts) if part.hidden}:
            contacts = [
                {other: contact for other, contact in own.items() if hidden.isdisjoint((part, other))}
                for part, own in enumerate(contacts)
            ]
    with stages(Stage.FASTENERS):
        likeness, words = like_parts(scene), vocabulary(hints)
        rings = find_retaining_rings(scene, contacts)
        rings = {part: ring for part, ring in rings.items() if not (kinds or {}).get(part)}
        fasteners = find_fasteners(
            scene, contacts, likeness, [part.name for part in product.parts], words, kinds or {}, rings.values()
        )
        fasteners, threads = with_threads(fasteners, list(find_threads(scene, contacts, fasteners)))
    limit.keep_back(sum(len(part.shape.vertices) for part in product.parts) * CLOSING_SECONDS_A_VERTEX)
    return Survey(product.parts, scene, tolerance, contacts, likeness, fasteners, rings, words, threads)
