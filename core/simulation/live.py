"""Studies that run in the background while somebody watches."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Event, Thread

import pandas as pd

from ..methods import METHODS
from ..model import SteadyrankError
from .results import StudyResult
from .run import default_workers, simulate
from .study import Study, estimated_seconds

#: The most work, in estimated seconds on one core, that a live run may ask of a server that others share.
MAX_SECONDS = 120

#: All live runs take turns on this pool, so that many of them load the machine no more than one does.
_POOL = ThreadPoolExecutor(default_workers(), thread_name_prefix="simulation")


def with_every_method(study: Study) -> list[Study]:
    """The study, and then the same draws under each other method."""
    others = (method for method in METHODS if method != study.settings.method)
    return [study, *(replace(study, settings=replace(study.settings, method=method)) for method in others)]


def total_seconds(studies: Sequence[Study]) -> float:
    return sum(map(estimated_seconds, studies))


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
        self._latest: dict[Study, StudyResult] = {}
        self._stop = Event()
        self._thread = Thread(target=self._run, daemon=True)
        self._thread.start()

    @property
    def results(self) -> list[StudyResult]:
        """What there is so far, for each study that has finished a batch."""
        return list(self._latest.values())

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    @property
    def progress(self) -> float:
        done = sum(result.progress * estimated_seconds(result.study) for result in self.results)
        return min(done / total_seconds(self.studies), 1.0)

    def wait(self, seconds: float) -> None:
        self._thread.join(seconds)

    def stop(self) -> None:
        self._stop.set()

    def _run(self) -> None:
        try:
            for study in self.studies:
                simulate(study, executor=_POOL, progress=self._keep, stop=self._stop)
        except SteadyrankError as error:
            self.fault = str(error)

    def _keep(self, result: StudyResult) -> None:
        self._latest = self._latest | {result.study: result}
