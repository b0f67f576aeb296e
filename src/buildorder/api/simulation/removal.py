"""From a route to what it leaves of its stock."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api._reading import read_part
from buildorder.formats.documents import as_document
from buildorder.formats.documents.removal import CutEntry, FaultEntry, HoldingEntry, RemovalDocument
from buildorder.messages import say, say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message, verbatim
from buildorder.model.route import Route
from buildorder.runtime.budget import Wait
from buildorder.runtime.results import write_results

if TYPE_CHECKING:
    from buildorder.model.solid import Solid
    from buildorder.simulation.fixtures.holding import Workholding
    from buildorder.simulation.removal.records import Removal


@dataclass(frozen=True)
class RemovalResult:
    """A route's stock, taken through its operations. Volumes are mm³."""

    route: Route
    solid: Solid
    removal: Removal
    warnings: tuple[str, ...] = ()
    warning_messages: tuple[Message, ...] = ()

    @property
    def complete(self) -> bool:
        """No fault was found. The document lists what was not checked."""
        return not self.removal.faults

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        removal = self.removal
        stock, result = removal.blank.volume(), removal.result.volume()
        wanted = stock - self.solid.volume
        faults = [
            FaultEntry(
                kind=each.kind,
                operation=each.operation,
                features=list(each.features),
                depth_mm=each.depth_mm,
                at_mm=each.points[len(each.points) // 2].round(3).tolist() if len(each.points) else None,
                message=say(each.message),
                message_message=each.message,
            )
            for each in removal.faults
        ]
        cuts = [
            CutEntry(
                number=cut.line.number,
                setup=cut.line.setup,
                description=cut.line.description,
                tool=cut.line.tool,
                removed_mm3=round(cut.removed_mm3, 3),
            )
            for cut in removal.cuts
        ]
        record = RemovalDocument(
            name=self.route.name,
            purpose=say(message("removal-purpose")),
            complete=self.complete,
            stock_mm3=round(stock, 3),
            part_mm3=round(self.solid.volume, 3),
            result_mm3=round(result, 3),
            left_mm3=round(removal.left_mm3, 3),
            gouged_mm3=round(removal.gouged_mm3, 3),
            difference=(removal.left_mm3 + removal.gouged_mm3) / wanted if wanted > 1e-6 * stock else None,
            faults=faults,
            operations=cuts,
            workholding=[_holding_entry(each) for each in removal.holdings],
            not_checked=list(say_all(removal.not_checked)),
            warnings=list(self.warnings),
            not_checked_messages=list(removal.not_checked),
            warning_messages=list(self.warning_messages),
        )
        return as_document(record)

    def files(self) -> dict[str, str | bytes]:
        """removal.html and removal.json."""
        from buildorder.report.simulation.removal_page import removal_html

        document = self.document()
        return {
            "removal.html": removal_html(document, self.route, self.removal),
            "removal.json": json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False) + "\n",
        }

    def write(self, folder: str | PathLike[str]) -> Path:
        """Write all the files or none. Returns the page to open."""
        write_results(Path(folder), "removal", self.files())
        return Path(folder) / "removal.html"


def _holding_entry(holding: Workholding) -> HoldingEntry:
    grip, problems = holding.grip, [problem for _, problem in holding.problems]
    return HoldingEntry(
        setup=holding.setup,
        fixture=say(holding.fixture),
        position=say(grip.position) if grip else None,
        position_message=grip.position if grip else None,
        contacts_mm=(grip.contacts.round(3) + 0.0).tolist() if grip else None,
        cutting_n=round(holding.cutting_n),
        clamping_n=round(holding.clamping_n) if grip else None,
        most_n=round(holding.most_n) if grip else None,
        holds=None if holding.not_checked else not holding.problems,
        problems=list(say_all(problems)),
        problem_messages=problems,
        not_checked=say(holding.not_checked) if holding.not_checked else None,
        not_checked_message=holding.not_checked,
    )


def simulate_route(
    route: str | PathLike[str],
    *,
    part: str | PathLike[str] | None = None,
    shop: str | PathLike[str] | None = None,
    time_limit: float = 300.0,
    progress: Callable[[str], None] | None = None,
) -> RemovalResult:
    """Cut the stock of a route.json, or of the one in a folder, and place a fixture for each setup.

    The model and the shop are those that the route was planned with, unless `part` or `shop` is given. Gouges,
    material left and collisions are results. Raises InputError if a file cannot be used, or the time runs out.
    """
    from buildorder.api.fabrication.routing import settle
    from buildorder.fabrication.processes import traits_of
    from buildorder.formats.route_json import read_route
    from buildorder.formats.route_text import in_shop
    from buildorder.formats.shop_file import stored_shop

    check_effort(time_limit, 0, None)
    path = Path(route) / "route.json" if Path(route).is_dir() else Path(route)
    written, source = read_route(path)
    traits = traits_of(written.kind)
    if traits.wall_is_stock:
        raise InputError(path, "a sheet part is cut flat and bent, which is not simulated", "Check it in flat.dxf")
    if not traits.cut_from_solid:
        raise InputError(path, "its part is not cut from solid stock, so it is not simulated", "Give another route")
    model = part or source["path"]
    if not model or not (part or Path(model).exists()):
        cause = f"its model, {model}, is gone" if model else "it does not say where its model is"
        raise InputError(path, cause, "Give the model with --part")
    where = shop or stored_shop(path, source["shop"], source["shop_copy"], written.shop)
    context = settle(where, written.material, 1, source["rules"])[0]
    _, solid, warnings = read_part(model, source["unit"], progress, "buildorder.simulation.removal.run")
    from buildorder.fabrication.planner import study_for
    from buildorder.simulation.removal.run import check_model, run_route

    check_model(written, solid.volume, model)
    try:
        written = in_shop(written, context.shop)
        wait = Wait(time_limit)
        removal = run_route(written, study_for(solid, context, written.kind), context, wait, progress)
    except InputError as error:
        raise InputError(path, f"{error.subject}: {error.cause}", error.remedy) from error
    messages = (*map(verbatim, warnings), *removal.warnings)
    return RemovalResult(written, solid, removal, say_all(messages), messages)
