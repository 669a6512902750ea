"""Running a study on an executor, with progress and a way to stop."""

import os
import time
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import closing, nullcontext
from itertools import islice
from threading import Event

import numpy as np

from ..model import checked_whole
from .batch import Tally, tally
from .results import StudyResult
from .study import Study
from .work import Part, costs, parts

_MAX_THREADS = 16
#: The most values that all threads hold together. Each holds one part, so huge replicates get fewer threads.
_MAX_VALUES = 32_000_000


def default_workers() -> int:
    return min(os.cpu_count() or 1, 4)


def _make_allocator_reuse_memory() -> None:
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
        executor: Where to run the work, if not in threads.
        workers: The number of threads or, with an `executor`, how many workers to keep busy.
        progress: Gets the result so far as it grows, from the moment that it samples the whole grid.
        stop: Setting it ends the run with what it has, which is nothing until the whole grid is sampled.

    Returns:
        The figures of each cell, and their summaries.

    Raises:
        SteadyrankError: if the number of workers is out of range.
    """
    study = study or Study()
    latest = StudyResult(study, {}, 0.0)
    with closing(partial_results(study, executor=executor, workers=workers)) as results:
        while not (stop and stop.is_set()) and (result := next(results, None)):
            if result.samples_whole_grid:
                latest = result
                if progress:
                    progress(result)
    return latest


def partial_results(
    study: Study, *, executor: Executor | None = None, workers: int | None = None
) -> Generator[StudyResult, None, None]:
    """Yield the result so far after each part of the work. Closing the generator drops the parts not yet begun."""
    workers = checked_whole("number of workers", default_workers() if workers is None else workers, 1, 10_000)
    began = time.perf_counter()
    _make_allocator_reuse_memory()
    waiting = parts(study)
    running: deque[tuple[Part, Future[Tally]]] = deque()
    totals: dict[tuple[int, int], Tally] = {}
    fit_in_memory = _MAX_VALUES // max(cost.values for cost in costs(study).values())
    threads = max(1, min(workers, _MAX_THREADS, fit_in_memory))
    with nullcontext(executor) if executor else ThreadPoolExecutor(threads) as pool:
        try:
            while True:
                # A short queue keeps memory flat, and lets runs that share a pool take turns.
                for part in islice(waiting, 2 * workers - len(running)):
                    running.append((part, pool.submit(tally, study, part)))
                if not running:
                    return
                part, future = running.popleft()
                new, size = future.result(), part.batch[:2]
                old = totals.get(size)
                # Python's integers cannot overflow, however long the run.
                sums = new.sums.astype(object)
                if old is None:
                    totals[size] = Tally(new.replicates, sums)
                else:
                    totals[size] = Tally(old.replicates + new.replicates, old.sums + sums)
                yield StudyResult(study, totals, time.perf_counter() - began)
        finally:
            for _, future in running:
                future.cancel()
