"""Running the build123d or CadQuery script that the command line named, to get a STEP file."""

from __future__ import annotations

import json
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from buildorder.cad.child import last_words
from buildorder.model.errors import InputError
from buildorder.runtime.child_process import LOG, Standby
from buildorder.studio import script_child
from buildorder.studio.script_child import LIBRARIES, ORDER, REPORT, STEP, TIME_LIMIT


class ScriptRunner:
    """Keeps the script's library loaded between runs."""

    def __init__(self) -> None:
        self._standby: Standby | None = None
        self.imported: tuple[Path, ...] = ()
        """The files in or below the script's folder that its last run imported."""

    def run(self, script: Path, step: Path, python: str | None, progress: Callable[[str], None]) -> None:
        """Write the script's product to `step`, by our Python or another. Raises InputError with the faulty line."""
        if self._standby is None:
            source = script.read_bytes() if script.is_file() else b""
            self._standby = Standby(*(name for name in LIBRARIES if name.encode() in source), python=python)
        progress(f"running {script.name}")
        with tempfile.TemporaryDirectory(prefix="buildorder-script-", ignore_cleanup_errors=True) as name:
            scratch = Path(name)
            (scratch / ORDER).write_text(json.dumps(str(script)))
            status = self._standby.run(script_child.__file__, scratch, TIME_LIMIT, None).status
            if status is None:
                raise InputError(script, f"it ran for more than {TIME_LIMIT:g} s", "Look for an endless loop")
            if not (scratch / REPORT).exists():
                raise InputError(script, f"it crashed ({last_words(status, scratch / LOG)})", "Undo the last change")
            report = json.loads((scratch / REPORT).read_text())
            self.imported = tuple(map(Path, report["imported"]))
            if report["fault"]:
                raise InputError(*report["fault"])
            shutil.move(scratch / STEP, step)

    def close(self) -> None:
        if self._standby:
            self._standby.close()
