"""A process that loads slow libraries ahead of time, and then does each job in a fresh fork of itself.

A job is thus as isolated as in a new process, and leaks nothing, yet starts at once. Where forking is not safe, the
process does one job itself, and its successor is started as soon as it ends.

Another Python may run this file, so it imports only the standard library.
"""

from __future__ import annotations

import contextlib
import gc
import json
import os
import queue
import runpy
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import IO, NoReturn

FORKS = sys.platform == "linux"
POLL_SECONDS = 0.05  # Ctrl-C does not interrupt a wait on every system
LOG = "log.txt"
"""In a job's folder: all that it printed."""
BOOTSTRAP = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve(sys.argv[1])"
FOREIGN = "import runpy, sys; del sys.path[0]; runpy.run_path(sys.argv[2])['serve'](sys.argv[1])"
STARTED, ENDED = b"\0started ", b"\0ended "


@dataclass(frozen=True)
class Ending:
    """How a job ended."""

    stage: str
    """The last line that it reported."""
    status: int | None
    """Its exit status; None if it was stopped at the time limit."""


class Standby:
    """For one thread at a time. The process ends with `close`, or with ours."""

    def __init__(self, *modules: str, python: str | None = None) -> None:
        ours = [sys.executable, "-P", "-c", BOOTSTRAP, " ".join(modules), *import_path()]
        self._command = [python, "-c", FOREIGN, " ".join(modules), __file__] if python else ours
        self._start()

    def run(self, entry: str, scratch: Path, time_limit: float, progress: Callable[[str], None] | None) -> Ending:
        """Call `main` of the module or file `entry` in the folder `scratch`, and pass on each line that it prints.

        However this ends, the job has ended too.
        """
        if self._process.poll() is not None:
            self._restart()
        assert self._process.stdin
        stage, job, deadline = "starting", None, time.monotonic() + time_limit
        try:
            with contextlib.suppress(OSError):  # it has died, as its output will show
                self._process.stdin.write(json.dumps([entry, str(scratch)]).encode() + b"\n")
            while time.monotonic() < deadline:
                try:
                    line = self._lines.get(timeout=POLL_SECONDS)
                except queue.Empty:
                    continue
                if not line:
                    job, status = None, self._process.wait()
                    self._restart()
                    return Ending(stage, status)
                if line.startswith(ENDED):
                    return Ending(stage, int(line.removeprefix(ENDED)))
                if line.startswith(STARTED):
                    job = int(line.removeprefix(STARTED))
                    continue
                stage = line.decode(errors="replace").strip()
                if progress:
                    progress(stage)
        except BaseException:
            self._stop(job)
            raise
        self._stop(job)
        return Ending(stage, None)

    def close(self) -> None:
        with self._process:
            self._process.kill()

    def _stop(self, job: int | None) -> None:
        """End a fork, and keep the loaded libraries if that can be done."""
        if job is not None:
            with contextlib.suppress(ProcessLookupError, queue.Empty):
                os.kill(job, signal.SIGKILL)
                while line := self._lines.get(timeout=5):
                    if ENDED in line:
                        return
        self._restart()

    def _restart(self) -> None:
        self.close()
        self._start()

    def _start(self) -> None:
        self._process = subprocess.Popen(
            self._command,
            bufsize=0,
            stdin=subprocess.PIPE,  # its closing tells the process that we are gone
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        )
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=forward, args=(self._process.stdout, self._lines), daemon=True).start()


def import_path() -> list[str]:
    """Our own import path, less the working folder, whose files could pass for libraries."""
    home = str(Path(__file__).resolve().parents[2])
    try:
        here = str(Path.cwd())
        entries = [str(Path(entry).resolve()) for entry in sys.path]
    except OSError:  # the working folder has been removed
        here, entries = "", [entry for entry in sys.path if Path(entry).is_absolute()]
    return [*(entry for entry in entries if entry != here), home]


def forward(stream: IO[bytes], lines: queue.SimpleQueue[bytes]) -> None:
    """Queue a stream's lines, and an empty one at its end."""
    try:
        for line in stream:
            lines.put(line)
    except (OSError, ValueError):  # closed under us after a time-out
        pass
    lines.put(b"")


def serve(modules: str) -> None:
    """The process itself."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to act on
    gc.disable()  # collecting only slows the imports
    for name in modules.split():
        with contextlib.suppress(Exception):  # the job meets the same fault, and explains it
            import_module(name)
    gc.freeze()
    for order in sys.stdin:
        if not FORKS or not (job := os.fork()):
            _work(*json.loads(order))
        status = os.waitstatus_to_exitcode(os.waitpid(job, 0)[1])
        os.write(1, ENDED + b"%d\n" % status)


def _work(entry: str, scratch: str) -> NoReturn:
    try:
        if FORKS:
            os.write(1, STARTED + b"%d\n" % os.getpid())
        os.chdir(scratch)
        os.dup2(os.open(LOG, os.O_WRONLY | os.O_CREAT), 2)
        (runpy.run_path(entry)["main"] if entry.endswith(".py") else import_module(entry).main)()
    except BaseException:
        traceback.print_exc()
        os._exit(1)
    os._exit(0)
