"""The fewest directions that reach everything, and what to say of holding the work in each."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np

from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import STOCK_RANK, Clamping
from buildorder.geometry.vectors import PARALLEL, distinct, vector
from buildorder.model.message import Message, message
from buildorder.model.product import Floats

MOST_OPEN = 14  # with more directions to choose from, the choice is greedy


def among(direction: Floats, directions: Iterable[Floats]) -> bool:
    return any(direction @ other > PARALLEL for other in directions)


def fewest(choices: Sequence[Sequence[Floats]], given: Sequence[Floats] = ()) -> list[Floats]:
    """`given`, then as few more directions as leave one of each choice; first choices are preferred."""
    chosen = distinct([*given, *(ways[0] for ways in choices if len(ways) == 1)])
    unmet = [ways for ways in choices if ways and not any(among(way, chosen) for way in ways)]
    candidates = distinct(way for ways in unmet for way in ways)
    meets = [{place for place, ways in enumerate(unmet) if among(way, ways)} for way in candidates]
    firsts = [sum(among(way, ways[:1]) for ways in unmet) for way in candidates]
    for count in range(len(candidates) + 1) if len(candidates) <= MOST_OPEN else ():
        covers = [
            each
            for each in combinations(range(len(candidates)), count)
            if len(set().union(*(meets[at] for at in each))) == len(unmet)
        ]
        if covers:
            return chosen + [candidates[at] for at in max(covers, key=lambda each: sum(firsts[at] for at in each))]
    left = set(range(len(unmet)))
    while left:
        best = max(range(len(candidates)), key=lambda at: len(meets[at] & left))
        chosen.append(candidates[best])
        left -= meets[best]
    return chosen


def direction_name(direction: Floats) -> str:
    """As a drawing marks it: "+Z", or the direction's three parts."""
    axis = int(np.argmax(np.abs(direction)))
    if abs(direction[axis]) > PARALLEL:
        return ("+" if direction[axis] > 0 else "-") + axis_name(direction)
    return axis_name(direction)


def axis_name(direction: Floats) -> str:
    """As `direction_name`, for a line that runs both ways: "Z"."""
    axis = int(np.argmax(np.abs(direction)))
    if abs(direction[axis]) > PARALLEL:
        return "XYZ"[axis]
    return "(" + ", ".join(f"{round(part, 3) + 0.0:g}" for part in direction) + ")"


class Clampings:
    """A part's clampings off the lathe, in the order in which work is given to them."""

    def __init__(self, clampings: Iterable[Clamping]) -> None:
        self.all = list(clampings)

    def first(self, ways: Sequence[Floats]) -> Clamping:
        """The earliest that has one of these directions up."""
        return next(each for each in self.all if among(np.array(each.up), ways))

    def seated(self, ways: Sequence[Floats]) -> Clamping:
        """As `first`, but the second setup before the first: there the work rests on a finished face."""
        second = [each for each in self.all if each.rank == 1 and among(np.array(each.up), ways)]
        return second[0] if second else self.first(ways)

    def best(self, ways: Sequence[Floats]) -> Clamping:
        """The one that has the earliest of these directions up."""
        return next(each for way in ways for each in self.all if among(np.array(each.up), [way]))


def on_table(study: RecognisedPart, asked: Requirements, up: Floats, rank: int) -> Clamping:
    """The work on finished faces: it rests on the lowest large one, and two more fix it sideways."""
    body = study.body
    datum_of = {face: name for name, faces in sorted(asked.datums.items(), reverse=True) for face in faces}
    flats = [each for each in study.features if each.kind == "face" and body.faces[each.faces[0]].surface == "plane"]
    flats.sort(key=lambda each: (min(datum_of.get(face, "~") for face in each.faces), -body.area(each.faces)))
    normals = {each.id: body.faces[each.faces[0]].axis for each in flats}
    seat = [each for each in flats if normals[each.id] @ up < -PARALLEL][:1]
    for each in flats:
        if len(seat) < 3 and all(
            abs(normals[each.id] @ other) < 0.01 for other in (up, *(normals[s.id] for s in seat))
        ):
            seat.append(each)
    names = []
    for each in seat:
        letter = next((datum_of[face] for face in each.faces if face in datum_of), None)
        names.append(message("setup-datum", face=name_of(each.id), datum=letter) if letter else name_of(each.id))
    rests = bool(seat) and normals[seat[0].id] @ up < -PARALLEL
    note = None
    if not body.aligned(up):
        note = message("setup-tilted", degrees=np.degrees(np.arccos(np.abs(body.frame @ up).max())).round(1))
    return Clamping(
        facing_up(up),
        vector(up),
        rank,
        grip_mm=grip(body, up),
        locate_on=_locating(names[0], names[1:]) if rests else _locating(None, names),
        datum_faces=tuple(face for each in seat for face in each.faces),
        note=note,
    )


def _locating(seat: Message | None, stops: Sequence[Message]) -> Message | None:
    if seat:
        return message("setup-rest-and-locate" if stops else "setup-rest", seat=seat, stops=stops)
    return message("setup-locate", stops=stops) if stops else None


def facing_up(up: Floats) -> Message:
    """The name of a clamping: "+Z up"."""
    return message("setup-up", direction=direction_name(up))


def for_sawing(grip_mm: float, *, round_work: bool = False) -> Clamping:
    """The raw stock, while the blank is sawn from it."""
    return Clamping(message("setup-stock"), (0.0, 0.0, 1.0), STOCK_RANK, grip_mm=grip_mm, round_work=round_work)


def grip(body: Body, up: Floats) -> float:
    """The narrower of the two sides that a vice could close on. Work that is very long or tall needs a larger one."""
    return max(float(np.delete(body.extents, np.argmax(np.abs(body.frame @ up))).min()), float(body.extents.max()) / 2)
