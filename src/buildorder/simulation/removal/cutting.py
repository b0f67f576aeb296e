"""Which sweep a line of the route makes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.fabrication.features.naming import name_of
from buildorder.geometry.vectors import PARALLEL
from buildorder.model.features import Feature
from buildorder.model.message import message
from buildorder.simulation.removal.holes import cut_hole
from buildorder.simulation.removal.lathe import Lathe
from buildorder.simulation.removal.milling import Mill, face_off
from buildorder.simulation.removal.slopes import follow_slopes
from buildorder.simulation.removal.sweep import Engagement, Sweep

ON_SLOPES = ("ball_mill", "bull_mill", "chamfer_mill", "engraver", "form_cutter", "")  # "" is a beam or an electrode


def cut_features(engagement: Engagement, features: Sequence[Feature], sweep: Sweep) -> None:
    """Add to `sweep`."""
    cutter, spindle = engagement.cutter, engagement.study.spindle
    bored = [each for each in features if each.kind == "hole" or (each.kind == "thread" and "internal" in each.traits)]
    rest = [each for each in features if each not in bored]
    for hole in bored:
        cut_hole(engagement, hole, sweep)
    if bored and not rest:
        return
    if cutter.kind in ("hob", "knurling_tool"):
        sweep.skipped += [(each, message("removal-skipped-cut", tool=cutter.name)) for each in rest]
    elif engagement.spinning:
        if spindle and abs(spindle.axis @ engagement.up) > PARALLEL:
            Lathe(engagement, sweep).cut(rest)
        else:
            sweep.complaints.append(message("removal-off-axis"))
    elif cutter.method.motion == "face":
        face_off(engagement, rest, sweep)
    elif cutter.kind == "saw":
        _saw(engagement, rest, sweep)
    elif cutter.kind in ("t_slot_cutter", "thread_mill") or cutter.method.dry:
        sweep.skipped += [(each, message("removal-skipped-cut", tool=cutter.name)) for each in rest]
    elif cutter.kind in ("drill", "reamer", "tap", "spot_drill", "countersink", "counterbore"):
        sweep.complaints += [message("removal-wrong-tool", tool=cutter.name, feature=name_of(each.id)) for each in rest]
    else:
        mill = Mill(engagement, sweep)
        for feature in rest:
            if cutter.kind not in ("chamfer_mill", "bull_mill"):
                mill.clear(feature)
            if cutter.kind in ON_SLOPES:
                follow_slopes(engagement, feature.faces, sweep)
        mill.finish()


def _saw(engagement: Engagement, features: Sequence[Feature], sweep: Sweep) -> None:
    """The blank is sawn before the stock is placed. Later cuts go along an outer face, or to a line."""
    body = engagement.study.body
    if not features and engagement.cutter.method.stage > 0:
        for side in body.sides:
            if abs(side @ engagement.up) < 0.01:
                face_off(engagement, (), sweep, side)
    mill = Mill(engagement, sweep)
    for feature in features:
        if feature.kind == "face" and body.on_box(feature.faces[0]):
            face_off(engagement, [feature], sweep, np.array(body.faces[feature.faces[0]].axis))
        else:
            mill.clear(feature)
    mill.finish()
    sweep.passes.clear()  # the work is fed to the blade, and not held round it
