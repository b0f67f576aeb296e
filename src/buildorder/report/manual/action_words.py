"""One sentence for the like actions of a page, with a list of places under it where they differ."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from buildorder.model.message import Message, message
from buildorder.model.plan import Item
from buildorder.report.manual.actions import Action, Manner
from buildorder.report.manual.groups import Join
from buildorder.report.manual.lines import Line, Statement, lines
from buildorder.report.manual.naming import Names

MOST_PLACES = 4
"""Listed under one sentence. Beyond that the picture says it better."""
PLAIN_VERBS = ("fit", "fix", "lower", "slide")
"""They name no process."""


@dataclass(frozen=True)
class Instruction:
    """Something to do."""

    lines: tuple[Line, ...]
    """One, unless the user has rewritten it."""
    places: tuple[Line, ...] = ()
    """Where the pieces go, if not all go to like places: "3 through the lid"."""


def instruction(join: Join, actions: Sequence[Action], names: Names) -> Instruction:
    """For actions that add what `join` adds. What they have in common goes in the sentence."""
    actions = actions if join.fastens else _in_one_way(actions)
    first, count = actions[0], len(actions)
    ways: dict[Hashable, list[Action]] = defaultdict(list)
    for action in actions:
        ways[action.manner, *_signature(action, names)].append(action)
    shapes = {(action.manner, action.route) for action in actions}
    endings = {(action.manner, *_signature(action, names)[-1:]) for action in actions}

    shared: Sequence[Action] = ()
    places = list(ways.values())
    # "Through a and b" would say that each piece passes through both.
    if len(ways) == 1 or (len(shapes) == 1 and not join.fastens and first.places[0][0] != "through"):
        shared, places = actions, []
    elif len(endings) == 1 and all(len(action.places) > 1 for action in actions):
        shared = [replace(action, places=action.places[-1:]) for action in actions]
        places = [[replace(action, places=action.places[:-1], manner=Manner()) for action in way] for way in places]

    sentence = message(
        "manual-action",
        verb=first.verb if all(action.verb == first.verb for action in actions) else "fit",
        what=_added(join, count, names),
        count=count,
        placed=bool(shared),
        where=_where(shared, join.item, names) if shared else "",
        tighten=first.tighten,
        listed=bool(places),
    )
    return Instruction(lines([_of(actions, sentence)], names), lines(_places(places, join.item, names), names))


def _in_one_way(actions: Sequence[Action]) -> Sequence[Action]:
    """Like parts that are simply set in their places need no list of the sides that they come from."""
    are_plain = all(len(each.places) == 1 and each.manner.path == "straight" for each in actions)
    if not are_plain or len({(each.verb, each.manner, each.route) for each in actions}) == 1:
        return actions
    if any(each.verb not in PLAIN_VERBS or each.route == "through" or each.manner.side == "below" for each in actions):
        return actions
    return [replace(each, verb="fit", places=(("to", each.places[0][1]),), manner=Manner()) for each in actions]


def _of(actions: Sequence[Action], said: Message) -> Statement:
    return Statement(said, [action.step for action in actions])


def _added(join: Join, count: int, names: Names) -> Message:
    if join.subassembly:
        return names.subassembly(join.subassembly, count)
    return names.new(names.item_of(join.step.moving[0]), count)


def _signature(action: Action, names: Names) -> list[Hashable]:
    return [(preposition, frozenset(map(names.label_of, parts))) for preposition, parts in action.places]


def _places(ways: Sequence[Sequence[Action]], added: Item | None, names: Names) -> list[Statement]:
    shown = ways if len(ways) <= MOST_PLACES else ways[: MOST_PLACES - 1]
    places = [_of(way, message("manual-place", count=len(way), where=_where(way, added, names))) for way in shown]
    if rest := [action for way in ways[len(shown) :] for action in way]:
        places.append(_of(rest, message("manual-more-places", count=len(rest))))
    return places


def _where(actions: Sequence[Action], added: Item | None, names: Names) -> Message:
    """The places of actions that take the same route."""
    first, named = actions[0], []
    new = {part for action in actions for part in action.step.moving}
    is_stack = False
    for index in range(len(first.places)):
        parts = [part for action in actions for part in action.places[index][1]]
        if (earlier := [part for part in parts if part not in new]) and len(earlier) < len(parts):
            parts, is_stack = earlier, True
        like_the_new = all(names.item_of(part) is added for part in parts)
        placed = names.placed(parts)
        named.append(message("manual-already-placed", parts=placed) if like_the_new else placed)
    where = message(
        "manual-where",
        route=first.route,
        passed=named[0] if len(named) > 1 else "",
        target=named[-1] if named else "",
        side=first.manner.side,
        path=first.manner.path,
        moves=first.manner.moves,
    )
    return message("manual-in-turn", where=where) if is_stack else where
