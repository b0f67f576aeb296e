"""The bill of materials: like pieces on one line, under a name that a builder can use."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.survey import Survey
from buildorder.model.bitsets import members
from buildorder.model.plan import Item, Unit, Vector

CLUTTER = re.compile(
    r"(?:[ _-](?:Standard|Default|默认|ﾃﾞﾌｫﾙﾄ|デフォルト|Predeterminado|Défaut)|[ _]v\d+|\s*[:<(]\d+[>)]?)$"
)
"""What modellers add to a name: the configuration, the version, the instance."""
COPY_NUMBER = re.compile(r"[ _.-]?\d+$")
DRIVES = {
    "hex_socket": "hex socket",
    "hex": "across flats",
    "square": "square",
    "slot": "slotted",
    "cross": "cross recess",
    "torx": "Torx",
}


def list_items(survey: Survey, pieces: Sequence[int], units: Mapping[int, Unit]) -> tuple[Item, ...]:
    """Items in the order in which their first pieces are given. `units` are known by their parts."""
    lines: dict[Hashable, list[int]] = defaultdict(list)
    for piece in pieces:
        parts = list(members(piece))
        shapes = tuple(sorted(survey.likeness[part] for part in parts))
        found = survey.fasteners.get(parts[0]) if piece not in units else None
        if found and found.size.startswith(("M", "#")) and found.kind != "washer":
            lines[found.kind, found.size, found.head, found.drive, round(found.length, 0)].append(piece)
        else:
            name = "" if found else units[piece].name if piece in units else survey.parts[parts[0]].name
            lines[shapes, COPY_NUMBER.sub("", tidy(name)).casefold()].append(piece)
    return tuple(_item(survey, number, alike, units) for number, alike in enumerate(lines.values(), start=1))


def tidy(name: str) -> str:
    """A CAD name without what the modeller added."""
    while (shorter := CLUTTER.sub("", name)) not in (name, ""):
        name = shorter
    return name.strip()


def size_of(survey: Survey, group: int) -> Vector:
    """The sides of a group's box, square to its largest part, longest first."""
    scene, parts = survey.scene, list(members(group))
    sides = scene.surfaces[parts[0]].size
    if len(parts) > 1:
        largest = scene.largest(parts)
        frame = scene.turned(largest, scene.surfaces[largest].frame)
        sides = np.sort(np.ptp(np.vstack([scene.vertices[part] for part in parts]) @ frame.T, axis=0))[::-1]
    length, width, height = (round(float(side), 2) for side in sides)
    return length, width, height


def _item(survey: Survey, number: int, pieces: list[int], units: Mapping[int, Unit]) -> Item:
    ids = tuple(map(survey.ids, pieces))
    first, size = next(members(pieces[0])), size_of(survey, pieces[0])
    if unit := units.get(pieces[0]):
        return Item(number, tidy(unit.name), "unit" if unit.reason == "user" else unit.reason, ids, size)
    if found := survey.fasteners.get(first):
        return Item(number, f"{found.size} {found.kind.replace('_', ' ')}", found.kind, ids, size, _detail(found))
    names = list(dict.fromkeys(tidy(survey.parts[next(members(piece))].name) for piece in pieces))
    return Item(number, (COPY_NUMBER.sub("", names[0]) if names[1:] else names[0]) or "part", "part", ids, size)


def _detail(found: RecognisedFastener) -> str:
    words = [f"{found.head} head"] if found.head else []
    if found.drive:
        words.append(f"{found.drive_mm:.3g} mm {DRIVES[found.drive]}" if found.drive_mm else DRIVES[found.drive])
    return ", ".join(words)
