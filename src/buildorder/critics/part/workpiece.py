"""One routed part, as the machining critics see it. Faces are places in the solid's."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from buildorder.critics.faults import Fault
from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.processes import Traits, traits_of
from buildorder.fabrication.side_file import SideFile
from buildorder.fabrication.tolerances import Requirements
from buildorder.geometry.vectors import vector
from buildorder.model.design_limits import DesignLimits
from buildorder.model.features import Feature, Section
from buildorder.model.findings import Measure, Place, Severity
from buildorder.model.message import Message, Wording, message
from buildorder.model.product import Floats
from buildorder.model.route import Route, RouteOperation

SLACK_MM = 0.01
"""A length that is over its limit by less was drawn at that limit."""


@dataclass
class Workpiece:
    """Rules read it, and add to `not_checked`."""

    study: RecognisedPart
    route: Route
    context: Context
    side: SideFile
    ids: tuple[str, ...]
    """Its copies in the product. The solid is that of the first."""
    alone: bool = True
    """It is the whole design, so its name, which is the file's, is no part of a finding's key."""
    not_checked: list[Wording] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.body = self.study.body

    @property
    def limits(self) -> DesignLimits:
        return self.context.shop.design

    @cached_property
    def traits(self) -> Traits:
        return traits_of(self.route.kind)

    @property
    def holes(self) -> list[Feature]:
        return [feature for feature in self.study.features if feature.kind == "hole"]

    def tool_sizes(self, kind: str) -> list[float]:
        """All that the shop has of a kind of tool, the smallest first."""
        return sorted(size for tool in self.context.shop.tools.values() if tool.kind == kind for size in tool.sizes_mm)

    @cached_property
    def asked(self) -> Requirements:
        return Requirements(self.study, self.side, self.context.general.tolerance_class)

    @cached_property
    def feature_of(self) -> dict[int, Feature]:
        return {face: feature for feature in self.study.features for face in feature.faces}

    def faces(self, numbers: Iterable[int]) -> list[int]:
        """From their numbers in the file."""
        places = {number: place for place, number in enumerate(self.body.solid.numbers)}
        return [places[number] for number in numbers if number in places]

    def feature_at(self, faces: Sequence[int]) -> Feature | None:
        """What the first face belongs to."""
        return self.feature_of.get(faces[0]) if faces else None

    def key_of(self, faces: Sequence[int]) -> str:
        """That feature in a finding's key, which depends on neither numbering nor language: "Ø6 hole", "pocket"."""
        feature = self.feature_at(faces)
        if feature is None:
            return "part"
        diameter = feature.sizes.get("diameter")
        return f"Ø{round(diameter, 2):g} {feature.kind}" if diameter else feature.kind

    def place(self, faces: Sequence[int], point: Floats | None = None, measured: Measure | None = None) -> Place:
        if point is None and faces:
            samples = self.body.samples[max(faces, key=lambda face: self.body.faces[face].area)]
            point = samples[np.linalg.norm(samples - samples.mean(axis=0), axis=1).argmin()]
        numbers = tuple(self.body.solid.numbers[face] for face in dict.fromkeys(faces))
        return Place(self.ids, numbers, None if point is None else vector(point.round(3)), measured)

    def fault(
        self,
        rule: str,
        severity: Severity,
        subject: Sequence[str],
        words: tuple[Message, Message],
        place: Place,
        saved: Sequence[RouteOperation] = (),
        money: float = 0.0,
    ) -> Fault:
        """`words` are what was found, and the suggestion.

        `saved` are the operations that the suggestion does away with, and `money` what else it saves a piece.
        """
        (found, suggestion), copies = words, len(self.ids)
        if self.alone:
            found = message("dfm-alone", words=found)
        else:
            subject, found = (self.route.name, *subject), message("dfm-of-part", part=self.route.name, words=found)
        seconds = copies * sum(each.seconds for each in saved)
        cost = copies * (money + sum(each.cost for each in saved))
        return Fault(rule, severity, tuple(subject), found, suggestion, place, seconds or None, cost or None)


def narrowest_bore(hole: Feature) -> Section | None:
    return min((each for each in hole.sections if each.straight), key=lambda each: each.diameter, default=None)
