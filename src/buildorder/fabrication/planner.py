"""From a solid to its route: asks each process whether it applies, and routes the work of the chosen one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, cast

from buildorder.fabrication.context import Context
from buildorder.fabrication.export.lines import Lines
from buildorder.fabrication.features.naming import named
from buildorder.fabrication.features.recognise import RecognisedPart, Shape
from buildorder.fabrication.operations.bench_work import bench_work, treatments
from buildorder.fabrication.operations.grouping import gather
from buildorder.fabrication.operations.selection import Recipe, recipes_for
from buildorder.fabrication.ordering import Pricing, order_jobs
from buildorder.fabrication.process_plan import RawStock, Shortfall
from buildorder.fabrication.processes import Process, offers
from buildorder.fabrication.processes.volumes import balance
from buildorder.fabrication.processes.wood.cut_list import sticks
from buildorder.fabrication.records import said
from buildorder.fabrication.rules import Rules
from buildorder.fabrication.tolerances import Requirements, SideFile
from buildorder.fabrication.variants.match_operations import keep_machines
from buildorder.geometry.vectors import vector
from buildorder.model.features import Form
from buildorder.model.message import Message, message
from buildorder.model.route import Blank, Route, RouteOperation, Unmade
from buildorder.model.shop import Material
from buildorder.model.solid import Solid
from buildorder.runtime.budget import Wait


@dataclass(frozen=True)
class RouteRequest:
    """What is asked for, beside the context."""

    name: str
    side: SideFile = field(default_factory=SideFile)
    time_limit: float = 5.0
    """The longest wait for the search of the order, in seconds."""
    seed: int = 0
    alone: bool = True
    """False for a part of a product: it is not packed, and the shop's hand is already in use."""
    follow: tuple[RouteOperation, ...] = ()
    """An earlier route's lines. Like work stays on their machines, wherever those can do it."""


def choose_process(shape: Shape, context: Context) -> tuple[Process, Form]:
    """Of the processes that apply, the first with the shape's likeliest form."""
    return min(offers(shape, context), key=lambda offer: shape.forms.index(offer[1]))


def study_for(solid: Solid, context: Context) -> RecognisedPart:
    """The features as the process that will make the part sees them."""
    shape = Shape(solid)
    return shape.read_as(choose_process(shape, context)[1])


def plan_route(part: RecognisedPart, context: Context, request: RouteRequest, holding: str | None = None) -> Route:
    """`holding` is the tool that the shop has in hand at the start."""
    process, form = choose_process(part.shape, context)
    if form != part.recognition.form:  # it was recognised for a shop with other machines
        part = part.shape.read_as(form)
    solid, found = part.body.solid, part.recognition
    asked = Requirements(part, request.side, context.general.tolerance_class)
    asides, refused, hardened = treatments(request.side, context)
    context = replace(context, hardened=hardened)

    plan = process.plan(part, asked, context)
    blank = _priced(plan.stock, context.material)
    balance(plan, blank.volume_mm3 - solid.volume)
    if found.unrecognised and not plan.makes_every_face:
        subject, reason = message("unmade-unrecognised-faces"), message("unmade-unrecognised")
        plan.shortfalls.append(Shortfall(subject, reason, found.unrecognised, "unrecognised"))

    recipes = recipes_for(plan, context)
    jobs = gather(recipes)
    narrowed = keep_machines(jobs, request.follow, context)
    pricing, wait = Pricing(context, blank.mass_kg, plan.shared_by), Wait(request.time_limit)
    ordered, proved = order_jobs(jobs, pricing, wait, request.seed)

    tolerances = asked.listed()
    if jobs:
        bench = bench_work(solid, tolerances, context)
        asides += [each for each in bench if request.alone or each.operation.process != "pack"]
    lines = Lines(part, pricing, holding)
    lines.write(ordered, jobs, asides)
    warnings = [*asked.warnings(), *plan.warnings, *_script_warnings(recipes, context.rules)]
    if any(setup.lacks_fixture for setup in lines.setups):
        warnings.append(message("route-no-fixture"))
    return Route(
        name=request.name,
        kind=cast(Any, process.name),  # the annotation is public, and lists the processes that are built in
        shop=context.shop.name,
        material=context.material_name,
        lot=context.lot,
        general_tolerance=f"ISO 2768-{asked.tolerance_class}",
        tolerance_class=asked.tolerance_class,
        size_mm=vector(found.size_mm, 3),
        volume_mm3=round(solid.volume, 3),
        stock=blank,
        setups=tuple(lines.setups),
        operations=tuple(lines.operations),
        unmade=tuple(_unmade(each, solid.numbers) for each in dict.fromkeys([*plan.shortfalls, *refused])),
        seconds=round(sum(each.seconds for each in lines.operations), 3),
        cost=round(blank.cost + sum(each.cost for each in lines.operations), 4),
        currency=context.shop.rates.currency,
        order_proved=proved and not narrowed,
        cut_short=wait.cut_short,
        tolerances=tolerances,
        datums={name: tuple(solid.numbers[face] for face in faces) for name, faces in asked.datums.items()},
        flat_pattern=plan.flat_pattern,
        cut_list=sticks([(request.name, blank, context.lot)], context) if process.traits.sawn_from_lengths else (),
        **said(
            why_kind=plan.why or found.why_message,
            basis=message("route-basis"),
            assumptions=plan.assumptions,
            warnings=list(dict.fromkeys(warnings)),
        ),
    )


def _priced(stock: RawStock, material: Material) -> Blank:
    mass = stock.volume_mm3 * 1e-9 * material.density_kg_per_m3
    return Blank(
        form=stock.form,
        size_mm=stock.size_mm,
        volume_mm3=round(stock.volume_mm3, 3),
        stocked=stock.stocked,
        mass_kg=round(mass, 6),
        cost=round(mass * material.price_per_kg, 4),
        **said(description=stock.description, why=stock.why),
    )


def _unmade(shortfall: Shortfall, numbers: Sequence[int]) -> Unmade:
    return Unmade(
        faces=tuple(numbers[face] for face in shortfall.faces),
        cause=shortfall.cause,
        features=shortfall.features,
        **said(feature=shortfall.subject, reason=shortfall.reason),
    )


def _script_warnings(recipes: Sequence[Recipe], rules: Rules) -> list[Message]:
    features: dict[str, list[str]] = {}
    for recipe in recipes:
        if recipe.script and (warning := rules.scripts[recipe.script].warning):
            features.setdefault(warning, []).extend(recipe.work.features)
    return [message("route-script-warning", warning=text, features=named(ids)) for text, ids in features.items()]
