"""Answers that could mislead, and what stands beside them."""

import numpy as np
import pytest

from core import Analysis, ReadOptions, Settings, SteadyrankError, compare, example, read_candidates, read_matrix
from core.decision import decision_of, prepare, with_criterion_fields
from core.methods import METHODS
from core.reading.examples import catalogue
from core.results import answer, cautions_of, comparison_sentences, conclusion, lead_sentence, notices_of
from core.results.name_hints import looks_like_cost
from core.writing import sensitivity_table
from tests.support import analysis_of

FLATS = "Flat,Price,Area / Loft,900,60 / Barn,1500,62 / Hut,500,61"
UPTIME = "Van,Load,Range,Uptime / Ash,1200,400,99.8 / Elm,600,200,99.80001 / Oak,900,300,99.8"
BOUNDED = "Van,Load,Range / A,900,240 / B,1250,200 / C,700,310"


def case(text, added="", *, options=None, stated=None, **settings):
    def content(rows):
        return rows.replace(" / ", "\n").encode()

    analysis = Analysis(read_matrix(content(text), options or ReadOptions()).problem)
    decision = decision_of(analysis)
    for name, fields in (stated or {}).items():
        decision = with_criterion_fields(decision, name, **fields)
    analysis = prepare(decision).using(**settings)
    if added:
        analysis = analysis.adding(
            read_candidates(content(f"{text.split(' / ')[0]} / {added}"), analysis.problem).frame
        )
    return compare(analysis)


def cautions(comparison):
    return {caution.code: caution for caution in cautions_of(comparison)}


def said(comparison):
    return " ".join([*conclusion(comparison), lead_sentence(comparison), *comparison.notices])


def test_a_price_that_counts_as_a_benefit_is_asked_about_and_never_flipped():
    comparison = case(FLATS, variant="monotone")
    assert comparison.before.winners == ("Barn",)
    assert {code: one.criteria for code, one in cautions(comparison).items()} == {"likely-cost": ("Price",)}
    assert "Higher is also taken as better where no direction is stated: “Area”." in said(comparison)


def test_the_unit_of_the_cells_can_suggest_a_cost():
    comparison = case("Router,Hits,Lookup / Heron,96,3 ms / Stoat,95,5 ms / Lynx,97,21 ms", weights="equal")
    assert cautions(comparison)["likely-cost"].criteria == ("Lookup",)


@pytest.mark.parametrize(("direction", "winner"), [("cost", "Hut"), ("benefit", "Barn")])
def test_stating_it_either_way_ends_the_question(direction, winner):
    comparison = case(FLATS, options=ReadOptions(**{direction: ["Price"]}), variant="monotone")
    assert (comparison.before.winners, comparison.cautions) == ((winner,), ())
    assert "where no direction is stated: “Area”" in said(comparison)


@pytest.mark.parametrize(
    "heading",
    [
        "Price (€)",
        "unitPrice",
        "monthly_rent",
        "Lead time",
        "Error rate",
        "CO₂",
        "Kaufpreis",
        "Coût",
        "Preço",
        "Fiyatı",
        "C1 (Harga)",
        "Цена",
        "运输成本",
    ],
)
def test_headings_that_look_like_costs(heading):
    assert looks_like_cost(heading)


@pytest.mark.parametrize(
    "heading",
    ["Current", "Coffee", "Feedback", "Uptime", "Cost savings", "Price score", "Risk-adjusted return", "性价比"],
)
def test_headings_that_do_not(heading):
    assert not looks_like_cost(heading)


@pytest.mark.parametrize("key", catalogue())
def test_the_examples_state_their_directions(key):
    assert not {notice.code for notice in notices_of(compare(example(key)))} & {"likely-cost", "no-direction"}


@pytest.mark.parametrize("key", ["energy_storage", "e_bikes"])
def test_a_sound_analysis_has_no_caution(key):
    assert compare(example(key)).cautions == ()


def test_the_paradox_names_its_criterion():
    comparison = case(UPTIME)
    caution = cautions(comparison)["weight-paradox"]
    assert (comparison.before.winners, caution.criteria) == (("Elm",), ("Uptime",))
    assert "“Uptime” has under 0.1% of the weight" in caution.text
    assert "would put “Ash” first" in caution.text
    sound = case(UPTIME, variant="monotone")
    assert (sound.before.winners, sound.cautions) == (("Ash",), ())


def test_every_notice_says_which_ranking_it_is_about():
    comparison = case(
        "Van,Load,Range,Uptime / Ash,1200,400,99.8 / Oak,900,350,99.8 / Yew,600,300,99.8", "Elm,500,200,99.9"
    )
    caution = cautions(comparison)["weight-paradox"]
    assert comparison.after.winners == ("Elm",)
    assert caution.text.startswith("Weight paradox after the changes: “Uptime”")
    assert "would put “Ash” first" in caution.text
    assert [notice.split(":")[0] for notice in comparison.notices if "left out" in notice] == ["Before the changes"]
    assert "merit" not in said(comparison)
    assert "same winner" not in said(comparison)


def test_equal_weights_have_no_paradox():
    assert "paradox" not in said(case("Van,Load,Range / A,101,100 / B,100,300 / C,104,120", weights="equal"))


def test_a_criterion_on_which_the_anchor_is_constant_is_unseen():
    weights = {"Load": {"weight": 1}, "Safety": {"weight": 9}}
    text = "Van,Load,Safety / A,900,5 / B,1000,5"
    comparison = case(text, "C,1001,1", stated=weights, guard="anchored", variant="monotone")
    assert (comparison.after.winners, cautions(comparison)["unseen-difference"].criteria) == (("C",), ("Safety",))
    assert "merit" not in said(comparison)
    assert not case(text, "C,1001,1", stated=weights, variant="monotone").cautions
    assert not case(text, "C,1001,5", stated=weights, guard="anchored", variant="monotone").cautions


@pytest.mark.parametrize(
    ("method", "guard", "unseen"),
    [("topsis", "anchored", True), ("promethee", "limit", True), ("todim", "limit", False), ("topsis", "none", False)],
)
def test_candidates_that_tie_beyond_the_frozen_rows_are_unseen(method, guard, unseen):
    comparison = case("Van,Load,Range / A,900,240 / B,1250,310", "X,1300,320 / Y,5000,900", method=method, guard=guard)
    assert comparison.after.winners == (("B", "X", "Y") if unseen else ("Y",))
    assert ("unseen-difference" in cautions(comparison)) == unseen


@pytest.mark.parametrize(
    ("text", "name", "why"),
    [
        ("Site,Temp,Sun / A,2,1900 / B,12,1500 / C,7,1700", "Temp", "in proportion to their size"),
        ("Site,Frost,Sun,Wind / A,2,1900,30 / B,12,1500,33 / C,7,1700,31", "Frost", "in proportion to their size"),
        ("Site,Grid,Sun,Wind / A,0,1900,30 / B,1,1500,33 / C,1,1700,31", "Grid", "0/1 column"),
        ("Site,Wells,Sun,Wind / A,0,1900,30 / B,4,1500,33 / C,9,1700,31", "Wells", "zeros"),
    ],
)
def test_a_weight_that_takes_over_says_why(text, name, why):
    caution = cautions(case(text, variant="monotone"))["dominant-weight"]
    assert caution.criteria == (name,)
    assert why in caution.text
    assert not case(text, variant="monotone", weights="equal").cautions


def test_in_kelvin_the_same_sites_have_no_dominant_weight():
    assert not case("Site,Temp,Sun / A,275,1900 / B,285,1500 / C,280,1700", variant="monotone").cautions


def test_bounds_that_move_a_weight_or_play_no_part_are_remarked():
    stated = {"Load": {"lower": 0, "upper": 2000}}
    assert "move the weight of “Load” from 63% to 95%" in said(case(BOUNDED, stated=stated))
    for guard in ("none", "anchored"):
        assert "those of “Load” play no part" in said(case(BOUNDED, stated=stated, guard=guard))
    assert "bounds" not in said(case(BOUNDED))


def test_a_bound_that_is_not_used_refuses_nothing():
    text, stated = "Van,Price,Load / Ash,31000,900 / Elm,38500,1250", {"Price": {"direction": "cost"}}
    plain = case(text, stated=stated, variant="classic", guard="none")
    stated["Price"] |= {"lower": 0, "upper": 50_000}
    assert case(text, stated=stated, variant="classic", guard="none").before.table.equals(plain.before.table)
    with pytest.raises(SteadyrankError, match="the lower bound is 0"):
        case(text, stated=stated, variant="classic")


def test_wide_bounds_explain_a_heavy_criterion_with_little_influence():
    stated = {"Load": {"weight": 8, "lower": 0, "upper": 200}, "Range": {"weight": 2}}
    comparison = case("Van,Load,Range / A,100,1 / B,101,9 / C,102,5", stated=stated, variant="monotone")
    assert comparison.before.criteria.loc["Load", "influence"] < 0.1
    assert "cover little of the stated bounds: “Load”" in said(comparison)
    assert "always counts" not in METHODS["todim"].formula(Settings(variant="monotone")).note


@pytest.mark.parametrize(("last", "copy"), [((9, 4, 7), True), ((900, 400, 700), True), ((9, 4, 8), False)])
def test_a_copy_of_a_criterion_is_remarked(last, copy):
    values = list(zip((9, 4, 7), (1, 5, 2), last, strict=True))
    assert ("“c3” repeats “c1”" in said(compare(analysis_of(values)))) == copy


def test_the_final_winner_leads():
    comparison = compare(analysis_of([[5, 5], [3, 3], [1, 1]], [[9, 9]]).removing("a3"))
    assert answer(comparison) == (
        "“new1” ranks first of 3, ahead of “a1”.",
        "That is after adding “new1” and removing “a3”. Among the originals, “a1” was first.",
    )
    row = sensitivity_table({"Level 8": comparison}, "Guard")[0].iloc[0]
    assert (row["Winner after"], row["Winner among the originals changes"]) == ("new1", False)


def test_a_large_count_comes_with_its_scale_and_the_first_rank_affected():
    # The best stays on top, and the newcomer's weight on c2 turns the other six upside down.
    values = [[20, 20], *([10 - k, 10 + k / 10] for k in range(6))]
    comparison = compare(analysis_of(values, [[9, 900]], guard="none", method="promethee"))
    assert comparison.after.order[2:] == comparison.before.order[:0:-1]
    assert "reverses 15 of 21 pairs (71%), starting at rank 2." in comparison_sentences(comparison)[0]


def test_the_users_own_guard_comes_first():
    assert conclusion(compare(example()))[1].startswith("With the expanded matrix at level 8, adding 2 candidates")


@pytest.mark.parametrize("settings", [{}, {"variant": "classic"}, {"exponent": 0.3, "guard": "limit"}])
def test_the_paradox_names_the_monotone_winner_of_a_large_matrix(settings):
    values = np.random.default_rng(6).lognormal(0, 1, (3_000, 4))
    analysis = analysis_of(values, cost=["c2"], given=[50, 30, 19, 1], **settings)
    (winner,) = compare(analysis.using(variant="monotone", exponent=None)).before.winners
    assert f"would put “{winner}” first" in compare(analysis).before.paradox
