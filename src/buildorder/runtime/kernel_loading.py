"""Loading compiled code in the middle of a wait."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from buildorder.model.message import message
from buildorder.runtime.budget import Wait
from buildorder.runtime.progress import Progress, tell

FIRST_ROUND_SECONDS = 0.1
"""Code that has been loaded gets this long to run, even if the loading took all of the wait."""


@contextmanager
def loading_kernels(wait: Wait, progress: Progress | None) -> Iterator[None]:
    """Round the first call of some kernels. If they must be compiled, say so and stop the clock."""
    with wait.sparing(FIRST_ROUND_SECONDS), ExitStack() as pause:

        def begin() -> None:
            pause.enter_context(wait.paused())  # until all of the kernels are there
            tell(progress, message("progress-compiling"))

        with on_first_compiling(begin):
            yield


@contextmanager
def on_first_compiling(act: Callable[[], object]) -> Iterator[None]:
    """`act` is called once, if any kernel that is used within is not in the cache."""
    from numba.core import event

    class Compiling(event.Listener):
        has_begun = False

        def on_start(self, _: event.Event) -> None:
            if not self.has_begun:
                self.has_begun = True
                act()

        def on_end(self, _: event.Event) -> None:
            """Nothing is undone."""

    with event.install_listener("numba:compile", Compiling()):
        yield
