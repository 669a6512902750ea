"""The four lines of "How firm is this?"."""

import html
import re

import numpy as np
import pytest

from core import (
    Analysis,
    Problem,
    ReadOptions,
    Settings,
    StressOptions,
    compare,
    example,
    export,
    read_matrix,
    stress_test,
    with_preferences,
)
from core.decision import ranges_of
from core.stress import Verdict
from tests import oracle
from tests.late_offer import announced, with_late_offer
from tests.support import FORMULAS, GUARDS, analysis_of, frame_of, label

QUICK = StressOptions(draws=20)


def lines_of(analysis, options=QUICK):
    return {line.against: (line.answer, line.text) for line in Verdict(analysis, options).lines}


def test_a_clear_winner_holds_against_all_four():
    lines = lines_of(analysis_of([[9, 9], [2, 1], [1, 2]], variant="monotone"))
    assert list(lines) == ["A late offer", "A withdrawal", "Other weights", "Other methods"]
    assert {answer for answer, _ in lines.values()} == {"Holds"}
    assert "any one offer up to 200% beyond today's ranges, or any 10 within them" in lines["A late offer"][1]


@pytest.mark.parametrize("guard", GUARDS)
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_the_verdict_is_about_the_winner_after_the_changes(formula, guard):
    random = np.random.default_rng([FORMULAS.index(formula), GUARDS.index(guard)])
    values, added = random.uniform(3, 7, (5, 3)), random.uniform(1, 9, (2, 3))
    analysis = analysis_of(values, added, cost=["c1"], guard=guard, **formula).removing("a2")
    verdict, after = Verdict(analysis, QUICK), compare(analysis).after
    assert verdict.test.winners == after.winners
    assert tuple(verdict.test.proof.neighbours["first"]) == after.order[:-1]
    assert len(verdict.lines) == 4
    assert "proves nothing about those already made" in verdict.scope


@pytest.mark.parametrize("guard", GUARDS)
def test_filled_blanks_keep_their_values_in_the_final_field(guard):
    reading = read_matrix(b"Van,Load,Range\nAsh,,7\nElm,6,6\nOak,2,1\n", ReadOptions(missing="median"))
    analysis = Analysis(reading.problem, Settings(variant="monotone", weights="equal", guard=guard)).removing("Oak")
    verdict = Verdict(analysis, QUICK)
    # Filled anew, Ash would have Elm's 6, and beat it.
    assert verdict.field.problem.values.tolist() == [[4, 7], [6, 6]]
    assert verdict.test.winners == compare(analysis).after.winners


def test_each_counter_example_does_what_is_said_to_the_users_own_analysis():
    random, seen = np.random.default_rng(4), set()
    for _ in range(40):
        values, added = random.uniform(3, 7, (4, 3)), random.uniform(2, 8, (1, 3))
        verdict = Verdict(analysis_of(values, added, variant="monotone", level=3), QUICK)
        names, field = ["a1", "a2", "a3", "a4", "new1"], [*values, *added]

        def first(rows, names=names, values=values, **given):
            scores = oracle.scores(rows, values, "monotone", "expanded", 3, **given)
            return max(zip(scores, names, strict=False))[1]

        offer, withdrawal, weights, _ = verdict.lines
        winner = first(field)
        if nearest := verdict.counter_example:
            row, ranges = nearest.finding.newcomer.to_numpy()[0], ranges_of(verdict.field.problem, nearest.widen)
            assert ((ranges.low <= row) & (row <= ranges.high)).all()
            assert first([*field, row]) != winner
        assert (offer.answer == "Does not hold") == bool(nearest and nearest.widen <= 0.5)
        if withdrawal.answer == "Does not hold":
            loser, new_winner = re.findall("“(.*?)”", withdrawal.text)
            rest = [i for i, name in enumerate(names) if name != loser]
            assert first([field[i] for i in rest], [names[i] for i in rest]) == new_winner != winner
        today = np.array(oracle.entropy_weights([*field, *oracle.virtual_rows(values, 3, ())], "monotone"))
        moved = [
            np.where(np.arange(3) == j, factor * today, today * (1 - factor * today[j]) / (1 - today[j])).tolist()
            for j in range(3)
            for factor in (0.75, min(1.25, 0.999 / today[j]))
        ]
        assert (weights.answer == "Holds") == all(first(field, given=given) == winner for given in moved)
        seen |= {(line.against, line.answer) for line in verdict.lines}
    assert len({pair for pair in seen if pair[1] != "Not proved"}) == 8


def test_the_proof_says_when_its_ranges_stop_short_of_zero():
    for lowest, is_cut in ((1, True), (100, False), (0, False)):
        values = np.array([[8, 8], [1, 0], [0, 1]]) + lowest
        answer, text = lines_of(analysis_of(values, variant="monotone"))["A late offer"]
        assert (answer, "excludes values under a tenth" in text) == ("Holds", is_cut)


def test_without_a_proof_a_late_offer_never_holds():
    answer, text = lines_of(analysis_of([[9, 9], [2, 1], [1, 2]], method="topsis"))["A late offer"]
    assert (answer, text) == ("Not proved", "The proof covers TODIM alone. No offer that was tried changed the winner.")


def test_methods_that_disagree_stand_beside_the_proof():
    analysis = with_late_offer()
    assert compare(analysis.using(method="topsis")).after.winners == ("Cobalt",)
    lines = lines_of(analysis)
    assert lines["A late offer"][0] == "Holds"
    assert lines["Other methods"][0] == "Does not hold"
    assert "“Cobalt” under TOPSIS" in lines["Other methods"][1]


def test_the_report_tests_the_offer_that_it_recommends():
    page = export(with_late_offer(), "html", stress=QUICK).decode()
    text = html.unescape(page)
    assert '<p class="choice">Glenrock</p>' in text
    assert "Proved: “Glenrock” holds" in text
    assert "“Alder” holds" not in text
    assert text.index("go beyond the earlier") < text.index("Appendix") < text.index("outside the originals' range")
    links = re.findall('href="#(.*?)"', page)
    assert len(links) == 4
    assert all(f'id="{link}"' in page for link in links)


def test_there_is_one_piece_of_advice_and_a_proved_order_is_not_advised_away():
    test = stress_test(announced(), QUICK)
    assert test.proof.order.status == "safe"
    assert test.advice.startswith("Lock the order")
    assert not re.search("Level [0-9]|need no change", " ".join(test.verdict))
    assert test.advice in html.unescape(export(announced(), "html", stress=QUICK).decode())
    locked = stress_test(announced().using(guard="locked"), QUICK)
    assert locked.proof.order.status == "safe"
    assert locked.advice.startswith("Your settings need no change")


def test_a_level_with_another_winner_is_never_named_without_saying_so():
    random, seen = np.random.default_rng(1), set()
    for _ in range(300):
        values = random.uniform(1, 9, (4, 3))
        firsts = [np.argmax(oracle.scores(values, values, guard="expanded", level=level)) for level in (2, 20)]
        if firsts[0] == firsts[1]:
            continue
        verdict = Verdict(analysis_of(values, level=2), StressOptions(draws=100))
        if level := verdict.test.risk.recommended_level:
            differs = np.argmax(oracle.scores(values, values, guard="expanded", level=level)) != firsts[0]
            assert ("It has a different winner." in verdict.target) == differs
            seen.add(bool(differs))
    assert True in seen


@pytest.mark.parametrize("guard", GUARDS)
def test_ties_lone_survivors_and_stated_preferences_have_a_verdict(guard):
    stated = with_preferences(
        analysis_of([[2, 5], [6, 1], [4, 3]], guard=guard), ideal={"c1": (3, 3)}, require={"c2": (1, None)}
    )
    for analysis in (
        analysis_of([[1, 1], [1, 1]], guard=guard),
        analysis_of([[1, 2], [2, 1]], guard=guard),
        analysis_of([[1, 2], [3, 1]], [[5, 5]], guard=guard).removing("a1"),
        analysis_of([[1], [2]], [[-3]], guard=guard),
        stated.adding(frame_of([[3, 9], [5, 0]], "new")),
        example().using(guard=guard),
    ):
        verdict = Verdict(analysis, QUICK)
        assert verdict.test.winners == compare(analysis).after.winners
        assert not re.search(r"\b(nan|inf|None)\b", " ".join(line.text for line in verdict.lines))


SCORECARD = [[9, 4, 8, 7, 8], [6, 8, 7, 7, 6], [3, 9, 8, 9, 7], [7, 6, 5, 6, 9]]


def scorecard(bounds=(None, None), **settings):
    frame = frame_of(SCORECARD)
    problem = Problem.from_frame(frame, weights=[30, 25, 20, 15, 10], bounds=dict.fromkeys(frame.columns, bounds))
    return Analysis(problem, Settings(**settings))


def test_an_offer_beyond_a_stated_scale_of_ratings_is_no_counter_example():
    analysis = scorecard((1, 10), variant="monotone")
    verdict = Verdict(analysis, QUICK)
    assert verdict.test.reach.widen < 0.25
    assert verdict.lines[0].answer == "Holds"
    assert verdict.lines[0].text.endswith("on your scale from 1 to 10.")
    assert verdict.counter_example is None
    beyond = analysis.adding(frame_of([[11, 1, 1, 1, 1]]).rename(index=lambda _: "Beyond"))
    assert "your scale" not in lines_of(beyond)["A late offer"][1]


def test_a_sum_of_plain_values_needs_no_lock_unless_its_weights_follow_the_values():
    analysis = scorecard(method="weighted-sum", scale="none")
    late = analysis.adding(frame_of([[100, 1, 2, 3, 4]]).rename(index=lambda _: "Late"))
    comparison = compare(late)
    for name, score in zip(analysis.problem.alternatives, (7.15, 6.85, 6.8, 6.4), strict=True):
        assert comparison.after.table["score"][name] == pytest.approx(score)
    assert any("moves nobody else's score" in notice for notice in comparison.notices)
    test = stress_test(analysis, QUICK)
    assert test.reach == (2, 10, None)
    assert "need no change" in test.advice
    assert lines_of(analysis)["A late offer"][0] == "Holds"
    assert "Lock the order" in stress_test(analysis.using(weights="entropy"), QUICK).advice
