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
from .run import default_workers, growing
from .study import Study, cell_count
from .work import VALUES_AT_ONCE, costs, estimated_seconds, seconds_left

#: The most work, in estimated seconds on one core, that a live run may ask of a server that others share.
MAX_SECONDS = 120
#: The same for work that cannot be interrupted.
_MAX_STEP_SECONDS = 2
_MAX_CELLS = 20_000

#: All live runs take turns on this pool, so that many of them load the machine no more than one does.
_POOL = ThreadPoolExecutor(default_workers(), thread_name_prefix="simulation")


def with_every_method(study: Study) -> list[Study]:
    """The study, and then the same draws under each other method."""
    others = (method for method in METHODS if method != study.settings.method)
    return [study, *(replace(study, settings=replace(study.settings, method=method)) for method in others)]


def total_seconds(studies: Sequence[Study]) -> float:
    return sum(map(estimated_seconds, studies))


def refusal(studies: Sequence[Study]) -> str | None:
    """Why the studies are too much for a server that others share, if they are."""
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
    """The `number`th replicate of a cell in which a pair reverses, among as many as can be drawn again at once."""
    cost = costs(study)[alternatives, criteria]
    searched = min(study.replicates, cost.length * max(1, int(_MAX_STEP_SECONDS / cost.part_seconds)))
    found = reversing_replicates(replace(study, replicates=searched), alternatives, criteria, guard, added)
    count = 0
    for count, analysis in enumerate(islice(found, number), start=1):
        if count == number:
            return analysis
    among = f"the {'first ' if searched < study.replicates else ''}{counted(searched, 'replicate')} of this kind"
    raise SteadyrankError(f"Only {count:,} of {among} reversed." if count else f"None of {among} reversed.")


def by_method(results: Sequence[StudyResult]) -> pd.DataFrame:
    """Each result's `by_guard`, under the label of its `method`."""
    return pd.concat(
        [result.by_guard.assign(method=METHODS[result.study.settings.method].label) for result in results],
        ignore_index=True,
    )


def cells_of(results: Sequence[StudyResult]) -> pd.DataFrame:
    """The cells of one result, or of several with a column for their `method`."""
    if len(results) == 1:
        return results[0].cells
    return pd.concat([result.cells.assign(method=result.study.settings.method) for result in results])


class LiveRun:
    """Starts at once, and runs its studies one after the other."""

    def __init__(self, studies: Sequence[Study]) -> None:
        self.studies = tuple(studies)
        self.fault: str | None = None
        #: The share of the work that is done, from 0 to 1.
        self.progress = 0.0
        self._latest: dict[Study, StudyResult] = {}
        self._began = time.perf_counter()
        self._ended = Event()
        Thread(target=self._run, daemon=True).start()

    @property
    def results(self) -> list[StudyResult]:
        """What there is so far, for each study that has sampled its whole grid."""
        return list(self._latest.values())

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    @property
    def seconds_left(self) -> float | None:
        """At the pace so far, once there is one."""
        return seconds_left(time.perf_counter() - self._began, self.progress)

    def wait(self, seconds: float) -> None:
        self._ended.wait(seconds)

    def stop(self) -> None:
        """Takes effect at once. Parts that are under way finish unseen."""
        self._ended.set()

    def _run(self) -> None:
        try:
            for place, study in enumerate(self.studies):
                if self.running:
                    self._follow(study, total_seconds(self.studies[:place]))
        except SteadyrankError as error:
            self.fault = str(error)
        finally:
            self._ended.set()

    def _follow(self, study: Study, earlier: float) -> None:
        total = total_seconds(self.studies)
        with closing(growing(study, executor=_POOL)) as results:
            for result in results:
                if not self.running:
                    return
                self.progress = min((earlier + result.progress * estimated_seconds(study)) / total, 1.0)
                if result.samples_whole_grid:
                    self._latest = self._latest | {study: result}
