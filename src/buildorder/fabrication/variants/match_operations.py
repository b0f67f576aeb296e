"""Which lines of two routes answer to each other, and keeping a new part on an earlier route's machines."""

from __future__ import annotations

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from buildorder.fabrication import wording
from buildorder.fabrication.context import Context
from buildorder.fabrication.operations.grouping import OperationGroup
from buildorder.model.route import RouteOperation

HANDLING = ("setup", "move")
"""The processes of lines that follow from the others, and so are never added, dropped or moved by themselves."""
SAME_LINE = 2.0  # the least resemblance of a line whose process is not known


def resemblance(one: RouteOperation, other: RouteOperation) -> float:
    """Up to 5. Lines of different processes have none."""
    if one.process and other.process and one.process != other.process:
        return 0.0
    texts = [re.findall(r"[^\W\d]+|[\d.]+", line.description.casefold()) for line in (one, other)]
    kinds = [{name.rpartition(" ")[0] for name in line.features} for line in (one, other)]
    begins = texts[0][: len(texts[1])] == texts[1] or texts[1][: len(texts[0])] == texts[0]
    return (
        2 * max(SequenceMatcher(None, texts[0], texts[1], autojunk=False).ratio(), 0.9 * begins)
        + 0.8 * (bool(one.features) and one.features == other.features)
        + 0.4 * (kinds[0] == kinds[1])
        + 0.3 * (one.machine == other.machine)
        + 0.3 * (one.tool == other.tool)
        + 0.2 * (one.setup == other.setup)
        + 0.4 * (one.number == other.number)
        + 0.6 * (one.seconds == other.seconds and one.number == other.number)
    )


def counterparts(lines: Sequence[RouteOperation], others: Sequence[RouteOperation]) -> dict[int, int]:
    """For places in `lines`, the places in `others` that do the same job. The most alike are paired first."""
    scored = []
    for at, line in enumerate(lines):
        for place, other in enumerate(others):
            score = resemblance(line, other)
            apart = line.process in HANDLING and line.machine != other.machine and line.description != other.description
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
        machines = {means.machine for means in job.means}
        like = [line for line in earlier if line.process == job.step.name and line.machine in machines]
        if like and len(machines) > 1:
            features = tuple(dict.fromkeys(name for recipe, _ in job.steps for name in recipe.demand.features))
            own = RouteOperation(0, job.step.name, wording.describe(job, context), 0.0, 0.0, features=features)
            machine = max(like, key=lambda line: resemblance(own, line)).machine
            job.means, narrowed = [means for means in job.means if means.machine == machine], True
    return narrowed
