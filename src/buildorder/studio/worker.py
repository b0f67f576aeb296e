"""A process that does the slow work, so that the server always answers. A job is cancelled by cancelling its task."""

from __future__ import annotations

import _thread
import asyncio
import contextlib
import gc
import itertools
import multiprocessing
import os
import queue
import shutil
import signal
import tempfile
import threading
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from types import FrameType
from typing import Any, Concatenate, ParamSpec, TypeVar

from buildorder.model.errors import BuildorderError

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
INTERRUPT_SECONDS = 0.05
CLOSING_SECONDS = 1.0  # a worker that has not ended by then is killed
ORPHAN_SECONDS = 2.0  # in case the server is gone, and the job cannot be stopped
UNSAFE = ("<frozen importlib", f"{os.sep}numba{os.sep}core{os.sep}")
"""An import or a compilation that is broken off leaves the process unfit for the next job."""


class WorkerFault(BuildorderError):
    """A job failed through no fault of the user's."""


class Cancelled(BaseException):
    """Raised in a job that is no longer wanted."""


class Desk:
    """What a job is given in the worker: a way to report, and whatever earlier jobs left there."""

    def __init__(self, progress: Callable[[str], None], check: Callable[[], None]) -> None:
        self.progress, self.check = progress, check
        """Both raise if the job has been cancelled."""
        self.delicate = False
        """A job sets this while it changes what later jobs will use. It is then stopped only by those two."""
        self._kept: dict[Callable[[], Any], Any] = {}

    def kept(self, kind: Callable[[], Value]) -> Value:
        """This worker's one object of a class, which is made at first use."""
        if kind not in self._kept:
            self._kept[kind] = kind()
        return self._kept[kind]


class Worker:
    """Runs one job at a time, in the order of asking. The process starts at first use, and again if it dies."""

    def __init__(self) -> None:
        self._process: BaseProcess | None = None
        self._turn = asyncio.Lock()
        self._numbers = itertools.count(1)
        self.on_death: Callable[[], None] = lambda: None

    async def call(
        self, job: Callable[Concatenate[Desk, Arguments], Value], *arguments: Arguments.args, **named: Arguments.kwargs
    ) -> Value:
        """`job` is a function at the top of a module. Its arguments and its result are pickled."""
        return await self.follow(lambda _: None, job, *arguments, **named)

    async def follow(
        self,
        progress: Callable[[str], None],
        job: Callable[Concatenate[Desk, Arguments], Value],
        *arguments: Arguments.args,
        **named: Arguments.kwargs,
    ) -> Value:
        """The same, passing on what the job tells `desk.progress`."""
        async with self._turn:
            if self._process is None or not self._process.is_alive():
                self._start()
            number = next(self._numbers)
            self._send((number, job, arguments, named))
            try:
                while True:
                    answered, kind, value = await self._inbox.get()
                    if answered not in (number, None):
                        continue
                    if kind == "done":
                        return value
                    if kind == "failed":
                        raise value
                    progress(value)
            except asyncio.CancelledError:
                self._send(number)
                raise

    def close(self) -> None:
        self.on_death = lambda: None
        if self._process is not None:
            self._send(None)
            self._process.join(CLOSING_SECONDS)
            self._end()

    def _end(self) -> None:
        """Whatever temporary files the process had no time to remove go with it."""
        if self._process is not None:
            self._process.kill()  # which does nothing once the process is reaped
            self._process.join()
            self._process = None
            shutil.rmtree(self._scratch, ignore_errors=True)

    def _send(self, message: object) -> None:
        with contextlib.suppress(OSError):  # its death is reported through the inbox
            self._pipe.send(message)

    def _start(self) -> None:
        self._end()
        self._scratch = tempfile.mkdtemp(prefix="buildorder-worker-")
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._inbox: asyncio.Queue[tuple[int | None, str, Any]] = asyncio.Queue()
        self._process = context.Process(target=_serve, args=(theirs, self._scratch))
        self._process.start()
        theirs.close()
        arguments = self._pipe, self._inbox, asyncio.get_running_loop()
        threading.Thread(target=self._listen, args=arguments, daemon=True).start()

    def _listen(self, pipe: Connection, inbox: asyncio.Queue[Any], loop: asyncio.AbstractEventLoop) -> None:
        with pipe, contextlib.suppress(RuntimeError):  # the loop has closed
            with contextlib.suppress(EOFError, OSError):
                while True:
                    loop.call_soon_threadsafe(inbox.put_nowait, pipe.recv())
            loop.call_soon_threadsafe(self._lost, inbox)

    def _lost(self, inbox: asyncio.Queue[Any]) -> None:
        """A dying process closes its pipe while it still counts as alive, so it is given up here."""
        if inbox is self._inbox:
            self._end()
        fault = WorkerFault("the worker", "it ended unexpectedly, perhaps for lack of memory", "Try again")
        inbox.put_nowait((None, "failed", fault))
        self.on_death()


class _Service:
    """The worker's side: jobs run on the main thread, which another thread interrupts when one is cancelled."""

    def __init__(self, pipe: Connection) -> None:
        self._pipe = pipe
        self._jobs: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._running: int | None = None
        self._unwanted = 0
        """Jobs up to this number are cancelled."""
        self._sending = threading.Lock()
        self._desk = Desk(self._report, self._check)

    def run(self) -> None:
        signal.signal(signal.SIGINT, self._interrupted)
        threading.Thread(target=self._listen, daemon=True).start()
        while order := self._jobs.get():
            number, job, arguments, named = order
            try:
                self._running, self._desk.delicate = number, False
                if number > self._unwanted:
                    self._answer(number, "done", job(self._desk, *arguments, **named))
                self._running = None
            except Cancelled:
                pass
            except Exception as error:
                self._running = None
                self._answer(number, "failed", _explained(error))

    def _report(self, stage: str) -> None:
        self._check()
        self._answer(self._running or 0, "progress", stage)

    def _check(self) -> None:
        if self._running is not None and self._running <= self._unwanted:
            self._running = None
            raise Cancelled

    def _answer(self, number: int, kind: str, value: object) -> None:
        with self._sending:
            self._pipe.send((number, kind, value))

    def _listen(self) -> None:
        with contextlib.suppress(EOFError, OSError):
            while message := self._pipe.recv():
                if isinstance(message, int):
                    self._cancel(message)
                else:
                    self._jobs.put(message)
        self._jobs.put(None)
        threading.Timer(ORPHAN_SECONDS, os._exit, (0,)).start()
        self._cancel(self._running or 0)

    def _cancel(self, number: int) -> None:
        self._unwanted = number
        while self._running == number:
            _thread.interrupt_main()
            threading.Event().wait(INTERRUPT_SECONDS)

    def _interrupted(self, _: int, frame: FrameType | None) -> None:
        """Ctrl-C comes here too, but is the server's to act on."""
        files = (each.f_code.co_filename for each, _ in traceback.walk_stack(frame))
        if not (self._desk.delicate or self._sending.locked() or any(m in file for file in files for m in UNSAFE)):
            self._check()


def _serve(pipe: Connection, scratch: str) -> None:
    tempfile.tempdir = scratch
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # planners make many small objects
    _Service(pipe).run()
    shutil.rmtree(scratch, ignore_errors=True)  # the server may be gone
    os._exit(0)


def _explained(error: Exception) -> BuildorderError:
    if isinstance(error, BuildorderError):
        return error
    traceback.print_exception(error)
    cause = f"it failed on this design ({type(error).__name__}: {error})"
    return WorkerFault("buildorder", cause, "This is a bug: please report it, with what the terminal shows")
