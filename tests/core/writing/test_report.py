"""The report's first pages, which must stand alone."""

import html
import io
import json
import re
from dataclasses import replace
from datetime import date

import numpy as np
import openpyxl
import pytest

from core import StressOptions, compare, example, export, load_analysis, read_matrix
from core.decision import decision_of, prepare, with_criterion_fields, with_criterion_values
from tests import oracle
from tests.core.results.test_cautions import UPTIME, case
from tests.support import analysis_of

QUICK = StressOptions(draws=20)
VANS = [[41_900, 310, 1], [36_500, 260, 0], [47_200, 380, 1], [33_900, 205, 1]]


def summary_html(analysis, **options):
    page = export(analysis, "html", stress=QUICK, **options).decode()
    return page[page.index("<body>") : page.index('<h1 class="appendix">')]


def text_of(page):
    return " ".join(html.unescape(re.sub("<.*?>", " ", page)).split())


def vans(**settings):
    rows = "".join(f"van{i},{','.join(map(str, row))}\n" for i, row in enumerate(VANS, 1))
    problem = read_matrix(f"Van,Price,Range,Tow bar\n{rows}Direction,cost,benefit,benefit\nWeight,5,3,2\n".encode())
    return replace(analysis_of(VANS), problem=problem.problem).using(variant="monotone", weights="given", **settings)


@pytest.fixture(scope="module")
def tender():
    return summary_html(example("tender"))


def test_the_first_pages_use_no_word_that_needs_training(tender):
    jargon = r"TODIM|variant|guard|Kendall|the paper|entropy|monotone|level \d|virtual|originals|candidate|TOPSIS|−\d"
    for page in (tender, summary_html(vans()), summary_html(vans().using(weights="entropy"))):
        # A caution about entropy weights has to name them.
        assert not re.findall(jargon, text_of(re.sub('<p class="caution">.*', "", page)), re.IGNORECASE)


def test_the_parts_come_in_the_order_in_which_a_director_asks(tender):
    assert re.findall("<h2>(.*?)</h2>", tender) == [
        "The alternatives side by side",
        "What mattered, and how much",
        "Why it wins",
        "How firm is this?",
        "What the late offer did",
    ]
    for words in (
        f"{date.today():%B %Y}",
        "Recommendation Pretend Partners It ranks first of 5",
        "The lead is not firm",
        "“Invented Industries” was set aside",
        "12 to 16",
        "“Made-up Works” would come first with “Price (€)” at",
        "Added late: “Hypothetical Latecomer”, now in place 5. The new figures go beyond the earlier ones on",
        "In the first ranking, “Pretend Partners” was already first.",
    ):
        assert words in text_of(tender)


def test_no_sentence_is_said_twice():
    page = export(example("tender"), "html", stress=QUICK).decode().partition("<body>")[2]
    prose = " ".join(map(text_of, re.findall('<(?:p|li|td colspan="2")[^>]*>(.*?)</(?:p|li|td)>', page)))
    sentences = [one for one in re.split(r"(?<=[.?]) ", prose) if len(one) > 30]
    assert len(sentences) > 30
    assert len(set(sentences)) == len(sentences)


def test_the_lead_is_given_in_points():
    worst, best = [47_200, 205, 0], [33_900, 380, 1]
    rows = [*VANS, worst, best]
    *scores, low, high = (sum(oracle.parts(row, VANS, VANS, [0.5, 0.3, 0.2], "monotone", {0})) for row in rows)
    (first, _), (second, runner_up) = sorted(zip(scores, range(1, 5), strict=True), reverse=True)[:2]
    own, rivals = (100 * (score - low) / (high - low) for score in (first, second))
    expected = f"with {own:.1f} points against {rivals:.1f} for “van{runner_up}”."
    assert expected in text_of(summary_html(vans(guard="none")))


def test_the_best_of_each_criterion_is_marked_in_the_users_own_values():
    best = re.compile('best">(.*?)<')
    assert sorted(best.findall(summary_html(vans()))) == ["1", "1", "1", "33,900", "380"]
    near_300 = with_criterion_fields(decision_of(vans()), "Range", ideal=(300, 300))
    page = summary_html(prepare(near_300))
    assert "310" in best.findall(page)
    assert "nearer to 300" in page


def test_a_caution_stands_directly_under_the_recommendation():
    assert re.search('</div>\n<p class="caution">.*?“Uptime”', summary_html(case(UPTIME).analysis))
    assert "Caution" not in summary_html(example())


def test_the_final_winner_is_recommended():
    text = text_of(summary_html(analysis_of([[5, 5], [3, 3], [1, 1]], [[9, 9]]).removing("a3")))
    assert "Recommendation new1 It ranks first of 3" in text
    assert "Added late: “new1”, now in place 1." in text
    assert "Withdrawn: “a3”. In the first ranking, “a1” was first." in text


def test_a_reversal_is_named():
    analysis = example().using(guard="none")
    ((first, second, _),) = compare(analysis).reversals
    assert f"“{first}” and “{second}”: swapped places" in text_of(summary_html(analysis))


def test_a_tie_is_no_recommendation():
    text = text_of(summary_html(analysis_of([[1, 2], [2, 1]])))
    assert "No single winner" in text
    assert "Why they tie" in text
    assert "checks below" not in text


def test_a_locked_order_is_not_said_to_shift():
    assert "the points shift" in summary_html(vans())
    assert "shift " not in summary_html(example("tender").using(guard="locked")).replace("A small shift", "")


def test_a_large_matrix_is_cut_and_says_so():
    text = text_of(summary_html(analysis_of(np.random.default_rng(0).random((14, 15)))))
    assert "These are the first 10 of 14 alternatives. These are the 8 weightiest of 15 criteria." in text
    assert "The appendix has the other 3 criteria." in text


def test_the_users_texts_are_saved_and_stay_text():
    decision = decision_of(vans())
    texts = {"question": "<script>1</script>?", "author": "A & <b>B</b>", "notes": "=1+1\n<img src=x>"}
    decision = replace(with_criterion_values(decision, "reason", {decision.criteria[0].key: "<i>Ours</i>"}), **texts)
    saved = export(prepare(decision), "json")
    assert json.loads(saved)["version"] == 3
    page = summary_html(load_analysis(saved))
    assert not re.search("<(script|b|img|i)[ >]", page)
    for words in ("<script>1</script>?", "A & <b>B</b>", "=1+1 <img src=x>", "<i>Ours</i>"):
        assert words in text_of(page)
    summary = openpyxl.load_workbook(io.BytesIO(export(load_analysis(saved), "xlsx")))["Summary"]
    assert [summary["A1"].value, summary["A2"].value] == [texts["question"], texts["author"]]
