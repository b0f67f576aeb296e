"""What is wrong with a route that has been cut, and what could not be judged."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from buildorder.fabrication.features.naming import named
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.geometry.volumes import HAIR, Volume, bounds, inverse, joined
from buildorder.messages.quantities import significant
from buildorder.model.message import Message, message
from buildorder.model.product import Floats
from buildorder.simulation.fixtures.holding import Workholding
from buildorder.simulation.fixtures.reach import ToolPass
from buildorder.simulation.removal.compare import Probes, Remains
from buildorder.simulation.removal.records import RemovalFault, RemovalStep

TOUCH_MM3 = 0.01  # a smaller overlap is rounding
LEAST_HITS = 3  # probes that must agree on a fault
ROUGH_DIGITS = 2  # of what probes measure
NO_FEATURE = ""


class Inspection:
    """The cut stock, measured against the part. Sets of probes are masks."""

    def __init__(self, study: RecognisedPart, tolerance_class: str, blank: Volume, cuts: Sequence[RemovalStep]) -> None:
        self._probes, self._blank, self._cuts = Probes(study, tolerance_class), blank, cuts
        owners = np.full(len(study.body.faces), NO_FEATURE, dtype=object)
        for feature in study.features:
            owners[list(feature.faces)] = feature.id
        self._owners = owners[self._probes.faces]
        """For each probe, the id of the feature that it lies on."""
        self._judged = ~np.isin(self._owners, [feature.id for cut in cuts for feature, _ in cut.sweep.skipped])
        self._result = Remains(cuts[-1].after if cuts else blank)

    def gouges(self) -> Iterator[RemovalFault]:
        """Each is laid to the first line after which it shows, or else to the stock."""
        unexplained = self._probes.gouged(self._result) & self._judged
        for cut in (None, *self._cuts):
            if unexplained.sum() < LEAST_HITS:
                return
            remains = Remains(cut.after if cut else self._blank)
            chosen = unexplained & self._probes.gouged(remains)
            unexplained &= ~chosen
            if chosen.sum() >= LEAST_HITS:
                yield self._gouge(chosen, remains, cut)

    def leftovers(self, unmade: Collection[str]) -> Iterator[RemovalFault]:
        """One for each feature on which material stays. `unmade` are those that the route does not claim to make."""
        probes = self._probes
        left = probes.left(self._result) & self._judged
        if excused := [volume for cut in self._cuts for _, volume in cut.sweep.excused]:
            left &= ~Remains(joined(excused)).holds(probes.points + probes.offsets)
        for owner in dict.fromkeys(self._owners[left]):
            if (chosen := left & (self._owners == owner)).sum() >= LEAST_HITS:
                depth = float(np.median(probes.depths(self._result, chosen, 1)))
                lines = [str(cut.line.number) for cut in self._cuts if owner in cut.line.features]
                cause = message("removal-left-after", operations=lines)
                said = message(
                    "removal-left", cause=cause, listed_unmade=owner in unmade, **self._extent(chosen, depth)
                )
                yield RemovalFault("left", said, None, self._features(chosen), round(depth, 3), probes.points[chosen])

    def _gouge(self, chosen: np.ndarray, remains: Remains, cut: RemovalStep | None) -> RemovalFault:
        depth = float(np.median(self._probes.depths(remains, chosen, -1)))
        extent, number = self._extent(chosen, depth), cut.line.number if cut else None
        if cut:
            said = message("removal-gouge", operation=cut.line.number, tool=cut.cutter.name, **extent)
        else:
            said = message("removal-stock-too-small", **extent)
        return RemovalFault("gouge", said, number, self._features(chosen), round(depth, 3), self._probes.points[chosen])

    def _features(self, chosen: np.ndarray) -> tuple[str, ...]:
        return tuple(owner for owner in dict.fromkeys(self._owners[chosen]) if owner != NO_FEATURE)

    def _extent(self, chosen: np.ndarray, depth_mm: float) -> dict[str, Message | list[Message]]:
        """The arguments that say where a fault is, and how large."""
        places = [named(features)] if (features := self._features(chosen)) else []
        if NO_FEATURE in self._owners[chosen]:
            places.append(message("removal-plain-faces"))
        return {
            "places": places,
            "depth_mm": significant(depth_mm, ROUGH_DIGITS),
            "area_mm2": significant(self._probes.areas[chosen].sum(), ROUGH_DIGITS),
        }


def tool_faults(cuts: Sequence[RemovalStep]) -> Iterator[RemovalFault]:
    """The lines whose tool cannot do what they ask."""
    for cut in cuts:
        for complaint in cut.sweep.complaints:
            said = message("removal-complaint", operation=cut.line.number, complaint=complaint)
            yield RemovalFault("tool", said, cut.line.number)


def holder_faults(cuts: Sequence[RemovalStep]) -> Iterator[RemovalFault]:
    """The lines whose tool is too short, each at its worst."""
    for cut in cuts:
        if hits := [hit for each in cut.sweep.passes if (hit := _holder_hit(each, cut.after))]:
            short, worst, point = max(hits, key=lambda hit: hit[0])
            said = message(
                "removal-holder-hits",
                operation=cut.line.number,
                tool=cut.cutter.name,
                assumed=not cut.cutter.length,
                stick_out_mm=significant(worst.stick_out, 4),
                needed_mm=significant(worst.stick_out + short, 4),
            )
            yield RemovalFault("holder", said, cut.line.number, cut.line.features, round(short, 3), point[None])


def _holder_hit(each: ToolPass, work: Volume) -> tuple[float, ToolPass, Floats] | None:
    """By how much the tool is too short, and where its holder meets the work."""
    if not each.holder_radius or work.is_empty():
        return None
    above = bounds(work.transform(inverse(each.frame)))[1, 2] - each.tip - each.stick_out
    if above <= 10 * HAIR or (overlap := work ^ each.holder(above + 1)).volume() < TOUCH_MM3:
        return None
    short = bounds(overlap.transform(inverse(each.frame)))[1, 2] - each.tip - each.stick_out
    return float(short), each, bounds(overlap).mean(axis=0)


def not_checked(cuts: Sequence[RemovalStep], holdings: Sequence[Workholding]) -> Iterator[Message]:
    """The features whose cut is not modelled, grouped by the reason; then the setups whose fixture is not."""
    skipped = [each for cut in cuts for each in cut.sweep.skipped]
    skipped += [(hole, message("removal-skipped-flat-bottom")) for cut in cuts for hole, _ in cut.sweep.excused]
    for reason in sorted(dict.fromkeys(reason for _, reason in skipped), key=lambda each: each.code):
        features = sorted({feature.id for feature, own in skipped if own == reason})
        yield message("removal-skipped", features=named(features), reason=reason)
    for holding in holdings:
        if holding.not_checked:
            yield message("removal-holding-skipped", setup=holding.setup, reason=holding.not_checked)
