"""Planning a product in memory, and asking questions of the plan."""

import tempfile
from pathlib import Path

import kit
import numpy as np
from corpus import checker
from shared_data import shared_folder

from buildorder.assembly.planner import plan_assembly
from buildorder.assembly.settings import Settings
from buildorder.formats.constraints_file import read_constraints
from buildorder.formats.plan_json import plan_text
from buildorder.formats.shop_file import load_shop
from buildorder.model.product import Product
from buildorder.report.glb import parts_glb
from buildorder.runtime.progress import Stages


def planned(parts, *, shop=None, rules=None, remove=None, replay=True):
    """The plan of a Product or a list of kit.Placed, which the independent checker has replayed."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if rules:
            (folder / "rules.toml").write_text(rules, encoding="utf-8")
        settings = Settings(load_shop(shop), read_constraints(folder / "rules.toml") if rules else None, remove=remove)
        replanner = plan_assembly(parts if isinstance(parts, Product) else kit.product(parts), settings, Stages())
    if replay:
        assert faults(replanner.product, replanner.plan) == []
    assert replanner.plan.lower_bound_seconds <= replanner.plan.seconds
    return replanner.plan


def faults(product, plan):
    """What the independent checker finds."""
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "plan.json").write_text(plan_text(plan), encoding="utf-8")
        (Path(scratch) / "parts.glb").write_bytes(parts_glb(product))
        return checker(shared_folder()).replay(Path(scratch)).faults


def joining(plan, one, other):
    """The number of the step that brings two parts together."""
    return next(number for number, step in enumerate(plan.steps) if {one, other} <= {*step.moving, *step.onto})


def step_of(plan, part):
    """The first step that moves a part."""
    return next(step for step in plan.steps if part in step.moving)


def line_of(step):
    """The straight line of a step's path, as a unit vector with no negative entry."""
    assert len(step.path) == 2
    shift = np.array(step.path[0])[:3, 3]
    return tuple(np.abs(shift / np.linalg.norm(shift)).round(4))
