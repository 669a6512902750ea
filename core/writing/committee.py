"""A committee's part of the results: each person's ranking, where they differ, and what each of them stated."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from ..decision import Cell, Criterion, Decision, PairwiseResult, Person, Problem, origin_of, ratio_text, table_of
from ..reading import cell_as_typed
from ..results import (
    Committee,
    Comparison,
    agreement_sentence,
    dependence_sentence,
    has_people,
    inconsistent_people_sentence,
    own_pairwise_results,
    remarks,
    stated_criteria,
    support_sentence,
    value_texts,
)
from .display import with_index_column
from .section import Section

#: The heading of the shares in `differences_table`.
SHARE_OF_RANGE = "Share of range"
_RANKS, _DIFFERENCES = "Ranks by person", "Where they differ most"
#: With more people than this, their scores share one table.
_MAX_TABLES = 20


def committee_sections(comparison: Comparison) -> Iterator[Section]:
    """Yield the section on the committee, if there is one."""
    if not has_people(comparison.analysis):
        return
    committee, problem = Committee(comparison.analysis), comparison.analysis.problem
    findings = (support_sentence(committee), agreement_sentence(committee), dependence_sentence(committee))
    origin = origin_of(problem)
    pairwise = own_pairwise_results(origin.decision.people, origin.criteria)
    sentences = [*filter(None, (*findings, inconsistent_people_sentence(pairwise))), *remarks(committee)]
    results = {_RANKS: with_index_column(committee.table)}
    if len(differences := differences_table(committee)):
        results[_DIFFERENCES] = differences
    if pairwise:
        results["Consistency by person"] = consistency_table(pairwise)
    people = [
        {"name": person.name, "weight": person.weight, "order": list(person.ranking.order) if person.ranking else None}
        | ({"consistency_ratio": pairwise[person.name].consistency_ratio} if person.name in pairwise else {})
        for person in committee.people
    ]
    stated = {"People": _people_table(problem)} | _score_tables(problem)
    if len(comments := comments_table(origin.decision)):
        stated["Comments"] = comments
    yield Section(
        "The committee",
        sentences,
        results | stated,
        inputs=list(stated),
        percent=[SHARE_OF_RANGE],
        json={"people": people, "agreement": committee.agreement},
        terminal=sentences,
        terminal_tables=list(results),
    )


def differences_table(committee: Committee) -> pd.DataFrame:
    """Return `Committee.differences` for people to read, with who gave the lowest and the highest score."""
    criteria = {criterion.name: criterion for criterion in stated_criteria(committee.ranking)}
    rows = []
    for cell in committee.differences.to_dict("records"):
        # Without its words, a criterion shows plain numbers, which leaves the brackets for the names.
        criterion = replace(criteria[cell["criterion"]], words={})
        lowest, highest, mean = value_texts(criterion, cell["lowest"], cell["highest"], cell["mean"])
        ends = f"{lowest} ({cell['lowest_by']})", f"{highest} ({cell['highest_by']})"
        rows.append((cell["alternative"], criterion.name, *ends, mean, cell["gap"]))
    return pd.DataFrame(rows, columns=["Alternative", "Criterion", "Lowest", "Highest", "Mean", SHARE_OF_RANGE])


def consistency_table(results: dict[str, PairwiseResult]) -> pd.DataFrame:
    """Return how many pairs each person judged, and the consistency ratio of their judgements."""
    rows = [(name, len(result.judged), ratio_text(result)) for name, result in results.items()]
    return pd.DataFrame(rows, columns=["Person", "Pairs judged", "Consistency ratio"])


def comments_table(decision: Decision) -> pd.DataFrame:
    """Return what people wrote about the alternatives, in the order of the matrix."""
    rows = decision.originals.joined(decision.candidates)
    people = [person for person in decision.people if person.comments]
    comments = [
        (name, person.name, person.comments[key])
        for key, name in zip(rows.keys, rows.names, strict=True)
        for person in people
        if key in person.comments
    ]
    return pd.DataFrame(comments, columns=["Alternative", "Person", "Comment"])


def _people_table(problem: Problem) -> pd.DataFrame:
    """Return how much each person counts, and their weights as they gave them."""
    origin = origin_of(problem)
    people = origin.decision.people
    criteria = origin.criteria if any(person.weights for person in people) else ()
    headings = ["Person", "Counts", *(f"Weight of {criterion.name}" for criterion in criteria)]
    rows = []
    for person in people:
        weights = [person.weights.get(criterion.key) for criterion in criteria]
        rows.append((person.name, person.weight, *weights))
    return pd.DataFrame(rows, columns=headings, dtype=object)


def _score_tables(problem: Problem) -> dict[str, pd.DataFrame]:
    """Return a table for each person who gave scores or, if there are many, one for them all."""
    origin = origin_of(problem)
    criteria = [criterion for criterion in origin.decision.criteria if not criterion.pending]
    headings = ["Alternative", *(criterion.name for criterion in criteria)]
    given = {}
    for person in origin.decision.people:
        if rows := _stated_rows(problem, person, criteria):
            given[person.name] = rows
    if len(given) <= _MAX_TABLES:
        return {f"Scores of {name}": pd.DataFrame(rows, columns=headings, dtype=object) for name, rows in given.items()}
    stacked = [(name, *row) for name, rows in given.items() for row in rows]
    return {"Scores by person": pd.DataFrame(stacked, columns=["Person", *headings], dtype=object)}


def _stated_rows(problem: Problem, person: Person, criteria: Sequence[Criterion]) -> list[tuple[Cell, ...]]:
    """Return the rows in which a person gave anything, each as a name followed by its cells."""
    table = table_of(origin_of(problem).decision, person)
    columns = [map(_stated_cell, table.cells(criterion.key)) for criterion in criteria]
    rows = zip(table.names, *columns, strict=True)
    return [row for row in rows if any(cell is not None for cell in row[1:])]


def _stated_cell(cell: Cell) -> Cell:
    """Return a number or a blank as it is, and anything else as the text that one would type."""
    return cell if cell is None or isinstance(cell, float) else cell_as_typed(cell)
