"""Checks on a plan that was read from a file, before its geometry is used."""

from __future__ import annotations

from pathlib import Path

from buildorder.model.errors import InputError
from buildorder.model.plan import Plan


def check_parts(plan: Plan, path: Path) -> None:
    """A plan that is only to be timed need not list its parts. The reader has checked the ids of one that does."""
    if not plan.parts:
        raise InputError(path, "it lists no parts", "Plan the product again")


def check_steps(plan: Plan, path: Path) -> None:
    """An edited plan may say anything; a cell needs steps that build on each other, along real paths."""
    import numpy as np

    if not plan.steps:
        raise InputError(path, "has no steps, as the product is one piece", "Give the plan of an assembly")
    check_parts(plan, path)
    known, work = {part.id for part in plan.parts}, set[str]()
    for number, step in enumerate(plan.steps, start=1):
        moving, onto = set(step.moving), set(step.onto)
        poses = [np.array(pose) for pose in step.path if [len(row) for row in pose] == [4] * 4]
        rigid = [
            np.allclose(pose[:3, :3] @ pose[:3, :3].T, np.eye(3), atol=1e-5) and np.linalg.det(pose) > 0
            for pose in poses
        ]
        fault = None
        if (
            not moving
            or not onto
            or moving & onto
            or not known >= moving | onto | {p for pair in step.deforms for p in pair}
        ):
            fault = "does not join two groups of the plan's parts"
        elif onto & work and onto != work:
            fault = "does not add to the work as the step before left it"
        elif len(poses) < max(2, len(step.path)) or not all(rigid) or not any(step.up):
            fault = "needs a path of two or more rigid 4x4 poses, and a direction that is up"
        if fault:
            raise InputError(path, f"step {number} {fault}", "See `buildorder verify`, or plan the product again")
        work = moving | onto
