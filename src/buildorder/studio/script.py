"""Running the build123d or CadQuery script that the command line named, to get a STEP file."""

from __future__ import annotations

import json
import shutil
from pathlib import Path

from buildorder.model.errors import InputError
from buildorder.model.message import message
from buildorder.runtime.child_process import Standby, scratch_folder
from buildorder.runtime.progress import Progress, tell
from buildorder.studio import script_child
from buildorder.studio.script_child import LIBRARIES, ORDER, REPORT, STEP

TIME_LIMIT = 300.0  # seconds; a script that runs for longer is taken to be in an endless loop


class ScriptRunner:
    """Keeps the script's library loaded between runs."""

    def __init__(self) -> None:
        self._standby: Standby | None = None
        self.imported: tuple[Path, ...] = ()
        """The files in or below the script's folder that its last run imported."""

    def run(self, script: Path, step: Path, python: str | None, progress: Progress) -> None:
        """Write the script's product to `step`, by our Python or another. Raises InputError with the faulty line."""
        if self._standby is None:
            source = script.read_bytes() if script.is_file() else b""
            self._standby = Standby(*(name for name in LIBRARIES if name.encode() in source), python=python)
        tell(progress, message("studio-running-script", file=script.name))
        with scratch_folder("script") as scratch:
            (scratch / ORDER).write_text(json.dumps(str(script)))
            ending = self._standby.run(script_child.__file__, scratch, TIME_LIMIT)
            if ending.timed_out:
                raise InputError(script, f"it ran for more than {TIME_LIMIT:g} s", "Look for an endless loop")
            if not (scratch / REPORT).exists():
                raise InputError(script, f"it crashed ({ending.last_words})", "Undo the last change")
            report = json.loads((scratch / REPORT).read_text())
            self.imported = tuple(map(Path, report["imported"]))
            if report["fault"]:
                raise InputError(*report["fault"])
            shutil.move(scratch / STEP, step)

    def close(self) -> None:
        if self._standby:
            self._standby.close()
