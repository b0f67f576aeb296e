"""Which lines of two routes answer to each other, and keeping a new part on an earlier route's machines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from buildorder.fabrication.context import Context
from buildorder.fabrication.export.descriptions import describe
from buildorder.fabrication.features.naming import kind_of
from buildorder.fabrication.operations.grouping import OperationGroup
from buildorder.fabrication.records import unnumbered
from buildorder.fabrication.variants import handwriting
from buildorder.model.message import Message, walk
from buildorder.model.route import RouteOperation

HANDLING = ("program", "setup", "move")
"""The processes of lines that follow from the others, and so are never added, dropped or moved by themselves."""
SAME_LINE = 2.0  # the least resemblance of a line whose process is not known


def resemblance(one: RouteOperation, other: RouteOperation) -> float:
    """Up to 5. Lines of different processes have none."""
    if one.process and other.process and one.process != other.process:
        return 0.0
    kinds = [set(map(kind_of, line.features)) for line in (one, other)]
    return (
        2 * _alike_in_content(one, other)
        + 0.8 * (bool(one.features) and one.features == other.features)
        + 0.4 * (kinds[0] == kinds[1])
        + 0.3 * (one.machine == other.machine)
        + 0.3 * (one.tool == other.tool)
        + 0.2 * (one.setup == other.setup)
        + 0.4 * (one.number == other.number)
        + 0.6 * (one.seconds == other.seconds and one.number == other.number)
    )


def says_the_same(one: RouteOperation, other: RouteOperation) -> bool:
    if one.description_message and other.description_message:
        return one.description_message == other.description_message
    return one.description == other.description


def _alike_in_content(one: RouteOperation, other: RouteOperation) -> float:
    """From 0 to 1: by what two lines do and to which sizes; or by their text, if one has nothing else."""
    if not (one.description_message and other.description_message):
        return handwriting.likeness(one.description, other.description)
    first, second = ([*line.needs, *_facts(line.description_message)] for line in (one, other))
    return SequenceMatcher(None, first, second, autojunk=False).ratio()


def _facts(content: object) -> Iterator[object]:
    """The codes and values of a message, in order."""
    if isinstance(content, Message):
        yield content.code
        yield from _facts(tuple(content.arguments.values()))
    elif isinstance(content, tuple):
        for each in content:
            yield from _facts(each)
    else:
        yield content


def diameters(line: RouteOperation) -> list[float]:
    """Those that a line speaks of, in order."""
    if not line.description_message:
        return handwriting.diameters(line.description)
    sizes = (each.arguments.get("diameter_mm") for each in walk(line.description_message) if isinstance(each, Message))
    return [float(size) for size in sizes if isinstance(size, int | float)]


def counterparts(lines: Sequence[RouteOperation], others: Sequence[RouteOperation]) -> dict[int, int]:
    """For places in `lines`, the places in `others` that do the same job. The most alike are paired first."""
    scored = []
    for at, line in enumerate(lines):
        for place, other in enumerate(others):
            score = resemblance(line, other)
            apart = line.process in HANDLING and line.machine != other.machine and not says_the_same(line, other)
            if score >= (SAME_LINE if not line.process or apart else 0.5):
                scored.append((-score + 0.3 * abs(at / len(lines) - place / len(others)), at, place))
    pairs: dict[int, int] = {}
    for _, at, place in sorted(scored):
        if at not in pairs and place not in pairs.values():
            pairs[at] = place
    return dict(sorted(pairs.items()))


def keep_machines(jobs: Sequence[OperationGroup], earlier: Sequence[RouteOperation], context: Context) -> bool:
    """Leave each job only the machine of the likest earlier line, if that can do it. Returns whether any lost one."""
    narrowed = False
    for job in jobs:
        machines = {resource.machine for resource in job.resources}
        like = [line for line in earlier if line.process == job.step.name and line.machine in machines]
        if like and len(machines) > 1:
            own = unnumbered(job.step.name, describe(job, context.general.grind_mm), 0.0, 0.0)
            own = replace(own, features=job.features)
            machine = max(like, key=lambda line: resemblance(own, line)).machine
            job.resources, narrowed = [each for each in job.resources if each.machine == machine], True
    return narrowed
