"""Groups that arrive as one piece, each with its evidence. Being hard to take apart is never evidence."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from buildorder.assembly.parts.fasteners.hints import hinted_kinds
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.profile import measure_profile
from buildorder.model.bitsets import bit_set, flood, members
from buildorder.model.product import Node

GOODS = re.compile(
    r"\b(servo|motor|stepper|solenoid|bearing|(kugel|rillenkugel)?lager|rodamiento|roulement|(micro ?)?switch|encoder"
    r"|potentiometer|relay|battery|fan|blower|camera|sensor|display|arduino|raspberry|pcba?|breakout|power supply|psu"
    r"|header|socket|terminal block|jst|molex|usb|caster|castor|buzzer|dynamixel|futaba|nema|mg ?9\d+s?|sg ?90"
    r"|d2f|28byj|lm ?\d+ ?l?uu|mgn ?\d+)\b|サーボ|モータ|ベアリング|軸受|舵机|电机|轴承"
)
"""Things that are nearly always bought."""
MADE = re.compile(
    r"\b(mount\w*|bracket|holder|adapt[eo]r|plate|clamp|support|frame|carrier|block|arm|link|dock|stage|drive|unit|module"
    r"|ass(embl)?y|asm|sub ?assembly|group|halter\w*|soporte)\b|ブラケット|プレート|支架"
)
"""Words that show a designer's own work round such a thing."""
CATALOGUE_NUMBER = re.compile(r"(?<![A-Za-z])[A-Z]{2,}[-_ ]?\d{2,}|(?<![A-Za-z])[A-Z]{4,}\d|[a-z]{4,}(_\d\d+){3,}")
STAND_IN = re.compile(r"dummy|simplified|envelope", re.IGNORECASE)
FEWEST_BALLS = 4


@dataclass(frozen=True)
class RigidUnit:
    """Parts, as a bit set, that are handled as one piece."""

    parts: int
    name: str
    evidence: str
    reason: Literal["bought", "user", "locked"] = "bought"


def find_wholes(survey: Survey, given: Sequence[RigidUnit], left_out: int, split: int = 0) -> list[RigidUnit]:
    """The user's units, the bought ones, and parts that are modelled twice. Of two that overlap, the outer stands.

    No part of `split` is in a bought one.
    """
    found = list(given)
    doubles = [unit for unit in _doubles(survey) if not unit.parts & left_out]
    bought = [*_named_goods(survey), *_bearings(survey), *_captive_washers(survey)]
    candidates = [unit for unit in bought if not unit.parts & split] + doubles
    for unit in sorted(candidates, key=lambda unit: -unit.parts.bit_count()):
        met = [number for number, other in enumerate(found) if other.parts & unit.parts]
        if not met:
            found.append(unit)
        elif len(met) == 1 and met[0] < len(given):  # the user has named some of it, and so all of it
            found[met[0]] = replace(found[met[0]], parts=found[met[0]].parts | unit.parts)
    return found


def tree_groups(survey: Survey) -> dict[tuple[Node, ...], int]:
    """The parts under each node of the designer's tree that holds more than one."""
    groups: dict[tuple[Node, ...], int] = defaultdict(int)
    for index, part in enumerate(survey.parts):
        for depth in range(1, len(part.path) + 1):
            groups[part.path[:depth]] |= 1 << index
    return {path: parts for path, parts in groups.items() if parts.bit_count() > 1}


def _words(name: str) -> str:
    return re.sub(r"[\W_]+|(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{3})(?=\d)", " ", name).casefold()


def _named_goods(survey: Survey) -> Iterator[RigidUnit]:
    groups = tree_groups(survey)
    for path, parts in groups.items():
        name = next((node.name for node in path[:-3:-1] if node.name), "")
        inside = [survey.parts[index] for index in members(parts)]
        one_leaf = all(part.path == path for part in inside)
        if not path[-1].name and not one_leaf:
            continue
        if len(inside) == len(survey.parts) or MADE.search(_words(name)) or not _hangs_together(survey, parts):
            continue
        if hinted_kinds(name) or any(
            MADE.search(_words(part.name)) and not STAND_IN.search(part.name) for part in inside
        ):
            continue
        number = CATALOGUE_NUMBER.search(name)
        if goods := GOODS.search(_words(name)):
            yield RigidUnit(
                parts,
                name,
                f'its name says "{goods[0].strip()}", and none of its {len(inside)} parts is named as a made one',
            )
        elif number and one_leaf and not any(index in survey.fasteners for index in members(parts)):
            yield RigidUnit(parts, name, f"one product of {len(inside)} touching bodies, named by a catalogue number")
        elif number and sum(bool(STAND_IN.search(part.name)) for part in inside) >= len(inside) / 4:
            yield RigidUnit(parts, name, "it is named by a catalogue number, and its parts are a vendor's stand-ins")
        elif number and not one_leaf and _share_number(survey, parts, name):
            yield RigidUnit(parts, name, "it is named by a catalogue number, which its main parts repeat")


def _share_number(survey: Survey, parts: int, name: str) -> bool:
    """Vendors' generators name each body after the article; in-house numbers differ from part to part."""
    stem = re.sub(r"[\W_]+", "", name).casefold().rstrip("0")
    main = [survey.parts[index].name for index in members(parts) if index not in survey.fasteners]
    return len(stem) >= 7 and len(main) > 1 and all(stem in re.sub(r"[\W_]+", "", each).casefold() for each in main)


def _hangs_together(survey: Survey, parts: int) -> bool:
    """Not a folder of several such things, such as "motors", but one."""

    def near(some: int) -> int:
        return bit_set(other for part in members(some) for other in survey.contacts[part])

    return flood(parts & -parts, near, parts) == parts


def _bearings(survey: Survey) -> Iterator[RigidUnit]:
    """Like balls or rollers, evenly round an axis and between the same two rings, with all that lies between those."""
    copies = Counter(survey.likeness)
    races: dict[tuple[int, int, int], list[int]] = defaultdict(list)
    for part, contacts in enumerate(survey.contacts):
        surface = survey.scene.surfaces[part]
        if part in survey.fasteners or copies[survey.likeness[part]] < FEWEST_BALLS:
            continue
        larger = [o for o, c in contacts.items() if c.gap < 0.5 and survey.scene.surfaces[o].area > 2 * surface.area]
        for one in larger:
            for other in larger:
                if one < other:
                    races[survey.likeness[part], one, other].append(part)
    for (_, one, other), balls in races.items():
        if len(balls) >= FEWEST_BALLS and (unit := _bearing(survey, balls, (one, other))):
            yield unit


def _bearing(survey: Survey, balls: list[int], rings: tuple[int, int]) -> RigidUnit | None:
    scene = survey.scene
    if any(scene.surfaces[ring].spindle is None for ring in rings):
        return None
    profiles = [measure_profile(scene, part) for part in (balls[0], *rings)]
    if not all(profile and profile.wobble < 0.035 for profile in profiles):
        return None
    roller, first, _ = profiles
    assert roller and first
    if (roller.inner > 0).all(axis=1).mean() > 0.5:
        return None  # bushes and spacers, not rollers
    origin, axis = scene.placed(rings[0], first.origin), scene.turned(rings[0], first.axis)

    def span(part: int) -> np.ndarray:
        offsets = scene.vertices[part] - origin
        heights, radii = offsets @ axis, np.linalg.norm(np.cross(offsets, axis), axis=1)
        return np.array([[heights.min(), radii.min()], [heights.max(), radii.max()]])

    pitch = np.linalg.norm(np.cross(scene.centres[balls] - origin, axis), axis=1)
    spans = np.array([span(ring) for ring in rings])
    low, high = spans[:, 0].min(axis=0), spans[:, 1].max(axis=0)
    ball = 2 * float(roller.outer.max())
    off_axis = np.linalg.norm(np.cross(scene.centres[list(rings)] - origin, axis), axis=1).max()
    if np.ptp(pitch) > 0.05 * ball or off_axis > 0.05 * ball or low[1] <= 0 or high[1] - low[1] > 3.5 * ball:
        return None
    if high[0] - low[0] > 6 * max(ball, roller.length):
        return None
    near = {other for part in (*balls, *rings) for other in survey.contacts[part]} - {*balls, *rings}
    within = [part for part in near if (span(part)[0] >= low - 0.1).all() and (span(part)[1] <= high + 0.1).all()]
    parts = bit_set([*balls, *rings, *within])
    size = "x".join(f"{round(float(value), 1):g}" for value in (2 * low[1], 2 * high[1], high[0] - low[0]))
    kind = "balls" if np.ptp(scene.surfaces[balls[0]].moments[0]) < 0.01 * ball else "rollers"
    return RigidUnit(parts, f"{kind[:-1]} bearing {size}", f"{len(balls)} like {kind} run between two coaxial rings")


def _doubles(survey: Survey) -> Iterator[RigidUnit]:
    for part, contacts in enumerate(survey.contacts):
        copies = [
            o for o, c in contacts.items() if min(c.buried, survey.contacts[o][part].buried) > 0.97 and c.overlap < 0.1
        ]
        if copies and part < min(copies) and survey.scene.surfaces[part].size[2] > 3 * survey.tolerance:
            names = " and ".join(survey.parts[each].id for each in (part, *copies))
            evidence = f"{names} are modelled in the same place; delete or leave out all but one"
            yield RigidUnit(bit_set([part, *copies]), f"{survey.parts[part].name}, doubled", evidence, "locked")


def _captive_washers(survey: Survey) -> Iterator[RigidUnit]:
    washers: dict[int, int] = defaultdict(int)
    for found in survey.fasteners.values():
        if found.captive and found.on is not None:
            washers[found.on] |= 1 << found.part
    for screw, parts in washers.items():
        name = f"{survey.fasteners[screw].size} screw with captive washer"
        yield RigidUnit(parts | 1 << screw, name, "the washer's bore is smaller than the thread, so it cannot come off")
