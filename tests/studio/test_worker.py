"""The processes that stay warm between saves."""

import asyncio

import numpy as np
import pytest
from studio import jobs
from studio.designs import save_box

from buildorder.cad.read import Rereader, read_product
from buildorder.model.errors import InputError
from buildorder.studio.worker import Worker, WorkerFault


def test_a_job_that_is_cancelled_or_fails_leaves_the_same_worker_ready():
    async def use(worker):
        process, _ = await worker.call(jobs.report)
        begun = asyncio.Event()
        for job in jobs.spin, jobs.spin_delicately:
            endless = asyncio.create_task(worker.follow(lambda _: begun.set(), job))
            await begun.wait()
            begun.clear()
            endless.cancel()
        with pytest.raises(WorkerFault, match="ZeroDivisionError"):
            await worker.call(jobs.fail)
        assert await worker.call(jobs.report) == (process, ["begun"])

    worker = Worker()
    try:
        asyncio.run(asyncio.wait_for(use(worker), 120))
    finally:
        worker.close()


@pytest.mark.posix
def test_the_job_after_a_death_goes_to_a_new_worker_even_if_the_old_one_lingers():
    async def use(worker):
        first, _ = await worker.call(jobs.report)
        with pytest.raises(WorkerFault, match="ended unexpectedly"):
            await worker.call(jobs.die_slowly)
        assert (await worker.call(jobs.report))[0] != first

    worker = Worker()
    try:
        asyncio.run(asyncio.wait_for(use(worker), 60))
    finally:
        worker.close()


def test_reading_again_gives_what_a_first_reading_would(tmp_path):
    def give_up(stage):
        raise KeyboardInterrupt

    reader, model = Rereader(), save_box(tmp_path / "box.step")
    try:
        reader.read(model)
        with pytest.raises(KeyboardInterrupt):
            reader.read(model, progress=give_up)
        with pytest.raises(InputError, match="no such file"):
            reader.read(tmp_path / "nothing.step")
        again = reader.read(save_box(model, screw_length=6))
        inches = reader.read(model, unit="in")
    finally:
        reader.close()
    for one, first, larger in zip(again.parts, read_product(model).parts, inches.parts, strict=True):
        assert one.id == first.id and np.array_equal(one.vertices, first.vertices)
        assert np.array_equal(one.shape.triangles, first.shape.triangles)
        assert np.allclose(np.ptp(larger.vertices, axis=0), 25.4 * np.ptp(one.vertices, axis=0), rtol=0.01)
