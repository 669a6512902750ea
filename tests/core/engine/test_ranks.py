import numpy as np
import pytest

from core import Settings, compare
from core.engine.guards import Guard, ReferenceBuilder
from core.engine.ranks import rank_scores
from core.engine.reference import ExplicitRows
from core.methods.scorer import Scorer
from core.results.newcomer_ranks import ranks_as_newcomers_arrive
from tests.support import FORMULAS, analysis_of, column, label

GUARDS = [Guard("none"), Guard("expanded", 4), Guard("expanded", 10), Guard("limit"), Guard("anchored")]


@pytest.mark.parametrize("least", [0.1, -0.3])
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_all_additions_in_one_pass_rank_as_each_does_alone(formula, least):
    drawn = least + np.random.default_rng(0).random((200, 8, 3))
    originals, newcomers = drawn[:, :5], drawn[:, 5:]
    scorer = Scorer(Settings(**formula), np.zeros(3, dtype=bool))
    ranks = ranks_as_newcomers_arrive(
        scorer, ReferenceBuilder(ExplicitRows(originals), scorer.cost), originals, newcomers, GUARDS, [1, 3]
    )
    for place, step, replicate in np.ndindex(len(GUARDS), 2, 3):
        name, level = GUARDS[place]
        added = newcomers[replicate, : (1, 3)[step]]
        alone = compare(analysis_of(originals[replicate], added, guard=name, level=level or 8, **formula))
        for found, ranking in ((ranks[place, 0], alone.before), (ranks[place, step + 1], alone.after)):
            scores = column(ranking, "score", ["a1", "a2", "a3", "a4", "a5"])
            assert found[replicate].tolist() == [1 + (scores > score + 1e-11).sum() for score in scores]


@pytest.mark.parametrize("values", [3, 10**9])
def test_many_short_rankings_share_ranks_only_where_scores_tie(values):
    generator = np.random.default_rng(0)
    exact = generator.integers(values, size=(400, 6))
    scores = exact * (1 + 1e-15 * generator.standard_normal(exact.shape))
    expected = [[1 + sum(other > own for other in row) for own in row] for row in exact.tolist()]
    assert rank_scores(scores, 1 + np.abs(scores)).tolist() == expected
