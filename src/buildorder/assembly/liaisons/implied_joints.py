"""What the screws that the model lacks tie together, as far as the user lets them stand."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.stated import ImpliedRule
from buildorder.assembly.parts.fasteners.named_threads import named_thread
from buildorder.assembly.parts.fasteners.sizing import Size
from buildorder.assembly.parts.implied.screw import ImpliedScrew
from buildorder.model.bitsets import bit_set


@dataclass(frozen=True, eq=False)
class ImpliedJoint:
    """It is done up in the step that brings the last of its parts."""

    screw: ImpliedScrew
    parts: PartSet
    """Whole pieces."""
    rule: ImpliedRule | None = None
    """The one that confirms or changes it."""

    @property
    def size(self) -> str:
        return self.rule.use if self.rule and self.rule.use else _written(self.screw)

    @property
    def in_turn(self) -> tuple[PartIndex, ...]:
        """From the head down."""
        return _in_turn(self.screw)


def implied_joints(
    screws: Iterable[ImpliedScrew], rules: Sequence[ImpliedRule], whole: Callable[[PartSet], PartSet]
) -> Iterator[ImpliedJoint]:
    """`whole` widens a set of parts to the pieces that they are in."""
    for screw in screws:
        parts = whole(bit_set(_in_turn(screw)))
        rule = next((each for each in reversed(rules) if fits(each, screw, whole)), None)
        if rule and rule.use and (named := named_thread(rule.use)):
            nominal = Size(round(named.thread.diameter_mm, 3), named.thread)
            yield ImpliedJoint(replace(screw, nominal=nominal, length=named.length_mm or screw.length), parts, rule)
        elif not (rule and rule.refused):
            yield ImpliedJoint(screw, parts, rule)


def fits(rule: ImpliedRule, screw: ImpliedScrew, whole: Callable[[PartSet], PartSet]) -> bool:
    """A rule's size may leave out the length."""
    return rule.is_about(whole(bit_set(_in_turn(screw))), _written(screw), screw.nominal.written())


def _written(screw: ImpliedScrew) -> str:
    return screw.nominal.written(screw.length)


def _in_turn(screw: ImpliedScrew) -> tuple[PartIndex, ...]:
    into = () if screw.threads_into is None else (screw.threads_into,)
    return (*(part for part in screw.passes if part not in into), *into)
