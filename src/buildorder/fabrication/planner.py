"""From a part, as one process sees it, to its route."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, cast

from buildorder.fabrication import processes
from buildorder.fabrication.context import Context
from buildorder.fabrication.export.lines import Lines
from buildorder.fabrication.features.naming import named
from buildorder.fabrication.features.recognise import RecognisedPart, Shape
from buildorder.fabrication.operations.bench_work import bench_work, treatments
from buildorder.fabrication.operations.fewer_cutters import with_fewer_cutters
from buildorder.fabrication.operations.grouping import gather
from buildorder.fabrication.operations.selection import Recipe, recipes_for
from buildorder.fabrication.ordering import Pricing, order_jobs
from buildorder.fabrication.process_plan import Query, RawStock, Shortfall
from buildorder.fabrication.processes import Process
from buildorder.fabrication.processes.cut_list import sticks
from buildorder.fabrication.processes.volumes import balance
from buildorder.fabrication.records import said
from buildorder.fabrication.rules import Rules
from buildorder.fabrication.side_file import SideFile
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.variants.match_operations import keep_machines
from buildorder.geometry.vectors import vector
from buildorder.model.features import Form
from buildorder.model.message import Message, message
from buildorder.model.route import Blank, Question, Route, RouteOperation, Unmade
from buildorder.model.shop import Material
from buildorder.model.solid import Solid
from buildorder.runtime.budget import Budget, TimeLimit

MOST_LISTED = 5  # unmade features with one reason that are listed one by one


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
    process: str | None = None
    """The user's choice, which stands over the side file's."""
    quick: bool = False
    """Take the first good order, for a route that is only to be compared."""
    limit: TimeLimit = field(default_factory=TimeLimit)
    """The whole command's."""


def process_for(shape: Shape, context: Context, kind: str | None = None) -> tuple[Process, Form]:
    """That of a route's `kind`, where it can make the shape; or else the one with the likeliest form."""
    forced = [(each, form) for each in processes.PROCESSES for form in shape.forms if each.name == kind == form]
    applying = processes.offers(shape, context)
    return [
        *(each for each in applying if each[0].name == kind),
        *(forced if context.is_solid_stock else ()),
        *applying,
    ][0]


def study_for(solid: Solid, context: Context, kind: str | None = None) -> RecognisedPart:
    """The features as the process of a route's `kind` sees them."""
    shape = Shape(solid)
    return shape.read_as(process_for(shape, context, kind)[1])


def plan_route(part: RecognisedPart, context: Context, request: RouteRequest, holding: str | None = None) -> Route:
    """By the process whose form the part was read as. `holding` is the tool that the shop has in hand at the start."""
    own = [each.name for each, form in processes.offers(part.shape, context) if form == part.recognition.form]
    process, form = process_for(part.shape, context, request.process or next(iter(own), None))
    part = part.shape.read_as(form)
    solid, found = part.body.solid, part.recognition
    asked = Requirements(part, request.side, context.general.tolerance_class)
    asides, refused, hardened = treatments(request.side, context)
    context = replace(context, hardened=hardened, erodes=context.erodes or request.side.spec.spark_erosion)

    plan = process.plan(part, asked, context)
    blank = _priced(plan.stock, context.material)
    balance(plan, blank.volume_mm3 - solid.volume)
    if found.unrecognised and not plan.makes_every_face:
        subject, reason = message("unmade-unrecognised-faces"), message("unmade-unrecognised")
        plan.shortfalls.append(Shortfall(subject, reason, found.unrecognised, "unrecognised"))

    recipes = with_fewer_cutters(recipes_for(plan, context), context)
    jobs = gather(recipes)
    narrowed = keep_machines(jobs, request.follow, context)
    pricing = Pricing(context, blank.mass_kg, plan.shared_by, plan.per_sheet)
    wait = request.limit.search(request.time_limit)
    ordered, proved = order_jobs(jobs, pricing, Budget(0.0 if request.quick else math.inf, wait), request.seed)

    tolerances = asked.listed()
    if jobs:
        bench = bench_work(solid, tolerances, context)
        spared = {"pack": not request.alone, "deburr": process.traits.layered, "clean": process.traits.layered}
        asides += [each for each in bench if not spared.get(each.operation.process)]
    lines = Lines(part, pricing, holding)
    lines.write(ordered, jobs, asides)
    warnings = [*asked.warnings(), *plan.warnings, *_script_warnings(recipes, context.rules)]
    if any(setup.lacks_fixture for setup in lines.setups):
        warnings.append(message("route-no-fixture"))
    if not context.material.price_per_kg:
        warnings.append(message("route-no-material-price", material=context.material_name))
    sawn = [(request.name, context.material_name, blank, context.lot)] if process.traits.sawn_from_lengths else []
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
        unmade=tuple(_unmade(each, solid.numbers) for each in _together([*plan.shortfalls, *refused])),
        seconds=round(sum(each.seconds for each in lines.operations), 3),
        cost=round(blank.cost + sum(each.cost for each in lines.operations), 4),
        currency=context.shop.rates.currency,
        order_proved=proved and not narrowed,
        cut_short=wait.cut_short,
        tolerances=tolerances,
        datums={name: tuple(solid.numbers[face] for face in faces) for name, faces in asked.datums.items()},
        flat_pattern=plan.flat_pattern,
        print_job=plan.print_job,
        questions=tuple(_question(each, solid.numbers) for each in plan.queries),
        cut_list=sticks(sawn, context),
        **said(
            why_kind=plan.why or found.why_message,
            basis=message("route-basis"),
            assumptions=[*asked.drawing_notes, *plan.assumptions],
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
        **said(description=stock.description, why=stock.why, section=stock.section),
    )


def _together(shortfalls: Sequence[Shortfall]) -> Iterator[Shortfall]:
    """Many features that fail for one reason are one entry."""
    alike: dict[tuple[Message, bool], list[Shortfall]] = {}
    for each in dict.fromkeys(shortfalls):
        alike.setdefault((each.reason, bool(each.features)), []).append(each)
    for (_, has_features), own in alike.items():
        if len(own) <= MOST_LISTED or not has_features:
            yield from own
        else:
            ids = tuple(name for each in own for name in each.features)
            yield replace(own[0], subject=named(ids), faces=tuple(f for each in own for f in each.faces), features=ids)


def _unmade(shortfall: Shortfall, numbers: Sequence[int]) -> Unmade:
    return Unmade(
        faces=tuple(numbers[face] for face in shortfall.faces),
        cause=shortfall.cause,
        features=shortfall.features,
        **said(feature=shortfall.subject, reason=shortfall.reason),
    )


def _question(query: Query, numbers: Sequence[int]) -> Question:
    faces = tuple(numbers[face] for face in query.faces)
    return Question(
        query.about,
        features=query.features,
        faces=faces,
        extra_cost=query.extra_cost,
        radius_mm=query.radius_mm,
        **said(text=query.text),
    )


def _script_warnings(recipes: Sequence[Recipe], rules: Rules) -> list[Message]:
    features: dict[str, list[str]] = {}
    for recipe in recipes:
        if recipe.script and (warning := rules.scripts[recipe.script].warning):
            features.setdefault(warning, []).extend(recipe.work.features)
    return [message("route-script-warning", warning=text, features=named(ids)) for text, ids in features.items()]
