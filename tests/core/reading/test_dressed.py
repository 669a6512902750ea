"""Random matrices, dressed as real files are, read back as they were."""

import numpy as np
import pytest

from core.reading.cells.sheet import column_letters
from tests.core.reading.tables import read
from tests.support import xlsx

TREES = ["Ash", "Elm", "Oak", "Yew", "Box", "Fir", "Bay", "Fig", "Ivy"]
CRITERIA = ["Price", "Load", "Range", "Noise", "Life", "Seats"]


class Matrix:
    def __init__(self, seed):
        self.random = random = np.random.default_rng(seed)
        count, width = random.integers(4, 10), random.integers(3, 7)
        self.values = (random.uniform(1, 9, (count, width)) * 10.0 ** random.integers(0, 4, width)).round(2)
        self.names = TREES[:count] if random.random() < 0.5 else [f"A{i + 1}" for i in range(count)]
        self.criteria = CRITERIA[:width]
        self.weights = (random.multinomial(100 - width, np.ones(width) / width) + 1) / 100
        self.directions = ["cost", *random.choice(["cost", "benefit"], width - 2).tolist(), "benefit"]
        self.rows = [["Van", *self.criteria], *map(labelled, self.names, self.values)]
        self.said = [labelled("Direction", self.directions), labelled("Weight", self.weights)]
        lines = zip(self.criteria, self.weights.tolist(), self.directions, strict=True)
        self.table = [["Criterion", "Weight", "Type"], *(list(line) for line in sorted(lines))]


def labelled(label, cells):
    return [label, *np.asarray(cells).tolist()]


def beside(left, right):
    width, height = len(left[0]), max(len(left), len(right))
    left, right = (rows + [[]] * (height - len(rows)) for rows in (left, right))
    return [[*own, *[""] * (width + 1 - len(own)), *other] for own, other in zip(left, right, strict=True)]


def turned(rows):
    return [list(line) for line in zip(*rows, strict=True)]


def workings(matrix):
    divisors = np.sqrt((matrix.values**2).sum(axis=0))
    normalised = map(labelled, matrix.names, (matrix.values / divisors).round(4))
    return [labelled("Pembagi", divisors.round(3)), [], ["Step 2"], matrix.rows[0], *normalised]


def long_form(matrix):
    cells = zip(matrix.criteria, matrix.values.T.tolist(), matrix.weights.tolist(), matrix.directions, strict=True)
    rows = [
        [name, one, value, *said] for one, own, *said in cells for name, value in zip(matrix.names, own, strict=True)
    ]
    return [["Van", "Feature", "Amount", "Weight", "Direction"], *rows]


def panel(matrix):
    rows = [
        [row[0], year, *(np.array(row[1:]) + (2024 - year)).tolist()]
        for year in (2023, 2024)
        for row in matrix.rows[1:]
    ]
    return [["Van", "Year", *matrix.criteria], *rows, *([label, "", *cells] for label, *cells in matrix.said)]


LAYOUTS = {
    "rows below": lambda m: [*m.rows, *m.said],
    "rows above": lambda m: [["Fleet tender"], [], *m.said, *m.rows],
    "unknown labels": lambda m: [labelled("x", m.directions), labelled("y", m.weights * 7), *m.rows],
    "no labels": lambda m: [*m.rows, labelled("", m.weights), labelled("", m.directions)],
    "workings": lambda m: [m.rows[0], *m.said, *m.rows[1:], *workings(m)],
    "extremes": lambda m: [*m.said, *m.rows, labelled("p", m.values.max(axis=0)), labelled("q", m.values.min(axis=0))],
    "table below": lambda m: [*m.rows, [], *m.table],
    "table above": lambda m: [*m.table, [], *m.rows],
    "table to the right": lambda m: beside(m.rows, m.table),
    "table to the left": lambda m: beside(m.table, m.rows),
    "rows to the right": lambda m: beside(m.rows, turned(m.table)),
    "table after workings": lambda m: [*m.rows, *workings(m), [], *turned(m.table)],
    "criteria in rows": lambda m: turned([m.rows[0], *m.said, *m.rows[1:]]),
    "counter": lambda m: [
        [i or "No", *row] if i < len(m.rows) else ["", *row] for i, row in enumerate(m.rows + m.said)
    ],
    "long form": long_form,
    "panel": panel,
}


def check(matrix, problem):
    assert (list(problem.alternatives), list(problem.criteria)) == (matrix.names, matrix.criteria)
    assert (problem.values.tolist(), list(problem.directions)) == (matrix.values.tolist(), matrix.directions)
    assert np.array(problem.weights) / sum(problem.weights) == pytest.approx(matrix.weights)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_dressed_matrix_reads_back(layout):
    for seed in range(15):
        matrix = Matrix(seed)
        separator, mark = [(",", "."), (";", ","), ("\t", ".")][seed % 3]
        text = "\n".join(
            separator.join(str(cell).replace(".", mark) for cell in row) for row in LAYOUTS[layout](matrix)
        )
        check(matrix, read(text.encode(), where={"Year": 2024} if layout == "panel" else {}).problem)


@pytest.mark.parametrize("seed", range(3))
def test_a_dressed_workbook_reads_back(seed):
    matrix = Matrix(seed)
    check(matrix, read(xlsx(Cover=[["Tender"]], Criteria=matrix.table, Data=matrix.rows + workings(matrix))).problem)


@pytest.mark.parametrize("scale", [(0, 1), (1, 3), (1, 5), (1, 10), (0, 100)])
def test_plain_scores_lose_no_row_and_no_column(scale):
    random = np.random.default_rng(0)
    for _ in range(60):
        values = random.integers(scale[0], scale[1] + 1, (random.integers(3, 8), random.integers(1, 6)))
        rows = [["Van", *CRITERIA[: values.shape[1]]], *map(labelled, TREES, values)]
        text = " / ".join(",".join(map(str, row)) for row in rows)
        assert read(text).problem.values.tolist() == values.tolist()


def test_a_large_file_gives_the_values_that_single_cells_would():
    random = np.random.default_rng(0)
    forms = ["{:.0f}", "{:.3f}", "{!r}", "{:.4e}", "-{:.1f}"]
    cells = [[form.format(value) for form in forms] for value in random.uniform(0, 2_000, 6_000).tolist()]
    text = "n,a,b,c,d,e\n" + "".join(f"Item {i},{','.join(row)}\n" for i, row in enumerate(cells))
    for content in (text, f"A title\n{text}Weight,1,2,3,4,5\n\n{text}"):
        assert read(content.encode()).problem.values.tolist() == [list(map(float, row)) for row in cells]


ODD_NAMES = ["Total", "Weight", "Max", "Type", "Ideal", "2020", "Source", "Ash", "w", "Expert 1", "Low", "7"]
ODD_HEADINGS = ["Rank", "ID", "Year", "Cost", "Total", "2021", "Name", "Model", "Weight", "Max", "C", "Criterion"]


@pytest.mark.parametrize("transposed", [False, True])
def test_three_marks_read_any_table_among_any_clutter(transposed):
    random = np.random.default_rng(1)
    for _ in range(60):
        count, width, top, left = random.integers((2, 2, 0, 0), (6, 6, 5, 4)).tolist()
        names, headings = (
            random.permutation(odd)[:size].tolist() for odd, size in ((ODD_NAMES, count), (ODD_HEADINGS, width))
        )
        values = random.integers(1, 5, (count, width))
        grid = random.choice(["", "", "", "note", "12", "0.5", "x"], (top + count + 4, left + width + 4)).astype(object)
        grid[top : top + count + 1, left : left + width + 1] = [["", *headings], *map(labelled, names, values)]
        down, across = (lambda i: str(i + 1)), column_letters
        if transposed:
            grid, down, across = grid.T, across, down
        marks = [
            f"{down(top + 1)}:{down(top + count)}=only-alternatives",
            f"{across(left + 1)}:{across(left + width)}=only-criteria",
            f"{across(left)}=names",
        ]
        text = " / ".join(",".join(map(str, row)) for row in grid)
        problem = read(text, mark=marks).problem
        assert (list(problem.alternatives), list(problem.criteria)) == (names, headings), (text, marks)
        assert problem.values.tolist() == values.tolist()
