"""A committee's part of the results: each person's ranking, where they differ, and what each of them stated."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from ..decision import Cell, Criterion, Person, Problem, origin_of, table_of
from ..reading import cell_as_typed
from ..results import (
    Committee,
    Comparison,
    agreement_sentence,
    dependence_sentence,
    has_people,
    remarks,
    stated_criteria,
    support_sentence,
    value_texts,
)
from .section import Section
from .tables import flat

#: The heading of the shares in `differences_table`.
GAP = "Share of range"
_RANKS, _DIFFERENCES = "Ranks by person", "Where they differ most"
_MAX_TABLES = 20


def committee_sections(comparison: Comparison) -> Iterator[Section]:
    if not has_people(comparison.analysis):
        return
    committee, problem = Committee(comparison.analysis), comparison.analysis.problem
    findings = (support_sentence(committee), agreement_sentence(committee), dependence_sentence(committee))
    sentences = [*filter(None, findings), *remarks(committee)]
    results = {_RANKS: flat(committee.table)}
    if len(differences := differences_table(committee)):
        results[_DIFFERENCES] = differences
    people = [
        {"name": one.name, "weight": one.weight, "order": list(one.ranking.order) if one.ranking else None}
        for one in committee.people
    ]
    stated = {"People": _people_table(problem)} | _score_tables(problem)
    yield Section(
        "The committee",
        sentences,
        results | stated,
        inputs=list(stated),
        percent=[GAP],
        json={"people": people, "agreement": committee.agreement},
        terminal=sentences,
        terminal_tables=list(results),
    )


def differences_table(committee: Committee) -> pd.DataFrame:
    """For people to read: the lowest and the highest score each stand with who gave it."""
    criteria = {one.name: one for one in stated_criteria(committee.ranking)}
    rows = []
    for cell in committee.differences.to_dict("records"):
        criterion = replace(criteria[cell["criterion"]], words={})
        lowest, highest, mean = value_texts(criterion, cell["lowest"], cell["highest"], cell["mean"])
        ends = f"{lowest} ({cell['lowest_by']})", f"{highest} ({cell['highest_by']})"
        rows.append((cell["alternative"], criterion.name, *ends, mean, cell["gap"]))
    return pd.DataFrame(rows, columns=["Alternative", "Criterion", "Lowest", "Highest", "Mean", GAP])


def _people_table(problem: Problem) -> pd.DataFrame:
    """How much each person counts, and their weights as they gave them."""
    origin = origin_of(problem)
    people = origin.decision.people
    criteria = origin.criteria if any(person.weights for person in people) else ()
    rows = [(person.name, person.weight, *(person.weights.get(one.key) for one in criteria)) for person in people]
    return pd.DataFrame(
        rows, columns=["Person", "Counts", *(f"Weight of {one.name}" for one in criteria)], dtype=object
    )


def _score_tables(problem: Problem) -> dict[str, pd.DataFrame]:
    """A table for each person who gave scores or, if there are many, one for them all."""
    origin = origin_of(problem)
    criteria = [one for one in origin.decision.criteria if not one.pending]
    headings = ["Alternative", *(one.name for one in criteria)]
    given = {one.name: rows for one in origin.decision.people if (rows := _stated_rows(problem, one, criteria))}
    if len(given) <= _MAX_TABLES:
        return {f"Scores of {name}": pd.DataFrame(rows, columns=headings, dtype=object) for name, rows in given.items()}
    stacked = [(name, *row) for name, rows in given.items() for row in rows]
    return {"Scores by person": pd.DataFrame(stacked, columns=["Person", *headings], dtype=object)}


def _stated_rows(problem: Problem, person: Person, criteria: Sequence[Criterion]) -> list[tuple[Cell, ...]]:
    """The rows in which a person gave anything. Numbers stay numbers, and the rest is text as it would be typed."""
    table = table_of(origin_of(problem).decision, person)
    columns = (
        [cell if cell is None or isinstance(cell, float) else cell_as_typed(cell) for cell in table.cells(one.key)]
        for one in criteria
    )
    return [row for row in zip(table.names, *columns, strict=True) if any(cell is not None for cell in row[1:])]
