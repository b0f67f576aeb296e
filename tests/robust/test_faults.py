"""Each fault ends in a clear message or a recovery, with earlier results whole and no process left behind."""

import os
import signal
import time
from pathlib import Path

import pytest

from buildorder.runtime.atomic_files import write_files
from buildorder.runtime.cache import Memo

EXAMPLES = Path(__file__).parents[2] / "examples"
MODEL, TASKS = EXAMPLES / "gearbox.step", EXAMPLES / "tasks" / "lamp.csv"
KERNEL = """from buildorder.runtime.jit import kernel
@kernel
def twice(number):
    return 2 * number
"""
CALL = "from doubling import twice; print(twice(21), sum(twice.stats.cache_hits.values()))"


def reader_of(process):
    """The process that reads the model, once it has taken its order. psutil never signals an id that was reused."""
    while process.poll() is None:
        for child in process.children():
            if any("OCP" in mapped.path for mapped in child.memory_maps()):
                return child
        time.sleep(0.02)
    pytest.fail(f"no reader was started: {process.communicate()}")


@pytest.fixture
def earlier(saved):
    """A folder with an earlier result, which must be all that it holds afterwards."""
    result = saved("out/route.json", "earlier")
    yield result.parent
    assert [(file.name, file.read_text()) for file in result.parent.iterdir()] == [("route.json", "earlier")]


@pytest.mark.parametrize(
    ("number", "seconds", "words"),
    [
        ("SIGSEGV", 170, "crashed while"),
        ("SIGKILL", 170, "too big for memory"),
        ("SIGSTOP", 8, "longer"),
    ],
    ids=["crash", "killed for its memory", "hang"],
)
@pytest.mark.posix
def test_a_fault_of_the_kernel(run, earlier, number, seconds, words):
    number = signal.Signals[number]
    process = run.start("route", MODEL, "-o", earlier, BUILDORDER_MAX_READ_SECONDS=seconds)
    (reader := reader_of(process)).send_signal(number)
    done = run.finish(process)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert words in done.stderr
    assert not reader.is_running()


@pytest.mark.parametrize(("number", "words"), [(signal.SIGINT, "interrupted"), (signal.SIGTERM, "")])
@pytest.mark.posix
def test_an_interrupt_while_reading(run, earlier, number, words):
    process = run.start("route", MODEL, "-o", earlier)
    reader = reader_of(process)
    for each in (reader, process) if number == signal.SIGINT else (process,):  # Ctrl-C reaches both
        each.send_signal(number)
    done = run.finish(process)
    assert done.returncode == 128 + number
    assert done.stderr.startswith(words)
    assert not reader.is_running()


@pytest.mark.posix
def test_an_interrupt_while_writing_leaves_one_whole_set(tmp_path, monkeypatch):
    write_files(tmp_path, {"a": "old", "b": "old"})
    replace = Path.replace
    monkeypatch.setattr(Path, "replace", lambda *paths: (replace(*paths), signal.raise_signal(signal.SIGINT)))
    with pytest.raises(KeyboardInterrupt):
        write_files(tmp_path, {"a": "new", "b": "new"})
    assert [file.read_text() for file in tmp_path.iterdir()] == ["new", "new"]


def test_what_a_killed_run_left_is_removed(saved, tmp_path):
    os.utime(saved(".writing-old/a", "half").parent, (0, 0))
    saved(".writing-now/a", "another run is at work")
    write_files(tmp_path, {"a": "new"})
    assert sorted(file.name for file in tmp_path.iterdir()) == [".writing-now", "a"]


@pytest.mark.posix
def test_a_full_disk_keeps_the_earlier_result(run, saved):
    picture = saved("out/lamp.svg", "earlier")
    assert "Free some disk space" in run.refusal("draw", TASKS, "-o", picture, file_bytes=200)
    assert [file.read_text() for file in picture.parent.iterdir()] == ["earlier"]


@pytest.mark.parametrize("room", [0, 100, 50_000])
@pytest.mark.posix
def test_a_full_temporary_folder(run, earlier, room):
    assert "set TMPDIR" in run.refusal("route", MODEL, "-o", earlier, file_bytes=room)


@pytest.mark.posix
def test_a_full_disk_under_standard_output(run, tmp_path):
    with (tmp_path / "orders.txt").open("w") as stream:
        assert "disk is not full" in run.refusal("orders", TASKS, stdout=stream, file_bytes=10)


def test_a_reader_that_has_seen_enough(run, saved):
    process = run.start("orders", saved("a.tasks", "tasks: a, b, c, d, e, f, g, h, i, j"), "--limit", 0)
    process.stdout.readline()
    process.stdout.close()
    assert run.finish(process).stderr == ""


@pytest.mark.posix
def test_too_little_memory(run, saved):
    path = saved("a.json", '{"tasks": [' + "{}," * 6_000_000 + "{}]}")
    assert "memory ran out" in run.refusal("count", path, memory=300 * 2**20)


@pytest.mark.posix
def test_a_name_that_no_file_can_have(run):
    assert "too long" in run.refusal("count", "a" * 5000)
    assert "too long" in run.refusal("draw", TASKS, "-o", "a" * 5000 + ".svg")


@pytest.mark.posix
def test_nothing_can_be_written_but_the_result(run, saved):
    """Permissions do not bind root, so a file stands where each folder would be made."""
    blocked = saved("__pycache__", "")
    saved("doubling.py", KERNEL)
    memo = "from buildorder.runtime.cache import Memo, Path; m = Memo(Path('a')); m[1] = 2; m.save()"
    code = f"import os; del os.environ['BUILDORDER_CACHE']; {memo}; {CALL}"
    done = run(code=code, HOME=blocked, XDG_CACHE_HOME=blocked, NUMBA_CACHE_DIR=blocked)
    assert (done.returncode, done.stdout, done.stderr) == (0, "42 0\n", "")


@pytest.mark.posix
def test_compiled_code_survives_a_full_disk_and_a_damaged_cache(run, saved, tmp_path):
    saved("doubling.py", KERNEL)

    def outcome(**options):
        return run(code=CALL, NUMBA_CACHE_DIR=tmp_path / "cache", **options).stdout

    def damage(suffix, change):
        (file,) = (tmp_path / "cache").rglob(f"*{suffix}")
        file.write_bytes(change(file.read_bytes()))

    assert outcome(file_bytes=2000) == outcome() == "42 0\n"
    damage(".nbi", lambda data: data[:40])
    assert outcome() == "42 0\n"
    damage(".nbc", lambda data: data[: len(data) // 2])
    assert outcome() == "42 0\n"
    assert outcome() == "42 1\n"


@pytest.mark.parametrize(
    "change", [lambda data: b"", lambda data: data[:-5], lambda data: data.replace(b"old", b"odd")]
)
def test_a_damaged_memo_is_computed_again(tmp_path, monkeypatch, change):
    monkeypatch.setenv("BUILDORDER_CACHE", str(tmp_path))

    def remembered(value):
        memo = Memo(tmp_path / "model.step")
        value = memo("key", lambda: value)
        memo.save()
        return value

    assert [remembered("old"), remembered("unused")] == ["old", "old"]
    (file,) = tmp_path.glob("*.memo")
    file.write_bytes(change(file.read_bytes()))
    assert [remembered("new"), remembered("unused")] == ["new", "new"]
