"""Runs the reader in a child process, because OpenCascade can crash, hang and print."""

from __future__ import annotations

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
from typing import IO, Any

from buildorder.cad.scene import Request
from buildorder.model.errors import InputError

POLL_SECONDS = 0.2  # Ctrl-C does not interrupt a wait on every system
BOOTSTRAP = "import sys; sys.path[:] = sys.argv[1:]; from buildorder.cad.worker import main; main()"
ORDER, RESULT, LOG = "order.pickle", "result.pickle", "log.txt"  # files in the child's working folder
EXPORT_AGAIN = "Export it again from the CAD program, as STEP if you can"


def read_in_child(request: Request, time_limit: float, progress: Callable[[str], None] | None) -> Any:
    """Read a Product, or for an exact request a SolidFile, within `time_limit` seconds.

    However this ends, the child has ended too.
    """
    with tempfile.TemporaryDirectory(prefix="buildorder-read-", ignore_cleanup_errors=True) as name:
        scratch = Path(name)
        (scratch / ORDER).write_bytes(pickle.dumps((request, os.getpid(), time_limit)))
        with (scratch / LOG).open("wb") as log:
            child = subprocess.Popen(
                [sys.executable, "-P", "-c", BOOTSTRAP, *_import_path()],
                stdin=subprocess.PIPE,  # never written: its closing tells the child that we are gone
                stdout=subprocess.PIPE,
                stderr=log,
                cwd=scratch,
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            )
        with child:
            try:
                stage = _follow(child, request, time_limit, progress)
            finally:
                child.kill()
                child.wait()
        if not (scratch / RESULT).exists():
            cause = f"the reader crashed while {stage} ({_last_words(child.returncode, scratch / LOG)})"
            raise InputError(request.subject, cause, f"The file may be damaged, or too big for memory. {EXPORT_AGAIN}")
        result = pickle.loads((scratch / RESULT).read_bytes())
    if isinstance(result, InputError):
        raise result
    return result


def _import_path() -> list[str]:
    """Our own import path, less the working folder, whose files could pass for libraries."""
    home = str(Path(__file__).resolve().parents[2])
    try:
        here = str(Path.cwd())
        entries = [str(Path(entry).resolve()) for entry in sys.path]
    except OSError:  # the working folder has been removed
        here, entries = "", [entry for entry in sys.path if Path(entry).is_absolute()]
    return [*(entry for entry in entries if entry != here), home]


def _follow(
    child: subprocess.Popen[bytes], request: Request, time_limit: float, progress: Callable[[str], None] | None
) -> str:
    """Pass on the child's stages until it ends, and return the last."""
    lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_forward, args=(child.stdout, lines), daemon=True).start()
    deadline = time.monotonic() + time_limit
    stage = "starting"
    while (left := deadline - time.monotonic()) > 0:
        try:
            line = lines.get(timeout=min(left, POLL_SECONDS))
        except queue.Empty:
            continue
        if not line:
            return stage
        stage = line.decode(errors="replace").strip()
        if progress:
            progress(stage)
    cause = f"reading took longer than the limit of {time_limit:g} s, and was stopped while {stage}"
    raise InputError(request.subject, cause, "Allow more time, or export a simpler model or one subassembly")


def _forward(stream: IO[bytes], lines: queue.SimpleQueue[bytes]) -> None:
    try:
        for line in stream:
            lines.put(line)
    except (OSError, ValueError):  # closed under us after a time-out
        pass
    lines.put(b"")


def _last_words(status: int, log: Path) -> str:
    lines = log.read_text(encoding="utf-8", errors="replace").strip().splitlines()
    if any(line.startswith("Traceback") for line in lines):
        return lines[-1][:200]
    return (signal.strsignal(-status) if status < 0 else None) or f"exit status {status}"
