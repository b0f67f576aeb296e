"""Sending parcels to Dask, and taking in what comes back."""

from __future__ import annotations

import asyncio
import logging
import queue
import warnings
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, islice
from typing import Any

from buildorder.api.batch.parcel import Delivery, Parcel, pack
from buildorder.api.batch.work import work
from buildorder.model.errors import InputError
from buildorder.model.message import message
from buildorder.runtime.budget import Wait
from buildorder.runtime.child_process import scratch_folder
from buildorder.runtime.extras import need
from buildorder.runtime.progress import Progress, tell
from buildorder.runtime.signals import children_spared_interrupts
from buildorder.runtime.threads import THREADS_VARIABLE, usable_cores

WORKER_BYTES = 2 * 10**9
"""What a worker and its reader may need for a large product. By default no more are started than fit in memory."""
CONNECT_SECONDS = 10
LAST_SECONDS = 0.3
POLL_SECONDS = 1.0
PATIENCE_SECONDS = 300
"""With no worker at all. A cluster may be starting new ones."""


def deliveries(
    parcels: Iterator[Parcel], address: str | None, workers: int | None, most: int, progress: Progress | None
) -> Generator[Delivery, None, None]:
    """In the order in which they are finished. No cluster is started or called if there is nothing to do."""
    distributed = need("distributed", "batch")
    first = next(parcels, None)
    if first is None:
        return
    fitting = max(1, distributed.system.MEMORY_LIMIT // WORKER_BYTES)
    workers = min(workers or min(usable_cores(), fitting), most)
    with _local_client(distributed, workers) if address is None else _client(distributed, address) as client:
        suspects = yield from _exchange(distributed, client, chain([first], parcels), progress)
        # The scheduler blames all that waited on a lost worker, so each is tried again with no other beside it.
        for suspect in suspects:
            try:
                again = pack(suspect.model, suspect.options)
            except InputError as error:
                yield Delivery(suspect.outcome("failed", str(error)))
                continue
            if (yield from _exchange(distributed, client, iter([again]), progress)):
                yield Delivery(suspect.outcome("failed", message("batch-workers-ended")))


@contextmanager
def _local_client(distributed: Any, workers: int) -> Iterator[Any]:
    """The temporary files of Dask and of its workers go with the cluster, even those of a worker that was killed."""
    with scratch_folder("cluster") as scratch, ExitStack() as stack:
        stack.enter_context(need("dask", "batch").config.set(temporary_directory=str(scratch)))
        threads = str(max(1, usable_cores() // workers))
        with children_spared_interrupts():
            local = distributed.LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address=None,
                scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
                memory_limit=0,  # one large product may need most of the memory, while the others need little
                silence_logs=logging.CRITICAL,
                env={THREADS_VARIABLE: threads, "OPENBLAS_NUM_THREADS": "1", "TMPDIR": str(scratch)},
            )
            stack.enter_context(local)
        try:
            yield stack.enter_context(distributed.Client(local, set_as_default=False))
        except BaseException:
            local.sync(_end_at_once, list(local.workers.values()))
            raise


async def _end_at_once(workers: list[Any]) -> None:
    """Dask would wait seconds for their work, which is no longer wanted."""
    await asyncio.gather(*(each.close(timeout=LAST_SECONDS) for each in workers), return_exceptions=True)


def _client(distributed: Any, address: str) -> Any:
    try:
        return distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "Give the address that `dask scheduler` printed, such as tcp://host:8786"
        raise InputError(address, f"no Dask scheduler answers there ({error})", remedy) from error


def _exchange(
    distributed: Any, client: Any, parcels: Iterator[Parcel], progress: Progress | None
) -> Generator[Delivery, None, list[Parcel]]:
    """Only a few parcels are on their way at a time, so that a catalogue need not fit in memory.

    Each stays with the scheduler until it is done, which gives it to another worker if one is lost.
    Returns those that it gave up on.
    """
    waiting: dict[Any, Parcel] = {}
    suspects: list[Parcel] = []
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    patience, told = Wait(PATIENCE_SECONDS), False
    while True:
        threads = _threads(client)
        for parcel in islice(parcels, max(2 * max(threads, 1) - len(waiting), 0)):
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                future = client.submit(work, parcel, pure=False)
            waiting[future] = parcel.emptied()
            future.add_done_callback(finished.put)
        if not waiting:
            return suspects
        if threads:
            patience = Wait(PATIENCE_SECONDS)
        elif patience.is_over():
            raise _lost(f"the cluster has had no worker for {PATIENCE_SECONDS} s")
        elif not told:
            tell(progress, message("batch-waiting"))
        told = not threads
        try:
            future = finished.get(timeout=POLL_SECONDS)
        except queue.Empty:
            continue
        parcel = waiting.pop(future)
        if delivery := _received(distributed, future, parcel):
            yield delivery
        else:
            suspects.append(parcel)


def _threads(client: Any) -> int:
    try:
        return sum(client.nthreads().values())
    except (OSError, RuntimeError) as error:
        raise _lost("the scheduler was lost") from error


def _received(distributed: Any, future: Any, parcel: Parcel) -> Delivery | None:
    try:
        delivery: Delivery = future.result()
    except distributed.CancelledError as error:
        raise _lost("the scheduler was lost") from error
    except distributed.KilledWorker:
        return None
    except Exception as error:
        note = message("batch-worker-failed", error=f"{type(error).__name__}: {error}")
        return Delivery(parcel.outcome("failed", note))
    return delivery


def _lost(cause: str) -> InputError:
    return InputError("scheduler", cause, "What is done is kept: start the cluster, and run the same command again")
