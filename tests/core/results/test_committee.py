"""Each person's ranking, their agreement, and what the winner depends on."""

import io
import json
import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy.stats import spearmanr

from core import SteadyrankError, compare, compare_people, example, export
from core.cli import main
from core.decision import Person, ValueRange, prepare, with_criterion_fields
from core.results.committee import sentences as words
from core.results.committee.concordance import kendall_w
from core.writing import extra_sections
from tests import oracle
from tests.committees import committee, mean, means, random_people
from tests.support import HOSTILE, column


def results(decision):
    return compare_people(prepare(decision))


def textbook_w(rankings):
    """12 S / (m² (n³ − n) − m Σ (t³ − t)), on mean ranks."""
    m, n = len(rankings), len(rankings[0])
    ranks = [[sum(y < x for y in row) + (row.count(x) + 1) / 2 for x in row] for row in rankings]
    s = sum((sum(row[i] for row in ranks) - m * (n + 1) / 2) ** 2 for i in range(n))
    ties = sum(row.count(x) ** 3 - row.count(x) for row in rankings for x in set(row))
    return 12 * s / (m * m * (n**3 - n) - m * ties)


@pytest.mark.parametrize("seed", range(20))
def test_kendalls_w_with_ties_is_the_textbooks(seed):
    rng = random.Random(seed)
    count = rng.randint(4, 9)
    scores = [[rng.randint(1, 3) for _ in range(count)] for _ in range(rng.randint(2, 6))]
    found = results(committee([[[score] for score in own] for own in scores]))
    assert found.agreement == pytest.approx(textbook_w(scores), abs=1e-14)


def test_kendalls_w_at_its_ends():
    assert kendall_w(np.array([[1, 2, 2, 4]] * 3)) == 1
    assert kendall_w(np.array([[1, 2, 3], [3, 2, 1]])) == 0
    assert kendall_w(np.ones((2, 3))) is None


@pytest.mark.parametrize("seed", range(6))
def test_each_ranking_is_by_that_persons_own_figures_alone(seed):
    tables, counts, weights = random_people(seed)
    found = results(committee(tables, counts, weights, cost={1}, candidates=1))
    for person, table, own in zip(found.people, tables, weights, strict=True):
        given = [[mean(cell) for cell in cells if cell is not None] for cells in zip(*table, strict=True)]
        rows = {
            f"a{i}": [sum(given[j]) / len(given[j]) if cell is None else mean(cell) for j, cell in enumerate(row)]
            for i, row in enumerate(table, 1)
            if row != [None] * 3
        }
        originals, stated = [row for name, row in rows.items() if name != "a5"], own or found.analysis.problem.weights
        expected = oracle.scores(rows.values(), originals, "monotone", "expanded", cost={1}, given=stated)
        assert column(person.ranking, "score", rows) == pytest.approx(expected, abs=1e-10)


def jury(seed, score):
    """Nine people who each score six of ten alternatives, as tables and as scores by (person, alternative)."""
    rng = random.Random(seed)
    scores = {(p, i): score(rng, i) for p in range(9) for i in rng.sample(range(10), 6)}
    return [[[scores.get((p, i))] for i in range(10)] for p in range(9)], scores


@pytest.mark.parametrize("seed", range(4))
def test_a_jurys_agreement_is_that_of_each_two_on_what_they_share(seed):
    tables, scores = jury(seed, lambda rng, i: i + rng.uniform(1, 9))
    total = weight = 0
    compared = set()
    for p, q in combinations(range(9), 2):
        shared = [i for i in range(10) if (p, i) in scores and (q, i) in scores]
        if len(shared) >= 3:
            total += (len(shared) - 1) * spearmanr(*([scores[who, i] for i in shared] for who in (p, q))).statistic
            weight += len(shared) - 1
            compared |= {(who, i) for who in (p, q) for i in shared}
    judges = len(compared) / len({i for _, i in compared})
    assert results(committee(tables)).agreement == pytest.approx((1 + (judges - 1) * total / weight) / judges)


def test_a_jury_that_agrees_and_one_that_scores_at_random():
    same = results(committee(jury(0, lambda _, i: i + 1)[0]))
    assert words.agreement_sentence(same) == "Where they overlap, the 9 people's rankings are the same."
    assert same.table.isna().sum().tolist() == [0] + [4] * 9
    assert "agree little" in words.agreement_sentence(results(committee(jury(0, lambda rng, _: rng.uniform(1, 9))[0])))


def test_repeating_a_fact_is_not_scoring_an_alternative():
    found = results(committee([[[9, 1], [8, 2], [7, None]], [[9, None], [8, 3], [7, 5]]]))
    assert [set(person.ranking.order) for person in found.people] == [{"a1", "a2"}, {"a2", "a3"}]


@pytest.mark.parametrize("seed", range(8))
def test_the_winner_without_a_person_is_that_of_the_others(seed):
    tables, counts, weights = random_people(seed)
    tables[1] = random_people(seed + 2)[0][0]
    found = results(committee(tables, counts, weights))
    for place in range(4):
        rest = [part[:place] + part[place + 1 :] for part in (tables, counts, weights)]
        givers = [(count, own) for count, own in zip(*rest[1:], strict=True) if own]
        given = [sum(count * own[j] / sum(own) for count, own in givers) for j in range(3)] if givers else None
        values = means(*rest[:2])
        leaders = oracle.leaders(oracle.scores(values, values, "monotone", "expanded", given=given))
        assert set(found.winners_without[f"P{place + 1}"]) == {f"a{i + 1}" for i in leaders}


SWAYED = [[[6], [5], [1]], [[6], [5], [2]], [[1], [9], [2]]]


def test_one_person_can_carry_the_winner():
    found = results(committee(SWAYED))
    assert found.table.to_dict("list") == {"Committee": [1, 2, 3], "P1": [2, 1, 3], "P2": [2, 1, 3], "P3": [1, 3, 2]}
    assert words.support_sentence(found) == "The committee puts “a2” first, as does 1 of the 3 people."
    assert words.dependence_sentence(found) == "First place depends on one person: without “P3”, “a1” is first."
    assert words.agreement_sentence(found).endswith("agree little: 0.33 on a scale from 0 to 1.")


def test_a_unanimous_committee():
    found = results(committee(SWAYED[:2]))
    assert words.support_sentence(found).endswith("as does each person.")
    assert words.agreement_sentence(found) == "The 2 people's rankings are the same."
    assert words.dependence_sentence(found) == "First place stays the same without any one of them."


def test_a_shared_first_place_is_not_passed_off_as_a_clear_one():
    found = results(committee([[[5], [5]], [[6], [5]]]))
    assert words.support_sentence(found).endswith("as does each person, counting ties.")
    assert words.dependence_sentence(found).endswith("without “P2”, “a1” and “a2” tie for first.")
    assert words.support_sentence(results(committee([[[5], [6]], [[6], [5]]]))).endswith("“a1” and “a2” tie for first.")


def test_a_compromise_that_is_nobodys_favourite():
    found = results(committee([[[9], [1], [7]], [[1], [9], [7]]]))
    assert words.support_sentence(found) == "The committee puts “a3” first, though no one person does."


def test_the_cells_on_which_they_differ_most_are_measured_by_each_criterions_range():
    found = results(committee([[[100, 1], [900, 5], [500, 3]], [[300, 4], [900, 5], [500, 3]]], [1, 3]))
    assert found.differences.to_numpy().tolist() == [
        ["a1", "c2", 1, "P1", 4, "P2", 3.25, 0.75],
        ["a1", "c1", 100, "P1", 300, "P2", 250, 0.25],
    ]


def test_the_means_decide_a_must_have_for_everyone_and_anew_without_someone():
    tables = [[[9, 9], [5, 5], [4, 6]], [[9, 6], [5, 5], [4, 6]], [[9, 1], [5, 5], [4, 2]]]
    found = results(with_criterion_fields(committee(tables, weights=[[9, 1]] * 3), "c2", require=(5.0, None)))
    assert [set(one.ranking.order) for one in found.people] == [{"a1", "a2"}] * 3
    assert found.winners_without == {"P1": (), "P2": ("a1",), "P3": ("a1",)}
    assert words.dependence_sentence(found) == "Without “P1”, the others' figures cannot be ranked."


def test_an_ideal_applies_to_each_persons_own_scores():
    found = results(with_criterion_fields(committee([[[2], [6]], [[8], [7]]]), "c1", ideal=(5.0, 5.0)))
    assert (found.ranking.winners, [one.ranking.winners for one in found.people]) == (("a1",), [("a2",)] * 2)


def test_removals_and_later_candidates_apply_to_everyone():
    analysis = prepare(committee(SWAYED)).removing("a2").adding(pd.DataFrame({"c1": [5.5, 0]}, ["new", "late"]))
    found = compare_people(analysis)
    assert [one.ranking.order for one in found.people[1:]] == [("a1", "new", "a3", "late"), ("new", "a3", "a1", "late")]
    assert found.winners_without == {"P1": ("new",), "P2": ("new",), "P3": ("a1",)}
    assert "after the changes" in words.remarks(found)[0]


def test_whoever_counts_0_has_a_ranking_and_no_say():
    found = results(committee(SWAYED, [1, 1, 0]))
    assert (found.people[2].ranking.winners, found.agreement, list(found.winners_without)) == (("a2",), 1, ["P1", "P2"])
    assert found.differences["alternative"].tolist() == ["a3"]
    assert words.remarks(found) == ["“P3” counts 0, and so is in neither the means nor the agreement."]


def test_a_table_that_cannot_be_ranked_alone_says_why():
    decision = committee([[[0], [4]], [[2], [4]], [[3], [4]]], cost={0}, variant="classic")
    found = results(replace(decision, people=(*decision.people, Person("New"))))
    assert (list(found.table), found.agreement) == (["Committee", "P2", "P3"], 1)
    first, last = words.remarks(found)
    assert first.startswith("“P1” has no ranking: on the cost criterion “c1”, “a1” is 0.")
    assert last == "“New” has no ranking: they have given no score, and no whole set of weights."


def test_people_who_give_only_weights():
    decision = committee([[[None] * 2] * 2] * 2, weights=[[9, 1], [2, 8]], shared=[[9, 1], [1, 9]])
    found = results(decision)
    assert [one.ranking.winners for one in found.people] == [("a1",), ("a2",)]
    assert (found.winners_without, found.differences.empty) == ({"P1": ("a2",), "P2": ("a1",)}, True)
    equal = found.analysis.using(weights="equal")
    assert ([one.ranking for one in compare_people(equal).people], compare_people(equal).agreement) == (
        [None] * 2,
        None,
    )
    assert (
        "The committee's ranking uses other weights, and not the weights given by 2 people." in compare(equal).notices
    )


def test_what_one_person_alone_gave_stays_in_without_them():
    found = results(committee([[[5, 9], [6, 1]], [[5, None], [6, None]]], weights=[[1, 3], None]))
    assert found.winners_without == {"P1": ("a1",), "P2": ("a1",)}
    assert words.dependence_sentence(found).endswith("leaving a person out keeps theirs.")


def test_unfinished_weights_are_named():
    notices = compare(prepare(committee([[[1, 2], [2, 1]]] * 2, weights=[[1, 2], [1]]))).notices
    assert "The weights of “P2” are not used, as there is none for “c2”." in notices


def test_a_plain_analysis_has_no_committee():
    assert [section for section in extra_sections(compare(example())) if "people" in section.json] == []
    with pytest.raises(SteadyrankError, match="nobody to compare"):
        compare_people(example())


def test_the_command_line(tmp_path, capsys):
    decision = committee(SWAYED, [1, 1, 2])
    path = tmp_path / "saved.json"
    path.write_bytes(export(prepare(replace(decision, people=(*decision.people, Person("New")))), "json"))
    assert main(["rank", str(path), "--format", "json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["people"][2:] == [
        {"name": "P3", "weight": 2, "order": ["a2", "a3", "a1"]},
        {"name": "New", "weight": 1, "order": None},
    ]
    assert printed["agreement"] == pytest.approx(1 / 3)
    assert main(["rank", str(path)]) == 0
    assert "without “P3”, “a1” is first" in capsys.readouterr().out


def test_the_report_and_the_workbook_hold_each_table_as_stated():
    tables = [[[ValueRange(7.0, 9.0), "good"], [1, 2]], [[3, None], [4, 5]]]
    analysis = prepare(committee(tables, weights=[[1, 3], None], names=["Chair", HOSTILE[1]]))
    book = openpyxl.load_workbook(io.BytesIO(export(analysis, "xlsx")))
    assert list(book["Scores of Chair"].values) == [("Alternative", "c1", "c2"), ("a1", "7 to 9", "good"), ("a2", 1, 2)]
    assert list(book["People"].values)[1:] == [("Chair", 1, 1, 3), (HOSTILE[1], 1, None, None)]
    report = export(analysis, "html").decode()
    assert "Scores of Chair" in report
    assert "<script>" not in report


def test_many_people_share_one_table():
    (section,) = (one for one in extra_sections(compare(prepare(committee(SWAYED * 8)))) if "people" in one.json)
    assert section.tables["Scores by person"].shape == (72, 3)
