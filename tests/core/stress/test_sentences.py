"""What the stress test says, and what it refuses."""

import json

import numpy as np
import pytest

from core import SteadyrankError, StressOptions, compare, example, stress_test
from core.cli import main
from core.stress import lower_bound_text, neighbours_scope, other_winners_sentence, prove
from tests import oracle
from tests.support import ROOT, analysis_of

CASE = example()
QUICK = StressOptions(draws=20)


def test_the_case_studys_verdict_leads_with_the_proof_and_admits_that_the_guard_is_worse():
    test = stress_test(CASE)
    assert test.headline.startswith("Proved: “Lithium iron phosphate battery” holds against any one offer up to 50%")
    assert test.headline.endswith("but lower places can reverse.")
    assert 1.32 <= test.proof.winner.margin < 1.33
    # Today a score gap of 36.888 from first to last is 39.6 points.
    assert "a lead worth at least 1.42 of today's points. A newcomer may still come first" in test.verdict[0]
    worse = "in 31% of 1,000 draws. That is worse than with the plain method, where it reversed some pair in 25%."
    assert worse in " ".join(test.verdict)
    assert "lower places differently. The worst newcomer still reverses a pair there." in " ".join(test.verdict)
    assert not test.cautions


def test_a_proved_level_is_not_advised_away_and_what_is_proved_is_not_counted():
    proved = stress_test(CASE.using(level=350), QUICK)
    assert proved.all_clear == "Your settings keep the order against one newcomer within today's ranges."
    assert "level tried" not in " ".join(proved.verdict)
    assert "0% of 20 draws, and reversed" not in " ".join(proved.verdict)
    several = stress_test(CASE.using(level=350), StressOptions(draws=20, newcomers=2))
    assert not several.all_clear
    assert "changed the winner among the originals in" in " ".join(several.verdict)


def test_a_target_that_needs_no_guard_admits_the_worst_newcomer():
    summary = stress_test(CASE, StressOptions(draws=200, target=0.9)).summary
    (target,) = (text for text in summary if text.startswith("The plain method"))
    assert target.endswith("The worst newcomer still reverses a pair there.")


def test_a_reversal_below_the_listed_pairs_says_where_it_is():
    values = [[1000 - 20 * i] * 2 for i in range(40)] + [[1, 9], [9, 1]]
    test = stress_test(analysis_of(values), QUICK)
    assert set(test.proof.neighbours["status"]) == {"safe"}
    assert neighbours_scope(test.proof) == " among the top 30"
    assert test.verdict[1].endswith(", which ranks 41 without it.")
    assert test.notices[0].endswith("and the proof covers them too.")


def test_the_levels_with_another_winner_are_pointed_out():
    assert other_winners_sentence(prove(analysis_of([[9, 9], [2, 1], [1, 2]]))) == ""
    random = np.random.default_rng(0)
    for _ in range(100):
        values = random.uniform(1, 9, (4, 3))
        today, lowest = (np.argmax(oracle.scores(values, values, guard="expanded", level=level)) for level in (8, 2))
        if today != lowest:
            sentence = other_winners_sentence(prove(analysis_of(values)))
            assert sentence.startswith("At level 2 ") or ", from 2 to " in sentence
            return
    pytest.fail("No matrix had another winner at level 2.")


def test_control_characters_in_a_name_do_not_reach_the_terminal(tmp_path, capsys):
    path = tmp_path / "vans.csv"
    path.write_text("Van,Load,Range\nA\x9b2Jsh,9,9\nElm,2,1\nOak,1,3\n", "utf-8")
    assert main(["stress", str(path), "--draws", "20"]) == 0
    assert "\x9b" not in capsys.readouterr().out


def test_a_headline_admits_that_nothing_is_proved():
    unproved = stress_test(analysis_of([[9, 9], [2, 1], [1, 2]], method="topsis"), QUICK)
    assert unproved.headline.endswith("but that is not proved.")
    assert "undecided: the proof covers TODIM alone." in unproved.verdict[0]


def test_several_newcomers_can_do_what_one_cannot():
    random = np.random.default_rng(0)
    for _ in range(100):
        analysis = analysis_of(random.uniform(1, 9, (5, 3)), guard="none")
        test = stress_test(analysis, StressOptions(draws=20, newcomers=20))
        if test.proof.winner.status == "safe" and test.risk.table.loc[0, "winner"] and not test.reach.withdrawal:
            assert test.headline.endswith("but not against 20 together.")
            return
    pytest.fail("No matrix was safe from one newcomer and not from twenty.")


def test_the_json_has_the_proof_and_the_cautions(tmp_path, capsys):
    path = tmp_path / "vans.csv"
    path.write_text("Van,Load,Range,Uptime\nAsh,1200,400,99.8\nElm,600,200,99.80001\nOak,900,300,99.8\n")
    main(["stress", str(path), "--draws", "20", "--format", "json"])
    form = json.loads(capsys.readouterr().out)
    (caution,) = (caution for caution in form["cautions"] if caution["code"] == "weight-paradox")
    assert caution["text"] in form["verdict"][1:3]
    assert all("newcomer_first" in row for row in form["risk"])
    main(["stress", str(path), "--draws", "20"])
    assert capsys.readouterr().out.splitlines()[1].startswith("Caution: ")

    main(["stress", str(ROOT / "data" / "energy_storage.csv"), "--draws", "20", "--guard", "none", "--format", "json"])
    proof = json.loads(capsys.readouterr().out)["proof"]
    assert (proof["winner"]["status"], proof["safe_level"]) == ("broken", {"winner": 3, "order": 350})
    frame = CASE.problem.to_frame().iloc[:1].set_axis(["new"])
    frame.iloc[0] = proof["winner"]["newcomer"]
    assert compare(CASE.using(guard="none").adding(frame)).winner_changed


def test_a_bound_is_rounded_down():
    assert [lower_bound_text(margin) for margin in (1.3299, 0.0019999, 5678)] == ["1.32", "0.00199", "5,670"]


def test_work_is_cut_down_with_a_notice_or_refused_at_once():
    wide = analysis_of(np.random.default_rng(0).random((30, 1_000)))
    notices = stress_test(wide, StressOptions(draws=10_000, newcomers=100)).notices
    assert any("draws of newcomers, not 10,000" in notice for notice in notices)
    with pytest.raises(SteadyrankError, match="Draw at most 40"):
        stress_test(analysis_of(np.random.default_rng(0).random((3, 5_000))), StressOptions(newcomers=100))
    with pytest.raises(SteadyrankError, match="Choose a level up to 20,000"):
        stress_test(CASE.using(weights="critic", level=100_000))


def test_progress_is_told_and_can_stop_the_work():
    told = []

    def stop_at_the_third(task, done):
        told.append(done)
        if len(told) == 3:
            raise InterruptedError(task)

    with pytest.raises(InterruptedError, match="Proving each level"):
        prove(CASE, progress=stop_at_the_third).safe_level("order")
    assert told == sorted(set(told))
