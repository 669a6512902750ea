"""The lines of a plan, sorted by what they are about: which cells hold whose scores, and which say something else."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...model import Ints, name_key
from ..cells.parsing import EMPTY
from ..layout.columns import SheetColumn
from ..layout.plan import STATEMENTS, Plan, Role, Statement


class Series(NamedTuple):
    """One person's figures on one criterion. Figures that are nobody's in particular have no person."""

    criterion: str
    person: str
    #: Places in the plan's body.
    places: Ints
    #: One, or those of the low, the likely and the high value.
    columns: list[SheetColumn]


def alike(labels: list[str]) -> list[str]:
    """Return the labels, with those that differ only by case or spacing spelled as the first of them is."""
    first: dict[str, str] = {}
    spelling = {label: first.setdefault(name_key(label), label) for label in dict.fromkeys(labels)}
    return [spelling[label] for label in labels]


def persons_by_row(plan: Plan) -> list[str] | None:
    """Return who gave each row of the body, or None if the rows do not say."""
    if columns := plan.having(Role.PEOPLE):
        stem = f"{columns[0].name} " if columns[0].is_numeric else ""
        return alike([label and stem + label for label in columns[0].labels()])
    return [plan.blocks.get(row, "") for row in plan.body.tolist()] if plan.block_role is Role.PEOPLE else None


def series_of(plan: Plan) -> list[Series]:
    """Return where each person's figures on each criterion are, in wide or long form."""
    joined: dict[int, list[SheetColumn]] = {}
    for column in plan.having(Role.CRITERIA):
        joined.setdefault(column.first_part, []).append(column)
    long, persons = plan.having(Role.HEADINGS), persons_by_row(plan)
    count = len(plan.body)
    parts = {("", ""): np.arange(count)}
    if long or persons:
        rows: dict[tuple[str, str], list[int]] = {}
        for place, pair in enumerate(
            zip(alike(long[0].labels()) if long else [""] * count, persons or [""] * count, strict=True)
        ):
            rows.setdefault(pair, []).append(place)
        parts = {pair: np.array(places) for pair, places in rows.items()}
    several = len({columns[0].criterion for columns in joined.values()}) > 1
    found = []
    for (label, person), places in parts.items():
        for columns in joined.values():
            own = columns[0].criterion if several or not long else ""
            name = " ".join(filter(None, (label, own))) if long else own
            if not plan.only or name in plan.only:
                found.append(Series(name, columns[0].person or person, places, columns))
    return found


def criteria_of(plan: Plan) -> list[str]:
    if not plan.having(Role.HEADINGS):
        return list(dict.fromkeys(column.criterion for column in plan.having(Role.CRITERIA)))
    return list(dict.fromkeys(series.criterion for series in series_of(plan)))


def people_of(plan: Plan) -> list[str]:
    persons = persons_by_row(plan) or [column.person for column in plan.having(Role.CRITERIA)]
    return [person for person in dict.fromkeys(persons) if person]


def matrix_statements(plan: Plan) -> list[Statement]:
    """Return what the matrix's own rows, or the columns of a long table, say of the criteria and the people."""
    return [*_row_statements(plan), *_column_statements(plan)]


def _row_statements(plan: Plan) -> list[Statement]:
    """Return the statements in the matrix's rows. In long form, one statement takes a row for each criterion."""
    sheet, found = plan.sheet, dict[object, Statement]()
    criteria, people, long = (plan.having(role) for role in (Role.CRITERIA, Role.PEOPLE, Role.HEADINGS))
    labelling = sorted(set(plan.span) - {column.index for column in (*criteria, *long)})
    spelling = {name_key(name): name for name in criteria_of(plan)} if long and plan.rows.of(*STATEMENTS) else {}
    for row in plan.rows.of(*STATEMENTS):
        texts = {j: text for j in labelling if (text := sheet.text(row, j))}
        person = plan.blocks.get(row, "") if plan.block_role is Role.PEOPLE else ""
        if people and len(texts) > 1:
            person = texts.pop(people[0].index, "")
            person = f"{people[0].name} {person}" if person and people[0].is_numeric else person
        role, label = plan.rows[row], next(iter(texts.values()), "")
        for column in criteria:
            owner = column.person or person
            name = spelling.get(name_key(sheet.text(row, long[0].index))) if long else column.criterion
            line = Statement(role, sheet, {}, sheet.row_address(row), label, owner)
            if name:
                line = found.setdefault((role, label, owner) if long else (row, owner), line)
                line.places.setdefault(name, []).append((row, column.statement_column(row)))
    return list(found.values())


def _column_statements(plan: Plan) -> Iterator[Statement]:
    """Yield the statements in columns: those of a long table, and how much each person counts."""
    sheet, body = plan.sheet, plan.body
    for role in (*STATEMENTS, Role.PERSON_WEIGHT) if plan.having(Role.HEADINGS) else (Role.PERSON_WEIGHT,):
        for column in (column for column in plan.having(role) if column.first_part == column.index):
            parts = [other.index for other in plan.having(role) if other.first_part == column.index]
            by_person: dict[str, dict[str, list[tuple[int, int]]]] = {}
            for series in series_of(plan):
                owner, name = ("", series.person) if role is Role.PERSON_WEIGHT else (series.person, series.criterion)
                rows = body[series.places]
                if name and len(filled := rows[sheet.kinds[rows, column.index] != EMPTY]):
                    by_person.setdefault(owner, {})[name] = [(int(filled[0]), j) for j in parts]
            for owner, places in by_person.items():
                yield Statement(role, sheet, places, sheet.column_address(column.index), column.name, owner)
