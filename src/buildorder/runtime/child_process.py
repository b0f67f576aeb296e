"""Doing a job in another process, because the libraries that it calls can crash, hang and print.

A job is a module, or a file, with a function `main(report)`. That runs in a scratch folder, where it finds its order
and leaves its result, and may return an exit status. What it gives to `report` is passed to the caller's `listen`.

However a call here ends, the job has ended too. A signal goes only from a process to a child that it has not reaped.
"""

from __future__ import annotations

import contextlib
import json
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from buildorder.runtime import child_host
from buildorder.runtime.budget import Wait
from buildorder.runtime.child_host import ENDED, FORKS, LOG, MARK, REPORTED, STOP, STOPPED
from buildorder.runtime.windows import end_with_us

POLL_SECONDS = 0.05  # Ctrl-C does not interrupt a wait on every system
STOP_SECONDS = 5.0  # a host that has not stopped its job by then is replaced
LONGEST_SECONDS = 1e6  # a timer cannot be infinite
MOST_LOG_BYTES = 2**20  # a job that prints without end must not fill the disk
MOST_QUOTED = 200  # characters of a job's last words
GONE = "gone"
"""Follows a host's last answer."""

Listener = Callable[[Any], None]


@dataclass(frozen=True)
class Ending:
    """How a job ended."""

    status: int | None
    """Its exit status, or minus the signal that ended it. None if it was stopped at the time limit."""
    last_report: Any
    """None if it made none."""
    printed: tuple[str, ...]
    """Its lines, or the last of them if there were very many."""

    @property
    def timed_out(self) -> bool:
        return self.status is None

    @property
    def last_words(self) -> str:
        """Why it ended without a result: its exception, its signal, or its exit status."""
        if any(line.startswith("Traceback") for line in self.printed):
            return self.printed[-1][:MOST_QUOTED]
        return (signal.strsignal(-self.status) if self.status and self.status < 0 else None) or (
            f"exit status {self.status}"
        )


Runner = Callable[[str, Path, float, Listener | None], Ending]
"""Does a job, as `run_in_child` does."""


@contextlib.contextmanager
def scratch_folder(purpose: str) -> Iterator[Path]:
    """A new temporary folder, which is removed afterwards."""
    with tempfile.TemporaryDirectory(prefix=f"buildorder-{purpose}-", ignore_cleanup_errors=True) as name:
        yield Path(name)


def run_in_child(entry: str, scratch: Path, time_limit: float, listen: Listener | None = None) -> Ending:
    """Do one job in a new process. `entry` is a module's name, or the path of a .py file."""
    with head_start() as run:
        return run(entry, scratch, time_limit, listen)


@contextlib.contextmanager
def head_start(*modules: str) -> Iterator[Runner]:
    """A process for one job. It loads these modules at once, while the caller still prepares the job."""
    with contextlib.closing(_Host(modules, None, forks=False)) as host:
        yield host.run


class Standby:
    """A process that loads slow libraries ahead of time, and then does each job in a fresh fork of itself.

    A job is thus as isolated as in a new process, and leaks nothing, yet starts at once. Where forking is not safe, the
    process does one job itself, and its successor starts as soon as it ends. For one thread at a time. The process
    ends with `close`, or with ours.
    """

    def __init__(self, *modules: str, python: str | None = None) -> None:
        self._modules, self._python = modules, python
        self._host = _Host(modules, python, FORKS)

    def run(self, entry: str, scratch: Path, time_limit: float, listen: Listener | None = None) -> Ending:
        """As `run_in_child`."""
        self._renew()
        try:
            return self._host.run(entry, scratch, time_limit, listen)
        finally:
            self._renew()

    def close(self) -> None:
        self._host.close()

    def _renew(self) -> None:
        if not self._host.is_alive():
            self._host.close()
            self._host = _Host(self._modules, self._python, FORKS)


class _Host:
    """Our end of one process that runs `child_host.py`."""

    def __init__(self, modules: Sequence[str], python: str | None, forks: bool) -> None:
        self._forks = forks
        settings = json.dumps([modules, None if python else _import_path(), forks, os.getpid()])
        self._process = subprocess.Popen(
            [python or sys.executable, child_host.__file__, settings],
            bufsize=0,
            stdin=subprocess.PIPE,  # its closing tells the process that we are gone
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        )
        end_with_us(self._process.pid)
        self._answers: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        threading.Thread(target=self._collect, args=(self._process.stdout,), daemon=True).start()

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def run(self, entry: str, scratch: Path, time_limit: float, listen: Listener | None) -> Ending:
        wait, status, last_report = Wait(time_limit), None, None
        try:
            self._send(json.dumps([entry, str(scratch), min(time_limit, LONGEST_SECONDS)]).encode() + b"\n")
            while status is None and not wait.is_over():
                _trim(scratch / LOG)
                try:
                    kind, value = self._answers.get(timeout=POLL_SECONDS)
                except queue.Empty:
                    continue
                if kind == GONE:
                    self.close()
                    status = self._process.returncode
                elif kind == ENDED:
                    status = value
                elif kind == REPORTED:
                    last_report = value
                    if listen:
                        listen(value)
        finally:
            if status is None and not self._stop_fork():
                self.close()
        return Ending(status, last_report, _lines(scratch / LOG))

    def close(self) -> None:
        with self._process:
            self._process.kill()  # which does nothing once the process is reaped

    def _stop_fork(self) -> bool:
        """Ask the host to end its job, so that it keeps its loaded libraries. Returns whether it has."""
        kind = None
        if self._forks and self.is_alive():
            self._send(STOP)
            with contextlib.suppress(queue.Empty):
                while kind not in (STOPPED, GONE):
                    kind, _ = self._answers.get(timeout=STOP_SECONDS)
        return kind == STOPPED

    def _send(self, order: bytes) -> None:
        assert self._process.stdin
        with contextlib.suppress(OSError):  # it has died, as its output will show
            self._process.stdin.write(order)

    def _collect(self, output: IO[bytes]) -> None:
        with contextlib.suppress(OSError, ValueError):  # closed under us
            for line in output:
                if line.startswith(MARK):
                    self._answers.put(pickle.loads(bytes.fromhex(line.removeprefix(MARK).decode())))
        self._answers.put((GONE, None))


def _import_path() -> list[str]:
    """Our own import path, less the working folder, whose files could pass for libraries."""
    home = str(Path(__file__).resolve().parents[2])
    try:
        here = str(Path.cwd())
        entries = [str(Path(entry).resolve()) for entry in sys.path]
    except OSError:  # the working folder has been removed
        here, entries = "", [entry for entry in sys.path if Path(entry).is_absolute()]
    return [*(entry for entry in entries if entry != here), home]


def _trim(log: Path) -> None:
    with contextlib.suppress(OSError):  # the job has not begun
        if log.stat().st_size > MOST_LOG_BYTES:
            os.truncate(log, 0)


def _lines(log: Path) -> tuple[str, ...]:
    with contextlib.suppress(FileNotFoundError), log.open("rb") as stream:
        stream.seek(max(0, log.stat().st_size - MOST_LOG_BYTES))
        return tuple(stream.read().decode(errors="replace").strip().splitlines())
    return ()
