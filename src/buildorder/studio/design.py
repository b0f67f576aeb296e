"""In the worker: from the saved files to a plan and its findings, doing again only what an edit touched."""

from __future__ import annotations

import gc
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api.assembly.planning import PlanJob, PlanResult, UserFiles
from buildorder.api.critique.judging import CritiqueResult, critique, critique_plan
from buildorder.api.tasks.sequencing import Method
from buildorder.cad.companions import companions
from buildorder.cad.formats import promised_format
from buildorder.cad.read import Rereader
from buildorder.formats.constraints_file import ConstraintsFile, read_constraints
from buildorder.formats.known_parts_file import read_known_parts
from buildorder.formats.parts_list_file import parts_list_for
from buildorder.formats.quoting import file_stem
from buildorder.formats.toml.editing import stamp
from buildorder.model.errors import BuildorderError, InputError
from buildorder.model.known_parts import KnownParts
from buildorder.model.message import message
from buildorder.model.plan import Plan
from buildorder.runtime.cache import Memo
from buildorder.runtime.clock import Stopwatch
from buildorder.runtime.progress import Stages, tell
from buildorder.studio.project import Project
from buildorder.studio.script import ScriptRunner
from buildorder.studio.worker import Desk

if TYPE_CHECKING:
    from buildorder.model.product import Product
    from buildorder.studio.documents import Picture
    from buildorder.studio.faces import Box


@dataclass(frozen=True)
class Order:
    """What to compute. The three counters rise whenever the files of their stage change."""

    project: Project
    cad: Path
    """The model, or for a script the place for its STEP file."""
    reading: int
    planning: int
    judging: int
    revision: int
    shown: int | None
    """The revision that the page has, against which changes are told."""


@dataclass(frozen=True)
class Result:
    """One revision, as the server holds it."""

    revision: int
    plan: Plan
    document: dict[str, Any]
    """What web/src/studio/data.ts calls Result."""
    meshes: bytes
    """The JSON of the viewer's model. `document["meshes"]` is its digest."""
    boxes: dict[str, Box]
    """Of each part, in the product's frame."""
    known: KnownParts = ()

    def require(self, *parts: str) -> None:
        """Raises InputError for an id that a save has done away with."""
        for part in parts:
            if part not in self.boxes:
                raise InputError(part, "the design has no such part now", "Select it again")

    def file_stem(self, part: str) -> str:
        """For a file or folder of this part's own."""
        self.require(part)
        stem = file_stem(part)
        is_shared = any(file_stem(other) == stem for other in self.boxes if other != part)
        return f"{stem}-{stamp(part.encode())[:6]}" if is_shared else stem


@dataclass(frozen=True)
class Outcome:
    """There can be both a result and a problem: new rules are applied to the last model that could be read."""

    result: Result | None
    problem: BuildorderError | None
    sources: tuple[Path, ...]
    """The further files that the model draws on."""
    seconds: dict[str, float]


@dataclass(frozen=True)
class Design:
    """One revision, as the worker holds it."""

    order: Order
    product: Product
    """As it was read. `planned.product` has the bodies of one part joined."""
    planned: PlanResult
    judged: CritiqueResult
    picture: Picture
    memo: Memo


class Designs:
    """The revision on the page, the one after it, and what makes the next one quick."""

    def __init__(self) -> None:
        self._reader, self._runner = Rereader(), ScriptRunner()
        self._revisions: dict[int, Design] = {}
        self._read: tuple[int, Product | BuildorderError] | None = None
        self._sources: tuple[Path, ...] = ()

    def __getitem__(self, revision: int) -> Design:
        if revision not in self._revisions:
            raise outdated()
        return self._revisions[revision]

    def refresh(self, desk: Desk, order: Order) -> Outcome:
        from buildorder.studio import documents

        shown = self._revisions.get(order.shown or 0)
        self._revisions = {shown.order.revision: shown} if shown else {}
        watch = Stopwatch()
        times = [0.0]
        if self._read is None or self._read[0] != order.reading:
            self._read = order.reading, self._product(desk, order)
        read = self._read[1]
        if not isinstance(read, BuildorderError):
            product, problem = read, None
        elif shown and (shown.order.planning, shown.order.judging) != (order.planning, order.judging):
            product, problem = shown.product, read
        else:
            return Outcome(None, read, self._sources, {})
        times.append(watch.seconds)
        try:
            same = shown if shown and shown.product is product else None
            desk.delicate = same is not None  # what was measured is shared with the revision on the page
            if same and same.order.planning == order.planning:
                planned, picture, memo = same.planned, same.picture, same.memo
            else:
                memo = same.memo if same else shown.memo.following() if shown else Memo(order.project.model)
                job = plan_job(order.project, rules_of(order.project))
                planned = job.run(product, Stages(desk.progress), memo, desk.check, same.planned if same else None)
                picture = documents.picture(planned)
            times.append(watch.seconds)
            judged = _judge(desk, order, planned)
        except BuildorderError as error:
            return Outcome(None, problem or error, self._sources, {})
        document = documents.result(picture, judged, shown.judged if shown else None)
        self._revisions[order.revision] = Design(order, product, planned, judged, picture, memo)
        times.append(watch.seconds)
        seconds = {stage: times[n + 1] - times[n] for n, stage in enumerate(("reading", "planning", "criticising"))}
        result = Result(
            order.revision,
            planned.plan,
            document,
            picture.meshes,
            picture.boxes,
            planned._measured().settings.known or (),
        )
        return Outcome(result, problem, self._sources, seconds)

    def _product(self, desk: Desk, order: Order) -> Product | BuildorderError:
        project = order.project
        assert project.model
        try:
            if project.is_script:
                try:
                    self._runner.run(project.model, order.cad, project.options.python, desk.progress)
                finally:
                    self._sources = self._runner.imported
            else:
                self._sources = tuple(companions(project.model)) if project.model.is_file() else ()
            options = project.options
            return self._reader.read(order.cad, unit=options.unit, encoding=options.encoding, progress=desk.progress)
        except BuildorderError as error:
            return error.with_traceback(None)


def outdated() -> InputError:
    """For a question about a revision that a save has replaced."""
    return InputError("the design", "it has changed meanwhile", "Wait for its new plan, and try again")


def rules_of(project: Project) -> ConstraintsFile | None:
    path = project.existing("constraints")
    return read_constraints(path) if path else None


def plan_job(project: Project, rules: ConstraintsFile | None, keep: int = 1, search: Method = "auto") -> PlanJob:
    assert project.model
    files = UserFiles(rules, read_known_parts(project.known_parts), parts_list_for(project.model, None))
    return PlanJob(project.shop, files, None, keep, search, project.options.time_limit, project.options.seed)


def prepare(desk: Desk) -> None:
    """Load the planner, and meanwhile in another process the kernel."""
    desk.kept(Designs)
    tell(desk.progress, message("studio-loading"))
    import_module("buildorder.assembly.warm_up").warm_up()
    for name in ("assembly.planner", "sequencing.exact", "precedence.counting", "studio.documents"):
        import_module(f"buildorder.{name}")
    gc.freeze()


def refresh(desk: Desk, order: Order) -> Outcome:
    return desk.kept(Designs).refresh(desk, order)


def tidy(_: Desk) -> None:
    """Free the revision before last, whose objects refer to each other, while no one waits."""
    gc.collect()


def _judge(desk: Desk, order: Order, planned: PlanResult) -> CritiqueResult:
    """A file of one part has nothing to assemble, and is judged by how it is made."""
    project, review = order.project, order.project.existing("review")
    tell(desk.progress, message("studio-criticising"))
    if len(planned.product.parts) > 1 or promised_format(order.cad) not in ("step", "iges"):
        return critique_plan(planned, review=review)
    spec, unit = project.existing("spec"), project.options.unit
    return critique(order.cad, shop=project.shop, review=review, spec=spec, unit=unit, progress=desk.progress)
