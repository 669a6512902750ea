"""Running a study on an executor, with progress and a way to stop."""

import os
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import nullcontext
from itertools import islice
from threading import Event

import numpy as np

from ..model import checked_whole
from .batch import Tally, tally
from .results import StudyResult
from .study import Batch, Study, batches


def default_workers() -> int:
    return min(os.cpu_count() or 1, 4)


def _keep_memory_at_hand() -> None:
    """Free one large block, after which glibc reuses smaller ones instead of asking the system for each.

    Fresh pages are otherwise a quarter of a study's time. The block is never touched, so it costs nothing.
    """
    np.empty(30_000_000, dtype=np.uint8)


def simulate(
    study: Study | None = None,
    *,
    executor: Executor | None = None,
    workers: int | None = None,
    progress: Callable[[StudyResult], None] | None = None,
    stop: Event | None = None,
) -> StudyResult:
    """Run a study, by default the paper's. One seed gives one result, whatever runs it.

    Args:
        study: The grid, the data model and the settings.
        executor: Where to run the batches, if not in threads.
        workers: The number of threads or, with an `executor`, how many workers to keep busy.
        progress: Gets the result so far after each batch.
        stop: Setting it ends the run with what it has.

    Returns:
        The figures of each cell, and their summaries.

    Raises:
        SteadyrankError: if the number of workers is out of range.
    """
    study = study or Study()
    workers = checked_whole("number of workers", default_workers() if workers is None else workers, 1, 10_000)
    began = time.perf_counter()
    _keep_memory_at_hand()
    waiting = batches(study)
    running: deque[tuple[Batch, Future[Tally]]] = deque()
    totals: dict[tuple[int, int], Tally] = {}
    with nullcontext(executor) if executor else ThreadPoolExecutor(workers) as pool:
        try:
            while not (stop and stop.is_set()):
                # A short queue keeps memory flat, and lets runs that share a pool take turns.
                for batch in islice(waiting, 2 * workers - len(running)):
                    running.append((batch, pool.submit(tally, study, batch)))
                if not running:
                    break
                batch, future = running.popleft()
                new, size = future.result(), batch[:2]
                old = totals.get(size)
                # Python's integers cannot overflow, however long the run.
                sums = new.sums.astype(object)
                totals[size] = (
                    Tally(old.replicates + new.replicates, old.sums + sums) if old else Tally(new.replicates, sums)
                )
                if progress:
                    progress(StudyResult(study, totals, time.perf_counter() - began))
        finally:
            for _, future in running:
                future.cancel()
    return StudyResult(study, totals, time.perf_counter() - began)
