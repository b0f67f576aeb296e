"""What `features` prints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from buildorder.formats.documents.keys import INLINE, constant
from buildorder.formats.json_documents import FORMATS
from buildorder.model.features import Feature, Recognition, Section
from buildorder.model.message import Message


@dataclass(frozen=True, kw_only=True)
class SectionEntry:
    """A stretch of a hole: a cylinder, or a cone if its diameters differ. Depths are from the hole's `origin`."""

    section: Section = field(metadata=INLINE)
    faces: list[int]


@dataclass(frozen=True, kw_only=True)
class FeatureEntry:
    """Faces that are made together. A face is in one feature at most."""

    feature: Feature = field(metadata=INLINE)
    faces: list[int]
    sections: tuple[SectionEntry, ...] = ()


@dataclass(frozen=True, kw_only=True)
class NumberedFeatures:
    """A part's features, with faces by their numbers in the file."""

    recognition: Recognition = field(metadata=INLINE)
    features: tuple[FeatureEntry, ...]
    unrecognised: list[int]
    """Faces that fit no feature."""


@dataclass(frozen=True, kw_only=True)
class FeaturesDocument:
    """What a part's shape says about making it."""

    format: int = constant(FORMATS["features"])
    found: NumberedFeatures = field(metadata=INLINE)
    outside_the_solid: list[int]
    """The file's faces that are no part of the solid."""
    name: str
    warnings: list[str]
    warning_messages: Sequence[Message] = ()


def numbered_features(found: Recognition, numbers: Sequence[int]) -> NumberedFeatures:
    """`numbers` has the file's number for each face of the solid."""

    def in_file(faces: Sequence[int]) -> list[int]:
        return [numbers[face] for face in faces]

    def entry(feature: Feature) -> FeatureEntry:
        sections = tuple(SectionEntry(section=each, faces=in_file(each.faces)) for each in feature.sections)
        return FeatureEntry(feature=feature, faces=in_file(feature.faces), sections=sections)

    return NumberedFeatures(
        recognition=found, features=tuple(map(entry, found.features)), unrecognised=in_file(found.unrecognised)
    )
