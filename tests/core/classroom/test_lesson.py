import re
from dataclasses import replace

import numpy as np
import pytest

from core import SteadyrankError, example
from core.classroom import link_warning
from core.classroom.lesson import Lesson
from core.classroom.reversal_map import PAIR, STEADY, WINNER, reversal_map
from core.classroom.worked import worked_steps
from core.reading.examples import catalogue
from tests import oracle
from tests.support import FORMULAS, GUARDS, label


def mapped(lesson, pair=()):
    return reversal_map(lesson.analysis, lesson.ranges, lesson.newcomer, (0, 1), pair)


def with_settings(key="small_example", **link):
    return Lesson.from_link({"example": key} | {name: str(value) for name, value in link.items()})


@pytest.mark.parametrize("key", catalogue())
def test_a_link_opens_the_same_lesson(key):
    lesson = Lesson.on(key, view="playground", step=4, axes=(2, 1), pair=(1, 3), arrived=True)
    lesson = replace(
        lesson, newcomer=tuple(lesson.ranges.high.tolist()), settings=replace(lesson.settings, level=30, theta=1.5)
    )
    assert Lesson.from_link(lesson.to_link()) == lesson


@pytest.mark.parametrize(
    "link", [{"step": 13}, {"level": "x"}, {"axes": "1,1"}, {"pair": "1,7"}, {"newcomer": "nan,1,1"}, {"view": "?"}]
)
def test_a_bad_link_is_refused(link):
    with pytest.raises(SteadyrankError):
        with_settings(**link)


@pytest.mark.parametrize("guard", ["none", "expanded"])
def test_the_map_agrees_with_plain_loops(guard):
    lesson = with_settings(guard=guard)
    found, values = mapped(lesson), lesson.analysis.problem.values
    before = oracle.scores(values, values, "classic", guard, 2)
    assert np.array_equal(found.pair_gap < 0, found.outcomes != STEADY)
    assert np.array_equal(found.winner_gap < 0, found.outcomes == WINNER)
    for (i, j), outcome in list(np.ndenumerate(found.outcomes))[::4]:
        after = oracle.scores([*values, [found.across[j], found.up[i], 0.9674]], values, "classic", guard, 2)[:3]
        flipped = PAIR if oracle.reversals(before, after) else STEADY
        assert outcome == (WINNER if oracle.leaders(before) != oracle.leaders(after) else flipped)


def test_the_region_changes_with_the_level_and_vanishes_in_the_limit():
    regions = [
        (mapped(with_settings(**link)).outcomes != STEADY).sum()
        for link in ({"guard": "none"}, {"level": 2}, {"level": 4})
    ]
    assert len(set(regions)) == 3
    assert not mapped(with_settings(guard="limit")).outcomes.any()


def test_the_worked_numbers_are_right():
    analysis = replace(example("small_example").using(guard="none"), candidates=())
    rows = analysis.problem.values.tolist()
    weights = oracle.entropy_weights(rows, "classic")
    duel = oracle.parts(rows[0], [rows[1]], rows, weights, "classic")
    expected = [
        oracle.entropy([row[0] for row in rows], "classic"),
        weights[0],
        (0.1147 - 0.788) / (0.1147 + 0.788 + 0.3189),
        duel[0],
        sum(duel),
        oracle.scores(rows, rows, "classic")[1],
    ]
    results = [float(re.findall(r"= (-?[\d.]+)", step.latex)[-1]) for step in worked_steps(analysis, "a1", "a2", "c1")]
    assert results == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("guard", GUARDS)
@pytest.mark.parametrize("formula", FORMULAS, ids=label)
def test_every_formula_can_be_worked(formula, guard):
    analysis = example("e_bikes").using(guard=guard, weights="entropy", **formula)
    for step in worked_steps(analysis, *analysis.problem.alternatives[:2], "Price (€)"):
        assert step.latex.count("{") == step.latex.count("}")
        assert "nan" not in step.latex


def test_a_bare_link_to_the_classics_opens_the_first():
    assert Lesson.from_link({"view": "classics"}).example == "belton_gear"


@pytest.mark.parametrize(
    ("link", "story"),
    [
        ({}, "flats"),
        ({"from": "a newsletter"}, "flats"),
        ({"example": "flats", "step": "9"}, "flats"),
        ({"step": "7"}, "small_example"),
        ({"view": "story"}, "small_example"),
        ({"view": "story", "example": "e_bikes"}, "small_example"),
    ],
)
def test_the_classroom_opens_on_the_flats_and_links_of_the_first_release_on_the_papers_example(link, story):
    assert Lesson.from_link(link).story == story


def test_a_watched_pair_is_mapped_where_that_pair_reverses():
    lesson = with_settings(guard="none")
    values = lesson.analysis.problem.values
    before = oracle.scores(values, values, "classic", "none")
    maps = {pair: mapped(lesson, [f"a{place + 1}" for place in pair]) for pair in [(0, 1), (0, 2), (1, 2)]}
    for (first, second), found in maps.items():
        for (i, j), outcome in list(np.ndenumerate(found.outcomes))[::23]:
            after = oracle.scores([*values, [found.across[j], found.up[i], 0.9674]], values, "classic", "none")
            assert (outcome != STEADY) == ((before[first] > before[second]) != (after[first] > after[second]))
    assert maps[0, 1].outcomes.any()
    assert maps[0, 2].summary == "A newcomer reverses “a1” and “a3” nowhere on this map."


def test_a_costly_map_is_coarser_and_then_refused_with_a_level_that_works():
    with pytest.raises(SteadyrankError, match="drawn up to level") as refusal:
        mapped(with_settings("energy_storage", level=100_000, weights="critic"))
    level = int(re.sub(r"\D", "", str(refusal.value).rpartition("level")[2]))
    assert mapped(with_settings("energy_storage", level=level, weights="critic")).outcomes.shape == (15, 15)
    assert mapped(with_settings("energy_storage", level=100_000)).outcomes.shape == (61, 61)


def test_the_formulas_take_the_playgrounds_numbers_and_give_nothing_back():
    playground = with_settings(view="playground", guard="none", newcomer="0.5,0.1,0.9")
    formulas = playground.viewing("formulas")
    assert (formulas.settings, formulas.newcomer) == (playground.settings, playground.newcomer)
    chosen = replace(formulas, pair=(3, 1), axes=(3, 2), settings=replace(formulas.settings, method="topsis"))
    assert chosen.viewing("playground", playground) == playground
    assert chosen.viewing("playground") == Lesson.on("small_example", view="playground")
    assert playground.viewing("formulas", chosen) == replace(chosen, settings=playground.settings)


@pytest.mark.parametrize(
    ("url", "served_at", "advice"),
    [
        ("http://127.0.0.1:8501/classroom", "127.0.0.1", "--address 0.0.0.0"),
        ("http://[::1]:8501/classroom", "localhost", "--address 0.0.0.0"),
        ("http://localhost:8501/classroom", "0.0.0.0", "class, open this page by your computer's name"),
        ("http://0.0.0.0:8501/classroom", "0.0.0.0", "class, open this page by your computer's name"),
    ],
)
def test_a_link_that_students_cannot_open_says_so(url, served_at, advice):
    assert link_warning(url, served_at).startswith("Students cannot open this link")
    assert advice in link_warning(url, served_at)


def test_a_link_through_a_proxy_needs_no_warning():
    assert link_warning("https://class.example/classroom", "127.0.0.1") == ""


@pytest.mark.parametrize(
    "link",
    [
        {"view": "worksheet", "number": "7"},
        {"view": "worksheet", "number": "8", "key": "True"},
        {"view": "playground", "number": "7"},
        {"view": "playground", "number": "8", "task": "4", "newcomer": "2000.0,10.0,120.0"},
        {"view": "formulas", "number": "7", "task": "3", "arrived": "True", "level": "3"},
    ],
)
def test_a_link_to_an_exercise_is_written_as_it_was_read(link):
    assert Lesson.from_link(link).to_link() == link


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ({"number": "0"}, "number must be a whole number from 1 to 999"),
        ({"number": "seven"}, "number, “seven”, cannot be read"),
        ({"number": "7", "task": "6"}, "task must be a whole number from 1 to 5"),
        ({"number": "7", "newcomer": "2000,10"}, "within the sliders' ranges"),
    ],
)
def test_a_bad_link_to_an_exercise_is_refused(link, words):
    with pytest.raises(SteadyrankError, match=words):
        Lesson.from_link({"view": "playground"} | link)


def test_a_link_cannot_change_a_tasks_rules():
    lesson = Lesson.from_link({"view": "playground", "number": "7", "task": "3", "guard": "none", "level": "2"})
    assert (lesson.settings.guard, lesson.settings.level) == ("expanded", 8)


def test_the_worksheet_and_the_tasks_follow_each_others_number():
    tasks = Lesson.on_exercise(7, task=4)
    sheet = tasks.viewing("worksheet")
    assert sheet.to_link() == {"view": "worksheet", "number": "7"}
    assert sheet.viewing("playground", tasks) == tasks
    assert Lesson.on_exercise(8, view="worksheet").viewing("playground", tasks) == Lesson.on_exercise(8)
    assert tasks.viewing("formulas").analysis.problem is tasks.analysis.problem
    assert sheet.viewing("story") == tasks.viewing("story") == Lesson.on("flats")
