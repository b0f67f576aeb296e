"""The child process: takes its order from its working folder, reports stages on a pipe and leaves its result."""

from __future__ import annotations

import ctypes
import faulthandler
import gc
import os
import pickle
import signal
import sys
import threading
from pathlib import Path

from buildorder.cad.child import NO_MEMORY, NO_ROOM, ORDER, RESULT, is_lack_of_room
from buildorder.cad.flatten import flatten
from buildorder.cad.scene import Job
from buildorder.cad.solid_source import read_solid_source
from buildorder.cad.sources import read_source
from buildorder.model.errors import InputError
from buildorder.model.product import Product
from buildorder.model.solid import SolidFile
from buildorder.runtime.limits import NESTING, make_room_for_nesting

PR_SET_PDEATHSIG = 1  # from Linux's prctl.h
GRACE_SECONDS = 10  # the parent enforces the time limit; this much later the child does so itself
LONGEST_SECONDS = 1e6  # a timer cannot be infinite


def main() -> None:
    """Do one reading and exit."""
    scratch = Path.cwd()
    request, parent, time_limit, meshes = pickle.loads((scratch / ORDER).read_bytes())
    end_with(parent, time_limit)
    gc.disable()  # one short job: collecting only slows the kernel's import
    stages = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace", buffering=1)
    os.dup2(2, 1)  # OpenCascade prints from C++
    job = Job(request, scratch, lambda stage: print(" ".join(stage.split()), file=stages), known=meshes)
    result: Product | SolidFile | InputError
    try:
        try:
            make_room_for_nesting()
            result = read(job)
        except InputError as error:
            result = error
        partial = scratch / "result.partial"
        partial.write_bytes(pickle.dumps((result, job.meshed), pickle.HIGHEST_PROTOCOL))
        partial.rename(scratch / RESULT)
    except OSError:
        os._exit(NO_ROOM)
    except MemoryError:
        os._exit(NO_MEMORY)
    os._exit(0)  # the kernel's destructors are slow, and can crash


def read(job: Job) -> Product | SolidFile:
    """The reading itself. Raises OSError only if the scratch folder is full."""
    try:
        return read_solid_source(job) if job.request.exact else flatten(read_source(job), job)
    except OSError as error:
        if is_lack_of_room(error):
            raise
        which = f" ({Path(error.filename).name})" if error.filename else ""
        cause = f"it cannot be read: {error.strerror or error}{which}"
        raise job.error(cause, "Check the path and its permissions") from None
    except RecursionError:
        raise NESTING.error(job.request.subject) from None


def end_with(parent: int | None, time_limit: float) -> None:
    """See to it that this process outlives neither its parent nor, by much, its time limit."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to act on
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
        if parent and os.getppid() != parent:
            os._exit(1)

    def watch() -> None:
        os.read(0, 1)
        os._exit(1)

    # A Python thread cannot run while the kernel holds the interpreter's lock; faulthandler's timer can.
    if sys.platform != "win32":  # there, a pending read of standard input stalls the loading of libraries
        threading.Thread(target=watch, daemon=True).start()
    faulthandler.dump_traceback_later(min(time_limit, LONGEST_SECONDS) + GRACE_SECONDS, exit=True)
