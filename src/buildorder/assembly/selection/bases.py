"""Which pieces are worth trying as the one that a group is built on."""

from __future__ import annotations

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.parts.like_parts import size_of
from buildorder.model.bitsets import members, union

LIKELY = 0.45
"""A likely base has at least this share of the best one's merit."""
HUB = 0.05
"""And so has a piece that is tried because most others touch it."""
BOUGHT_MERIT, NAMED_MERIT = 0.5, 2.5
"""Factors: a product is seldom built on a bought unit, and mostly on what its designer calls the base."""
LATE_MERIT = 0.15
"""Nor on a board or a pane of glass."""
FRAME_SPAN = 0.6
"""A frame that carries a group is at least this share of its size."""


def merits(checks: MotionChecks, rules: OrderRules, group: PartSet) -> dict[PartSet, float]:
    """The pieces that a group may start with, best first: large, touched by many, made and not bought."""
    graph, survey = checks.graph, checks.survey
    pieces, bodies = list(graph.pieces(group)), group & ~graph.fastener_parts
    allowed = [piece for piece in pieces if rules.may_start(piece, group)] or pieces
    unfit = graph.fastener_parts | checks.flexible_parts
    guests = union(piece for piece, host in checks.attachments.host.items() if host & group)
    fit = [piece for piece in allowed if not piece & (unfit | guests) and not rules.sides(piece)] or allowed
    frame, late = _frame(checks, bodies), graph.roles.parts("glazing", "circuit_board", "electrical")
    found = {}
    for piece in [piece for piece in fit if piece & frame] or fit:
        length, width, height = size_of(survey.scene, piece)
        size = min(graph.bulk(piece), 2 * (length * width + width * height + height * length))
        named = any(survey.vocabulary.find("base", survey.parts[part].name) for part in members(piece))
        hint = NAMED_MERIT if named else 1.0
        if piece & late:
            hint = LATE_MERIT
        elif graph.roles.why_bought(piece.bit_length() - 1):
            hint = BOUGHT_MERIT
        found[piece] = round(size * hint * graph.count(piece | graph.around(piece) & bodies) ** 0.5, 1) + 0.01
    return dict(sorted(found.items(), key=lambda each: -each[1]))


def _frame(checks: MotionChecks, bodies: PartSet) -> PartSet:
    """The weldment, or else the frame of timber or extrusion, that spans the group. 0 if there is none."""
    scene, modules = checks.survey.scene, checks.modules

    def span(parts: PartSet) -> float:
        return float(np.linalg.norm(np.ptp(scene.boxes[list(members(parts))].reshape(-1, 3), axis=0)))

    for clusters in (modules.weldments, modules.frames):
        inside = [each & bodies for each in clusters if checks.graph.has_several(each & bodies)]
        if inside and span(widest := max(inside, key=span)) >= FRAME_SPAN * span(bodies):
            return widest
    return 0


def candidates(
    checks: MotionChecks, rules: OrderRules, group: PartSet, merit: dict[PartSet, float], most: int
) -> list[PartSet]:
    """The `most` likeliest of different shapes, the piece that most others touch, and those the user puts first."""
    graph, best = checks.graph, max(merit.values())
    shapes: dict[PartIndex, PartSet] = {}
    for piece in (piece for piece in merit if merit[piece] >= LIKELY * best):
        shapes.setdefault(checks.survey.likeness[piece.bit_length() - 1], piece)
    found, bodies = list(shapes.values())[:most], group & ~graph.fastener_parts
    if most > 1 and graph.count(bodies, most=3) > 2:
        touched = {piece: graph.count(graph.around(piece) & bodies) for piece in merit if merit[piece] >= HUB * best}
        found += [piece for piece in touched if touched[piece] == max(touched.values()) and piece not in found][:1]
    ruled = [piece for piece in merit if piece not in found and any(piece & first for first, _ in rules.before)]
    return found + ruled[:2]
