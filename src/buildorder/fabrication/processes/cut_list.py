"""Lays pieces out along lengths of stock, so that few lengths are opened."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from buildorder.fabrication.context import Context
from buildorder.fabrication.records import said
from buildorder.model.message import Wording, message
from buildorder.model.route import Blank, Stick

RESOLUTION_MM = 0.5
Piece = tuple[str, float]


def sticks(blanks: Sequence[tuple[str, str, Blank, int]], context: Context) -> tuple[Stick, ...]:
    """The cut list for so many of each blank that is sawn from lengths, by its name and its material."""
    pieces: dict[tuple[Wording, float | None], Counter[Piece]] = defaultdict(Counter)
    for name, material, blank, count in blanks:
        whole = context.shop.stock[blank.stocked].length_mm if blank.stocked else context.general.section_length_mm
        if blank.section:
            length = blank.size_mm[0]
            section = message("stock-of-material", stock=blank.section_message or blank.section, material=material)
        elif blank.stocked and blank.form == "round":
            diameter, length = blank.size_mm
            section = message("stock-rod-section", stock=blank.stocked, diameter_mm=diameter)
        elif blank.stocked and blank.form == "board":
            length, width, thickness = blank.size_mm
            section = message("stock-board-section", stock=blank.stocked, width_mm=width, thickness_mm=thickness)
        else:
            continue
        pieces[section, whole][name, round(length, 1)] += count
    kerf = context.general.kerf_mm
    return tuple(stick for (section, whole), own in pieces.items() for stick in cut_list(section, whole, own, kerf))


def cut_list(stock: Wording, length: float | None, pieces: Mapping[Piece, int], kerf: float) -> list[Stick]:
    """The better of two plans: longest first, and each length filled as fully as can be.

    Stock with no stated length is one length, as long as is needed.
    """
    every = sorted(Counter(pieces).elements(), key=lambda piece: -piece[1])
    if length is None:
        return [_stick(stock, round(_taken(every, kerf), 1), 1, tuple(every), 0.0)] if every else []
    best = min(
        (plan(Counter(every), length + kerf, kerf) for plan in (_longest_first, _fullest)),
        key=lambda plan: sum(plan.values()),
    )
    return [
        _stick(stock, length, count, each, round(max(length - _taken(each, kerf), 0.0), 1))
        for each, count in best.items()
    ]


def _taken(pieces: Sequence[Piece], kerf: float) -> float:
    return sum(size + kerf for _, size in pieces)


def _stick(stock: Wording, length: float, count: int, pieces: tuple[Piece, ...], offcut: float) -> Stick:
    return Stick(length_mm=length, count=count, pieces=pieces, offcut_mm=offcut, **said(stock=stock))


def _repeat(stick: Sequence[Piece], left: Counter[Piece], plan: Counter[tuple[Piece, ...]]) -> None:
    """Cut as many lengths like this one as there are pieces for."""
    needs = Counter(stick)
    times = min(left[piece] // count for piece, count in needs.items())
    plan[tuple(sorted(stick, key=lambda piece: -piece[1]))] += times
    left -= Counter({piece: count * times for piece, count in needs.items()})


def _longest_first(left: Counter[Piece], room: float, kerf: float) -> Counter[tuple[Piece, ...]]:
    plan = Counter[tuple[Piece, ...]]()
    while left:
        stick: list[Piece] = []
        free = room
        for piece in sorted(left, key=lambda piece: -piece[1]):
            count = max(min(left[piece], int((free + 1e-6) // (piece[1] + kerf))), not stick)
            stick += [piece] * count
            free -= count * (piece[1] + kerf)
        _repeat(stick, left, plan)
    return plan


def _fullest(left: Counter[Piece], room: float, kerf: float) -> Counter[tuple[Piece, ...]]:
    """Each length takes the longest piece that is left, and the subset of the others that fills it best."""
    plan = Counter[tuple[Piece, ...]]()
    while left:
        longest = max(left, key=lambda piece: piece[1])
        free = int((room - longest[1] - kerf + 1e-6) / RESOLUTION_MM)
        filled: dict[int, tuple[Piece, ...]] = {0: ()}
        for piece, count in (left - Counter([longest])).items():
            size = math.ceil((piece[1] + kerf) / RESOLUTION_MM - 1e-6)
            for _ in range(min(count, max(free, 0) // size)):
                filled = {
                    used + size: (*stick, piece) for used, stick in filled.items() if used + size <= free
                } | filled
        _repeat([longest, *filled[max(filled)]], left, plan)
    return plan
