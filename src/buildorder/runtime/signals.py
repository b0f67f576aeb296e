"""How a command takes Ctrl-C and termination."""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager


def exit_cleanly(number: int, _: object) -> None:
    """A handler with which clean-up runs."""
    sys.exit(128 + number)


@contextmanager
def nothing_to_clean_up() -> Iterator[None]:
    """Round a long call of a library, during which Python's handlers cannot run. Termination is then immediate."""
    is_ours = signal.getsignal(signal.SIGTERM) is exit_cleanly and threading.current_thread() is threading.main_thread()
    if is_ours:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
    try:
        yield
    finally:
        if is_ours:
            signal.signal(signal.SIGTERM, exit_cleanly)


@contextmanager
def children_spared_interrupts() -> Iterator[None]:
    """Threads and processes that start within never see Ctrl-C, which is for this thread to act on."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # which would undo the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
