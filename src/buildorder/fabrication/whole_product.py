"""One plan from raw stock to a finished product: each part is made just before the work that first needs it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from buildorder.fabrication.choice import RoutedPart, choose_route
from buildorder.fabrication.context import Context
from buildorder.fabrication.export import with_notes
from buildorder.fabrication.features.recognise import RecognisedPart, shape_of
from buildorder.fabrication.nesting import nests_of
from buildorder.fabrication.planner import RouteRequest
from buildorder.fabrication.processes import traits_of
from buildorder.fabrication.processes.cut_list import sticks
from buildorder.fabrication.product_materials import ProductMaterials
from buildorder.fabrication.records import said
from buildorder.fabrication.side_file import SideFile
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Item, Plan
from buildorder.model.route import BoughtPart, MadePart, Making, Stage, Unmade
from buildorder.model.solid import Solid
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.progress import Progress, tell
from buildorder.sequencing.costs import ShopCosts, seconds_of
from buildorder.sequencing.timing import bases

ROUTE_SECONDS = 2.0  # the longest wait for the order of each part
WRITING_SHARE = 0.4  # of the time that a route takes: what its sheet and pictures take
FIRST_SHEET_SECONDS = 1.0  # more for the first sheet, which loads what draws them


def items_made(plan: Plan) -> list[Item]:
    """Those that the product needs, and that are not bought."""
    return [item for item in plan.items if not item.bought_message and pieces_needed(item, plan)]


def pieces_needed(item: Item, plan: Plan) -> int:
    """Those that the plan does not leave out."""
    absent = {entry.part for entry in plan.left_out}
    return sum(not absent.issuperset(piece) for piece in item.pieces)


class Workshop:
    """A product's made items, each with its material. By item number, `sides` has what the user says of each."""

    def __init__(
        self,
        plan: Plan,
        solids: Mapping[int, Solid | None],
        sides: Mapping[int, SideFile],
        context: Context,
        seed: int,
        limit: TimeLimit,
    ) -> None:
        self.plan, self.sides, self.context, self._seed, self.limit = plan, sides, context, seed, limit
        shapes = {number: shape_of(solid) for number, solid in solids.items() if solid}
        materials, items = (
            ProductMaterials(plan, shapes, context),
            [each for each in plan.items if each.number in shapes],
        )
        self.bought = {item.number: why for item in items if (why := materials.stand_in(item, sides[item.number]))}
        """Why each item that the plan took for a made one is bought after all."""
        self.contexts = {
            item.number: own
            for item in items
            if item.number not in self.bought
            and (
                (own := materials.context_of(item, sides[item.number])).material.flow_mm3_per_s
                or not shapes[item.number].body.solid.is_mesh
            )
        }
        self.without_solid = [number for number in solids if number not in self.contexts and number not in self.bought]
        self._shapes = shapes

    def route(self, item: Item, lot: int, holding: str | None = None, among: Collection[str] = ()) -> RoutedPart:
        """For a lot of products. `among` are the only processes to compare, if there are any."""
        own = replace(self.contexts[item.number], lot=lot * pieces_needed(item, self.plan))
        request = RouteRequest(
            item.label,
            self.sides[item.number],
            time_limit=ROUTE_SECONDS,
            seed=self._seed,
            alone=False,
            limit=self.limit,
        )
        routed = choose_route(self._shapes[item.number], own, request, holding, among)
        notes = [each for each in routed.context.assumed if each not in self.context.shop_notes]
        return replace(routed, route=with_notes(routed.route, notes))


def plan_making(
    workshop: Workshop, progress: Progress | None = None, assumed: Sequence[Wording] = ()
) -> tuple[Making, dict[int, RecognisedPart]]:
    """The plan must be timed in the workshop's shop. `assumed` goes before the routes' own warnings."""
    plan, context = workshop.plan, workshop.context
    workshop.limit.keep_back(FIRST_SHEET_SECONDS)
    costs = ShopCosts(context.shop)
    made: dict[int, MadePart] = {}
    parts: dict[int, RecognisedPart] = {}
    stages: list[Stage] = []
    guesses: dict[Message, list[int]] = defaultdict(list)

    def make(items: Sequence[Item]) -> None:
        for item in items:
            if item.number not in made and item.number in workshop.contexts and not workshop.limit.is_over():
                tell(
                    progress,
                    message("making-progress-of", item=_name(item), number=len(made) + 1, count=len(workshop.contexts)),
                )
                with workshop.limit.followed_by(WRITING_SHARE):
                    routed = workshop.route(item, context.lot, costs.hand if stages else None)
                parts[item.number] = routed.part
                made[item.number] = MadePart(item.number, pieces_needed(item, plan), routed.route)
                stages.append(_making_stage(item, made[item.number]))
                for note in (each for each in routed.context.assumed if each not in context.shop_notes):
                    guesses[note].append(item.number)

    base_of = bases(plan.steps)
    for _, run in groupby(range(len(plan.steps)), key=base_of.__getitem__):
        steps = tuple(run)
        needed = {part for step in steps for part in plan.steps[step].onto + plan.steps[step].moving}
        make([item for item in plan.items if any(piece[0] in needed for piece in item.pieces)])
        stages.append(_assembly_stage(plan, steps, costs, hand_in_place=bool(stages) and steps[0] == 0))
    make(plan.items)

    routes = [each.route for each in made.values()]
    sawn = [
        (route.name, route.material, route.stock, route.lot)
        for route in routes
        if traits_of(route.kind).sawn_from_lengths
    ]
    names = {item.number: _name(item) for item in plan.items}
    meshes = [names[number] for number in workshop.without_solid]
    unmade = [Unmade(**said(feature=name, reason=message("making-no-solid"))) for name in meshes]
    late = [names[number] for number in workshop.contexts if number not in made]
    unmade += [Unmade(**said(feature=name, reason=message("making-out-of-time"))) for name in late]
    unmade += [_of_item(names[number], each) for number, part in made.items() for each in part.route.unmade]
    warnings = [message("making-guess", count=len(own), items=sorted(own), note=note) for note, own in guesses.items()]
    warnings += [
        message("making-warning", item=names[number], warning=each)
        for number, part in made.items()
        for each in (
            *part.route.warning_messages,
            *(ask.text_message or ask.text for ask in part.route.questions if ask.about != "thread"),
        )
    ]
    making = Making(
        name=plan.name,
        shop=context.shop.name,
        lot=context.lot,
        made=tuple(made[number] for number in sorted(made)),
        bought=tuple(
            BoughtPart(item=item.number, name=item.label, quantity=count, **said(reason=why))
            for item in plan.items
            if (why := item.bought_message or workshop.bought.get(item.number)) and (count := pieces_needed(item, plan))
        ),
        stages=tuple(stages),
        cut_list=sticks(sawn, context),
        nests=nests_of({number: each.route for number, each in made.items()}, context),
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
