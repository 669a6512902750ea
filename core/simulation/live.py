"""Studies that run in the background while somebody watches."""

import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from itertools import islice
from threading import Event, Thread

import pandas as pd

from ..decision import Analysis
from ..engine import Guard
from ..methods import METHODS
from ..model import SteadyrankError, counted, duration
from .batch import reversing_replicates
from .results import StudyResult
from .run import default_workers, partial_results
from .study import Study, cell_count
from .work import VALUES_AT_ONCE, costs, estimated_seconds, seconds_left

#: The most work, in estimated seconds on one core, that a live run may ask of a server that others share.
MAX_SECONDS = 120
#: The same for work that cannot be interrupted.
_MAX_STEP_SECONDS = 2
#: The most cells of a grid that a page can show.
_MAX_CELLS = 20_000

#: All live runs take turns on this pool, so that many of them load the machine no more than one does.
_POOL = ThreadPoolExecutor(default_workers(), thread_name_prefix="simulation")


def with_every_method(study: Study) -> list[Study]:
    """Return the study, and then the same draws under each other method."""
    others = (method for method in METHODS if method != study.settings.method)
    return [study, *(replace(study, settings=replace(study.settings, method=method)) for method in others)]


def total_seconds(studies: Sequence[Study]) -> float:
    """Return the estimated seconds of all the studies, on one core."""
    return sum(map(estimated_seconds, studies))


def refusal(studies: Sequence[Study]) -> str | None:
    """Return why the studies are too much for a server that others share, or None if they can run."""
    if (seconds := total_seconds(studies)) > MAX_SECONDS:
        return f"This would take about {duration(seconds)} on one core, which is too long for a live run."
    if (cells := cell_count(studies[0])) > _MAX_CELLS:
        return f"This grid has {cells:,} cells, and a live run can show {_MAX_CELLS:,}."
    for study in studies:
        for (alternatives, criteria), cost in costs(study).items():
            if cost.part_seconds > _MAX_STEP_SECONDS or cost.values > 2 * VALUES_AT_ONCE:
                return (
                    f"At {alternatives:,} × {criteria:,}, with these levels and numbers added, "
                    "a single step is too large for a live run."
                )
    return None


def reversing_replicate(
    study: Study, alternatives: int, criteria: int, guard: Guard, added: int, number: int
) -> Analysis:
    """Return the `number`th replicate of a cell in which a pair reverses.

    Only as many replicates are searched as can be drawn again in about `_MAX_STEP_SECONDS`.

    Raises:
        SteadyrankError: if fewer than `number` of those reverse.
    """
    cost = costs(study)[alternatives, criteria]
    searched = min(study.replicates, cost.part_replicates * max(1, int(_MAX_STEP_SECONDS / cost.part_seconds)))
    found = reversing_replicates(replace(study, replicates=searched), alternatives, criteria, guard, added)
    count = 0
    for count, analysis in enumerate(islice(found, number), start=1):
        if count == number:
            return analysis
    first = "first " if searched < study.replicates else ""
    among = f"the {first}{counted(searched, 'replicate')} of this kind"
    raise SteadyrankError(f"Only {count:,} of {among} reversed." if count else f"None of {among} reversed.")


def by_method(results: Sequence[StudyResult]) -> pd.DataFrame:
    """Return the results' `by_guard` tables as one, with a column for the label of each `method`."""
    return pd.concat(
        [result.by_guard.assign(method=METHODS[result.study.settings.method].label) for result in results],
        ignore_index=True,
    )


def cells_of(results: Sequence[StudyResult]) -> pd.DataFrame:
    """Return the cells of one result, or of several with a column for their `method`."""
    if len(results) == 1:
        return results[0].cells
    return pd.concat([result.cells.assign(method=result.study.settings.method) for result in results])


class LiveRun:
    """Runs studies one after the other in a background thread, which starts at once."""

    def __init__(self, studies: Sequence[Study]) -> None:
        self.studies = tuple(studies)
        #: The message of the error that ended the run, if one did.
        self.fault: str | None = None
        #: The share of the work that is done, from 0 to 1.
        self.progress = 0.0
        self._latest: dict[Study, StudyResult] = {}
        self._began = time.perf_counter()
        self._ended = Event()
        Thread(target=self._run, daemon=True).start()

    @property
    def results(self) -> list[StudyResult]:
        """The latest result of each study that has sampled its whole grid."""
        return list(self._latest.values())

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    @property
    def seconds_left(self) -> float | None:
        """The time left at the speed so far, or None while it is too early to tell."""
        return seconds_left(time.perf_counter() - self._began, self.progress)

    def wait(self, seconds: float) -> None:
        """Block until the run ends, but for no more than `seconds`."""
        self._ended.wait(seconds)

    def stop(self) -> None:
        """End the run at once. Parts that are under way finish, and their results are dropped."""
        self._ended.set()

    def _run(self) -> None:
        try:
            for place, study in enumerate(self.studies):
                if self.running:
                    self._run_study(study, total_seconds(self.studies[:place]))
        except SteadyrankError as error:
            self.fault = str(error)
        finally:
            self._ended.set()

    def _run_study(self, study: Study, earlier_seconds: float) -> None:
        """Run one study, and publish its progress. `earlier_seconds` is the estimate for those before it."""
        total = total_seconds(self.studies)
        with closing(partial_results(study, executor=_POOL)) as results:
            for result in results:
                if not self.running:
                    return
                self.progress = min((earlier_seconds + result.progress * estimated_seconds(study)) / total, 1.0)
                if result.samples_whole_grid:
                    # The page reads this from another thread, so it is replaced and not changed.
                    self._latest = self._latest | {study: result}
