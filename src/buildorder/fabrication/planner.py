"""From a solid to its route."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from buildorder.fabrication import wording
from buildorder.fabrication.context import Context
from buildorder.fabrication.export import Lines
from buildorder.fabrication.features.recognise import RecognisedPart, Shape
from buildorder.fabrication.operations.bench_work import bench_work, treatments
from buildorder.fabrication.operations.grouping import gather
from buildorder.fabrication.operations.selection import Recipe, choose
from buildorder.fabrication.ordering import Pricing, order_jobs
from buildorder.fabrication.processes import Process, offers
from buildorder.fabrication.processes.milling.process import plan_milled
from buildorder.fabrication.processes.sheet_metal.process import plan_sheet
from buildorder.fabrication.processes.turning.process import plan_turned
from buildorder.fabrication.processes.volumes import balance
from buildorder.fabrication.processes.wood.cut_list import cut_list
from buildorder.fabrication.processes.wood.process import plan_wooden
from buildorder.fabrication.tolerances import Requirements, SideFile
from buildorder.fabrication.variants.match_operations import keep_machines
from buildorder.fabrication.work import LOOSE, Demand, ProcessPlan
from buildorder.model.features import Form
from buildorder.model.route import Blank, Route, RouteOperation, Stick, Unmade
from buildorder.model.solid import Solid

PLANNERS = {"milled": plan_milled, "turned": plan_turned, "sheet": plan_sheet, "wooden": plan_wooden}
BASIS = (
    "Times and costs are estimates for one piece: cutting by formula from the rules' speeds and feeds, handling and "
    "rates from the shop file, and stock by mass. Programming, tool wear, scrap and waiting are not counted."
)


@dataclass(frozen=True)
class RouteRequest:
    """What is asked for, beside the context."""

    name: str
    side: SideFile = field(default_factory=SideFile)
    time_limit: float = 5.0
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


def plan_route(study: RecognisedPart, context: Context, order: RouteRequest, holding: str | None = None) -> Route:
    """`holding` is the tool that the shop has in hand at the start."""
    solid = study.body.solid
    asked = Requirements(study, order.side, context.general.tolerance_class)
    asides, refused, hardened = treatments(order.side, context)
    context = replace(context, hardened=hardened)
    kind = "wooden" if context.material.group == "wood" else study.recognition.form
    draft = PLANNERS[kind](study, asked, context)
    blank = _priced(draft.blank, context)
    balance(draft.demands, blank.volume_mm3 - solid.volume)
    if unknown := study.recognition.unrecognised:
        reason = "they fit no feature, so nothing is planned for them"
        draft.unmade.append(Unmade("unrecognised faces", reason, unknown, "unrecognised"))
    size = (blank.size_mm[1], blank.size_mm[0], blank.size_mm[0]) if blank.form == "round" else blank.size_mm
    recipes = _recipes(draft, context, size)
    jobs = gather(recipes)
    narrowed = keep_machines(jobs, order.follow, context)
    pricing = Pricing(context, blank.mass_kg, draft.shared_by)
    ordered, proved = order_jobs(jobs, pricing, order.time_limit, order.seed)
    tolerances = asked.listed()
    bench = [each for each in bench_work(study, tolerances, context) if order.alone or each.operation.process != "pack"]
    lines = Lines(pricing, solid.numbers, holding)
    lines.write(ordered, jobs, asides + bench * bool(jobs))

    unmade = [
        replace(each, faces=tuple(solid.numbers[face] for face in each.faces)) for each in (*draft.unmade, *refused)
    ]
    warnings = [*asked.warnings(), *draft.warnings, *_script_warnings(recipes, context)]
    if any(setup.workholding.startswith(wording.NO_FIXTURE) for setup in lines.setups):
        warnings.append("The shop lists no fixture for some of the setups. The time to make one is not counted.")
    why = (
        study.recognition.why
        if kind != "wooden"
        else f"It is of {context.material_name}, and " + ("round." if study.spindle else "not round.")
    )
    return Route(
        name=order.name,
        kind=kind,
        why_kind=why,
        shop=context.shop.name,
        material=context.material_name,
        lot=context.lot,
        general_tolerance=f"ISO 2768-{asked.tolerance_class}",
        size_mm=(
            round(study.recognition.size_mm[0], 3),
            round(study.recognition.size_mm[1], 3),
            round(study.recognition.size_mm[2], 3),
        ),
        volume_mm3=round(solid.volume, 3),
        stock=blank,
        setups=tuple(lines.setups),
        operations=tuple(lines.operations),
        unmade=tuple(dict.fromkeys(unmade)),
        seconds=round(sum(each.seconds for each in lines.operations), 3),
        cost=round(blank.cost + sum(each.cost for each in lines.operations), 4),
        currency=context.shop.rates.currency,
        order_proved=proved and not narrowed,
        basis=BASIS,
        tolerances=tolerances,
        datums={name: tuple(solid.numbers[face] for face in faces) for name, faces in asked.datums.items()},
        flat_pattern=draft.flat_pattern,
        cut_list=tuple(sticks([(order.name, blank, context.lot)], context)) if kind == "wooden" else (),
        assumptions=tuple(draft.assumptions),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _priced(blank: Blank, context: Context) -> Blank:
    mass = blank.volume_mm3 * 1e-9 * context.material.density_kg_per_m3
    return replace(
        blank,
        volume_mm3=round(blank.volume_mm3, 3),
        mass_kg=round(mass, 6),
        cost=round(mass * context.material.price_per_kg, 4),
    )


def _recipes(draft: ProcessPlan, context: Context, size: tuple[float, ...]) -> list[Recipe]:
    """A recipe for each demand that can be met. The others go to the draft's `unmade`."""
    recipes: list[Recipe] = []
    failed: list[Demand] = []
    for demand in draft.demands:
        if any(each in failed for each in demand.after):
            failed.append(demand)
            continue
        recipe = choose(demand, context, size)
        subject = ", ".join(demand.features[:3]) + " and others" * (len(demand.features) > 3) or demand.what
        if recipe.script is None and demand.wanted.close:
            plain = replace(LOOSE, lower=-0.3, upper=0.3, grade=11) if demand.diameter else LOOSE
            loose = choose(replace(demand, wanted=plain, flags=demand.flags - {"hardened"}), context, size)
            if loose.script is not None:
                reason = f"it is routed, but {demand.wanted.text} cannot be held: {recipe.reason}"
                draft.unmade.append(Unmade(subject, reason, demand.faces, "tolerance"))
                recipes.append(replace(loose, demand=demand, rejected=recipe.rejected))
                demand.wanted = plain
                continue
        if recipe.script is not None:
            recipes.append(recipe)
        elif demand.need == "blank":
            draft.assumptions.append(f"The blank is bought sawn, as {recipe.reason}.")
        else:
            failed.append(demand)
            part = {"corners": "its inside corners: ", "slope": "its sloping faces: "}.get(demand.need, "")
            draft.unmade.append(Unmade(subject, part + recipe.reason, demand.faces, recipe.cause))
    return recipes


def _script_warnings(recipes: Sequence[Recipe], context: Context) -> list[str]:
    features: dict[str, list[str]] = {}
    for recipe in recipes:
        if warning := context.rules.scripts[recipe.script or ""].warning:
            features.setdefault(warning, []).extend(recipe.demand.features)
    return [f"{warning} ({wording.named(ids)})." for warning, ids in features.items()]


def sticks(blanks: Sequence[tuple[str, Blank, int]], context: Context) -> list[Stick]:
    """The cut list for so many of each named blank of board or rod."""
    pieces: dict[tuple[str, str], dict[tuple[str, float], int]] = {}
    for name, blank, count in blanks:
        if blank.stocked and blank.form in ("board", "round"):
            length = blank.size_mm[1] if blank.form == "round" else blank.size_mm[0]
            section = (
                f"Ø{blank.size_mm[0]:g}" if blank.form == "round" else f"{blank.size_mm[1]:g} × {blank.size_mm[2]:g}"
            )
            own = pieces.setdefault((blank.stocked, section), {})
            own[name, round(length, 1)] = own.get((name, round(length, 1)), 0) + count
    return [
        stick
        for (stocked, section), own in pieces.items()
        for stick in cut_list(
            f"{stocked}, {section} mm", context.shop.stock[stocked].length_mm, own, context.general.kerf_mm
        )
    ]
