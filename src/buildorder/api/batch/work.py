"""One product's work, wherever it runs."""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import tomlkit

from buildorder.api.assembly.planning import PlanResult
from buildorder.api.batch.parcel import Delivery, Parcel, code_stamp
from buildorder.api.critique.judging import CritiqueResult, critique
from buildorder.api.critique.made_parts import has_exact_faces
from buildorder.api.fabrication.making import make_planned
from buildorder.api.fabrication.routing import route, settle
from buildorder.formats.shop_file import built_in_shops
from buildorder.model.batch_summary import Outcome
from buildorder.model.errors import BuildorderError, InputError
from buildorder.model.findings import Critique
from buildorder.model.route import Unmade


def work(parcel: Parcel) -> Delivery:
    """Whatever goes wrong with one product is its outcome."""
    if parcel.code != code_stamp():
        note = "The worker has another version of buildorder. Install the same one on every machine."
        return Delivery(parcel.outcome("failed", note))
    with _unpacked(parcel) as (model, shop, out):
        # Results speak of the sender's files, and not of these copies.
        places = {shop: parcel.options.shop_source, str(model.parent): str(parcel.model.path.parent)}
        try:
            outcome = _process(parcel, model, shop, out)
        except BuildorderError as error:
            return Delivery(parcel.outcome("failed", _moved(str(error), places)))
        except Exception as error:  # a fault of ours must not cost the rest of a catalogue
            note = f"buildorder failed on this model ({type(error).__name__}: {error}). Please report it."
            return Delivery(parcel.outcome("failed", _moved(note, places)))
        files = {path.name: path.read_bytes() for path in sorted(out.iterdir())}
    for name in (name for name in files if name.endswith(".json")):
        quoted = {json.dumps(old)[1:-1]: json.dumps(new)[1:-1] for old, new in places.items()}
        files[name] = _moved(files[name].decode(), quoted).encode()
    outcome = replace(outcome, note=_moved(outcome.note, places), files=tuple(files))
    return Delivery(outcome, parcel.stamp, tuple(files.values()))


def _moved(text: str, places: dict[str, str]) -> str:
    for old, new in places.items():
        text = text.replace(old, new)
    return text


@contextmanager
def _unpacked(parcel: Parcel) -> Iterator[tuple[Path, str, Path]]:
    """The model, the shop, and a folder for the results."""
    with tempfile.TemporaryDirectory(prefix="buildorder-batch-", ignore_cleanup_errors=True) as name:
        scratch, shop = Path(name).resolve(), parcel.options.shop_source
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


def _process(parcel: Parcel, model: Path, shop: str, out: Path) -> Outcome:
    options = parcel.options
    routes, notes = options.routes and has_exact_faces(model), []

    def criticise(machining: bool) -> CritiqueResult:
        material = options.material if machining else None
        unit, seconds, seed = options.unit, options.time_limit, options.seed
        return critique(
            model, shop=shop, material=material, machining=machining, unit=unit, time_limit=seconds, seed=seed
        )

    try:
        judged = criticise(routes)
    except InputError as error:
        if not routes:
            raise
        judged, routes = criticise(False), False  # a model whose solids cannot be described still gets a plan
        notes.append(f"It has no routes: {error.cause}.")
    judged.write(out)
    outcome = _counted(parcel.outcome("done"), judged.critique)
    if not isinstance(planned := judged.planned, PlanResult):
        routed = route(model, shop=shop, material=options.material, unit=options.unit, seed=options.seed)
        routed.write(out)
        sheet = routed.route
        outcome = replace(outcome, parts=1, routes=1, machining_seconds=sheet.seconds, cost=sheet.cost)
        return _noted(outcome, _unmade(sheet.unmade))
    plan = planned.plan
    outcome = replace(
        outcome, parts=len(plan.parts), steps=len(plan.steps), assembly_seconds=plan.seconds, cost=plan.cost
    )
    notes += [f"Locked: {unit.name}." for unit in plan.locked] + ["Some rules conflict."] * bool(plan.conflicts)
    notes += ["Many parts are left out, pressed or bent."] * (not plan.complete and not plan.locked)
    if not routes:
        planned.write(out)
        return _noted(
            outcome, notes, "Routes need a STEP or IGES file." if options.routes and not has_exact_faces(model) else ""
        )
    made = make_planned(planned, model, *settle(shop, options.material, 1, None), options.unit, options.seed)
    made.write(out)
    seconds = round(made.making.seconds - (plan.seconds or 0), 1)
    outcome = replace(outcome, routes=len(made.routes), machining_seconds=seconds, cost=made.making.cost)
    return _noted(outcome, notes + _unmade(made.making.unmade))


def _counted(outcome: Outcome, found: Critique) -> Outcome:
    errors = len(found.standing("error"))
    return replace(outcome, errors=errors, warnings=len(found.standing("warning")) - errors, currency=found.currency)


def _unmade(unmade: tuple[Unmade, ...]) -> list[str]:
    return [f"The shop cannot make {len(unmade)} of its features."] * bool(unmade)


def _noted(outcome: Outcome, faults: list[str], remark: str = "") -> Outcome:
    return replace(outcome, status="incomplete" if faults else "done", note=" ".join([*faults, remark]).strip())
