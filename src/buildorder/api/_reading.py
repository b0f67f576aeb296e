"""Reading a CAD model while the planner loads."""

from __future__ import annotations

import threading
from collections.abc import Callable
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.messages.render import catalogue
from buildorder.model.message import Message, message
from buildorder.runtime.cache import Memo
from buildorder.runtime.child_process import Runner, run_in_child
from buildorder.runtime.limits import READ_SECONDS
from buildorder.runtime.progress import Stage, Stages

if TYPE_CHECKING:
    from buildorder.cad.early import Reader
    from buildorder.model.product import Product
    from buildorder.model.solid import Solid, SolidFile

QUICK_LOAD_SECONDS = 3.0  # code that takes longer to load is being compiled, and the user is told so
LIKELY_WORDS = ("manual-", "item-", "note-", "why-", "bom-", "role-", "fastener-", "quantity-")
"""How the codes begin of the sentences that most plans use. They are parsed for as long as the file is being read."""


def read_for_planning(
    path: str | PathLike[str], read: Reader, time_limit: float, stages: Stages
) -> tuple[Product, Memo]:
    """Another process reads the file, so this one is free to load the compiled code and earlier results meanwhile."""

    def load() -> None:
        memos.append(Memo(Path(path)))
        import_module("buildorder.assembly.warm_up").warm_up()
        import_module("buildorder.report.manual.instructions").warm_up()
        for name in ("sequencing.exact", "precedence.counting"):
            import_module(f"buildorder.{name}")
        for code in sorted(catalogue().entries, key=lambda code: not code.startswith(LIKELY_WORDS[0])):
            if code.startswith(LIKELY_WORDS) and not is_read.is_set():
                catalogue().parse(code)

    memos: list[Memo] = []
    is_read = threading.Event()
    loading = threading.Thread(target=load, daemon=True)
    loading.start()
    with stages(Stage.READING):
        limit = max(time_limit, READ_SECONDS.most)  # nothing can be planned from a half-read file
        product = read(limit, stages.progress)
    is_read.set()
    with stages(Stage.LOADING):
        loading.join(QUICK_LOAD_SECONDS)
        if loading.is_alive():
            stages.say(message("progress-compiling"))
            loading.join()
    return product, memos[0] if memos else Memo()


def read_part(
    path: str | PathLike[str],
    unit: str | None,
    progress: Callable[[str], None] | None,
    *modules: str,
    run: Runner = run_in_child,
) -> tuple[SolidFile, Solid, tuple[Message, ...]]:
    """Another process reads the file, so this one imports `modules` meanwhile."""
    from buildorder.cad.read import read_single_part

    loading = threading.Thread(target=lambda: list(map(import_module, modules)), daemon=True)
    loading.start()
    try:
        return read_single_part(path, unit, progress, run)
    finally:
        loading.join()
