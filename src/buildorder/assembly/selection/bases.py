"""Which pieces are worth trying as the one that a group is built on."""

from __future__ import annotations

import re

from buildorder.assembly.export.items import size_of
from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.model.bitsets import members

LIKELY = 0.45
"""A likely base has at least this share of the best one's merit."""
HUB = 0.05
"""And so has a piece that is tried because most others touch it."""
BASE_WORDS = re.compile(r"(?<![a-z])(base|chassis|grundplatte|basis|bancada)(?![a-z])|ベース|底座|底板", re.IGNORECASE)


def merits(workshop: MotionChecks, wishes: OrderRules, group: int) -> dict[int, float]:
    """The pieces that a group may start with, best first: large, touched by many, made and not bought."""
    structure, survey = workshop.structure, workshop.structure.survey
    pieces, bodies = list(structure.pieces(group)), group & ~structure.fastener_parts
    allowed = [piece for piece in pieces if wishes.may_start(piece, group)] or pieces
    unfit = structure.fastener_parts | workshop.yielding.flexible_parts
    found = {}
    for piece in [piece for piece in allowed if not piece & unfit and not wishes.sides(piece)] or allowed:
        length, width, height = size_of(survey, piece)
        size = min(structure.bulk(piece), 2 * (length * width + width * height + height * length))
        named = any(BASE_WORDS.search(survey.parts[part].name) for part in members(piece))
        hint = 0.5 if piece & structure.bought else 2.5 if named else 1.0
        found[piece] = round(size * hint * structure.count(piece | structure.around(piece) & bodies) ** 0.5, 1) + 0.01
    return dict(sorted(found.items(), key=lambda each: -each[1]))


def candidates(workshop: MotionChecks, wishes: OrderRules, group: int, merit: dict[int, float], most: int) -> list[int]:
    """The `most` likeliest of different shapes, the piece that most others touch, and those the user puts first."""
    structure, best = workshop.structure, max(merit.values())
    shapes: dict[int, int] = {}
    for piece in (piece for piece in merit if merit[piece] >= LIKELY * best):
        shapes.setdefault(structure.survey.likeness[piece.bit_length() - 1], piece)
    found, bodies = list(shapes.values())[:most], group & ~structure.fastener_parts
    if most > 1 and structure.count(bodies, most=3) > 2:
        touched = {
            piece: structure.count(structure.around(piece) & bodies) for piece in merit if merit[piece] >= HUB * best
        }
        found += [piece for piece in touched if touched[piece] == max(touched.values()) and piece not in found][:1]
    wished = [piece for piece in merit if piece not in found and any(piece & first for first, _ in wishes.before)]
    return found + wished[:2]
