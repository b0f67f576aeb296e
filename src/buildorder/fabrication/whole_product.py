"""One plan from raw stock to a finished product: each part is made just before the work that first needs it."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from buildorder.fabrication.context import Context, find_material
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.planner import RouteRequest, plan_route, sticks, study_for
from buildorder.fabrication.tolerances import SideFile
from buildorder.model.plan import Item, Operation, Plan
from buildorder.model.route import BoughtPart, MadePart, Making, Stage, Unmade
from buildorder.model.solid import Solid
from buildorder.sequencing.costs import ShopCosts, seconds_of
from buildorder.sequencing.timing import bases

CATALOGUE_NOUNS = ("bearing", "motor", "servo", "stepper", "battery", "magnet", "spring", "belt", "switch", "circlip")
ROUTE_SECONDS = 2.0  # of search, for each part


def why_bought(item: Item, plan: Plan) -> str | None:
    """None for what the shop is to make."""
    flexible = {part for step in plan.steps for part in step.flexible}
    if item.kind == "part" and len(item.pieces[0]) == 1:
        words = re.findall(r"(?<![a-z0-9])[a-z]{3,}(?![a-z])", item.label.casefold())
        if words and words[-1] in CATALOGUE_NOUNS:  # a "ball bearing 6000", but not a "bearing cap"
            return "its name is that of a catalogue item"
        return "it is flexible, as a spring, belt or seal is" if item.pieces[0][0] in flexible else None
    reasons = {
        "bought": "it arrives as one unit",
        "unit": "the constraints make it one unit",
        "locked": "no way was found to take it apart",
        "part": "it is of several bodies",
    }
    return reasons.get(item.kind, "it is a fastener")


def items_made(plan: Plan) -> list[Item]:
    """Those that the product needs, and that are not bought."""
    return [item for item in plan.items if not why_bought(item, plan) and pieces_needed(item, plan)]


def pieces_needed(item: Item, plan: Plan) -> int:
    """Those that the plan does not leave out."""
    absent = {entry.part for entry in plan.left_out}
    return sum(not absent.issuperset(piece) for piece in item.pieces)


def plan_making(
    plan: Plan,
    solids: Mapping[int, Solid | None],
    sides: Mapping[int, SideFile],
    context: Context,
    seed: int,
    progress: Callable[[str], None],
) -> tuple[Making, dict[int, RecognisedPart]]:
    """By item number, `solids` has the body of each item that is to be made, and `sides` what the user says of it.

    The plan must be timed in this shop.
    """
    costs = ShopCosts(context.shop)
    made: dict[int, MadePart] = {}
    studies: dict[int, RecognisedPart] = {}
    stages: list[Stage] = []
    unmade = [
        Unmade(item.label, "the file holds no exact solid for it")
        for item in plan.items
        if solids.get(item.number, 1) is None
    ]

    def make(items: Sequence[Item]) -> None:
        for item in items:
            if item.number not in made and (solid := solids.get(item.number)):
                progress(f"routing {item.label}")
                count, side = pieces_needed(item, plan), sides[item.number]
                stated = side.spec.material and find_material(context.shop, context.rules, side.spec.material)
                own = replace(context, lot=context.lot * count, material_name=stated or context.material_name)
                study = studies[item.number] = study_for(solid, own)
                route = plan_route(
                    study,
                    own,
                    RouteRequest(item.label, side, time_limit=ROUTE_SECONDS, seed=seed, alone=False),
                    costs.hand if stages else None,
                )
                made[item.number] = MadePart(item.number, count, route)
                stages.append(
                    Stage(
                        "make",
                        f"Make {count} × {item.label}",
                        round(count * route.seconds, 3),
                        round(count * route.cost, 4),
                        item.number,
                    )
                )
                unmade.extend(replace(each, feature=f"{item.label}, {each.feature}", faces=()) for each in route.unmade)

    base_of = bases(plan.steps)
    for _, run in groupby(range(len(plan.steps)), key=base_of.__getitem__):
        steps = list(run)
        needed = {part for step in steps for part in plan.steps[step].onto + plan.steps[step].moving}
        make([item for item in plan.items if any(piece[0] in needed for piece in item.pieces)])
        operations: list[Operation] = [each for each in plan.operations if each.step in steps]
        if (
            stages
            and steps[0] == 0
            and operations
            and operations[0].kind == "tool_change"
            and operations[0].tool == costs.hand
        ):
            operations = operations[1:]  # making has left the hand in place
        text = (
            f"Assemble: step {steps[0] + 1}"
            if len(steps) == 1
            else f"Assemble: steps {steps[0] + 1} to {steps[-1] + 1}"
        )
        stages.append(
            Stage("assemble", text, seconds_of(operations), round(costs.money(operations), 4), steps=tuple(steps))
        )
    make(plan.items)

    wooden = [
        (each.route.name, each.route.stock, each.route.lot) for each in made.values() if each.route.kind == "wooden"
    ]
    making = Making(
        name=plan.name,
        shop=context.shop.name,
        lot=context.lot,
        made=tuple(made[number] for number in sorted(made)),
        bought=tuple(
            BoughtPart(item.number, item.label, count, why)
            for item in plan.items
            if (why := why_bought(item, plan)) and (count := pieces_needed(item, plan))
        ),
        stages=tuple(stages),
        cut_list=tuple(sticks(wooden, context)),
        unmade=tuple(unmade),
        seconds=round(sum(stage.seconds for stage in stages), 3),
        cost=round(sum(stage.cost for stage in stages), 4),
        currency=context.shop.rates.currency,
        warnings=tuple(f"{each.route.name}: {warning}" for each in made.values() for warning in each.route.warnings),
    )
    return making, studies
