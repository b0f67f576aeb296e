"""One product's work, wherever it runs."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import tomlkit

from buildorder.api.assembly.planning import PlanInput, PlanResult
from buildorder.api.batch.parcel import Delivery, Parcel, code_stamp
from buildorder.api.critique.judging import CritiqueResult, criticise
from buildorder.api.fabrication.making import make_planned
from buildorder.api.fabrication.routing import ROUTE_SECONDS, route, settle
from buildorder.cad.glance import has_exact_faces
from buildorder.formats.shop_file import built_in_shops
from buildorder.messages import say
from buildorder.model.batch_summary import Outcome
from buildorder.model.errors import BuildorderError, InputError, OutOfTimeError
from buildorder.model.findings import Critique
from buildorder.model.message import Message, message
from buildorder.model.plan import Plan
from buildorder.model.route import Unmade
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.child_process import scratch_folder


def work(parcel: Parcel) -> Delivery:
    """Whatever goes wrong with one product is its outcome."""
    if parcel.code != code_stamp():
        return Delivery(parcel.outcome("failed", message("batch-other-version")))
    with _unpacked(parcel) as (model, shop, out):
        # Results speak of the sender's files, and not of these copies.
        places = {shop: Path(parcel.options.shop_source).name, f"{model.parent}{os.sep}": ""}
        try:
            outcome = _process(parcel, model, shop, out, places)
        except BuildorderError as error:
            return Delivery(parcel.outcome("failed", _moved(str(error), places)))
        except Exception as error:  # a fault of ours must not cost the rest of a catalogue
            fault = _moved(f"{type(error).__name__}: {error}", places)
            return Delivery(parcel.outcome("failed", message("batch-bug", error=fault)))
        files = {path.name: path.read_bytes() for path in sorted(out.glob("[!.]*"))}
    folder, shop_file = (json.dumps(each, ensure_ascii=False)[:-1] for each in parcel.places)
    quoted = {'"../in/': f"{folder}/", '"../shop.toml"': f'{shop_file}"'}
    for name in (name for name in files if name.endswith(".json")):
        files[name] = _moved(files[name].decode(), quoted).encode()
    return Delivery(replace(outcome, files=tuple(files)), parcel.stamp, tuple(files.values()))


def _moved(text: str, places: dict[str, str]) -> str:
    for old, new in places.items():
        text = text.replace(old, new)
    return text


@contextmanager
def _unpacked(parcel: Parcel) -> Iterator[tuple[Path, str, Path]]:
    """The model, the shop, and a folder for the results."""
    with scratch_folder("batch") as folder:
        scratch, shop = folder.resolve(), parcel.options.shop_source
        for inner, content in parcel.files.items():
            (scratch / "in" / inner).parent.mkdir(parents=True, exist_ok=True)
            (scratch / "in" / inner).write_bytes(content)
        if shop not in built_in_shops():
            tables = parcel.options.shop.model_dump(
                mode="json", exclude={"extends", "remove", "cell"}, exclude_none=True
            )
            (scratch / "shop.toml").write_text(tomlkit.dumps(tables), encoding="utf-8")
            shop = os.fspath(scratch / "shop.toml")
        yield scratch / "in" / parcel.model.path.name, shop, scratch / "out"


def _process(parcel: Parcel, model: Path, shop: str, out: Path, places: dict[str, str]) -> Outcome:
    options = parcel.options
    routes = options.routes and has_exact_faces(model)
    faults: list[Message] = []

    limit = TimeLimit(options.time_limit)
    given = PlanInput(model, options.unit, None, shop, None, None, options.time_limit, options.seed, None)

    def judge(machining: bool) -> CritiqueResult:
        return criticise(given, limit, material=options.material if machining else None, machining=machining)

    try:
        judged = judge(routes)
    except InputError as error:
        if not routes or isinstance(error, OutOfTimeError):
            raise
        judged, routes = judge(False), False  # a model whose solids cannot be described still gets a plan
        faults.append(message("batch-no-routes", cause=_moved(error.cause, places)))
    judged.write(out)
    outcome = _counted(parcel.outcome("done"), judged.critique)
    if not isinstance(planned := judged.planned, PlanResult):
        seconds = min(ROUTE_SECONDS, options.time_limit)
        routed = route(
            model, shop=shop, material=options.material, unit=options.unit, time_limit=seconds, seed=options.seed
        )
        routed.write(out)
        sheet = routed.route
        outcome = replace(outcome, parts=1, routes=1, machining_seconds=sheet.seconds, cost=sheet.cost)
        return _noted(replace(outcome, cut_short=sheet.cut_short), _unmade(sheet.unmade))
    plan = planned.plan
    outcome = replace(
        outcome, parts=len(plan.parts), steps=len(plan.steps), assembly_seconds=plan.seconds, cost=plan.cost
    )
    outcome = replace(outcome, cut_short=limit.cut_short)
    faults += _plan_faults(plan)
    if not routes:
        planned.write(out)
        is_mesh = options.routes and not has_exact_faces(model)
        return _noted(outcome, faults, [message("batch-needs-solids")] if is_mesh else [])
    made = make_planned(planned, model, settle(shop, options.material, 1, None)[0], options.unit, options.seed, limit)
    made.write(out)
    seconds = round(made.making.seconds - (plan.seconds or 0), 1)
    outcome = replace(outcome, routes=len(made.routes), machining_seconds=seconds, cost=made.making.cost)
    return _noted(replace(outcome, cut_short=limit.cut_short), faults + _unmade(made.making.unmade))


def _counted(outcome: Outcome, found: Critique) -> Outcome:
    errors = len(found.standing("error"))
    return replace(outcome, errors=errors, warnings=len(found.standing("warning")) - errors, currency=found.currency)


def _plan_faults(plan: Plan) -> list[Message]:
    faults = [message("batch-locked", name=unit.name) for unit in plan.locked]
    if plan.conflicts:
        faults.append(message("batch-conflicts"))
    if not plan.complete and not plan.locked:
        faults.append(message("batch-many-exceptions"))
    return faults


def _unmade(unmade: tuple[Unmade, ...]) -> list[Message]:
    return [message("batch-unmade", count=len(unmade))] if unmade else []


def _noted(outcome: Outcome, faults: Sequence[Message], remarks: Sequence[Message] = ()) -> Outcome:
    """A fault makes it incomplete, and a remark does not."""
    sentences = [*faults, *remarks]
    if outcome.cut_short:
        sentences.append(message("batch-cut-short"))
    if not sentences:
        return outcome
    note = message("batch-note", sentences=sentences)
    return replace(outcome, status="incomplete" if faults else "done", note=say(note), note_message=note)
