"""Small invented inputs on which two features meet. The files are in `cases/`."""

import json
import random
import shlex
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from core import (
    Analysis,
    ReadError,
    ReadOptions,
    Settings,
    SteadyrankError,
    StressOptions,
    compare,
    export,
    load_analysis,
    read_matrix,
    stress_test,
    with_preferences,
)
from core.cli import main
from core.decision import ValueRange, made_final, origin_of, prepare, with_criterion_fields, with_weights
from core.model import without_rounding_error
from core.results import notices_of
from tests import oracle
from tests.committees import committee
from tests.core.reading.tables import book, content, stated
from tests.whole_decisions.plain_preparing import eigenvector

CASES = Path(__file__).with_name("cases")


@pytest.fixture
def ranked(monkeypatch, capsys):
    """Run `rank` on a case, and return its JSON with the winner and the text for people added."""
    monkeypatch.chdir(CASES)

    def run(line):
        arguments = ["rank", *shlex.split(line), "--variant", "monotone"]
        assert main([*arguments, "--format", "json"]) == 0
        printed = json.loads(capsys.readouterr().out)
        assert main(arguments) == 0
        final = printed.get("after") or printed["before"]
        return printed | {"winner": final[0]["name"], "text": capsys.readouterr().out}

    return run


def cautions(printed):
    return {caution["code"] for caution in printed["cautions"]}


def case(name, **settings):
    return Analysis(read_matrix(CASES / name).problem, Settings(variant="monotone", **settings))


@pytest.mark.parametrize("line", ["crash.csv --missing drop-criteria --remove Elm", "crash2.json"])
def test_ranges_blanks_and_changes_rank_together(ranked, line):
    assert "stays first in" in ranked(line)["text"]


def test_making_changes_final_keeps_a_winner_whose_blank_was_filled():
    final = made_final(load_analysis(CASES / "crash2.json")).problem
    assert (final.alternatives, final.values[-1].tolist()) == (("Ash", "Oak", "Yew"), [2000, 220])


def test_a_criterion_that_comes_back_without_a_weight_waits():
    decision = with_weights(stated((CASES / "crash.csv").read_bytes(), missing="drop-criteria"), [1, 2])
    assert made_final(prepare(decision).removing("Elm")).problem.criteria == ("Load", "Seats")


def test_a_mean_that_is_0_has_no_weight(ranked):
    printed = ranked("noise_winner.csv")
    assert (printed["winner"], [one["weight"] for one in printed["criteria"]]) == ("Elm", [0, 1])


def test_rounding_sets_nobody_aside(ranked):
    assert ranked("noise.csv --require Fit=0:")["screened"] == {}


def test_rounding_makes_nobody_better(ranked):
    printed = ranked("dom.csv --why Oak")
    assert printed["why"]["parts"]["Comfort"] == 0
    assert "“Ash” is at least as good as “Oak” on every criterion" in printed["text"]


@pytest.mark.parametrize("seed", range(5))
def test_a_mean_of_typed_numbers_is_the_float_nearest_to_the_exact_one(seed):
    rng = random.Random(seed)
    tables = [[[rng.randint(-30, 30) / 10] for _ in range(40)] for _ in range(rng.randint(2, 7))]
    counts = [rng.randint(1, 9) / 10 for _ in tables]
    weights = [Fraction(str(count)) for count in counts]
    exact = [
        sum(weight * Fraction(str(table[i][0])) for weight, table in zip(weights, tables, strict=True)) / sum(weights)
        for i in range(40)
    ]
    assert prepare(committee(tables, counts)).problem.values[:, 0].tolist() == list(map(float, exact))


@pytest.mark.parametrize("value", [0.12345678912345678, 1e-300, 5e-324, 1e300, -2.718281828459045, 1_000_000.01])
def test_a_number_near_no_simple_fraction_keeps_every_digit(value):
    assert without_rounding_error(value, 1e-15 * abs(value)) == value


def test_a_value_that_would_win_does_so_when_it_moves_a_filled_blank(ranked):
    def winners(load):
        values = [[(load + 200) / 2, 400], [load, 200], [200, 300]]
        return oracle.leaders(oracle.scores(values, values, "monotone", "expanded"))

    needed = ranked("towin.csv --missing median --why Elm")["why"]["to_win"]["Load"]
    assert (winners(550), winners(needed), winners(needed - 1)) == ({0}, {1}, {0})


@pytest.mark.parametrize("method", ["topsis", "vikor"])
def test_equal_values_have_no_part_in_a_gap_and_a_better_one_has_a_positive_part(method):
    settings = {"method": method, "guard": "none", "weights": "equal"}
    equal = compare(case("topsis.csv", **settings)).after
    scores = equal.table["score"]
    assert equal.why("Ash").parts.tolist() == [pytest.approx(scores["Ash"] - scores["Elm"]), 0]
    load, reach = compare(case("topsis_sign.csv", **settings)).after.why("Elm").parts
    assert load > 0 > reach


@pytest.mark.parametrize(("blend", "is_dominant"), [(0, True), (0.3, True), (0.9, False), (1, False)])
def test_the_entropy_in_a_blend_can_be_dominant(ranked, blend, is_dominant):
    assert ("dominant-weight" in cautions(ranked(f"blend.csv --blend {blend}"))) == is_dominant


def test_a_must_have_that_moves_a_filled_blank_is_cautioned_under_the_limit(ranked):
    assert "screening-reversal" in cautions(ranked("limit.csv --guard limit --missing worst --require Range=2:"))


@pytest.mark.parametrize("line", ["ideal_committee.csv --ideal Sweetness=5", "ideal_range.csv"])
def test_a_mean_that_meets_an_ideal_which_its_values_miss(ranked, line):
    printed = ranked(line)
    assert (printed["winner"], "ideal-of-mean" in cautions(printed)) == ("Ash", True)
    assert "By their own distances, “Elm” would be first." in printed["text"]


def test_scores_on_one_side_of_an_ideal_need_no_notice():
    decision = committee([[[6], [ValueRange(1.0, 3.0)], [9]], [[7], [2], [8]]])
    notices = notices_of(compare(prepare(with_criterion_fields(decision, "c1", ideal=(5.0, 5.0)))))
    assert "ideal-of-mean" not in {notice.code for notice in notices}


def test_weights_that_are_ranges_are_drawn_within_them(ranked):
    assert "The stress test draws it within its range." in ranked("weight_ranges.csv")["text"]
    rng, values, first = random.Random(0), [[3, 7], [5, 5], [9, 3]], 0
    for _ in range(2_000):
        given = [rng.uniform(0.1, 0.9) for _ in range(2)]
        first += oracle.leaders(oracle.scores(values, values, "monotone", "expanded", given=given)) == {0}
    test = stress_test(case("weight_ranges.csv"), StressOptions(draws=2_000))
    assert test.acceptability.loc["Ash", 1] == pytest.approx(first / 2_000, abs=0.05)
    assert test.noise_summary.startswith("Each uncertain weight is drawn within its range")


@pytest.mark.parametrize("decimal_comma", [False, True])
def test_a_weights_range_is_exported_and_ends_when_the_weight_is_changed(decimal_comma):
    analysis = case("weight_ranges.csv")
    again = stated(export(analysis, "matrix", decimal_comma=decimal_comma))
    assert [one.uncertain_weight for one in again.criteria] == [ValueRange(0.1, 0.9)] * 2
    assert not stress_test(prepare(with_weights(again, [1, 2]))).has_uncertain_cells


def test_a_surveys_export_is_read_as_people(ranked):
    printed = ranked("form_export.csv")
    assert [person["name"] for person in printed["people"]] == ["Ann", "Bo", "Cy"]
    problem = case("form_export.csv").problem
    assert (problem.alternatives, problem.criteria) == (("Ash", "Elm", "Oak"), ("Look", "Drive"))
    assert problem.values.tolist() == [[5, 4], [8, 8], [3, 6]]


def test_brackets_alone_do_not_make_a_survey():
    text = "Name,Sales [2023],Sales [2024] / Ash,1,2 / Elm,3,5 / Oak,4,4"
    assert (stated(text).originals.names, stated(text).people) == (("Ash", "Elm", "Oak"), ())
    assert stated(text, people="Name").originals.names == ("2023", "2024")


def test_a_survey_may_be_turned_use_words_and_hold_a_second_answer():
    text = "Timestamp,Email,Ash [Look],Elm [Look],Why / 1,a@x,Good,Poor,none / 2,b@x,Good,Good, / 3,A@x,Poor,Good,"
    reading = read_matrix(content(text), ReadOptions(transpose=True, words={"*": {"Poor": 1, "Good": 3}}))
    assert (reading.problem.alternatives, reading.problem.values.tolist()) == (("Ash", "Elm"), [[2], [3]])
    assert any("answered again in row 4" in notice for notice in reading.notices)
    assert any("“Why”" in notice for notice in reading.notices)
    with pytest.raises(ReadError) as caught:
        read_matrix(content(text))
    assert caught.value.option == "words"


def test_pairwise_judgements_of_several_people_are_pooled(ranked):
    printed = ranked("pairs_matrix.csv --weights pairs:pairs_three_experts.xlsx")
    assert [one["weight"] for one in printed["criteria"]] == pytest.approx([0.227, 0.348, 0.425], abs=5e-4)
    assert (printed["winner"], len(printed["people"])) == ("Elm", 3)
    assert all(0 < person["consistency_ratio"] < 0.1 for person in printed["people"])


def test_each_repeated_flag_is_a_person(ranked, tmp_path):
    for name, ratio in (("Ann", 8), ("Bo", 2)):
        (tmp_path / f"{name}.csv").write_bytes(content(f",K0,K1,K2 / K0,1,{ratio},{ratio} / K1,,1,1 / K2,,,1"))
    printed = ranked(
        f"pairs_matrix.csv --weights 'pairs:{tmp_path / 'Ann.csv'}' --weights 'pairs:{tmp_path / 'Bo.csv'}'"
    )
    assert [one["weight"] for one in printed["criteria"]] == pytest.approx([4 / 6, 1 / 6, 1 / 6])
    assert [(one["name"], one["consistency_ratio"]) for one in printed["people"]] == [("Ann", 0), ("Bo", 0)]


@pytest.mark.parametrize(
    "table",
    [
        (CASES / "pairs_with_sum.csv").read_bytes(),
        ",K0,K1,K2,Weight / K0,1,3,5,0.65 / K1,1/3,1,2,0.23 / K2,1/5,1/2,1,0.12",
        ",K0,K1,K2 / K0,1,3,5 / K1,0,1,2 / K2,0,0,1",
        "1,3,5 / 1/3,1,2 / 1/5,1/2,1",
    ],
)
def test_the_usual_trimmings_of_a_pairwise_table(table):
    problem = with_preferences(case("pairs_matrix.csv").problem, pairs=content(table))
    expected = eigenvector([("a", "b", 3), ("a", "c", 5), ("b", "c", 2)], "abc")
    assert problem.weights == pytest.approx(expected)


def test_sheets_of_workings_are_nobodys_judgements():
    pairs = ",K0,K1,K2 / K0,1,2,2 / K1,,1,1 / K2,,,1"
    shares = ",K0,K1,K2 / K0,0.5,0.5,0.5 / K1,0.25,0.25,0.25 / K2,0.25,0.25,0.25"
    workbook = book(Data="Van,K0,K1,K2 / Ash,1,2,3 / Elm,3,2,1", AHP=pairs, Normalised=shares, Average=pairs)
    analysis = with_preferences(case("pairs_matrix.csv"), pairs=workbook)
    assert (analysis.problem.weights, origin_of(analysis.problem).decision.people) == (
        pytest.approx((0.5, 0.25, 0.25)),
        (),
    )
    assert "the sheets “Data”, “Normalised” and “Average”" in analysis.notices[-1]
    with pytest.raises(SteadyrankError, match="On the sheet “Bo”: “K0” against “K1” is “much”"):
        with_preferences(analysis, pairs=book(Ann=pairs, Bo=pairs.replace("1,2,2", "1,much,2")))


def test_random_reviewers_do_not_agree(ranked):
    printed = ranked("reviewers_random.csv")
    assert printed["agreement"] is None
    assert "too few of the same alternatives" in printed["text"]


def test_only_those_who_scored_the_winner_put_it_first(ranked):
    printed = ranked("reviewers_opposed.csv")
    assert (printed["agreement"], printed["people"][1]["order"]) == (None, ["Fir", "Oak", "Yew", "Box"])
    assert "as does the one person who scored it" in printed["text"]
    assert "only “Ann” scored “Ash”" in printed["text"]


def test_a_kind_judge_does_not_pick_the_winner_in_silence(ranked):
    plain, even = ranked("harsh_judge.csv"), ranked("harsh_judge.csv --even-judges")
    assert (plain["winner"], cautions(plain)) == ("Ash", {"uneven-judges"})
    assert (even["winner"], cautions(even)) == ("Yew", set())
    corrected = with_preferences(case("harsh_judge.csv"), even_judges=True)
    assert load_analysis(export(corrected, "json")).problem.values[:, 0].tolist() == [6.5, 5.5, 4.5, 8.5]


def test_judges_who_share_nothing_cannot_be_corrected():
    decision = committee([[[9], [8], [None], [None]], [[None], [None], [3], [2]]])
    for even, severity in ((False, "note"), (True, "caution")):
        comparison = compare(prepare(replace(decision, even_judges=even)))
        found = {notice.code: notice for notice in notices_of(comparison)}
        assert (comparison.analysis.problem.values[:, 0].tolist(), "uneven-judges" in found) == ([9, 8, 3, 2], False)
        assert (found["separate-judges"].severity, "links “P1” to “P2”" in found["separate-judges"].text) == (
            severity,
            True,
        )


def test_a_full_committee_is_not_changed_by_the_correction():
    decision = committee([[[9], [8], [4]], [[1], [3], [2]], [[5], [5], [6]]], [1, 2, 0.5])
    even = prepare(replace(decision, even_judges=True)).problem
    assert even.values.tolist() == prepare(decision).problem.values.tolist()


def test_a_candidates_scores_do_not_change_the_correction():
    tables = [[[9], [8], [None], [1]], [[None], [3], [6], [9]]]
    decision = replace(committee(tables, candidates=1), even_judges=True)
    assert prepare(decision).problem.values[:, 0].tolist() == [6.5, 5.5, 8.5]
