"""Part ids that survive saving the design again."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from buildorder.model.product import Part

LONGEST_STEM = 48
RESERVED = frozenset({"product", "world"})  # node names of parts.glb and of its readers


def with_ids(parts: Sequence[Part]) -> tuple[Part, ...]:
    """Give each part an id made from its name, and sort the parts by it.

    Namesakes are numbered by their place in the tree and in space, never by their order in the file.
    """
    namesakes: dict[str, list[Part]] = defaultdict(list)
    for part in parts:
        namesakes[_stem(part.name)].append(part)
    named = []
    for stem, group in sorted(namesakes.items()):
        if len(group) == 1 and stem not in RESERVED:
            named.append(replace(group[0], id=stem))
        else:
            # No stem holds a full stop, so a numbered id cannot be another part's stem.
            named += [replace(part, id=f"{stem}.{n}") for n, part in enumerate(sorted(group, key=_place), start=1)]
    return tuple(named)


def _stem(name: str) -> str:
    words = re.sub(r"\W+", "-", unicodedata.normalize("NFKC", name).casefold())
    return words.strip("-_")[:LONGEST_STEM].strip("-_") or "part"


def _place(part: Part) -> tuple[list[str], list[float]]:
    low, high = part.vertices.min(axis=0), part.vertices.max(axis=0)
    # The odd shift keeps the round coordinates that designers choose away from a rounding edge.
    box = [round(float(value) + 0.0137, 1) for value in (*(low + high) / 2, *(high - low))]
    return [node.name for node in part.path], box
