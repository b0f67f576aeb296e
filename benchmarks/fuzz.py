"""Feeds damaged files to each parser that buildorder has of its own, and lists every distinct traceback and hang.

A parser passes if it gives a result or an InputError, within a cap on CPU time and memory. Failing inputs are
kept, and --replay reads them again.
"""

from __future__ import annotations

import argparse
import shutil
import signal
import sys
import tempfile
import time
import traceback
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from random import Random

import fuzz_edits
import fuzz_samples as samples
from fuzz_mutations import mutated

from buildorder.cad import worker
from buildorder.cad.scene import Job, Request
from buildorder.cad.sources import file_format
from buildorder.cad.step_aspects import Aspects
from buildorder.cad.step_deviations import Deviations
from buildorder.cad.step_text import referred_names, stage_step
from buildorder.formats.constraints_file import read_constraints
from buildorder.formats.loads_file import read_case
from buildorder.formats.plan_json import plan_text, read_plan
from buildorder.formats.review_file import read_review
from buildorder.formats.shop_file import load_shop
from buildorder.formats.toml.reading import read_toml
from buildorder.library.edited_routes import read_written
from buildorder.library.schemes import read_scheme
from buildorder.model.errors import InputError
from buildorder.model.part_spec import PartSpec
from buildorder.precedence.read import read_tasks
from buildorder.sequencing import sources
from buildorder.sequencing.published import read_process_case, read_sop
from buildorder.sequencing.task_file import from_graph, read_task_file

HANG_SECONDS = 3.0  # of CPU, for a file that a sound parser reads in milliseconds
READINGS = {"task-edits": 12}  # how often one attempt reads its file, where that is many times
MEMORY_BYTES = 4 * 2**30
POOL = 60  # accepted inputs that are kept to be damaged further


class Hang(BaseException):
    """Raised in a parser that has used up its time."""


def _tasks(path: Path) -> None:
    graph = read_tasks(path)
    "".join(graph.names).encode()
    from_graph(graph)
    if path.suffix == ".sop":
        read_sop(path)


def _plan(path: Path) -> None:
    sources.read_source(path)
    plan_text(read_plan(path)).encode()


def _process_case(path: Path) -> None:
    if isinstance(source := sources.read_source(path), sources.ProcessCase):
        read_process_case(source.document, path)


def _job(path: Path) -> Job:
    shutil.rmtree(scratch := path.parent / "scratch", ignore_errors=True)
    scratch.mkdir()
    return Job(Request(path, path.name, None, None), scratch, lambda _: None)


def _mesh(path: Path) -> None:
    product = worker.read(_job(path))
    "".join([product.name, *(part.id + part.name for part in product.parts)]).encode()


def _step(path: Path) -> None:
    """All that reads STEP text before and beside the kernel."""
    job = _job(path)
    file_format(path, job)
    referred_names(path, job)
    text = stage_step(path, path.parent, job)[0].read_bytes().decode(errors="replace")
    aspects = Aspects(Deviations().set_aside(text))
    aspects.datums()
    aspects.fits()


def _urdf(path: Path) -> None:
    from buildorder.simulation.cell.urdf import read_urdf

    read_urdf(path, "flange")


PARSERS: dict[str, tuple[Callable[[Path], object], samples.Samples]] = {
    "csv": (_tasks, samples.TABLE),
    "xlsx": (_tasks, samples.WORKBOOK),
    "rules": (_tasks, samples.RULES),
    "dot": (_tasks, samples.DOT),
    "json": (_tasks, samples.JSON),
    "published": (_tasks, samples.PUBLISHED),
    "shop": (load_shop, samples.SHOP),
    "constraints": (read_constraints, samples.CONSTRAINTS),
    "side-file": (lambda path: read_toml(path).validate(PartSpec), samples.SIDE_FILE),
    "task-toml": (read_task_file, samples.TASK_TOML),
    "review": (read_review, samples.REVIEW),
    "loads": (read_case, samples.LOADS),
    "scheme": (read_scheme, samples.SCHEME),
    "route": (read_written, samples.ROUTE),
    "plan": (_plan, samples.PLAN),
    "process-case": (_process_case, samples.PROCESS_CASE),
    "stl": (_mesh, samples.STL),
    "obj": (_mesh, samples.OBJ),
    "gltf": (_mesh, samples.GLTF),
    "3mf": (_mesh, samples.THREE_MF),
    "archive": (_mesh, samples.ARCHIVE),
    "step": (_step, samples.STEP),
    "urdf": (_urdf, samples.URDF),
    "task-edits": (fuzz_edits.edit_tasks, samples.EDITED_RULES),
    "toml-edits": (fuzz_edits.edit_tables, samples.EDITED_TOML),
    "interview": (fuzz_edits.answer_questions, samples.LIAISONS),
}


@contextmanager
def stopping_after(seconds: float) -> Iterator[None]:
    """Of CPU time. Windows has no such timer."""

    def stop(*_: object) -> None:
        raise Hang

    if sys.platform == "win32":
        yield
        return
    earlier = signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, earlier)


def attempt(parser: str, path: Path) -> str:
    """ "read", "refused", or what went wrong and where."""
    try:
        with stopping_after(HANG_SECONDS * READINGS.get(parser, 1)), warnings.catch_warnings(action="ignore"):
            PARSERS[parser][0](path)
    except InputError:
        return "refused"
    except (Exception, Hang) as error:
        ours = [
            frame for frame in traceback.extract_tb(error.__traceback__) if "buildorder" in Path(frame.filename).parts
        ]
        place = f"{Path(ours[-1].filename).stem}.{ours[-1].name}.{ours[-1].lineno}" if ours else "result"
        return f"{type(error).__name__}-{place}"
    return "read"


class Fuzzer:
    """One parser's run."""

    def __init__(self, parser: str, folder: Path, seed: int) -> None:
        self.parser, self.folder, self.random = parser, folder, Random(seed)
        self.samples, self.pool = PARSERS[parser][1], samples.Samples()
        self.outcomes, self.seconds = Counter[str](), 0.0
        self.failures: dict[str, tuple[str, bytes]] = {}
        for name, data in self.samples:  # also loads what the parser imports late, off the clock
            (folder / name).write_bytes(data)
            with suppress(InputError):
                PARSERS[parser][0](folder / name)

    def try_one(self) -> None:
        start, random = time.process_time(), self.random
        name, data = random.choice(self.pool if self.pool and random.random() < 0.5 else self.samples)
        data = mutated(data, [each for _, each in self.samples], random)
        (self.folder / name).write_bytes(data)
        outcome = attempt(self.parser, self.folder / name)
        self.outcomes[outcome] += 1
        if outcome == "read" and len(data) < 4000:
            self.pool = [*self.pool[-POOL:], (name, data)]
        elif outcome not in ("read", "refused") and len(data) <= len(self.failures.get(outcome, ("", data))[1]):
            self.failures[outcome] = name, data
        self.seconds += time.process_time() - start


def run(parser: str, seconds: float, seed: int, kept: Path) -> int:
    """Print the parser's row, and return the number of distinct failures."""
    with tempfile.TemporaryDirectory() as folder:
        fuzzer = Fuzzer(parser, Path(folder), seed)
        while fuzzer.seconds < seconds:
            fuzzer.try_one()
    counts = f"{fuzzer.outcomes.total():,} | {fuzzer.outcomes['read']:,} | {len(fuzzer.failures)}"
    print(f"| {parser} | {fuzzer.seconds:.0f} | {counts} |", flush=True)
    for outcome, (name, data) in fuzzer.failures.items():
        (place := kept / parser / outcome).mkdir(parents=True, exist_ok=True)
        (place / name).write_bytes(data)
        print(f"{place / name} ({fuzzer.outcomes[outcome]} times)", file=sys.stderr)
    return len(fuzzer.failures)


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("names", nargs="*", help=f"any of {', '.join(PARSERS)}; default: all")
    options.add_argument("--seconds", type=float, default=20, help="of CPU, for each parser")
    options.add_argument("--seed", type=int, default=0)
    options.add_argument("--keep", type=Path, default=Path("fuzz-failures"), help="the folder for failing inputs")
    options.add_argument("--replay", action="store_true", help="only read the kept inputs again")
    given = options.parse_args()
    import resource  # which Windows lacks

    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    if given.replay:
        outcomes = {path: attempt(path.parts[-3], path) for path in sorted(given.keep.glob("*/*/*.*"))}
        print(*(f"{path}: {outcome}" for path, outcome in outcomes.items()), sep="\n")
        sys.exit(bool(set(outcomes.values()) - {"read", "refused"}))
    print("| Parser | CPU s | Inputs | Read | Failures |\n|---|---|---|---|---|")
    sys.exit(bool(sum(run(name, given.seconds, given.seed, given.keep) for name in given.names or PARSERS)))


if __name__ == "__main__":
    main()
