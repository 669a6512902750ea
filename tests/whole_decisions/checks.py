"""All that must hold of any decision. `python -m tests.whole_decisions.checks FIRST LAST` tries a range of seeds."""

import io
import json
import re
import sys
import traceback
import warnings
import zipfile
from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from core import SteadyrankError, StressOptions, compare, compare_people, explain, export, load_analysis, stress_test
from core.decision import Table, made_final, origin_of, prepare, with_committee_means
from core.results import notices_of, stated_criteria
from core.writing import stress_document, to_json
from tests import oracle
from tests.whole_decisions import plain_scoring
from tests.whole_decisions.generator import random_decision
from tests.whole_decisions.plain_preparing import CannotBeRankedError, numbers_of

QUICK = StressOptions(draws=10)
NOT_A_NUMBER = re.compile(r"\b(nan|inf)\b", re.IGNORECASE)


def check(seed):
    """Return "refused" or "ranked". Any fault raises."""
    decision = random_decision(seed)
    try:
        numbers = numbers_of(decision)
        sides = [(rows, plain_scoring.scores(list(rows.values()), numbers, decision.settings)) for rows in numbers[:2]]
    except CannotBeRankedError:
        with pytest.raises(SteadyrankError):
            compare(prepare(decision))
        return "refused"
    try:
        comparison = compare(prepare(decision))
    except SteadyrankError as error:
        # A candidate that is switched off is checked too, and the plain loop does not look at it.
        if decision.candidates.off and "needs values above 0" in str(error):
            return "refused"
        raise
    for ranking, (rows, expected) in zip((comparison.before, comparison.after), sides, strict=True):
        check_scores(ranking, list(rows), expected)
    check_head_to_head(decision, comparison)
    check_changes(comparison)
    check_people(decision, comparison)
    check_stress_test(comparison)
    check_exports(comparison)
    return "ranked"


def check_scores(ranking, names, expected):
    assert sorted(ranking.order) == sorted(names)
    found, ranks = ranking.table.loc[names, "score"].to_numpy(), ranking.table.loc[names, "rank"].tolist()
    if ranking.settings.guard == "limit":
        # The plain loop sums over its many rows where the limit takes their mean, which is a common factor.
        is_proportional = ranking.settings.method == "todim" or ranking.settings.scale == "sum"
        sizes = np.abs(found).max(), np.abs(expected).max()
        factor = sizes[0] / sizes[1] if is_proportional and min(sizes) > 1e-9 else 1
        if sizes[0] > 1e-9 or not is_proportional:
            assert found == pytest.approx(factor * np.array(expected), abs=0.02 * max(sizes[0], 0.2))
        return
    assert found == pytest.approx(expected, rel=1e-7, abs=1e-8)
    for i, k in combinations(range(len(names)), 2):
        assert np.sign(ranks[k] - ranks[i]) == oracle.relation(expected[i], expected[k])


def check_head_to_head(decision, comparison):
    """The parts add up to the gap and follow the values, and each value that would win does so when typed."""
    ranking, analysis = comparison.after, comparison.analysis
    if len(ranking.order) < 2:
        return
    why, scores, problem = ranking.why(ranking.order[-1]), ranking.table["score"], analysis.problem
    assert why.parts.sum() == pytest.approx(scores[why.name] - scores[why.against], abs=1e-9 * (1 + scores.abs().max()))
    rows = dict(zip(problem.alternatives, problem.values, strict=True)) | {c.name: c.values for c in analysis.added}
    leads = np.subtract(rows[why.name], rows[why.against]) * [-1 if way == "cost" else 1 for way in problem.directions]
    assert all(part == 0 or part * lead > 0 for part, lead in zip(why.parts, leads, strict=True))
    # A value that differs only by rounding would make one of them "better" at the same figure.
    assert all(lead == 0 or abs(lead) > 1e-9 for lead in leads)
    means = with_committee_means(decision)
    plain = replace(means, people=tuple(replace(person, scores=Table()) for person in means.people))
    part = "originals" if why.name in problem.alternatives else "candidates"
    table = getattr(plain, part)
    for criterion in stated_criteria(ranking):
        if (value := why.to_win[criterion.name]) is not None:
            typed = table.with_cells({(table.keys[table.names.index(why.name)], criterion.key): value})
            assert compare(prepare(replace(plain, **{part: typed}))).after.winners == (why.name,)


def check_changes(comparison):
    analysis = comparison.analysis
    if analysis.settings.guard in ("limit", "anchored", "locked"):
        assert comparison.reversal_count == 0
    for first, second, _ in comparison.reversals[:1]:
        found, table = explain(analysis, first, second), comparison.table
        gaps = [table.loc[first, side] - table.loc[second, side] for side in ("score_before", "score_after")]
        assert found.parts.to_numpy().sum() == pytest.approx(gaps[1] - gaps[0], abs=1e-8)
    decision = origin_of(analysis.problem).decision
    if decision.even_judges and any(criterion.require for criterion in decision.criteria):
        # The judges are fitted to the new originals, and a must-have then judges other values.
        return
    try:
        final = made_final(analysis)
    except SteadyrankError as error:
        # Whoever was removed may have had the only number from which a criterion's blanks were filled.
        is_explained = "bound" in str(error) or (analysis.removed and "no number to fill" in str(error))
        assert len(comparison.after.order) < 2 or is_explained, str(error)  # noqa: PT017
    else:
        assert sorted(final.problem.alternatives) == sorted(comparison.after.order)


def check_people(decision, comparison):
    """The winner without a person is that of the others, wherever nothing of that person's had to be kept."""
    if not decision.people:
        return
    committee = compare_people(comparison.analysis)
    assert committee.agreement is None or 0 <= committee.agreement <= 1
    first = decision.people[0]
    is_whole = len(first.scores) == len(decision.originals) + len(decision.candidates)
    for place, person in enumerate(decision.people):
        keeps_nothing = is_whole and place and not decision.even_judges and decision.weighing != "pairs"
        if keeps_nothing and (winners := committee.winners_without.get(person.name)):
            others = replace(decision, people=decision.people[:place] + decision.people[place + 1 :])
            assert compare(prepare(others)).after.winners == winners


def check_stress_test(comparison):
    test = stress_test(comparison.analysis, QUICK)
    assert not NOT_A_NUMBER.search(" ".join([*test.verdict, *test.notices, to_json(stress_document(test))]))
    assert test.acceptability.sum(axis=1).to_numpy() == pytest.approx(1)


def check_exports(comparison):
    analysis = comparison.analysis
    assert not NOT_A_NUMBER.search(" ".join(notice.text for notice in notices_of(comparison)))
    for name in ("csv", "matrix", "tex", "html"):
        text = export(analysis, name, stress=QUICK).decode()
        assert not NOT_A_NUMBER.search(text)
        assert name != "html" or "<script>" not in text
    with zipfile.ZipFile(io.BytesIO(export(analysis, "xlsx"))) as workbook:
        assert not any(b"#NUM!" in workbook.read(part) for part in workbook.namelist())
    saved = export(analysis, "json")
    again = load_analysis(saved)
    assert json.loads(export(again, "json")) == json.loads(saved)
    assert compare(again).table.equals(comparison.table)
    assert origin_of(again.problem).screened == origin_of(analysis.problem).screened


def main(first, last):
    warnings.simplefilter("error")
    outcomes = Counter()
    for seed in range(first, last):
        try:
            outcomes[check(seed)] += 1
        except (Exception, pytest.fail.Exception) as error:
            outcomes["failed"] += 1
            frames = traceback.extract_tb(error.__traceback__)
            places = " > ".join(f"{frame.name}:{frame.lineno}" for frame in frames[1:][-4:])
            print(f"Seed {seed}: {places}: {error!r:.300}", flush=True)
    print(dict(outcomes))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
