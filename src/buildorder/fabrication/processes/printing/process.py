"""A printed part: the print, and then its supports, its close holes and its inserts."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.naming import named
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.process_plan import ProcessPlan, Query, RawStock, Shortfall
from buildorder.fabrication.processes.printing.layers import Print, estimate
from buildorder.fabrication.processes.printing.lying import Lying, best_lying
from buildorder.fabrication.processes.setups import facing_up
from buildorder.fabrication.processes.threading import bore_of
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import Clamping, TimedWork
from buildorder.geometry.vectors import vector
from buildorder.messages.quantities import significant
from buildorder.model.features import Feature
from buildorder.model.message import Message, message
from buildorder.model.route import Frame, PrintJob
from buildorder.standards.thread_sizes import HEAT_SET_HOLES_MM

WARMING_SECONDS = 240.0  # for the bed and the nozzle, once for each plate
LONGEST_PLATE_SECONDS = 24 * 3600.0  # more is too much to lose if one part comes loose
BREAKING_SECONDS, BREAKING_MM2_PER_S = 30.0, 15.0  # to take supports off, and to scrape the faces that they held
HOLE_SECONDS = {"insert": 25.0, "tap": 45.0, "ream": 30.0}  # by hand, for each
INSERT_DEPTH = (0.9, 3.0)  # of a blind hole for an insert, in its diameters
PRINTED_BAND_MM = 0.4  # the closest that a printed size holds
PRINT, AFTERWARDS = 20, 55  # stages


def rooms_of(context: Context) -> list[tuple[float, float, float]]:
    """Of the shop's printers: the bed, and then the height."""
    return [each.work_mm for each in context.shop.machines.values() if each.kind == "printer" and each.work_mm]


def plan_printed(part: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    body, settings, rooms = part.body, context.shop.printing, rooms_of(context)
    lying = best_lying(body, settings, rooms)
    job = estimate(lying, context.material.flow_mm3_per_s or math.inf)
    per_plate = max(min(_per_plate(lying, context), int(LONGEST_PLATE_SECONDS // job.seconds), context.lot), 1)
    plan = ProcessPlan(_filament(job, lying, context), makes_every_face=True, shared_by=per_plate)
    x, y, z = map(vector, lying.axes)
    frame = Frame(vector(lying.low @ lying.axes, 4), x, y, z)
    plan.print_job = PrintJob(
        frame, vector(lying.size, 3), job.layers, round(job.part_mm3, 1), round(job.support_mm3, 1), per_plate
    )
    bed = Clamping(facing_up(lying.up), z, 0, size_mm=tuple(lying.size.tolist()), needs_fixture=False)
    if rooms and not any(map(lying.fits, rooms)):
        plan.shortfalls.append(Shortfall(message("unmade-print"), message("unmade-no-way-up"), cause="too large"))
        return plan
    what = message(
        "work-print",
        layers=job.layers,
        layer_mm=settings.layer_mm,
        walls=settings.walls,
        percent=settings.infill_percent,
        supports=job.support_mm3 > 0,
        brim=lying.needs_brim,
    )
    printing = plan.add(
        TimedWork(
            name="print",
            what=what,
            machine="printer",
            seconds=job.seconds + WARMING_SECONDS / per_plate,
            basis=message("reason-print", count=per_plate, seconds=WARMING_SECONDS),
            clamping=bed,
            features=tuple(each.id for each in part.features),
            stage=PRINT,
        )
    )
    for name, what, seconds, own, faces in _afterwards(part, asked, lying):
        basis = message("reason-by-hand")
        plan.add(
            TimedWork(
                name=name,
                what=what,
                machine=None,
                seconds=seconds,
                basis=basis,
                clamping=bed,
                stage=AFTERWARDS,
                features=own,
                faces=faces,
                after=(printing.key,),
            )
        )
    plan.queries += _inserts_in_doubt(part, asked)
    plan.shortfalls += _too_close(part, asked)
    if body.solid.is_mesh:
        plan.assumptions.append(message("route-mesh"))
    return plan


def _per_plate(lying: Lying, context: Context) -> int:
    gap, (length, width) = context.general.part_gap_mm, lying.size[:2]
    return max(
        (
            int((room[0] + gap) // (a + gap) * ((room[1] + gap) // (b + gap)))
            for room in rooms_of(context)
            for a, b in ((length, width), (width, length))
        ),
        default=1,
    )


def _filament(job: Print, lying: Lying, context: Context) -> RawStock:
    volume = job.part_mm3 + job.support_mm3
    grams = [significant(each * context.material.density_kg_per_m3 * 1e-6) for each in (volume, job.support_mm3)]
    described = message("stock-filament", grams=grams[0], material=context.material_name)
    why = message("stock-with-supports", grams=grams[1]) if job.support_mm3 else message("stock-no-supports")
    return RawStock("filament", described, vector(lying.size, 3), volume, None, why)


def _afterwards(
    part: RecognisedPart, asked: Requirements, lying: Lying
) -> Iterator[tuple[str, Message, float, tuple[str, ...], tuple[int, ...]]]:
    """Work at the bench: its name, its line, its seconds, its features and its faces."""
    if area := lying.supported_mm2:
        faces = () if part.body.solid.is_mesh else tuple(np.unique(lying.spots.faces[lying.drops > 0]).tolist())
        yield "remove supports", message("work-supports"), BREAKING_SECONDS + area / BREAKING_MM2_PER_S, (), faces
    holes: dict[tuple[str, str | Message], list[Feature]] = defaultdict(list)
    for hole in (each for each in part.features if each.kind == "hole"):
        bore = bore_of(hole)
        if insert := asked.inserts.get(bore.faces[0]):
            holes["insert", insert.name].append(hole)
        elif thread := asked.threads.get(bore.faces[0]):
            holes["tap", thread.name].append(hole)
        elif _is_close(bore.faces, bore.diameter, asked):
            holes["ream", asked.of(bore.faces, bore.diameter).texts[0]].append(hole)
    for (name, size), own in holes.items():
        what = message("work-by-hand", work=name, count=len(own), size=size)
        faces = tuple(face for each in own for face in each.faces)
        yield f"hand {name}", what, HOLE_SECONDS[name] * len(own), tuple(each.id for each in own), faces


def _is_close(faces: tuple[int, ...], size: float, asked: Requirements) -> bool:
    wanted = asked.of(faces, size)
    return wanted.stated and wanted.upper - wanted.lower < PRINTED_BAND_MM


def _too_close(part: RecognisedPart, asked: Requirements) -> Iterator[Shortfall]:
    """Tolerances that a print does not hold, and that no reamer mends."""
    for feature in part.features:
        wanted = asked.of(feature.faces, part.body.size)
        if wanted.place < PRINTED_BAND_MM or (
            feature.kind != "hole" and _is_close(feature.faces, part.body.size, asked)
        ):
            reason = message(
                "unmade-tolerance",
                tolerances=wanted.texts,
                reason=message("unmade-printed-band", band_mm=PRINTED_BAND_MM),
            )
            yield Shortfall(
                named([feature.id]),
                message("unmade-routed-but", reason=reason),
                feature.faces,
                "tolerance",
                (feature.id,),
            )


def _inserts_in_doubt(part: RecognisedPart, asked: Requirements) -> Iterator[Query]:
    for name, (least, most) in HEAT_SET_HOLES_MM.items():
        own = [
            each
            for each in part.features
            if each.kind == "hole"
            and "blind" in each.traits
            and least <= each.sizes["diameter"] <= most
            and INSERT_DEPTH[0] <= each.sizes["depth"] / each.sizes["diameter"] <= INSERT_DEPTH[1]
            and not {*each.faces} & {*asked.inserts, *asked.threads}
        ]
        if own:
            ids, size = tuple(each.id for each in own), mm(own[0].sizes["diameter"])
            text = message("question-inserts", features=named(ids), diameter_mm=size, thread=name)
            yield Query("thread", text, ids, tuple(face for each in own for face in each.faces))
