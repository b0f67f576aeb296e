"""Reading a CAD model while the planner loads."""

from __future__ import annotations

import threading
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.model.memo import Memo
from buildorder.model.stages import Stages

if TYPE_CHECKING:
    from buildorder.model.product import Product

LEAST_READ_SECONDS = 300.0
"""Nothing can be planned from a half-read file, so a short time limit does not cut the reading short."""


def read_for_planning(
    path: str | PathLike[str], unit: str | None, encoding: str | None, time_limit: float, stages: Stages
) -> tuple[Product, Memo]:
    """Another process reads the file, so this one is free to load the compiled code and earlier results meanwhile."""
    from buildorder.cad import read_product

    def report(stage: str) -> None:
        stages.say(stage if stage.startswith("reading") else f"reading: {stage}")

    def load() -> None:
        memos.append(Memo(Path(path)))
        import_module("buildorder.assembly.planner")
        import_module("buildorder.assembly.study").warm_up()
        import_module("buildorder.report.instructions").warm_up()
        for name in ("sequencing.exact", "precedence.counting"):
            import_module(f"buildorder.{name}")

    memos: list[Memo] = []
    loading = threading.Thread(target=load, daemon=True)
    loading.start()
    with stages("reading"):
        limit = max(time_limit, LEAST_READ_SECONDS)
        product = read_product(path, unit=unit, encoding=encoding, time_limit=limit, progress=report)
    with stages("loading compiled code"):
        loading.join(3.0)
        if loading.is_alive():
            stages.say("compiling (only the first run does this)")
            loading.join()
    return product, memos[0] if memos else Memo()
