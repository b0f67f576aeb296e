"""One plan from raw stock to a finished product: each part is made just before the work that first needs it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from buildorder.fabrication.context import Context, find_material
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.planner import RouteRequest, plan_route, study_for
from buildorder.fabrication.processes import traits_of
from buildorder.fabrication.processes.wood.cut_list import sticks
from buildorder.fabrication.records import said
from buildorder.fabrication.tolerances import SideFile
from buildorder.model.message import Wording, message
from buildorder.model.plan import Item, Plan
from buildorder.model.route import BoughtPart, MadePart, Making, Stage, Unmade
from buildorder.model.solid import Solid
from buildorder.runtime.progress import Progress, tell
from buildorder.sequencing.costs import ShopCosts, seconds_of
from buildorder.sequencing.timing import bases

ROUTE_SECONDS = 2.0  # the longest wait for the order of each part


def items_made(plan: Plan) -> list[Item]:
    """Those that the product needs, and that are not bought."""
    return [item for item in plan.items if not item.bought_message and pieces_needed(item, plan)]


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
    progress: Progress | None = None,
    assumed: Sequence[Wording] = (),
) -> tuple[Making, dict[int, RecognisedPart]]:
    """By item number, `solids` has the body of each item that is to be made, and `sides` what the user says of it.

    The plan must be timed in this shop. `assumed` goes before the routes' own warnings.
    """
    costs = ShopCosts(context.shop)
    made: dict[int, MadePart] = {}
    parts: dict[int, RecognisedPart] = {}
    stages: list[Stage] = []

    def make(items: Sequence[Item]) -> None:
        for item in items:
            if item.number not in made and (solid := solids.get(item.number)):
                tell(progress, message("making-progress", item=_name(item)))
                count, side = pieces_needed(item, plan), sides[item.number]
                stated = side.spec.material and find_material(context.shop, context.rules, side.spec.material)
                own = replace(context, lot=context.lot * count, material_name=stated or context.material_name)
                parts[item.number] = study_for(solid, own)
                request = RouteRequest(item.label, side, time_limit=ROUTE_SECONDS, seed=seed, alone=False)
                route = plan_route(parts[item.number], own, request, costs.hand if stages else None)
                made[item.number] = MadePart(item.number, count, route)
                stages.append(_making_stage(item, made[item.number]))

    base_of = bases(plan.steps)
    for _, run in groupby(range(len(plan.steps)), key=base_of.__getitem__):
        steps = tuple(run)
        needed = {part for step in steps for part in plan.steps[step].onto + plan.steps[step].moving}
        make([item for item in plan.items if any(piece[0] in needed for piece in item.pieces)])
        stages.append(_assembly_stage(plan, steps, costs, hand_in_place=bool(stages) and steps[0] == 0))
    make(plan.items)

    routes = [each.route for each in made.values()]
    sawn = [(route.name, route.stock, route.lot) for route in routes if traits_of(route.kind).sawn_from_lengths]
    names = {item.number: _name(item) for item in plan.items}
    meshes = [names[number] for number, solid in solids.items() if solid is None]
    unmade = [Unmade(**said(feature=name, reason=message("making-no-solid"))) for name in meshes]
    unmade += [_of_item(names[number], each) for number, part in made.items() for each in part.route.unmade]
    warnings = [
        message("making-warning", item=names[number], warning=each)
        for number, part in made.items()
        for each in part.route.warning_messages
    ]
    making = Making(
        name=plan.name,
        shop=context.shop.name,
        lot=context.lot,
        made=tuple(made[number] for number in sorted(made)),
        bought=tuple(
            BoughtPart(item=item.number, name=item.label, quantity=count, **said(reason=item.bought_message))
            for item in plan.items
            if item.bought_message and (count := pieces_needed(item, plan))
        ),
        stages=tuple(stages),
        cut_list=sticks(sawn, context),
        unmade=tuple(unmade),
        seconds=round(sum(stage.seconds for stage in stages), 3),
        cost=round(sum(stage.cost for stage in stages), 4),
        currency=context.shop.rates.currency,
        **said(warnings=[*assumed, *warnings]),
    )
    return making, parts


def _name(item: Item) -> Wording:
    return item.label_message or item.label


def _making_stage(item: Item, made: MadePart) -> Stage:
    return Stage(
        kind="make",
        seconds=round(made.quantity * made.route.seconds, 3),
        cost=round(made.quantity * made.route.cost, 4),
        item=item.number,
        **said(description=message("making-make", count=made.quantity, item=_name(item))),
    )


def _assembly_stage(plan: Plan, steps: tuple[int, ...], costs: ShopCosts, hand_in_place: bool) -> Stage:
    """Making leaves the shop's hand in place, so the plan's first change to it is saved."""
    operations = [each for each in plan.operations if each.step in steps]
    if hand_in_place and operations and operations[0].kind == "tool_change" and operations[0].tool == costs.hand:
        operations = operations[1:]
    what = message("making-step" if len(steps) == 1 else "making-steps", first=steps[0] + 1, last=steps[-1] + 1)
    seconds, cost = seconds_of(operations), round(costs.money(operations), 4)
    return Stage(kind="assemble", seconds=seconds, cost=cost, steps=steps, **said(description=what))


def _of_item(item: Wording, unmade: Unmade) -> Unmade:
    """Faces and features mean nothing outside their own route."""
    subject = message("making-feature", item=item, feature=unmade.feature_message or unmade.feature)
    return replace(unmade, faces=(), features=(), **said(feature=subject))
