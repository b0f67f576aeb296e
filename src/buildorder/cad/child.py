"""Runs the reader in a child process, because OpenCascade can crash, hang and print."""

from __future__ import annotations

import errno
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from buildorder.cad.scene import Meshes, Request
from buildorder.model.errors import InputError
from buildorder.runtime.child_process import LOG, Ending, Standby, forward, import_path
from buildorder.runtime.limits import READ_SECONDS

POLL_SECONDS = 0.2  # Ctrl-C does not interrupt a wait on every system
BOOTSTRAP = "import sys; sys.path[:] = sys.argv[1:]; from buildorder.cad.worker import main; main()"
ORDER, RESULT = "order.pickle", "result.pickle"  # files in the child's working folder
NO_ROOM, NO_MEMORY = 74, 71  # the child's exit statuses, as it may be unable to leave a result
EXPORT_AGAIN = "Export it again from the CAD program, as STEP if you can"


def read_in_child(
    request: Request,
    time_limit: float | None,
    progress: Callable[[str], None] | None,
    standby: Standby | None = None,
    meshes: Meshes | None = None,
) -> Any:
    """Read a Product, or for an exact request a SolidFile, within `time_limit` seconds.

    The child is a new process, or a fork of `standby`. However this ends, it has ended too. `meshes` are those of an
    earlier reading, and become those of this one.
    """
    time_limit = READ_SECONDS.most if time_limit is None else time_limit
    if not time_limit > 0:
        raise InputError(request.subject, f"the time limit is {time_limit:g} s", "Give a limit above zero")
    order = pickle.dumps((request, None if standby else os.getpid(), time_limit, meshes))
    try:
        with tempfile.TemporaryDirectory(prefix="buildorder-read-", ignore_cleanup_errors=True) as name:
            scratch = Path(name)
            (scratch / ORDER).write_bytes(order)
            if standby:
                ending = standby.run("buildorder.cad.worker", scratch, time_limit, progress)
            else:
                ending = _run(scratch, time_limit, progress)
            if ending.status is None or not (scratch / RESULT).exists():
                raise _failure(request, ending, time_limit, scratch)
            result, used = pickle.loads((scratch / RESULT).read_bytes())
    except OSError as error:
        if is_lack_of_room(error) or "temporary directory" in str(error):
            raise _no_room(request) from error
        raise
    if isinstance(result, InputError):
        raise result
    if meshes is not None:
        meshes.clear()
        meshes.update(used)
    return result


def is_lack_of_room(error: OSError) -> bool:
    """Whether a write failed for a full disk, or a quota."""
    return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def _no_room(request: Request) -> InputError:
    cause = "it cannot be read, as the folder for temporary files is full or cannot be written"
    return InputError(request.subject, cause, "Free some disk space, or set TMPDIR to another folder")


def _failure(request: Request, ending: Ending, time_limit: float, scratch: Path) -> InputError:
    if ending.status is None:
        cause = f"reading took longer than the limit of {time_limit:g} s, and was stopped while {ending.stage}"
        remedy = f"{READ_SECONDS.otherwise}, or raise the limit by setting {READ_SECONDS.variable}"
    elif ending.status == NO_ROOM:
        return _no_room(request)
    elif ending.status == NO_MEMORY:
        cause, remedy = f"memory ran out while {ending.stage}", "Close other programs, or export one subassembly"
    else:
        cause = f"the reader crashed while {ending.stage} ({last_words(ending.status, scratch / LOG)})"
        remedy = f"The file may be damaged, or too big for memory. {EXPORT_AGAIN}"
    return InputError(request.subject, cause, remedy)


def _run(scratch: Path, time_limit: float, progress: Callable[[str], None] | None) -> Ending:
    with (scratch / LOG).open("wb") as log:
        child = subprocess.Popen(
            [sys.executable, "-P", "-c", BOOTSTRAP, *import_path()],
            stdin=subprocess.PIPE,  # never written: its closing tells the child that we are gone
            stdout=subprocess.PIPE,
            stderr=log,
            cwd=scratch,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        )
    with child:
        try:
            stage, in_time = _follow(child, time_limit, progress)
        finally:
            child.kill()
            child.wait()
    return Ending(stage, child.returncode if in_time else None)


def _follow(
    child: subprocess.Popen[bytes], time_limit: float, progress: Callable[[str], None] | None
) -> tuple[str, bool]:
    """Pass on the child's stages. Returns the last, and whether the child ended in time."""
    lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=forward, args=(child.stdout, lines), daemon=True).start()
    deadline = time.monotonic() + time_limit
    stage = "starting"
    while (left := deadline - time.monotonic()) > 0:
        try:
            line = lines.get(timeout=min(left, POLL_SECONDS))
        except queue.Empty:
            continue
        if not line:
            return stage, True
        stage = line.decode(errors="replace").strip()
        if progress:
            progress(stage)
    return stage, False


def last_words(status: int, log: Path) -> str:
    """Why a child ended without a result."""
    lines = log.read_text(encoding="utf-8", errors="replace").strip().splitlines() if log.exists() else []
    if any(line.startswith("Traceback") for line in lines):
        return lines[-1][:200]
    return (signal.strsignal(-status) if status < 0 else None) or f"exit status {status}"
