import re
from dataclasses import replace

import numpy as np
import pytest

from core import SteadyrankError, example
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
    "link", [{"step": 9}, {"level": "x"}, {"axes": "1,1"}, {"pair": "1,7"}, {"newcomer": "nan,1,1"}, {"view": "?"}]
)
def test_a_bad_link_is_refused(link):
    with pytest.raises(SteadyrankError):
        with_settings(**link)


@pytest.mark.parametrize("guard", ["none", "expanded"])
def test_the_map_agrees_with_plain_loops(guard):
    lesson = with_settings(guard=guard)
    found, values = mapped(lesson), lesson.analysis.problem.values
    before = oracle.scores(values, values, "classic", guard, 2)
    for (i, j), outcome in np.ndenumerate(found.outcomes):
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
