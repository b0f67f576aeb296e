"""Has a file read in a child process, because OpenCascade can crash, hang and print; and explains a failure."""

from __future__ import annotations

import errno
import pickle
from typing import Any

from buildorder.cad.early import WORKER
from buildorder.cad.scene import Request
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.runtime.cache import Memo
from buildorder.runtime.child_process import Ending, Runner, run_in_child, scratch_folder
from buildorder.runtime.limits import READ_SECONDS
from buildorder.runtime.progress import Progress, tell

ORDER, RESULT = "order.pickle", "result.pickle"  # files in the child's working folder
NO_ROOM, NO_MEMORY = 74, 71  # the child's exit statuses, as it may be unable to leave a result
EXPORT_AGAIN = "Export it again from the CAD program, as STEP if you can"


def read_in_child(
    request: Request,
    time_limit: float | None,
    progress: Progress | None,
    run: Runner = run_in_child,
    meshes: Memo | None = None,
) -> Any:
    """Read a Product, or for an exact request a SolidFile, within `time_limit` seconds.

    `run` supplies the child. However this ends, that has ended too. `meshes` are those of an
    earlier reading, and become those of this one.
    """
    time_limit = READ_SECONDS.most if time_limit is None else time_limit
    if not time_limit > 0:
        raise InputError(request.subject, f"the time limit is {time_limit:g} s", "Give a limit above zero")

    def listen(stage: Message) -> None:
        tell(progress, stage if stage.code == "cad-stage-file" else message("cad-progress", stage=stage))

    try:
        with scratch_folder("read") as scratch:
            (scratch / ORDER).write_bytes(pickle.dumps((request, meshes)))
            ending = run(WORKER, scratch, time_limit, listen)
            if ending.timed_out or not (scratch / RESULT).exists():
                raise _failure(request, ending, time_limit)
            result, used = pickle.loads((scratch / RESULT).read_bytes())
    except OSError as error:
        if is_lack_of_room(error) or "temporary directory" in str(error):
            raise _no_room(request) from error
        raise
    if isinstance(result, InputError):
        raise result
    if meshes is not None:
        meshes.take_over(used)
    return result


def is_lack_of_room(error: OSError) -> bool:
    """Whether a write failed for a full disk, or a quota."""
    return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def _no_room(request: Request) -> InputError:
    cause = "it cannot be read, as the folder for temporary files is full or cannot be written"
    return InputError(request.subject, cause, "Free some disk space, or set TMPDIR to another folder")


def _failure(request: Request, ending: Ending, time_limit: float) -> InputError:
    if ending.status == NO_ROOM:
        return _no_room(request)
    stage = say(ending.last_report or "starting")
    if ending.timed_out:
        cause = f"reading took longer than the limit of {time_limit:g} s, and was stopped while {stage}"
        remedy = f"{READ_SECONDS.otherwise}, or raise the limit by setting {READ_SECONDS.variable}"
    elif ending.status == NO_MEMORY:
        cause, remedy = f"memory ran out while {stage}", "Close other programs, or export one subassembly"
    else:
        cause = f"the reader crashed while {stage} ({ending.last_words})"
        remedy = f"The file may be damaged, or too big for memory. {EXPORT_AGAIN}"
    return InputError(request.subject, cause, remedy)
