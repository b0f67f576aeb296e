"""The inside of a child process: it loads libraries, takes orders on its standard input, and does jobs.

`child_process.py` runs this file as a script, perhaps with another Python, so it imports only the standard library.
"""

from __future__ import annotations

import contextlib
import ctypes
import faulthandler
import gc
import json
import os
import pickle
import runpy
import select
import signal
import sys
import threading
import traceback
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

FORKS = sys.platform == "linux"
"""Elsewhere it is not safe to fork a process that has loaded the system's libraries."""
LOG = "log.txt"
"""In a job's folder: what it printed."""
STOP = b"stop\n"
"""The one order that is not a job. It is always answered with STOPPED, once no job runs."""
MARK = b"\0answer "
"""Starts each line of ours, since a Python's start-up may print lines of its own."""
REPORTED, ENDED, STOPPED = "reported", "ended", "stopped"
POLL_SECONDS = 0.005
GRACE_SECONDS = 10  # the parent enforces a job's time limit; this much later the job does so itself
PR_SET_PDEATHSIG = 1  # from Linux's prctl.h


class Host:
    def __init__(self) -> None:
        self._orders = os.fdopen(os.dup(0), "rb", buffering=0)  # a buffer would hide an order from select
        self._answers = os.dup(1)
        nowhere = os.open(os.devnull, os.O_RDWR)
        os.dup2(nowhere, 0)
        os.dup2(nowhere, 1)

    def do_one_job(self, parent: int) -> None:
        if order := self._orders.readline():
            # On Windows a pending read stalls the loading of libraries, and there and on Linux the system watches.
            if sys.platform not in ("win32", "linux"):
                threading.Thread(target=lambda: self._orders.read(1) or os._exit(1), daemon=True).start()
            self._work(parent, *json.loads(order))

    def fork_for_each_job(self) -> None:
        """Until the parent closes our input."""
        host = os.getpid()
        while order := self._orders.readline():
            if order == STOP:
                self._answer(STOPPED, None)
            elif job := os.fork():
                self._answer(ENDED, self._await(job))
            else:
                self._work(host, *json.loads(order))

    def _await(self, job: int) -> int:
        """A fork's exit status. Any news from the parent ends it. Only here is it reaped, so its id is never stale."""
        while True:
            ended, status = os.waitpid(job, os.WNOHANG)
            if ended:
                return os.waitstatus_to_exitcode(status)
            if select.select([self._orders], [], [], POLL_SECONDS)[0]:
                os.kill(job, signal.SIGKILL)
                return os.waitstatus_to_exitcode(os.waitpid(job, 0)[1])

    def _work(self, parent: int, entry: str, scratch: str, time_limit: float) -> NoReturn:
        status = 1
        try:
            end_with(parent)
            os.chdir(scratch)
            log = os.open(LOG, os.O_WRONLY | os.O_CREAT | os.O_APPEND)
            os.dup2(log, 1)
            os.dup2(log, 2)
            # A Python thread cannot run while a library holds the interpreter's lock; faulthandler's timer can.
            faulthandler.dump_traceback_later(time_limit + GRACE_SECONDS, exit=True)
            main = runpy.run_path(entry)["main"] if entry.endswith(".py") else import_module(entry).main
            status = main(lambda news: self._answer(REPORTED, news)) or 0
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(status)  # the destructors of CAD kernels are slow, and can crash

    def _answer(self, kind: str, value: Any) -> None:
        os.write(self._answers, b"\n" + MARK + pickle.dumps((kind, value), 4).hex().encode() + b"\n")


def end_with(parent: int) -> None:
    """Have the system end this process when its parent ends."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(1)


def serve(modules: list[str], import_path: list[str] | None, forks: bool, parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to act on
    host = Host()
    sys.path[:] = import_path or [entry for entry in sys.path if Path(entry) != Path(__file__).resolve().parent]
    gc.disable()  # collecting only slows the imports, and jobs are short
    for name in modules:
        with contextlib.suppress(Exception):  # the job meets the same fault, and explains it
            import_module(name)
    gc.freeze()
    if forks:
        host.fork_for_each_job()
    else:
        host.do_one_job(parent)
    os._exit(0)


if __name__ == "__main__":
    serve(*json.loads(sys.argv[1]))
