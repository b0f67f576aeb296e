"""A whole route, line by line."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.wording import named
from buildorder.formats.toml.reading import suggestion
from buildorder.geometry.vectors import unit
from buildorder.geometry.volumes import HAIR, Volume, bounds, inverse, joined
from buildorder.model.errors import InputError
from buildorder.model.features import Feature
from buildorder.model.plan import Vector
from buildorder.model.product import Floats
from buildorder.model.route import Route, RouteOperation, RouteSetup
from buildorder.simulation.fixtures.forces import cutting_force
from buildorder.simulation.fixtures.holding import HoldingNeed, Workholding, hold
from buildorder.simulation.fixtures.reach import ToolPass
from buildorder.simulation.removal.compare import Probes, Remains, differences
from buildorder.simulation.removal.cutting import cut_features
from buildorder.simulation.removal.stock import is_spinning, place_stock
from buildorder.simulation.removal.sweep import Engagement, Sweep
from buildorder.simulation.removal.tools import ToolAssembly, cutter_of

Kind = Literal["gouge", "left", "holder", "tool", "fixture"]
TOUCH_MM3 = 0.01  # a smaller overlap is rounding
TAPPED_BOTTOM = "the flat bottom of a tapped hole, where the drill leaves its point"
LEAST_HITS = 3  # probes that must agree on a fault


@dataclass(frozen=True, eq=False)
class RemovalFault:
    kind: Kind
    message: str
    operation: int | None = None
    features: tuple[str, ...] = ()
    depth_mm: float | None = None
    points: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    """(n, 3): where."""


@dataclass(frozen=True, eq=False)
class RemovalStep:
    """One line, done."""

    line: RouteOperation
    cutter: ToolAssembly
    sweep: Sweep
    before: Volume
    after: Volume


@dataclass(frozen=True, eq=False)
class Removal:
    """What a route does to its stock. Volumes are mm³."""

    blank: Volume
    cuts: tuple[RemovalStep, ...]
    holdings: tuple[Workholding, ...]
    faults: tuple[RemovalFault, ...]
    left_mm3: float
    gouged_mm3: float
    """Both estimated from points through the stock."""
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def result(self) -> Volume:
        return self.cuts[-1].after if self.cuts else self.blank


def run_route(
    route: Route,
    study: RecognisedPart,
    context: Context,
    time_limit: float = 300.0,
    progress: Callable[[str], None] | None = None,
) -> Removal:
    """Raises InputError if a line names a tool, a feature or a setup that does not exist, or the time runs out."""
    say = progress or (lambda _: None)
    blank = stock = place_stock(route, study, context)
    planned = _lines(route, study, context)
    say("cutting")
    cuts: list[RemovalStep] = []
    worked: dict[str, dict[Vector, None]] = {}
    places = {number: place for place, number in enumerate(study.body.solid.numbers)}
    deadline = time.monotonic() + time_limit
    for line, cutter, setup, features in planned:
        if time.monotonic() > deadline:
            raise InputError(f"operation {line.number}", "the time ran out before it", "Allow more with --time-limit")
        faces = frozenset(places[face] for face in line.faces if face in places)
        sweep, spinning = Sweep(), bool(setup and is_spinning(setup, context))
        for up, own in [(setup.up, features)] if setup else _ways(features, worked):
            cut_features(Engagement(study, context, cutter, unit(np.array(up)), spinning, faces, stock), own, sweep)
            for feature in own:
                worked.setdefault(feature.id, {})[up] = None
        after = (stock - joined(sweep.volumes)).simplify(HAIR / 2) if sweep.volumes else stock
        cuts.append(RemovalStep(line, cutter, sweep, stock, after))
        stock = after

    say("placing the fixtures")
    holdings = [each for setup in route.setups if (each := _holding(route, setup, cuts, study, context))]
    say("comparing")
    faults = _shape_faults(route, study, blank, cuts)
    faults += [
        RemovalFault("tool", f"Operation {cut.line.number}: {text}.", cut.line.number)
        for cut in cuts
        for text in cut.sweep.complaints
    ]
    faults += _holder_faults(cuts)
    faults += [RemovalFault("fixture", text, number) for each in holdings for number, text in each.problems]
    skipped = {(feature.id, why) for cut in cuts for feature, why in cut.sweep.skipped}
    skipped |= {(hole.id, TAPPED_BOTTOM) for cut in cuts for hole, _ in cut.sweep.excused}
    not_checked = [
        f"{named(sorted(each for each, other in skipped if other == why))}: {why}"
        for why in sorted({why for _, why in skipped})
    ]
    not_checked += [f"the holding of setup {each.setup}: {each.not_checked}" for each in holdings if each.not_checked]
    warnings = [
        f"The shop has no {cut.cutter.name} (operation {cut.line.number})." for cut in cuts if not cut.cutter.stocked
    ]
    return Removal(
        blank,
        tuple(cuts),
        tuple(holdings),
        tuple(faults),
        *differences(study, stock, blank),
        tuple(not_checked),
        tuple(warnings),
    )


def _ways(features: Sequence[Feature], worked: dict[str, dict[Vector, None]]) -> list[tuple[Vector, list[Feature]]]:
    """Work that is sent out has no setup. Each feature is met from where it was cut, or else from its own side."""
    ways: dict[Vector, list[Feature]] = {}
    for feature in features:
        for way in worked.get(feature.id) or feature.directions[: None if feature.together else 1]:
            ways.setdefault(way, []).append(feature)
    return list(ways.items())


def _lines(
    route: Route, study: RecognisedPart, context: Context
) -> list[tuple[RouteOperation, ToolAssembly, RouteSetup | None, list[Feature]]]:
    """The lines that cut. One that was added by hand with no setup is in that of the line before it."""
    known, setups = {each.id: each for each in study.features}, {each.number: each for each in route.setups}
    found, setup = [], None
    for line in route.operations:
        where = f"operation {line.number}"
        if line.setup is not None and line.setup not in setups:
            raise InputError(where, f"the route has no setup {line.setup}", "Add it to `setups`, with its `up`")
        for name in line.features:
            if name not in known:
                raise InputError(where, f"the part has no {name!r}", suggestion(name, known))
        cutter = None if line.process in ("setup", "move") else cutter_of(line, context)
        setup = setups[line.setup] if line.setup is not None else setup if cutter and cutter.kind else None
        if cutter and (setup or line.features):
            found.append((line, cutter, setup, [known[name] for name in line.features]))
    return found


def _holding(
    route: Route, setup: RouteSetup, cuts: Sequence[RemovalStep], study: RecognisedPart, context: Context
) -> Workholding | None:
    own = [cut for cut in cuts if cut.line.setup == setup.number and cut.sweep.passes]
    if not own or own[-1].after.is_empty():
        return None
    need = HoldingNeed(
        setup,
        own[0].before,
        own[-1].after,
        tuple((cut.line.number, each) for cut in own for each in cut.sweep.passes),
        max(cutting_force(cut.line, cut.before.volume() - cut.after.volume(), context) for cut in own),
        from_bar=any(cut.cutter.kind == "parting_tool" for cut in own),
    )
    return hold(need, study, context)


def _shape_faults(
    route: Route, study: RecognisedPart, blank: Volume, cuts: Sequence[RemovalStep]
) -> list[RemovalFault]:
    probes = Probes(study, route.general_tolerance[-1:] if route.general_tolerance[-1:] in tuple("fmcv") else "m")
    owner = np.full(len(study.body.faces), "faces of no feature", dtype=object)
    for feature in study.features:
        owner[list(feature.faces)] = feature.id
    owners = owner[probes.faces]
    judged = ~np.isin(owners, [feature.id for cut in cuts for feature, _ in cut.sweep.skipped])
    last = Remains(cuts[-1].after if cuts else blank)

    def fault(kind: Kind, chosen: np.ndarray, piece: Remains, text: str, number: int | None) -> RemovalFault:
        depth = float(np.median(probes.depths(piece, chosen, 1 if kind == "left" else -1)))
        names = tuple(dict.fromkeys(owners[chosen]))
        known = [name for name in names if name[-1].isdigit()]
        subject = "; ".join(filter(None, (named(known), *(name for name in names if name not in known))))
        message = text.format(
            subject=subject, depth=f"{_rough(depth)} mm", area=f"{_rough(probes.areas[chosen].sum())} mm²"
        )
        return RemovalFault(kind, message, number, tuple(known), round(depth, 3), probes.points[chosen])

    faults = []
    waiting = probes.gouged(last) & judged
    for cut in (None, *cuts) if waiting.sum() >= LEAST_HITS else ():
        piece = Remains(cut.after if cut else blank)
        chosen = waiting & probes.gouged(piece)
        waiting &= ~chosen
        if chosen.sum() >= LEAST_HITS:
            cause = f"Operation {cut.line.number} ({cut.cutter.name}) gouges" if cut else "The stock is too small for"
            text = cause.replace("{", "{{").replace("}", "}}") + " {subject}, by about {depth} over {area}."
            faults.append(fault("gouge", chosen, piece, text, cut.line.number if cut else None))
    left = probes.left(last) & judged
    if excused := [volume for cut in cuts for _, volume in cut.sweep.excused]:
        left &= ~Remains(joined(excused)).holds(probes.points + probes.offsets)
    unmade = {name for each in route.unmade for name in each.feature.split(", ")}
    for name in dict.fromkeys(owners[left]):
        if (chosen := left & (owners == name)).sum() >= LEAST_HITS:
            lines = [str(cut.line.number) for cut in cuts if name in cut.line.features]
            cause = (
                f"after operation{'s' * (len(lines) > 1)} {', '.join(lines)}" if lines else "as no operation cuts it"
            )
            cause += " (the route lists it as not made)" * (name in unmade)
            faults.append(
                fault("left", chosen, last, "About {depth} is left on {area} of {subject}, " + cause + ".", None)
            )
    return faults


def _rough(value: float) -> str:
    return f"{float(f'{value:.2g}'):,g}"


def _holder_faults(cuts: Sequence[RemovalStep]) -> list[RemovalFault]:
    faults = []
    for cut in cuts:
        hits = [hit for each in cut.sweep.passes if (hit := _holder_hit(each, cut.after))]
        if hits:
            short, each, point = max(hits, key=lambda hit: hit[0])
            basis = "" if cut.cutter.length else ", which is assumed"
            message = (
                f"Operation {cut.line.number}: the holder of the {cut.cutter.name} hits the work. The tool sticks out "
                f"{each.stick_out:.4g} mm{basis}, and needs {each.stick_out + short:.4g}."
            )
            faults.append(
                RemovalFault("holder", message, cut.line.number, cut.line.features, round(short, 3), point[None])
            )
    return faults


def _holder_hit(each: ToolPass, work: Volume) -> tuple[float, ToolPass, Floats] | None:
    """By how much the tool is too short, and where its holder meets the work."""
    if not each.holder_radius or work.is_empty():
        return None
    above = bounds(work.transform(inverse(each.frame)))[1, 2] - each.tip - each.stick_out
    if above <= 10 * HAIR or (overlap := work ^ each.holder(above + 1)).volume() < TOUCH_MM3:
        return None
    short = bounds(overlap.transform(inverse(each.frame)))[1, 2] - each.tip - each.stick_out
    return float(short), each, bounds(overlap).mean(axis=0)
