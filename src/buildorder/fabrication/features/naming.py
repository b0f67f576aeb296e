"""What to call features, given their ids. An id is a kind and a number, as in "hole 3"."""

from __future__ import annotations

from collections.abc import Iterable

from buildorder.model.message import Message, message


def kind_of(feature_id: str) -> str:
    return feature_id.rpartition(" ")[0]


def number_of(feature_id: str) -> int:
    return int(feature_id.rpartition(" ")[2])


def name_of(feature_id: str) -> Message:
    """One feature: "hole 3"."""
    kind, _, number = feature_id.rpartition(" ")
    return message("feature-one", kind=kind_name(kind), number=int(number))


def kind_name(kind: str) -> Message:
    return message("feature-kind", kind=kind)


def trait_name(trait: str) -> Message:
    return message("feature-trait", trait=trait)


def named(ids: Iterable[str]) -> Message:
    """Features, briefly: "holes 1–4, 7; slot 2"."""
    kinds: dict[str, set[int]] = {}
    for feature_id in ids:
        kind, _, number = feature_id.rpartition(" ")
        kinds.setdefault(kind, set()).add(int(number))
    return message("feature-groups", groups=[_of_one_kind(kind, numbers) for kind, numbers in kinds.items()])


def _of_one_kind(kind: str, numbers: set[int]) -> Message:
    if len(numbers) == 1:
        return message("feature-one", kind=kind_name(kind), number=min(numbers))
    starts = sorted(each for each in numbers if each - 1 not in numbers)
    ends = sorted(each for each in numbers if each + 1 not in numbers)
    runs = [a if a == b else message("feature-run", first=a, last=b) for a, b in zip(starts, ends, strict=True)]
    return message("feature-several", kind=kind, numbers=runs)
