"""The reader's job in its child process: takes the order from the working folder, and leaves the result there."""

from __future__ import annotations

import pickle
from collections.abc import Callable
from pathlib import Path

from buildorder.cad.child import NO_MEMORY, NO_ROOM, ORDER, RESULT, is_lack_of_room
from buildorder.cad.flatten import flatten
from buildorder.cad.scene import Job
from buildorder.cad.solid_source import read_solid_source
from buildorder.cad.sources import read_source
from buildorder.model.errors import InputError
from buildorder.model.message import Message
from buildorder.model.product import Product
from buildorder.model.solid import SolidFile
from buildorder.runtime.cache import MESHES, Memo
from buildorder.runtime.limits import NESTING, make_room_for_nesting


def main(report: Callable[[Message], None]) -> int:
    """Do one reading, and return the exit status."""
    scratch = Path.cwd()
    request, meshes = pickle.loads((scratch / ORDER).read_bytes())
    job = Job(request, scratch, report, meshes=meshes or Memo(request.path if request.cached else None, MESHES))
    result: Product | SolidFile | InputError
    try:
        try:
            make_room_for_nesting()
            result = read(job)
            job.meshes.save()
        except InputError as error:
            result = error
        partial = scratch / "result.partial"
        partial.write_bytes(pickle.dumps((result, meshes and meshes.following()), pickle.HIGHEST_PROTOCOL))
        partial.rename(scratch / RESULT)
    except OSError:
        return NO_ROOM
    except MemoryError:
        return NO_MEMORY
    return 0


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
