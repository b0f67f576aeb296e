"""Take the screws out of real models, and count how many of them the holes imply again."""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from pathlib import Path
from statistics import median
from time import perf_counter

import numpy as np
from corpus import SHARED, assemblies

from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.implied.find import find_implied
from buildorder.assembly.parts.implied.screw import ImpliedScrew
from buildorder.assembly.parts.merge_bodies import merge_bodies
from buildorder.assembly.parts.survey import Survey, survey_product
from buildorder.assembly.parts.units import find_units
from buildorder.cad import read_product
from buildorder.geometry.vectors import off_axis
from buildorder.model.bitsets import bit_set
from buildorder.model.product import Product
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages

WAYS = {"screws": (), "screws, nuts and washers": ("nut", "washer")}
"""What is taken out with each screw."""
SAME_AXIS, SAME_LINE = 0.99, 0.5
"""The cosine between two screws, and the diameters between their axes, for them to be in one place."""
SAME_LENGTH_MM = 0.6
COLUMNS = (
    "Removed", "Joining", "Back", "Wrong", "Of those, implied before", "Recall", "Of joining", "Precision",
    "Without those before", "Size", "Length", "Head end",
)  # fmt: skip


@dataclass
class Tally:
    removed: int = 0
    back: int = 0
    wrong: int = 0
    wrong_before: int = 0
    """Of the wrong ones, those that are implied in the untouched model too."""
    same_size: int = 0
    same_length: int = 0
    same_end: int = 0
    joining: int = 0
    """Of the removed ones, those that join two modelled parts. The others lead to nothing, or are stops and pivots."""
    joining_back: int = 0

    def __add__(self, other: Tally) -> Tally:
        return Tally(*(one + two for one, two in zip(astuple(self), astuple(other), strict=True)))

    def row(self, name: str) -> str:
        shares = [(self.back, self.removed), (self.joining_back, self.joining), (self.back, self.back + self.wrong)]
        shares += [(self.back, self.back + self.wrong - self.wrong_before)]
        shares += [(count, self.back) for count in (self.same_size, self.same_length, self.same_end)]
        cells = [
            name,
            self.removed,
            self.joining,
            *astuple(self)[1:4],
            *(f"{some / whole:.0%}" if whole else "" for some, whole in shares),
        ]
        return f"| {' | '.join(map(str, cells))} |"


@dataclass
class Model:
    """A product with what is implied in it."""

    survey: Survey
    graph: LiaisonGraph
    implied: list[ImpliedScrew]
    seconds: float

    @classmethod
    def of(cls, product: Product, memo: Memo) -> Model:
        survey = survey_product(product, 0, Stages(), memo)
        graph = LiaisonGraph(survey, find_units(survey, []))
        start = perf_counter()
        implied = find_implied(survey, graph.piece_of, graph.excluded | bit_set(graph.duplicates))
        return cls(survey, graph, implied, perf_counter() - start)

    def screws(self) -> list[RecognisedFastener]:
        """Those that the builder drives: not hidden, doubled or part of a bought unit."""
        absent, fasteners = self.graph.excluded | bit_set(self.graph.duplicates), self.survey.fasteners
        loose = bit_set(fasteners) & ~absent
        return [
            each for each in fasteners.values() if each.kind == "screw" and not self.graph.piece_of[each.part] & ~loose
        ]

    def joins(self, screw: RecognisedFastener) -> bool:
        """Does it hold two pieces, washers aside?"""
        washers = {part for part, each in self.survey.fasteners.items() if each.kind == "washer"}
        return len({self.graph.piece_of[part] for part in {*screw.holds, *screw.threads_into} - washers}) > 1

    def shank(self, screw: RecognisedFastener) -> np.ndarray:
        """(2, 3) its ends."""
        tip = ((self.survey.scene.vertices[screw.part] - screw.origin) @ screw.axis).min()
        return screw.origin + np.outer((tip + screw.length, tip), screw.axis)


def stripped(product: Product, whole: Model, also: Sequence[str]) -> Product:
    """Without its screws, their doubles, and the fasteners of some other kinds that are on them."""
    gone = {screw.part for screw in whole.screws()}
    gone |= {
        part for part, each in whole.survey.fasteners.items() if each.on in gone and (each.kind in also or each.captive)
    }
    gone |= {double for double, part in whole.graph.duplicates.items() if part in gone}
    return replace(product, parts=tuple(part for number, part in enumerate(product.parts) if number not in gone))


def overlap(screw: ImpliedScrew, ends: np.ndarray) -> float:
    """The length in mm that it shares with a shank on its own line."""
    depths = (screw.seat - ends) @ screw.axis
    is_parallel = np.ptp(depths) > SAME_AXIS * np.linalg.norm(ends[1] - ends[0])
    aside = np.linalg.norm(off_axis(ends.mean(axis=0), screw.seat, screw.axis))
    in_line = is_parallel and aside < SAME_LINE * screw.nominal.diameter
    return max(0.0, min(depths.max(), screw.length) - max(depths.min(), 0.0)) if in_line else 0.0


def matches(whole: Model, implied: Sequence[ImpliedScrew]) -> dict[ImpliedScrew, RecognisedFastener]:
    """One to one, where two share a third of the shorter one's length; those that share most come first."""
    shanks = {real: whole.shank(real) for real in whole.screws()}
    pairs = [(overlap(screw, ends), screw, real) for screw in implied for real, ends in shanks.items()]
    found: dict[ImpliedScrew, RecognisedFastener] = {}
    for shared, screw, real in sorted(pairs, key=lambda pair: -pair[0]):
        if shared > min(screw.length, real.length) / 3 and screw not in found and real not in found.values():
            found[screw] = real
    return found


def tally(whole: Model, implied: Sequence[ImpliedScrew]) -> Tally:
    matched = matches(whole, implied)
    wrong = [screw for screw in implied if screw not in matched]
    before = [np.array([each.seat, each.seat - each.length * each.axis]) for each in whole.implied]
    return Tally(
        len(whole.screws()),
        len(matched),
        len(wrong),
        sum(any(overlap(screw, ends) > screw.length / 2 for ends in before) for screw in wrong),
        sum(abs(screw.nominal.diameter - real.diameter) < 0.01 for screw, real in matched.items()),
        sum(abs(screw.length - real.length) < SAME_LENGTH_MM for screw, real in matched.items()),
        sum(bool(screw.axis @ real.axis > 0) for screw, real in matched.items()),
        sum(map(whole.joins, whole.screws())),
        sum(map(whole.joins, matched.values())),
    )


def products(shared: Path) -> Iterator[tuple[str, Product]]:
    data = shared / "data"
    files = {data / "assemblies" / file: unit for file, unit in assemblies(shared).items()}
    files |= {file: None for folder in ("guides", "machines") for file in sorted((data / folder).glob("*.st*p"))}
    for file, unit in files.items():
        yield str(file.relative_to(data)), merge_bodies(read_product(file, unit=unit))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=SHARED)
    tallies: dict[str, dict[str, Tally]] = {way: {} for way in WAYS}
    seconds = []
    print("| File | Implied as it is | ms |\n|---|--:|--:|")
    for name, product in products(parser.parse_args().shared):
        whole = Model.of(product, memo := Memo())
        seconds.append(whole.seconds)
        print(f"| {name} | {len(whole.implied)} | {1000 * whole.seconds:.0f} |", flush=True)
        for way, also in WAYS.items() if whole.screws() else ():
            tallies[way][name] = tally(whole, Model.of(stripped(product, whole, also), memo).implied)
    print(f"| median | | {1000 * median(seconds):.0f} |")
    for way, rows in tallies.items():
        print(f"\n| Without {way} | {' | '.join(COLUMNS)} |\n|---|{'--:|' * len(COLUMNS)}")
        for name, each in {**rows, "all": sum(rows.values(), Tally())}.items():
            print(each.row(name))


if __name__ == "__main__":
    main()
