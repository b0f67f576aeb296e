"""Starting the reader's process before anything heavy is loaded here. It needs half a second for its own libraries."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.cad.formats import promised_format
from buildorder.runtime.child_process import Runner, head_start

if TYPE_CHECKING:
    from buildorder.model.product import Product

WORKER, KERNEL = "buildorder.cad.worker", "buildorder.cad.kernel.transfer"

Reader = Callable[[float, Callable[[str], None] | None], "Product"]


def started_reader(path: str | PathLike[str]) -> AbstractContextManager[Runner]:
    needs_kernel = promised_format(Path(path)) in ("step", "iges")
    return head_start(WORKER, *([KERNEL] if needs_kernel else []))


@contextmanager
def early_reader(path: str | PathLike[str], unit: str | None, encoding: str | None) -> Iterator[Reader]:
    """`read_product` in two steps. The child starts now, and loads its libraries until the reader is called.

    The meshes are kept for the next run.
    """
    with started_reader(path) as run:
        from buildorder.cad.read import read_with

        yield lambda time_limit, progress: read_with(run, path, unit, encoding, time_limit, progress)
