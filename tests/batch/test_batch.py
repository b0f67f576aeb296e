"""Many products: finding them, skipping them, and sharing them out over Dask."""

import csv
import json
import shutil
import sys

import kit
import psutil
import pytest
from dask_cluster import cluster
from distributed import Client

import buildorder
from buildorder.api.batch.finding import find_models
from buildorder.cad.companions import companions
from buildorder.messages import say_all
from buildorder.report.glb import parts_glb

PNG = b"\x89PNG\r\n\x1a\n" + bytes(20)


def stack(count):
    blocks = [kit.Placed(f"block {n}", kit.box((0, 30 - n), (0, 20), (5 * n, 5 * n + 5))) for n in range(count)]
    return parts_glb(kit.product(blocks))


def names(*inputs):
    return sorted(model.name for model in find_models(inputs, inputs[0] / "out")[0])


def results(folder):
    """Workbooks hold the time at which they were written, and so their digests differ too."""
    files = (path for path in folder.rglob("[!.]*") if path.is_file() and path.suffix != ".xlsx")
    return {path.relative_to(folder): path.read_bytes() for path in files}


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    """Some products with their side files and a shop, and the results of a serial run."""
    folder = tmp_path_factory.mktemp("a catalogue")
    (models := folder / "models").mkdir()
    for name in ("boards", "block"):
        shutil.copy(buildorder.example(name), models)
    for count in range(2, 6):
        (models / f"stack {count}.glb").write_bytes(stack(count))
    (models / "cut short.step").write_bytes(buildorder.example("mouse").read_bytes()[:3000])
    (models / "photo.png").write_bytes(PNG)
    (models / "stack 3.constraints.toml").write_text(
        '[[note]]\nparts = "block 2"\ntext = "Mind"\npicture = "photo.png"'
    )
    (folder / "base.toml").write_text('extends = "job-shop"\n[rates]\ncurrency = "EUR"')
    (folder / "ours.toml").write_text('extends = "base.toml"')
    return folder, buildorder.batch(models, folder / "serial", shop=folder / "ours.toml", workers=0)


def test_each_product_gets_what_its_own_command_gives(catalogue):
    folder, result = catalogue
    rows, out = {each.name: each for each in result.products}, folder / "serial"
    assert [name for name, row in rows.items() if row.status != "done"] == ["cut-short"]
    assert (rows["cut-short"].source, rows["cut-short"].note[:15]) == ("../models/cut short.step", "cut short.step:")
    alone = buildorder.plan(folder / "models/stack 3.glb", shop=folder / "ours.toml")
    alone.write(folder / "alone/stack-3")
    (folder / "models/stack 3.parts.json").unlink()  # other tests compare runs on the same inputs
    assert (out / "stack-3/plan.json").read_text() == (folder / "alone/stack-3/plan.json").read_text()
    assert alone.plan.pictures and rows["stack-3"].currency == "EUR"
    assert rows["block"].cost == buildorder.route(folder / "models/block.step", shop=folder / "ours.toml").route.cost
    assert (rows["boards"].parts, rows["boards"].routes) == (12, 1)
    table = list(csv.DictReader((out / "summary.csv").read_text("utf-8-sig").splitlines()))
    assert [row["Product"] for row in table] == list(rows)
    assert 'href="boards/make.html"' in result.page.read_text()
    assert not any(b"buildorder-batch-" in content for content in results(out).values())


@pytest.mark.parametrize("losses_forgiven", ["3", pytest.param("0", marks=pytest.mark.slow)])
def test_a_cluster_that_loses_a_worker_gives_the_serial_results(catalogue, tmp_path, monkeypatch, losses_forgiven):
    monkeypatch.setenv("DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES", losses_forgiven)
    folder, serial = catalogue
    with cluster(tmp_path, 2) as (address, processes), Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
        killed = []

        def kill_a_busy_worker(_):
            busy = [worker for worker, tasks in client.processing().items() if tasks]
            if not killed and len(busy) == 2:
                processes[1].kill()
                killed.append(processes[1].wait())

        settings = {"shop": folder / "ours.toml", "scheduler": address, "progress": kill_a_busy_worker}
        shared_out = buildorder.batch(folder / "models", out := folder / f"cluster-{losses_forgiven}", **settings)
        assert killed and len(client.nthreads()) == 1
    assert shared_out.products == serial.products
    assert results(out) == results(folder / "serial")


@pytest.mark.sockets
def test_the_local_cluster_listens_on_loopback_and_leaves_no_process(tmp_path):
    (tmp_path / "a.glb").write_bytes(stack(2))
    me, before, hosts = psutil.Process(), set(psutil.Process().children(recursive=True)), set()

    def look(_):
        for process in {me, *me.children(recursive=True)} - before:
            hosts.update(each.laddr.ip for each in process.net_connections() if each.status == psutil.CONN_LISTEN)

    assert buildorder.batch(tmp_path, tmp_path / "out", progress=look).products[0].steps == 1
    assert hosts == {"127.0.0.1"}
    left = set(me.children(recursive=True)) - before
    assert all("resource_tracker" in " ".join(process.cmdline()) for process in left)


def test_a_lost_scheduler_ends_in_a_message(tmp_path):
    (tmp_path / "a.glb").write_bytes(stack(2))
    lost = pytest.raises(buildorder.InputError, match="scheduler was lost")
    with cluster(tmp_path / "cluster", 0) as (address, processes), lost:
        buildorder.batch(
            tmp_path / "a.glb", tmp_path / "out", scheduler=address, progress=lambda _: processes[0].kill()
        )


def test_a_product_that_was_cut_short_is_done_again(tmp_path):
    (tmp_path / "a.glb").write_bytes(stack(3))

    for _ in range(2):
        result = buildorder.batch(tmp_path / "a.glb", tmp_path / "out", workers=0, time_limit=1e-6)
        assert (result.skipped, result.products[0].cut_short) == ((), True)
        assert "time limit" in result.products[0].note


def test_only_what_changed_is_done_again(tmp_path):
    for name in "abcd":
        (tmp_path / f"{name}.glb").write_bytes(stack(2))

    def skipped(**options):
        return "".join(buildorder.batch(tmp_path, tmp_path / "out", workers=0, **options).skipped)

    assert (skipped(), skipped()) == ("", "abcd")
    (tmp_path / "a.glb").write_bytes(stack(3))
    (tmp_path / "b.constraints.toml").write_text('base = "block 1"')
    (tmp_path / "out/c/bom.csv").unlink()
    assert skipped() == "d"
    (tmp_path / "out/d/batch.json").write_text("[")
    assert (skipped(), skipped(again=True), skipped(seed=1)) == ("abc", "", "")
    earlier = results(tmp_path / "out/a")
    (tmp_path / "a.glb").write_bytes(b"no model")
    assert skipped(seed=1) == "bcd"
    assert results(tmp_path / "out/a") == earlier


def test_an_interrupted_run_keeps_what_is_done(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.glb").write_bytes(stack(2))

    def interrupt(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        buildorder.batch(tmp_path, tmp_path / "out", workers=0, progress=interrupt)
    assert "1 not done" in json.loads((tmp_path / "out/summary.json").read_text())["warnings"][0]
    assert buildorder.batch(tmp_path, tmp_path / "out", workers=0).skipped == ("a",)


def test_what_counts_as_a_product(tmp_path):
    files = (
        "A.STEP a.igs loose.stl x.sldasm .hidden/b.step kit/1.stl kit/in/2.obj old/parts.glb old/plan.json out/c.step"
    )
    for name in (*files.split(), "deep/er/d.3mf", "notes.txt"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("x")
    found = names(tmp_path)
    assert found[2:] == ["deep-er-d", "kit"]
    assert len(set(found)) == 4 and all(name.startswith("a-") for name in found[:2])
    assert names(tmp_path / "kit") == ["kit"]
    warnings = " ".join(say_all(find_models([tmp_path], tmp_path / "out")[1]))
    assert "x.sldasm" in warnings and "loose.stl" in warnings
    with pytest.raises(buildorder.InputError, match="no model here"):
        names(tmp_path / "old")


def test_files_that_a_model_refers_to_go_with_it(tmp_path, shared):
    folder = shared / "data/assemblies/s1-catia"
    (model,), _ = find_models([folder], tmp_path)
    assert {model.path, *companions(model.path)} == {p for p in folder.iterdir() if p.suffix.lower() == ".stp"}
    (tmp_path / "a.gltf").write_text('{"buffers": [{"uri": "my%20data.bin"}, {"uri": "../outside.bin"}]}')
    for name in ("my data.bin", "other.bin"):
        (tmp_path / name).write_text("x")
    assert companions(tmp_path / "a.gltf") == [tmp_path / "my data.bin"]


def test_without_dask_the_extra_is_named(tmp_path, monkeypatch):
    (tmp_path / "a.glb").write_bytes(stack(2))
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(buildorder.InputError, match=r'pip install "\.\[batch\]"'):
        buildorder.batch(tmp_path, tmp_path / "out")
