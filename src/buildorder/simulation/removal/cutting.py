"""Which sweep a line of the route makes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.geometry.vectors import PARALLEL
from buildorder.model.features import Feature
from buildorder.simulation.removal.holes import cut_hole
from buildorder.simulation.removal.lathe import Lathe
from buildorder.simulation.removal.milling import Mill, face_off
from buildorder.simulation.removal.slopes import follow_slopes
from buildorder.simulation.removal.sweep import Engagement, Sweep

ON_SLOPES = ("ball_mill", "chamfer_mill", "engraver", "form_cutter", "")


def cut_features(job: Engagement, features: Sequence[Feature], sweep: Sweep) -> None:
    """Add to `sweep`."""
    cutter, spindle = job.cutter, job.study.spindle
    bored = [each for each in features if each.kind == "hole" or (each.kind == "thread" and "internal" in each.traits)]
    rest = [each for each in features if each not in bored]
    for hole in bored:
        cut_hole(job, hole, sweep)
    if bored and not rest:
        return
    if job.spinning:
        if spindle and abs(spindle.axis @ job.up) > PARALLEL:
            Lathe(job, sweep).cut(rest)
        else:
            sweep.complaints.append("the work does not spin about the part's turning axis")
    elif cutter.process.motion == "face":
        face_off(job, rest, sweep)
    elif cutter.kind == "saw":
        _saw(job, rest, sweep)
    elif cutter.kind in ("t_slot_cutter", "thread_mill") or cutter.process.dry:
        sweep.skipped += [(each, f"the cut of the {cutter.name} is not modelled") for each in rest]
    elif cutter.kind in ("drill", "reamer", "tap", "spot_drill", "countersink", "counterbore"):
        sweep.complaints += [f"the {cutter.name} cannot cut {each.id}" for each in rest]
    else:
        mill = Mill(job, sweep)
        for feature in rest:
            if cutter.kind != "chamfer_mill":
                mill.clear(feature)
            if cutter.kind in ON_SLOPES:
                follow_slopes(job, feature.faces, sweep)
        mill.finish()


def _saw(job: Engagement, features: Sequence[Feature], sweep: Sweep) -> None:
    """The blank is sawn before the stock is placed. Later cuts go along an outer face, or to a line."""
    body = job.study.body
    if not features and job.cutter.process.stage > 0:
        for side in body.sides:
            if abs(side @ job.up) < 0.01:
                face_off(job, (), sweep, side)
    mill = Mill(job, sweep)
    for feature in features:
        if feature.kind == "face" and body.on_box(feature.faces[0]):
            face_off(job, [feature], sweep, np.array(body.faces[feature.faces[0]].axis))
        else:
            mill.clear(feature)
    mill.finish()
    sweep.passes.clear()  # the work is fed to the blade, and not held round it
