import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from itertools import islice
from multiprocessing import get_context
from threading import Event

import numpy as np
import pytest
from scipy import stats

from core import Settings, Study, compare, simulate
from core.engine.guards import Guard
from core.simulation import live, paper
from core.simulation.batch import draw, reversing_replicates
from core.simulation.study import Batch
from core.simulation.work import Part, parts
from tests import oracle
from tests.support import FORMULAS, analysis_of, label

SMALL = Study(alternatives=(3, 5), criteria=(2, 4), levels=(2, 8), added=(1, 3), replicates=60)


@pytest.mark.parametrize(
    ("variant", "expected"),
    [
        ("published", (0.465, 1.10, 0.765, 0.113, [0.15, 0.67, -0.41], 0.31, 0.89)),
        ("classic", (0.474, 0.99, 0.722, 0.123, [-0.02, 0.73, -0.33], 0.30, 0.87)),
    ],
)
def test_the_papers_grid_agrees_with_a_separate_prototype(variant, expected):
    """The margins are about three standard errors of 12,500 matrices, with the rounding of the figures."""
    consistency, pairs, plain, gap, pearson, limit_consistency, limit_winner = expected
    result = simulate(Study(settings=Settings(variant=variant)))
    summary = result.summary
    assert summary["consistency"] == pytest.approx(consistency, abs=0.012)
    assert summary["reversed_pairs"] == pytest.approx(pairs, abs=0.035)
    assert summary["reversal_plain"] == pytest.approx(plain, abs=0.01)
    assert summary["gap"] == pytest.approx(gap, abs=0.008)
    assert 865 <= summary["positive_gaps"] <= summary["cells"] == 875
    found = result.correlations.query("test == 'Pearson'").set_index("factor")["coefficient"]
    assert found[["alternatives", "level", "added"]].tolist() == pytest.approx(pearson, abs=0.08)
    limit = result.by_guard.set_index("guard").loc["limit"]
    assert (limit["consistency"], limit["same_winner"]) == pytest.approx((limit_consistency, limit_winner), abs=0.017)
    assert limit["reversal_guarded"] == 0
    assert paper.beside_paper(result)["paper"].iloc[:4].tolist() == [0.469, 0.81, 0.5311, 0.1032]
    assert "is rejected" in paper.hypotheses(result)[0]


@pytest.mark.parametrize("data", ["uniform", "ratings"])
def test_the_price_of_the_lock_agrees_with_plain_loops_on_the_same_draws(data):
    grid = {"alternatives": (4,), "criteria": (3,), "levels": (2, 5), "added": (1, 3)}
    study = Study(**grid, replicates=80, data=data, settings=Settings(guard="locked"))
    originals, newcomers = draw(study, next(parts(study)))
    result = simulate(study)
    for cell in result.cells.to_dict("records"):
        plain, unlocked, locked = (
            np.array(
                [
                    oracle.leaders(oracle.scores([*values, *added], values, guard=guard, level=cell["level"]))
                    for values, added in zip(originals, newcomers[:, : cell["added"]], strict=True)
                ]
            )
            for guard in ("none", "expanded", "locked")
        )
        assert (cell["guard"], cell["reversal_guarded"]) == ("locked", 0)
        assert cell["same_final_winner"] == pytest.approx(np.mean(locked == plain))
        assert cell["lock_changes_winner"] == pytest.approx(np.mean(locked != unlocked))
    assert result.summary["lock_changes_winner"] > 0
    assert "The drawback" in result.conclusion


@pytest.mark.parametrize("data", ["uniform", "correlated", "skewed", "ratings"])
def test_every_measure_agrees_with_plain_loops_on_the_same_draws(data):
    study = Study(alternatives=(4,), criteria=(3,), levels=(5,), added=(1, 3), replicates=80, data=data)
    originals, newcomers = draw(study, next(parts(study)))
    for cell in simulate(study).cells.to_dict("records"):
        rows = []
        for values, added in zip(originals, newcomers[:, : cell["added"]], strict=True):
            (plain, plain_after), (guarded, guarded_after) = (
                [oracle.scores(present, values, guard=guard, level=5)[:4] for present in (values, [*values, *added])]
                for guard in ("none", "expanded")
            )
            rows.append(
                {
                    "consistency": not oracle.reversals(plain, guarded),
                    "reversed_pairs": len(oracle.reversals(plain, guarded)),
                    "reversal_plain": bool(oracle.reversals(plain, plain_after)),
                    "reversal_guarded": bool(oracle.reversals(guarded, guarded_after)),
                    "winner_change_guarded": oracle.leaders(guarded) != oracle.leaders(guarded_after),
                }
            )
        for measure in rows[0]:
            assert cell[measure] == pytest.approx(np.mean([row[measure] for row in rows])), measure
        hits = sum(row["reversal_plain"] for row in rows)
        interval = stats.binomtest(hits, 80).proportion_ci(method="wilson")
        assert (cell["reversal_plain_low"], cell["reversal_plain_high"]) == pytest.approx(interval)


@pytest.mark.parametrize("data", ["uniform", "ratings"])
@pytest.mark.parametrize("formula", [*FORMULAS, {"weights": "critic"}], ids=label)
def test_batches_reverse_in_the_same_replicates_as_single_rankings(formula, data):
    study = Study(
        alternatives=(5,),
        criteria=(3,),
        levels=(4,),
        added=(2,),
        replicates=30,
        data=data,
        settings=Settings(**formula),
    )
    single = [
        values.tolist()
        for values, added in zip(*draw(study, next(parts(study))), strict=True)
        if compare(analysis_of(values, added, level=4, **formula)).reversals
    ]
    batched = list(reversing_replicates(study, 5, 3, Guard("expanded", 4), 2))
    assert [analysis.problem.values.tolist() for analysis in batched] == single != []
    assert all(compare(analysis).reversals for analysis in islice(batched, 3))
    assert simulate(study).summary["reversal_guarded"] == pytest.approx(len(single) / 30)


def test_one_seed_gives_one_result_whatever_runs_it():
    study = replace(SMALL, replicates=1_200)
    expected = simulate(study, workers=1).cells
    assert simulate(study, workers=5).cells.equals(expected)
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert simulate(study, executor=pool).cells.equals(expected)
    assert not simulate(replace(study, seed=1)).cells.equals(expected)


def test_stopping_keeps_the_partial_result():
    stop = Event()
    result = simulate(replace(SMALL, replicates=10**6), progress=lambda _: stop.set(), stop=stop)
    assert not result.complete
    assert 0 < result.progress < 0.01
    assert result.cells["replicates"].tolist() == [500] * 16


def test_memory_does_not_grow_with_the_replicates():
    peaks = []
    for replicates in (2_000, 40_000):
        tracemalloc.start()
        simulate(Study(alternatives=(3,), criteria=(3,), levels=(2,), added=(1,), replicates=replicates), workers=1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.5 * peaks[0]


def test_pooled_intervals_cover_the_mean_95_times_in_100():
    truth = simulate(replace(SMALL, replicates=20_000, seed=999)).summary
    runs = [simulate(replace(SMALL, seed=seed)).summary for seed in range(100)]
    for measure in ("gap", "reversal_guarded", "consistency"):
        assert 88 <= sum(run[f"{measure}_low"] <= truth[measure] <= run[f"{measure}_high"] for run in runs) <= 99


def test_the_data_models():
    def drawn(data):
        return draw(replace(SMALL, data=data, replicates=500), Part(Batch(5, 4, 0), 0, 500))[0].reshape(-1, 4)

    assert stats.kstest(drawn("uniform").ravel(), "uniform").pvalue > 0.001
    assert stats.kstest(np.log(drawn("skewed")).ravel(), "norm").pvalue > 0.001
    assert np.corrcoef(stats.norm.ppf(drawn("correlated")).T)[0, 1] == pytest.approx(0.6, abs=0.05)
    assert set(drawn("ratings").ravel()) == {1, 2, 3, 4, 5}


def test_a_long_live_run_does_not_lock_out_a_short_one():
    long = live.LiveRun([Study(replicates=10**6)])
    short = live.LiveRun(live.with_every_method(SMALL))
    short.wait(120)
    assert long.running
    long.stop()
    long.wait(120)
    assert not long.running
    assert live.by_method(short.results)["method"].nunique() == 5
    assert short.results[0].cells.equals(simulate(SMALL).cells)
