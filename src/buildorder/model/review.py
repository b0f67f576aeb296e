"""The review file: what the user tells the critics about one design. See docs/reference/project-files.md."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from buildorder.model.findings import Severity
from buildorder.model.part_spec import PartSpec
from buildorder.model.table import Table

Text = Annotated[str, Field(pattern=r"\S")]
Patterns = Annotated[tuple[Text, ...], Field(min_length=1)]
Force = Annotated[float, Field(ge=0, le=1e9)]
Grade = Literal["4.6", "4.8", "5.8", "8.8", "10.9", "12.9", "A2-70", "A4-80"]


class Overrule(Table):
    """A finding that the user accepts."""

    finding: Text
    """Its key, in which * stands for anything; or a rule's name, for all of that rule's findings."""
    reason: Text


class Load(Table):
    """The force on a joint, which its screws share equally."""

    parts: Patterns
    """The screws; or the parts that they all join."""
    tension_n: Force = 0.0
    shear_n: Force = 0.0
    grade: Grade = "8.8"


class Permanent(Table):
    """Parts that are never taken apart."""

    parts: Patterns


class PartEntry(PartSpec):
    """What a side file would say of some parts of an assembly: their material and tolerances."""

    name: Text


class Condition(Table):
    """What a property must be. Text is compared without regard to case, and * stands for anything."""

    min: float | None = None
    max: float | None = None
    one_of: tuple[str | float, ...] | None = None
    none_of: tuple[str | float, ...] = ()


class OwnRule(Table):
    """A rule of the user's: each subject that meets `where` must meet `require`."""

    name: Text
    each: Literal["product", "part", "fastener", "screw", "feature"]
    where: dict[str, Condition] = Field(default_factory=dict)
    require: Annotated[dict[str, Condition], Field(min_length=1)]
    severity: Severity = "warning"
    suggestion: Text


class Review(Table):
    """A buildorder review file."""

    format: Literal[1] = 1
    overrule: tuple[Overrule, ...] = ()
    load: tuple[Load, ...] = ()
    permanent: tuple[Permanent, ...] = ()
    part: tuple[PartEntry, ...] = ()
    rule: tuple[OwnRule, ...] = ()
