"""A whole route, line by line."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.formats.toml.reading import suggestion
from buildorder.geometry.vectors import unit
from buildorder.geometry.volumes import HAIR, Volume, joined
from buildorder.model.errors import InputError, OutOfTimeError
from buildorder.model.features import Feature
from buildorder.model.message import message
from buildorder.model.plan import Vector
from buildorder.model.route import Route, RouteOperation, RouteSetup
from buildorder.model.shop import Machine
from buildorder.runtime.budget import Wait
from buildorder.runtime.progress import Progress, tell
from buildorder.simulation.fixtures.forces import cutting_force
from buildorder.simulation.fixtures.holding import HoldingNeed, hold
from buildorder.simulation.removal.compare import differences
from buildorder.simulation.removal.cutting import cut_features
from buildorder.simulation.removal.faults import Inspection, holder_faults, not_checked, tool_faults
from buildorder.simulation.removal.records import Removal, RemovalFault, RemovalStep
from buildorder.simulation.removal.stock import place_stock
from buildorder.simulation.removal.sweep import Engagement, Sweep
from buildorder.simulation.removal.tools import ToolAssembly, tool_assembly

SAME_SHARE, SAME_MM3 = 1e-4, 1e-3
"""By how much two readings of one model may differ in volume, and by how much route.json rounds that."""
USUAL_TOLERANCE_CLASS = "m"
"""Of ISO 2768, for a route that names none."""


@dataclass(frozen=True, eq=False)
class _CuttingLine:
    """A line of the route that cuts, with what it names looked up."""

    line: RouteOperation
    cutter: ToolAssembly
    setup: RouteSetup | None
    """None for work that is sent out."""
    features: list[Feature]


def check_model(route: Route, volume_mm3: float, model: str | PathLike[str]) -> None:
    """Raises InputError if a model of this volume is not the one that the route was planned for."""
    if abs(volume_mm3 - route.volume_mm3) > SAME_SHARE * volume_mm3 + SAME_MM3:
        cause = f"its volume is {volume_mm3:,.1f} mm³, and the route is for a part of {route.volume_mm3:,.1f}"
        raise InputError(model, cause, "Plan the route again, or give the model that it was planned for with --part")


def run_route(
    route: Route, study: RecognisedPart, context: Context, wait: Wait, progress: Progress | None = None
) -> Removal:
    """The route's cutters and fixtures must be those of the context's shop.

    Raises InputError if a line names a tool, a feature or a setup that does not exist, or the wait is over.
    """
    blank = place_stock(route, study, context.general.face_mm)
    lines = list(_cutting_lines(route, study.features, context))
    tell(progress, message("removal-progress-cutting"))
    cuts = tuple(_cut(blank, lines, study, context, wait))
    tell(progress, message("removal-progress-fixtures"))
    needs = filter(None, (_holding_need(setup, cuts, context) for setup in route.setups))
    holdings = tuple(hold(need, study, context) for need in needs)
    tell(progress, message("removal-progress-comparing"))
    inspection = Inspection(study, route.tolerance_class or USUAL_TOLERANCE_CLASS, blank, cuts)
    faults = (
        *inspection.gouges(),
        *inspection.leftovers({feature for each in route.unmade for feature in each.features}),
        *tool_faults(cuts),
        *holder_faults(cuts),
        *(RemovalFault("fixture", problem, number) for each in holdings for number, problem in each.problems),
    )
    warnings = tuple(
        message("removal-tool-not-stocked", tool=cut.cutter.name, operation=cut.line.number)
        for cut in cuts
        if not cut.cutter.stocked
    )
    left, gouged = differences(study, cuts[-1].after if cuts else blank, blank)
    return Removal(blank, cuts, holdings, faults, left, gouged, tuple(not_checked(cuts, holdings)), warnings)


def _cutting_lines(route: Route, features: Sequence[Feature], context: Context) -> Iterator[_CuttingLine]:
    """One that was added by hand with no setup is in that of the line before it."""
    known, setups = {each.id: each for each in features}, {each.number: each for each in route.setups}
    setup = None
    for line in route.operations:
        where = f"operation {line.number}"
        if line.setup is not None and line.setup not in setups:
            raise InputError(where, f"the route has no setup {line.setup}", "Add it to `setups`, with its `up`")
        for name in line.features:
            if name not in known:
                raise InputError(where, f"the part has no {name!r}", suggestion(name, known))
        handles = line.process in ("setup", "move")
        cutter = None if handles else tool_assembly(line, context.shop, context.rules.processes)
        if line.setup is not None:
            setup = setups[line.setup]
        elif not (cutter and cutter.kind):
            setup = None
        if cutter and (setup or line.features):
            yield _CuttingLine(line, cutter, setup, [known[name] for name in line.features])


def _cut(
    stock: Volume, lines: Sequence[_CuttingLine], study: RecognisedPart, context: Context, wait: Wait
) -> Iterator[RemovalStep]:
    places = {number: place for place, number in enumerate(study.body.solid.numbers)}
    cut_from: dict[str, list[Vector]] = {}
    for each in lines:
        line = each.line
        if wait.is_over():
            raise OutOfTimeError(f"operation {line.number}", "the time ran out before it")
        faces = frozenset(places[face] for face in line.faces if face in places)
        sweep, spinning = Sweep(), bool(each.setup and not line.live_tool and _spins(each.setup, context.shop.machines))
        for axis, features in _tool_axes(each, cut_from).items():
            cut_features(Engagement(study, context, each.cutter, unit(axis), spinning, faces, stock), features, sweep)
            for feature in features:
                cut_from.setdefault(feature.id, []).append(axis)
        after = (stock - joined(sweep.volumes)).simplify(HAIR / 2) if sweep.volumes else stock
        yield RemovalStep(line, each.cutter, sweep, stock, after)
        stock = after


def _spins(setup: RouteSetup, machines: Mapping[str, Machine]) -> bool:
    """A setup that was added by hand may tell it only by its machine."""
    machine = machines.get(setup.machine or "")
    return setup.spinning or bool(machine and machine.kind == "lathe")


def _tool_axes(cutting: _CuttingLine, cut_from: Mapping[str, Sequence[Vector]]) -> dict[Vector, list[Feature]]:
    """Each direction from which the tool comes, with the features that it meets from there.

    Work that is sent out can be turned at will, so each of its regions has its own. A feature that has no region is met
    from where it was cut before, or else from its own side.
    """
    line = cutting.line
    if cutting.setup:
        return {line.tool_axis or cutting.setup.up: cutting.features}
    axes: dict[Vector, list[Feature]] = {}
    for feature in cutting.features:
        planned = [region.frame.z for region in line.regions if feature.id in region.features]
        own = feature.directions if feature.together else feature.directions[:1]
        for axis in dict.fromkeys(planned or cut_from.get(feature.id) or own):
            axes.setdefault(axis, []).append(feature)
    return axes


def _holding_need(setup: RouteSetup, cuts: Sequence[RemovalStep], context: Context) -> HoldingNeed | None:
    """None if no tool passes the work in this setup, or nothing is left to hold."""
    own = [cut for cut in cuts if cut.line.setup == setup.number and cut.sweep.passes]
    if not own or own[-1].after.is_empty():
        return None
    return HoldingNeed(
        setup,
        own[0].before,
        own[-1].after,
        tuple((cut.line.number, each) for cut in own for each in cut.sweep.passes),
        max(cutting_force(cut.line, cut.removed_mm3, context) for cut in own),
        from_bar=any(cut.cutter.kind == "parting_tool" for cut in own),
    )
