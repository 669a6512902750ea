"""Committees built in code, and their means in plain loops."""

import io
import random

import openpyxl

from core import Settings
from core.decision import Criterion, Decision, Person, Table, ValueRange, column_of

WORDS = {"poor": 2.0, "fair": ValueRange(4.0, 6.0), "good": ValueRange(6.0, 10.0, 9.0)}
KEYS = "BCDEFGH"


def table(rows, first=0):
    numbers = range(first + 1, first + len(rows) + 1)
    columns = ([float(cell) if isinstance(cell, int) else cell for cell in cells] for cells in zip(*rows, strict=True))
    return Table(
        tuple(f"r{i}" for i in numbers),
        tuple(f"a{i}" for i in numbers),
        dict(zip(KEYS, map(column_of, columns), strict=False)),
    )


def committee(tables, counts=None, weights=None, *, names=None, shared=None, cost=(), candidates=0, **settings):
    """People P1, P2… on a1, a2… and c1, c2… The last rows are `candidates`."""
    shared = shared or [[None] * len(row) for row in tables[0]]
    criteria = tuple(
        Criterion(KEYS[j], f"c{j + 1}", "cost" if j in cost else "benefit", words=WORDS) for j in range(len(shared[0]))
    )
    people = tuple(
        Person(
            names[place] if names else f"P{place + 1}",
            float(counts[place]) if counts else 1.0,
            table(rows),
            dict(zip(KEYS, map(float, (weights and weights[place]) or ()), strict=False)),
        )
        for place, rows in enumerate(tables)
    )
    count = len(shared) - candidates
    return Decision(
        criteria,
        table(shared[:count]),
        table(shared[count:], count),
        Settings(**{"variant": "monotone"} | settings),
        people=people,
    )


def random_people(seed, people=4, rows=5):
    """Tables of numbers, ranges, triples, words and omissions; how much each counts; and some people's weights."""
    rng = random.Random(seed)

    def cell(person):
        low, likely, high = sorted(rng.randint(10, 99) / 10 for _ in range(3))
        uncertain = [ValueRange(low, high), ValueRange(low, high, likely), rng.choice(list(WORDS))] if seed % 2 else []
        return rng.choice([low, likely, high, *uncertain, *([None] if person else [])])

    tables = [[[cell(person) for _ in range(3)] for _ in range(rows)] for person in range(people)]
    weights = [
        [rng.randint(1, 9) * 10**person for _ in range(3)] if seed % 3 and person != 1 else None
        for person in range(people)
    ]
    return tables, [rng.choice([0.5, 1, 2, 3]) for _ in range(people)], weights


def mean(cell):
    cell = WORDS[cell] if isinstance(cell, str) else cell
    if not isinstance(cell, ValueRange):
        return cell
    return (cell.low + cell.high) / 2 if cell.likely is None else (cell.low + cell.likely + cell.high) / 3


def means(tables, counts):
    rows = []
    for i, row in enumerate(tables[0]):
        rows.append([])
        for j in range(len(row)):
            given = [
                (mean(own[i][j]), count) for own, count in zip(tables, counts, strict=True) if own[i][j] is not None
            ]
            rows[-1].append(sum(score * count for score, count in given) / sum(count for _, count in given))
    return rows


def filled_form(form, name, scores, **cells):
    """A score form as a person hands it back. `scores` go in its empty columns, and `cells` are given by address."""
    book = openpyxl.load_workbook(io.BytesIO(form))
    sheet = book["Scores"]
    sheet["B5"] = name
    asked = [cell.column for cell in sheet[8] if (cell.value or "").startswith("Score")]
    for row, own in enumerate(scores, 9):
        for column, score in zip(asked, own, strict=True):
            sheet.cell(row, column, score)
    for address, value in cells.items():
        title, _, place = address.rpartition("!")
        book[title or "Scores"][place] = value
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
