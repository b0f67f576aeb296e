"""Everything that is measured once, before any search."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from buildorder.assembly.parts.fasteners.fastener import Kinds, RecognisedFastener
from buildorder.assembly.parts.fasteners.recognise import find_fasteners
from buildorder.assembly.parts.like_parts import like_parts
from buildorder.geometry.contacts import Contacts, find_contacts
from buildorder.geometry.scene import Scene
from buildorder.geometry.surface import Surface
from buildorder.model.bitsets import members
from buildorder.model.product import Part, Product
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stage, Stages

TOLERANCE_RANGE = (0.1, 0.25)
"""How much deeper than at rest parts may overlap: a thousandth of the product's size, above the meshing error."""
REACH = 1.5
"""Parts further apart than this many mm have nothing to do with each other."""


@dataclass(frozen=True, eq=False)
class Survey:
    """Parts are indices into `parts`."""

    parts: tuple[Part, ...]
    scene: Scene
    tolerance: float
    contacts: Contacts
    likeness: list[int]
    """For each part, the first that has its shape."""
    fasteners: dict[int, RecognisedFastener]

    def ids(self, parts: int) -> tuple[str, ...]:
        """Of a bit set."""
        return tuple(self.parts[part].id for part in members(parts))


def survey_product(
    product: Product, seed: int, stages: Stages, memo: Memo | None = None, kinds: Kinds | None = None
) -> Survey:
    """Find contacts, like parts and fasteners. `kinds` has the user's word on some parts."""
    with stages(Stage.CONTACTS):
        shapes = dict.fromkeys(part.shape for part in product.parts)
        surfaces = {shape: Surface(shape.vertices, shape.triangles, seed, memo) for shape in shapes}
        scene = Scene(
            [surfaces[part.shape] for part in product.parts], np.array([part.pose for part in product.parts]), memo
        )
        tolerance = float(np.clip(np.floor(scene.diameter / 10 + 1e-6) / 100, *TOLERANCE_RANGE))
        contacts = find_contacts(scene, REACH, tolerance)
    with stages(Stage.FASTENERS):
        likeness = like_parts(scene)
        fasteners = find_fasteners(scene, contacts, likeness, [part.name for part in product.parts], kinds or {})
    return Survey(product.parts, scene, tolerance, contacts, likeness, fasteners)
