"""Cutting a study into parts: bounded, fair at every moment, and without effect on the result."""

import time
import tracemalloc
from dataclasses import replace
from itertools import islice
from threading import Event

import numpy as np
import pytest

from core import Settings, SteadyrankError, Study, simulate
from core.engine import Guard
from core.simulation import batch, estimated_seconds, live, partial_results, run, work
from core.simulation.study import Batch, batch_size
from core.simulation.work import Part

MANY_ADDED = Study(alternatives=(2,), criteria=(100,), added=(2_000,), levels=(8,), replicates=500)
#: Small matrices reverse far less often than large ones.
UNEVEN = Study(alternatives=(2, 3, 15), criteria=(3, 9), levels=(8,), added=(3,), replicates=10**6)


def test_a_part_has_the_draws_that_one_call_for_its_whole_batch_gives():
    study = Study(alternatives=(3,), criteria=(20,), added=(70,), seed=5)
    whole = np.random.default_rng([5, 3, 20, 1]).random((73, 20, batch_size(3, 20)))
    originals, newcomers = batch.draw(study, Part(Batch(3, 20, 1), 17, 40))
    assert np.array_equal(np.concatenate([originals, newcomers], axis=1), np.moveaxis(whole, -1, 0)[17:40])


@pytest.mark.parametrize(
    ("data", "guarded", "gap"),
    [("uniform", 1026, 49), ("ratings", 938, 48), ("skewed", 1025, 59), ("correlated", 586, 88)],
)
def test_a_seed_gives_what_it_gave_in_the_first_release(data, guarded, gap, monkeypatch):
    """The counts are that release's, of 1,320 trials. It ranked each batch whole."""
    monkeypatch.setattr(batch, "VALUES_AT_ONCE", 200_000)
    grid = {"alternatives": (3, 40), "criteria": (20,), "added": (2, 90), "levels": (2, 8, 50)}
    summary = simulate(Study(**grid, replicates=330, seed=3, data=data)).summary
    assert (summary["reversal_guarded"], summary["gap"]) == pytest.approx((guarded / 1320, gap / 1320), abs=1e-12)


def test_many_newcomers_take_little_memory_and_are_in_the_estimate():
    tracemalloc.start()
    batch.tally(MANY_ADDED, next(work.parts(MANY_ADDED)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 200e6
    assert 5 < estimated_seconds(MANY_ADDED) < 15


@pytest.mark.parametrize("study", [MANY_ADDED, Study(replicates=1_234), Study(alternatives=(900,), replicates=7)])
def test_the_parts_hold_every_replicate_once(study):
    done = dict.fromkeys(work.sizes_of(study), 0)
    for part in work.parts(study):
        assert part.before == done[part.batch[:2]]
        done[part.batch[:2]] += part.stop - part.start
    assert set(done.values()) == {study.replicates}


def test_every_figure_on_the_way_is_a_fair_sample():
    truth = simulate(replace(UNEVEN, replicates=3_000, seed=9)).summary["reversal_plain"]
    seen, stop = [], Event()

    def watch(result):
        seen.append(result.summary["reversal_plain"])
        if len(seen) == 12:
            stop.set()

    simulate(UNEVEN, progress=watch, stop=stop)
    assert seen == pytest.approx([truth] * 12, abs=0.03)
    assert next(partial_results(UNEVEN)).summary["reversal_plain"] > truth + 0.3


def test_a_run_that_stops_before_it_has_tried_every_size_has_no_figures(monkeypatch):
    stop, tally = Event(), batch.tally
    monkeypatch.setattr(run, "tally", lambda *given: (stop.set(), tally(*given))[1])
    assert simulate(UNEVEN, stop=stop).summary == {}


def test_stop_waits_for_no_part(monkeypatch):
    release, tally = Event(), batch.tally
    monkeypatch.setattr(run, "tally", lambda *given: (release.wait(60), tally(*given))[1])
    running = live.LiveRun([replace(UNEVEN, alternatives=(2,), criteria=(2,))])
    running.stop()
    assert not running.running
    release.set()
    time.sleep(0.1)
    assert running.results == []


@pytest.mark.parametrize(
    ("grid", "reason"),
    [
        ({"replicates": 10**7}, "too long"),
        ({"alternatives": (2_000,), "criteria": (200,), "added": (1, 500)}, "single step"),
        ({"criteria": (200,), "levels": (100_000,), "settings": Settings(weights="critic")}, "single step"),
        ({"criteria": range(1, 31), "levels": range(2, 32), "added": range(1, 31)}, "27,000 cells"),
    ],
)
def test_a_shared_server_refuses_what_would_hold_it(grid, reason):
    study = Study(**{"alternatives": (3,), "added": (1,), "replicates": 1} | grid)
    assert reason in live.refusal([study])


def test_the_papers_grid_runs_live_under_every_method():
    assert live.refusal(live.with_every_method(Study())) is None


def test_looking_for_a_replicate_ends_even_if_none_reverses(monkeypatch):
    monkeypatch.setattr(live, "_MAX_STEP_SECONDS", 0.05)
    with pytest.raises(SteadyrankError, match=r"None of the first [\d,]+ replicates"):
        live.reversing_replicate(UNEVEN, 2, 3, Guard("limit"), 3, 1)
    third = list(islice(batch.reversing_replicates(UNEVEN, 15, 3, Guard("none"), 3), 3))[-1]
    assert live.reversing_replicate(UNEVEN, 15, 3, Guard("none"), 3, 3).title == third.title
