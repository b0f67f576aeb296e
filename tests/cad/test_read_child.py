import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import psutil
import pytest
from cad_builders import Item, box, write_step, write_stl

from buildorder.cad import child, read_product
from buildorder.cad.early import early_reader
from buildorder.model.errors import InputError
from buildorder.runtime.cache import MESHES, Memo

# Stands in for a kernel that hangs while holding the interpreter's lock.
HANG = """import os
from buildorder.model.message import message
def main(report):
    report(message("cad-stage-file", file=str(os.getpid())))
    sum(range(10**15))
"""
CRASH = """import os
from buildorder.model.message import message
def main(report):
    report(message("cad-stage-meshing"))
    os._exit(139)
"""


@pytest.fixture
def worker(tmp_path, monkeypatch):
    """Puts another job in the reader's place."""

    def replace(source):
        (tmp_path / "worker.py").write_text(source)
        monkeypatch.setattr(child, "WORKER", str(tmp_path / "worker.py"))

    return replace


@pytest.fixture
def model(tmp_path):
    return write_stl(tmp_path / "a.stl", [Item("", box(1, 2, 3))])


def test_a_bare_script_in_a_hostile_folder_stays_light(tmp_path):
    write_step(tmp_path / "a.step", [Item("block", box(1, 2, 3))])
    script = (
        "import sys, pathlib; from buildorder.cad import read_product;"
        "[pathlib.Path(name).write_text('raise SystemExit(9)') for name in ('numpy.py', 'OCP.py')];"
        "print(len(read_product('a.step').parts), {'OCP', 'trimesh', 'numba', 'scipy'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("1 set()\n", "")


def test_reading_from_a_thread_reports_progress(model):
    stages = []
    with ThreadPoolExecutor() as pool:
        assert len(pool.submit(read_product, model, progress=stages.append).result().parts) == 1
    assert stages[0] == "reading a.stl"


def test_a_crash_is_an_input_error(model, worker):
    worker(CRASH)
    with pytest.raises(InputError, match="crashed while meshing"):
        read_product(model)


def test_a_hang_is_stopped(model, worker):
    worker(HANG)
    before = set(psutil.Process().children())
    with pytest.raises(InputError, match="longer than the limit"):
        read_product(model, time_limit=0.5)
    assert set(psutil.Process().children()) <= before


def test_an_interrupt_ends_the_child(model, worker):
    worker(HANG)
    seen = []

    def interrupt(stage):
        seen.append(psutil.Process(int(stage.split()[-1])))
        seen.append(Path(seen[0].cwd()))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        read_product(model, progress=interrupt)
    assert not seen[0].is_running()
    assert not seen[1].exists()


@pytest.mark.skipif(sys.platform == "darwin", reason="there a hung child ends only at its time limit")
def test_the_child_dies_with_its_parent(model, worker, monkeypatch):
    worker(HANG)
    monkeypatch.setenv("TMPDIR", str(model.parent))
    script = f"from buildorder.cad import *; from buildorder.cad import child; child.WORKER = {child.WORKER!r}\n"
    script += f"read_product({str(model)!r}, progress=print)"
    with subprocess.Popen([sys.executable, "-uc", script], stdout=subprocess.PIPE) as parent:
        reader = psutil.Process(int(parent.stdout.readline().split()[-1]))
        parent.kill()
    for _ in range(200):
        try:
            if reader.status() == psutil.STATUS_ZOMBIE:
                return
            reader.wait(0.1)
        except psutil.TimeoutExpired:
            continue
        except psutil.NoSuchProcess:
            return
    reader.kill()
    pytest.fail("the child outlived its parent")


def test_a_second_read_meshes_only_the_solids_that_changed(tmp_path, monkeypatch):
    monkeypatch.setenv("BUILDORDER_CACHE", str(tmp_path / "cache"))
    model = tmp_path / "a.step"

    def meshed(height):
        write_step(model, [Item("block", box(1, 2, 3)), Item("post", box(1, 1, height, at=(5, 0, 0)))])
        with early_reader(model, None, None) as read:
            return [part.vertices[:, 2].max() for part in read(None, None).parts]

    assert meshed(4) == [3, 4]
    # What is kept is made twice as large, so that its use shows.
    kept = Memo(model, MESHES)
    for key, (body,) in kept._earlier.items():
        kept[key] = [replace(body, shape=replace(body.shape, vertices=2 * body.shape.vertices))]
    kept._earlier = {}
    kept.save()
    assert meshed(9) == [6, 9]
