"""Fitting a shop's times to jobs that the user has timed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from statistics import median
from typing import Any

from buildorder.api.fabrication.routing import DEFAULT_SHOP, LonePart
from buildorder.formats.documents import result_document
from buildorder.model.errors import InputError
from buildorder.model.message import message
from buildorder.runtime.places import seen_from
from buildorder.runtime.progress import tell

FEWEST_JOBS = 3
Place = str | PathLike[str]


@dataclass(frozen=True)
class CheckedJob:
    """The seconds for all its pieces."""

    part: str
    measured: float
    before: float
    """With no factors."""
    left_out: float
    """With factors that were fitted to the other jobs."""


@dataclass(frozen=True)
class Calibrated:
    """Factors on a shop's times, and how well they foretell a job that they were not fitted to."""

    setup: float
    cutting: float
    handling: float
    jobs: tuple[CheckedJob, ...]
    error_before_percent: float
    error_left_out_percent: float
    """Both are medians over the jobs."""
    file: str | None = None
    """The shop file that has the factors now."""

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        return result_document("calibration", self)


def calibrate(
    jobs: Place,
    *,
    shop: Place | None = None,
    output: Place | None = None,
    progress: Callable[[str], None] | None = None,
) -> Calibrated:
    """Route each job of a CSV or xlsx table, and fit the shop's [calibration] to the measured times.

    `output` is the shop file to put the factors in. A new one extends `shop`. Raises InputError.
    """
    import numpy as np

    from buildorder.fabrication.calibration import fitted, left_out, time_shares
    from buildorder.fabrication.choice import choose_route
    from buildorder.fabrication.planner import RouteRequest
    from buildorder.formats.timed_jobs_file import read_timed_jobs
    from buildorder.model.shop import Calibration

    shop = output if shop is None and output and Path(output).is_file() else shop
    if len(timed := read_timed_jobs(Path(jobs))) < FEWEST_JOBS:
        raise InputError(jobs, f"it has {len(timed)} jobs, and a fit needs {FEWEST_JOBS}", "Time some more")
    found = []
    for job in timed:
        tell(progress, message("making-progress", item=job.part.name))
        try:
            part = LonePart(job.part, shop, job.material, job.pieces, None, None, None, False, None)
            plain = replace(part.context, shop=part.context.shop.model_copy(update={"calibration": Calibration()}))
            route = choose_route(part.shape, plain, RouteRequest(part.name, part.side, process=job.process)).route
        except InputError as error:
            raise InputError(jobs, f"line {job.line}: {error.subject}: {error.cause}", error.remedy) from error
        if route.unmade or not route.seconds:
            raise InputError(
                jobs, f"line {job.line}: the shop cannot make all of {job.part.name}", "Leave this job out"
            )
        found.append(time_shares(route))
    shares, measured = np.array(found), np.array([job.seconds for job in timed])
    times = np.column_stack([measured, shares.sum(axis=1), left_out(shares, measured)]).round(1).tolist()
    checked = tuple(CheckedJob(job.part.name, *own) for job, own in zip(timed, times, strict=True))
    before, after = (round(100 * median(abs(own[at] / own[0] - 1) for own in times), 1) for at in (1, 2))
    factors = dict(
        zip(Calibration.model_fields, (float(f"{each:.3g}") for each in fitted(shares, measured)), strict=True)
    )
    if output is not None:
        _write(Path(output), shop, factors)
    setup, cutting, handling = factors.values()
    return Calibrated(setup, cutting, handling, checked, before, after, None if output is None else str(output))


def _write(path: Path, shop: Place | None, factors: dict[str, float]) -> None:
    from tomlkit import TOMLDocument

    from buildorder.api.shop import shop as checked_shop
    from buildorder.formats.shop_file import FOLDER, find_shop
    from buildorder.formats.toml.editing import edit_toml
    from buildorder.formats.toml.reading import FORMAT

    def change(document: TOMLDocument) -> None:
        if not document:
            base = find_shop(shop or DEFAULT_SHOP)
            named = base.stem if base.parent == FOLDER else seen_from(path.parent, base)
            document.update(format=FORMAT, extends=named)
        document["calibration"] = factors

    edit_toml(path, change, check=checked_shop)
