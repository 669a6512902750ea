"""The numbered exercises: their tasks, what is said about a try, and their worksheets, against plain loops."""

import hashlib
import math
import random
import re

import pytest

from core import compare
from core.classroom import Assignment, worksheet
from core.classroom.exercise import exercise
from core.stress import prove
from tests import oracle

NUMBERS = range(1, 201)
COST = [0, 2]
#: For each task, its guard and level.
GUARDS = {1: ("none", 8), 2: ("none", 8), 3: ("expanded", 8), 4: ("expanded", 30), 5: ("locked", 8)}
STEPS, LIMITS = (10, 1, 1), ((100, 2000), (10, 200), (1, 120))


def rows_of(number):
    return exercise(number).analysis.problem.values.tolist()


def scores(number, guard, level, *newcomers):
    rows = rows_of(number)
    return oracle.scores([*rows, *newcomers], rows, "monotone", guard, level, COST)[: len(rows)]


def solves(number, task, newcomer):
    before, after = scores(number, *GUARDS[task]), scores(number, *GUARDS[task], newcomer)
    return oracle.leaders(before) != oracle.leaders(after) if task == 2 else bool(oracle.reversals(before, after))


def sliders(number, task):
    """The values that each slider offers."""
    ends = [(min(column), max(column)) for column in zip(*rows_of(number), strict=True)]
    ends = LIMITS[: len(ends)] if task >= 4 else ends
    return [range(int(low), int(high) + 1, step) for (low, high), step in zip(ends, STEPS, strict=False)]


def order(values):
    return " > ".join(sorted("ABCD"[: len(values)], key=lambda name: -values["ABCD".index(name)]))


def number_in(text):
    return float(text.replace("−", "-"))


@pytest.mark.parametrize(
    ("number", "rows", "on_sheet"),
    [
        (1, [[350, 35], [750, 75], [1100, 90]], (750, 35)),
        (2, [[300, 45, 10], [450, 115, 30], [800, 105, 25], [1050, 25, 50]], (300, 115, 10)),
        (7, [[350, 25], [800, 40], [950, 75]], (350, 75)),
        (8, [[400, 30, 50], [650, 55, 20], [850, 45, 15], [1150, 120, 35]], (400, 30, 15)),
        (999, [[300, 25], [1150, 85], [1200, 70]], (300, 85)),
    ],
)
def test_a_number_gives_the_sheet_that_it_gave_when_first_released(number, rows, on_sheet):
    assert (rows_of(number), exercise(number).on_sheet) == (rows, on_sheet)


def test_the_sheets_all_differ_and_none_has_changed():
    assert len({str(rows_of(number)) for number in NUMBERS}) == len(NUMBERS)
    assert {(len(rows), len(rows[0])) for rows in map(rows_of, NUMBERS)} == {(3, 2), (4, 3)}
    sheets = [(rows_of(number), exercise(number).on_sheet, exercise(number).harmless) for number in range(1, 201)]
    assert hashlib.sha256(str(sheets).encode()).hexdigest()[:16] == "9da83575b834fb89"


@pytest.mark.parametrize("task", [1, 2, 3, 4])
def test_each_task_starts_unsolved_and_can_be_solved_with_the_sliders(task):
    for number in NUMBERS:
        assignment, offered = Assignment(number, task), sliders(number, task)
        low, high, _ = assignment.ranges
        assert list(zip(low, high, strict=True)) == [(values[0], values[-1]) for values in offered]
        assert not solves(number, task, assignment.start)
        solutions = [exercise(number).solutions[task - 1]]
        # The proof takes longer, so its counter-examples are tried on fewer numbers.
        if number % 21 == task:
            solutions.append(assignment.solution)
        for solution in solutions:
            assert all(value in values for value, values in zip(solution, offered, strict=True))
            assert solves(number, task, solution), number


def test_the_fourth_task_needs_a_newcomer_from_beyond_the_ranges():
    assert {prove(Assignment(number, 4).analysis).order.status for number in NUMBERS} == {"safe"}


@pytest.mark.parametrize("task", [1, 2, 3, 4])
def test_the_verdict_on_a_try_is_true_and_the_hints_lead_to_a_solution(task):
    generator = random.Random(task)
    for number in NUMBERS[task::21]:
        assignment, offered = Assignment(number, task), sliders(number, task)
        newcomer = tuple(map(generator.choice, offered))
        for _ in range(6):
            feedback = assignment.feedback(compare(assignment.arrival(newcomer)))
            assert feedback.solved == solves(number, task, newcomer)
            if feedback.solved:
                break
            newcomer = following_hint(number, task, newcomer, assignment.hint(newcomer))
        assert feedback.solved
        before, after = scores(number, *GUARDS[task]), scores(number, *GUARDS[task], newcomer)
        assert f"{order(before)} becomes {order(after)}" in feedback.verdict
        second, first, was, now = re.match(
            r"“(.)” overtook “(.)”.* from (\S+) to (\S+)\.", feedback.reasons[0]
        ).groups()
        leads = [lead(before, first, second), lead(after, first, second)]
        assert [number_in(was), number_in(now)] == pytest.approx(leads, abs=5e-4)
        is_outside = any(x not in values for x, values in zip(newcomer, sliders(number, 1), strict=True))
        assert ("stretches the scale" in feedback.reasons[1]) == is_outside


def lead(values, first, second):
    return values["ABCD".index(first)] - values["ABCD".index(second)]


def following_hint(number, task, newcomer, hint):
    """Check a hint, and return the best newcomer in the direction that it gives."""
    pattern = r"Aim at “(.)”, which now leads “(.)” by (\S+)\. .* is “(\w+).*somewhere (\w+), it (.*)\."
    first, second, now, name, way, effect = re.fullmatch(pattern, hint).groups()

    def lead_with(row):
        return lead(scores(number, *GUARDS[task], row), first, second)

    j = ["Rent", "Area", "Commute"].index(name)
    values = [x for x in sliders(number, task)[j] if (x > newcomer[j] if way == "higher" else x < newcomer[j])]
    best = min(((*newcomer[:j], x, *newcomer[j + 1 :]) for x in values), key=lead_with)
    assert number_in(now) == pytest.approx(lead_with(newcomer), abs=5e-4)
    assert lead_with(best) < lead_with(newcomer)
    if lead_with(best) < 0:
        assert effect == f"puts “{second}” ahead"
    else:
        assert number_in(effect.removeprefix("cuts the lead to ")) == pytest.approx(lead_with(best), abs=5e-4)
    return best


def test_a_reversal_behind_the_winner_does_not_solve_the_second_task():
    assignment = Assignment(7, 2)
    feedback = assignment.feedback(compare(assignment.arrival(Assignment(7, 1).solution)))
    assert not feedback.solved
    assert f"“{order(scores(7, 'none', 8))[0]}” is still ahead" in feedback.reasons[1]


def test_no_try_breaks_the_lock_and_each_is_told_what_it_would_have_done():
    generator = random.Random(5)
    for number in NUMBERS[:40]:
        assignment, newcomer = Assignment(number, 5), tuple(map(generator.choice, sliders(number, 5)))
        feedback = assignment.feedback(compare(assignment.arrival(newcomer)))
        assert not feedback.solved
        assert scores(number, "locked", 8, newcomer) == scores(number, "locked", 8)
        unlocked = oracle.reversals(scores(number, "expanded", 8), scores(number, "expanded", 8, newcomer))
        named = re.findall(r"“(.)” and “(.)”", feedback.reasons[1])
        assert {tuple(sorted(map("ABCD".index, pair))) for pair in named} == set(unlocked)


def numbers_of(table):
    return {label: [number_in(box.value) for box in boxes] for label, boxes in table.rows.items()}


def column(table, place):
    return [row[place] for row in numbers_of(table).values()]


def test_each_key_agrees_with_the_plain_loop():
    for number in NUMBERS:
        _, weights, ranking, reversal, guard = worksheet(number)
        rows, newcomer = rows_of(number), exercise(number).on_sheet
        virtual = oracle.virtual_rows(rows, 3, COST)
        *written, w_before, w_after = numbers_of(guard.tables[0]).values()
        assert written == virtual
        # Rounding e to four decimals can move a weight by a few thousandths, and a score by some times that.
        for found, reference in (
            (numbers_of(weights.tables[0])["w"], rows),
            (numbers_of(reversal.tables[0])["w"], [*rows, newcomer]),
            (w_before, rows + virtual),
            (w_after, [*rows, *virtual, newcomer]),
        ):
            assert found == pytest.approx(oracle.entropy_weights(reference, "monotone"), abs=0.005)
        exact = [scores(number, name, 3, *arrived) for name in ("none", "expanded") for arrived in ([], [newcomer])]
        keyed = [
            column(part.tables[-1], place) for part, place in ((ranking, 0), (reversal, 0), (guard, 0), (guard, 1))
        ]
        for found, expected in zip(keyed, exact, strict=True):
            assert found == pytest.approx(expected, abs=0.04)
            assert order(found) == order(expected)
        ((first, second),) = oracle.reversals(exact[0], exact[1])
        assert ranking.question.answer == f"{order(exact[0])}."
        assert f"becomes {order(exact[1])}," in reversal.question.answer
        swapped = re.search(r"so (.) and (.) have swapped", reversal.question.answer).groups()
        assert sorted(swapped) == ["ABCD"[first], "ABCD"[second]]
        assert not oracle.reversals(exact[2], exact[3])
        assert guard.question.answer.startswith(f"No. The order is {order(exact[2])} both")
        assert ("The drawback" in guard.question.answer) == (order(exact[2]) != order(exact[0]))
        exact_weights = oracle.entropy_weights(rows, "monotone")
        heaviest = exact_weights.index(max(exact_weights))
        assert weights.question.answer.startswith(["Rent", "Area", "Commute"][heaviest])
        assert numbers_of(weights.tables[0])["w"].count(numbers_of(weights.tables[0])["w"][heaviest]) == 1, number


def rounds_to(found, exact):
    return found == pytest.approx(exact, abs=0.0000500001)


def checked_weights(table, rows):
    totals, *terms, sums, entropies, diversities, weights = numbers_of(table).values()
    for j, values in enumerate(zip(*rows, strict=True)):
        assert totals[j] == sum(values)
        assert rounds_to([row[j] for row in terms], [-x / totals[j] * math.log(x / totals[j]) for x in values])
        assert sums[j] == pytest.approx(sum(row[j] for row in terms))
        assert rounds_to(entropies[j], sums[j] / math.log(len(rows)))
        assert diversities[j] == pytest.approx(1 - entropies[j])
        assert rounds_to(weights[j], diversities[j] / sum(diversities))
    return weights


def checked_term_sums(table, j, rows, opponents):
    """Check each flat's boxes against the opponents on criterion `j`, and return their sums."""
    span = max(row[j] for row in rows) - min(row[j] for row in rows)
    boxes = [found[: len(opponents)] for found in numbers_of(table).values()]
    for row, found in zip(rows, boxes, strict=True):
        leads = [(other[j] - row[j] if j in COST else row[j] - other[j]) / span for other in opponents]
        assert rounds_to(found, [oracle.term(d, 1, 1, "monotone", 0.88, 2.25) for d in leads])
    return list(map(sum, boxes))


def test_each_box_of_a_key_follows_from_the_rounded_boxes_before_it():
    for number in NUMBERS:
        _, weights, ranking, reversal, guard = worksheet(number)
        rows, newcomer = rows_of(number), exercise(number).on_sheet
        *virtual, w_before, w_after = numbers_of(guard.tables[0]).values()
        plain = checked_weights(weights.tables[0], rows), checked_weights(reversal.tables[0], [*rows, newcomer])
        for part, place, sum_place, w in (
            (ranking, 0, -1, plain[0]),
            (reversal, 0, -1, plain[1]),
            (guard, 0, -2, w_before),
            (guard, 1, -1, w_after),
        ):
            sums = zip(*(column(table, sum_place) for table in part.tables[1:-1]), strict=True)
            expected = [sum(weight * total for weight, total in zip(w, row, strict=True)) for row in sums]
            assert rounds_to(column(part.tables[-1], place), expected)
        for j in range(len(newcomer)):
            tables = [part.tables[1 + j] for part in (ranking, reversal, guard)]
            blocks = zip(tables, (rows, [newcomer], virtual), strict=True)
            sums = zip(*(checked_term_sums(table, j, rows, opponents) for table, opponents in blocks), strict=True)
            written = [column(tables[0], -1), column(tables[1], -1), column(tables[2], -2), column(tables[2], -1)]
            for found, (t, n, v) in zip(zip(*written, strict=True), sums, strict=True):
                assert found == pytest.approx((t, t + n, t + v, t + n + v), abs=1e-9)
