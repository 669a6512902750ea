"""What the reader of an answer is told: sensible, rounded, about the ranking that is meant, and once."""

import io

import openpyxl
import pytest

from core import Analysis, Settings, compare, compare_people, export, read_candidates, read_matrix
from core.cli import main
from core.decision import Criterion
from core.results import value_texts
from core.results.committee import sentences
from core.writing import means_sentence, to_win_sentence, why_table
from core.writing.committee import differences_table
from core.writing.decimals import gap_texts
from core.writing.uncertain import stays_first_sentence
from tests import oracle
from tests.core.results.test_cautions import case, cautions
from tests.support import ROOT, analysis_of

TENDER = ROOT / "data" / "tender.csv"


@pytest.fixture(scope="module")
def tender():
    return Analysis(read_matrix(TENDER).problem, Settings(variant="monotone"))


@pytest.fixture(scope="module")
def report(tender):
    return export(tender, "html").decode()


@pytest.mark.parametrize(
    ("values", "variant", "given"),
    [([[60, 900], [62, 500], [61, 520]], "monotone", None), ([[500, 9], [500, 8], [500, 2]], "monotone", [9, 1])],
    ids=["close together", "all alike"],
)
def test_a_modest_value_that_wins_is_found(values, variant, given):
    why = compare(analysis_of(values, variant=variant, given=given or [1, 1], guard="anchored")).after.why("a2")
    values[1][0] = why.to_win["c1"]
    scores = oracle.scores(values, values, variant, "anchored", given=given or [1, 1])
    assert oracle.leaders(scores) == {1}
    assert "would come first" in to_win_sentence(why)


def test_the_search_goes_a_quarter_beyond_the_best_but_not_for_years():
    ranking = case("Van,Area,Year,Load / A,60,2022,900 / B,59,2020,100 / C,57,2021,850", variant="monotone").after
    needs = why_table(ranking.why("B")).set_index("Criterion")["Would win at"]
    assert needs[["Area", "Year"]].tolist() == ["not even at 75", "not even at 2024"]


@pytest.mark.parametrize(
    ("text", "end"),
    [
        ("Inn,Rating,Rooms / A,4.8,90 / B,4.1,10 / C,3.9,70", "not even at 5"),
        ("Judge,Inn,Charm,Rooms / P,A,10,90 / P,B,6,10 / Q,A,9,90 / Q,B,7,10", "not even at 10"),
    ],
)
def test_a_rating_with_decimals_stays_on_its_scale(text, end):
    assert end in why_table(case(text, variant="monotone").after.why("B"))["Would win at"].tolist()


def test_one_who_ties_would_come_first_on_its_own():
    why = compare(analysis_of([[20, 30], [20, 30], [11, 12]], variant="monotone")).after.why()
    assert "“a2” would come first on its own" in to_win_sentence(why)


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ((19 / 3, 7.0), ["6.333", "7"]),
        ((99.80001, 99.8), ["99.80001", "99.8"]),
        ((19 / 3, 6.333), ["6.3333", "6.333"]),
        ((664_000 / 3, 2021.0), ["221,333", "2021"]),
    ],
)
def test_computed_values_are_rounded_and_typed_ones_are_not(values, texts):
    assert value_texts(Criterion("c", "c"), *values) == texts


def test_a_sliver_does_not_lengthen_the_other_labels():
    assert gap_texts([1.247119, -0.170594, 2e-6, 0]) == ["1.2", "0.2", "under 0.1", "0"]
    assert gap_texts([0.252147, 0.0097]) == ["0.25", "0.01"]
    assert gap_texts([0, 0]) == ["0", "0"]


@pytest.mark.parametrize(
    ("values", "warned"),
    [
        ([[7, 7, 2019, 25, 950], [7, 7, 2019, 17, 1100], [7, 7, 2021, 12, 550], [7, 7, 2023, 21, 1750]], True),
        ([[2, 0, 7], [3, 3, 7], [4, 40, 7]], True),
        ([[10, 21, 7, 7], [20, 40, 7, 7], [30, 60, 7, 7]], False),
        ([[10, 7, 7], [20, 7, 7], [35, 7, 7]], False),
    ],
)
def test_constant_criteria_do_not_hide_a_dominant_weight(values, warned):
    comparison = compare(analysis_of(values, variant="monotone", guard="none"))
    assert max(oracle.entropy_weights(values, "monotone")) > 0.5
    assert ("dominant-weight" in cautions(comparison)) == warned


def test_several_light_criteria_share_one_clause():
    comparison = compare(analysis_of([[9, 1, 2], [1, 2, 1], [4, 1, 1]], given=[98, 1, 1], guard="none"))
    assert "“c2” and “c3” together have 2% of the weight" in cautions(comparison)["weight-paradox"].text


def test_lines_about_the_final_ranking_say_so(tender):
    late = tender.adding(read_candidates(ROOT / "data" / "tender_candidates.csv", tender.problem).frame)
    assert stays_first_sentence(compare(tender)).startswith("With the uncertain figures")
    assert stays_first_sentence(compare(late)).startswith("After the changes, with")
    assert sentences.committee_summary(compare_people(late)).startswith("After the changes, the 3 people")


def test_agreement_does_not_hide_that_one_person_decides(tender):
    assert "without “Site manager”, “Made-up Works” is first" in sentences.committee_summary(compare_people(tender))


def test_a_score_stands_with_who_gave_it(tender):
    first = differences_table(compare_people(tender)).iloc[0, :5].tolist()
    assert first == ["Made-up Works", "Track record", "6 (Engineer)", "8 (Buyer)", "7"]


def test_the_report_rounds_means_and_keeps_the_input_together(report):
    assert "3333333" not in report
    assert report.index("<h2>Input") < report.index("Scores of Buyer")


def test_the_report_describes_the_draws_that_were_made(report):
    assert "in place of the general noise" in report
    assert not any(false in report for false in ("Weights vary by", "widened by 0%", ": proved:"))


def test_who_is_set_aside_is_said_once(report):
    assert report.count("must be at most 250,000") == 1
    assert "Set aside" not in report


def test_no_sheet_loses_an_apostrophe(tender):
    assert "Ranks by person" in openpyxl.load_workbook(io.BytesIO(export(tender, "xlsx"))).sheetnames


def test_the_terminal_gives_shares_as_percentages_and_names_the_ranking_explained(capsys):
    late = TENDER.with_name("tender_candidates.csv")
    main(["rank", str(TENDER), "--add", str(late), "--why", "Made-up Works"])
    shown = capsys.readouterr().out
    assert "30.0%" in shown
    assert "Why it wins after the changes" in shown


def test_far_more_influence_than_weight_is_explained_under_monotone_too():
    values = [[1 + 999 * (i == 0), 1 + i % 2] for i in range(400)]
    comparison = compare(analysis_of(values, given=[9, 1], variant="monotone", guard="none"))
    assert any(notice.startswith("“c2” has 10% of the weight but") for notice in comparison.notices)
    assert comparison.cautions == ()


def test_a_head_to_head_says_when_its_values_are_means(tender):
    assert "committee's means" in means_sentence(compare(tender))
    assert "range" in means_sentence(case("Van,Load,Range / A,7..9,240 / B,5,310"))
    assert means_sentence(case("Van,Load,Range / A,8,240 / B,5,310")) == ""


def test_the_report_explains_no_mark_that_it_does_not_use():
    report = export(analysis_of([[9, 8], [1, 2]], [[4, 4]]), "html").decode()
    assert "No reversal." in report
    assert "⇅" not in report


def test_a_weight_of_zero_has_no_sign():
    ranking = compare(analysis_of([[2022, 1, 7], [2020, 1, 7]], variant="appendix", guard="limit")).after
    assert list(map(str, ranking.criteria["weight"])) == ["1.0", "0.0", "0.0"]
