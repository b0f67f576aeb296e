"""A circuit board with its components. It is soldered before it reaches the bench, so it is one piece."""

from __future__ import annotations

from collections.abc import Iterator

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.fasteners.fastener import TURNED
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.model.bitsets import bit_set, flood, members

THICKNESS_MM = (0.35, 3.3)
"""Of laminates, from 0.4 to 3.2 mm."""
LEAST_WIDTH = 4
"""In thicknesses."""
FEWEST_NAMED, FEWEST_CHIPS = 2, 8
"""Components that make a plate a circuit board: with the names of packages, or known only by being tiny."""
CHIP_MM = (3.5, 1.5)
"""The most length and height of a tiny one: a resistor or capacitor up to size 1206."""
FOOTPRINT_SHARE = 0.5
"""Of a board: the most that a component covers. A cover or a holder is about as large as the board."""


def circuit_boards(survey: Survey) -> Iterator[tuple[PartSet, str]]:
    """Each board with its components, and its name. One that stands on another is listed by itself too."""
    for board, components in _boards(survey):
        yield components | 1 << board, survey.parts[board].name
        path = survey.parts[board].path
        for depth in range(1, len(path) + 1) if components.bit_count() >= FEWEST_CHIPS else ():
            others = survey.tree_groups.get(path[:depth], 0) & ~(1 << board)
            if others & ~components and all(_could_stand_on(survey, board, part) for part in members(others)):
                yield components | others | 1 << board, path[depth - 1].name or survey.parts[board].name
                break


def _could_stand_on(survey: Survey, board: PartIndex, part: PartIndex) -> bool:
    """Of a part in the board's own subassembly. Headers and sensors may touch what the board is mounted in."""
    own, theirs = (survey.scene.surfaces[each].size for each in (part, board))
    is_small = own[0] <= theirs[0] + TOLERANCES.touch_mm and own[0] * own[1] <= FOOTPRINT_SHARE * theirs[0] * theirs[1]
    is_screw = part in survey.fasteners and survey.fasteners[part].kind in TURNED
    return bool(is_small) and not is_screw and not _is_made(survey, part)


def _boards(survey: Survey) -> Iterator[tuple[PartIndex, PartSet]]:
    words, surfaces = survey.vocabulary, survey.scene.surfaces
    for board, surface in enumerate(surfaces):
        _, width, thickness = surface.size
        if not THICKNESS_MM[0] <= thickness <= THICKNESS_MM[1] or width < LEAST_WIDTH * thickness:
            continue
        smaller = [p for p in survey.contacts[board] if p not in survey.fasteners and surfaces[p].area < surface.area]
        named = bit_set(part for part in smaller if words.find("component", survey.parts[part].name))
        chips = bit_set(part for part in smaller if _is_chip(survey, part))
        is_named = smaller and words.find("circuit_board", survey.parts[board].name) and not _is_made(survey, board)
        is_board = is_named or named.bit_count() >= FEWEST_NAMED or chips.bit_count() >= FEWEST_CHIPS
        if is_board and (components := named | chips | _carried_alone(survey, board, smaller)):
            yield board, components


def _is_made(survey: Survey, part: PartIndex) -> bool:
    name = survey.parts[part].name
    words = survey.vocabulary
    is_accessory = words.find("accessory", name) and not words.find("pin", name)  # on a board, a pin is a contact
    return bool(words.find("made", name) or is_accessory)


def _is_chip(survey: Survey, part: PartIndex) -> bool:
    surface = survey.scene.surfaces[part]
    return bool(surface.size[0] <= CHIP_MM[0] and surface.size[2] <= CHIP_MM[1] and surface.spindle is None)


def _carried_alone(survey: Survey, board: PartIndex, touching: list[PartIndex]) -> PartSet:
    """What only the board holds. A part that leads on to a fastener, or to a made part, is no component."""

    def near(some: PartSet) -> PartSet:
        return bit_set(other for part in members(some) for other in survey.contacts[part])

    def could_be_component(part: PartIndex) -> bool:
        is_smaller = survey.scene.surfaces[part].area < survey.scene.surfaces[board].area
        return is_smaller and part not in survey.fasteners and not _is_made(survey, part)

    carried = seen = 0
    for start in touching:
        if not seen >> start & 1:
            seen |= (group := flood(1 << start, near, ~(1 << board)))
            if all(map(could_be_component, members(group))):
                carried |= group
    return carried
