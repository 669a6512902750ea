"""A plan's scores and statements, put together as a Decision."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...decision import Criterion, Decision, NumberTable, Person, Table, Value, ValueRange, mean_of
from ...model import listed, name_key, quoted, quoted_list, unused_name
from ..labels import are_shares, owner_of
from ..layout.plan import STATEMENTS, Plan, Role, Statement
from ..options import EVERY_COLUMN, ReadOptions, RemediableError, Remedy, meanings_of
from ..survey import Survey
from ..vocabulary import WORKED_OUT, label_key
from .directions import directions_of
from .headings import weights_in_headings
from .lines import matrix_statements
from .scores import ScoreTables, scores_of
from .statements import Ends, LineReader


def decision_of_plan(plan: Plan, options: ReadOptions, survey: Survey) -> Decision:
    """Return all that the file states, without its notices. It may have blanks, and has not been prepared."""
    scores = scores_of(plan, options, survey)
    reader = LineReader(scores.marks, survey, meanings_of(options).get(EVERY_COLUMN, {}))
    outside = {line.role for line in plan.outside}
    inside = matrix_statements(plan)
    said = [*plan.outside, *(line for line in inside if line.role not in outside)]
    if replaced := {line.where for line in inside} - {line.where for line in said}:
        survey.note(f"Not used, as the table of criteria takes its place: {listed(sorted(replaced))}.")
    lines = {role: [line for line in said if line.role is role] for role in Role}
    criteria = _described(plan, scores.criteria, lines, options, reader)

    shared, own = _weights(lines[Role.WEIGHTS], criteria, scores, options, reader)
    if not (lines[Role.WEIGHTS] or plan.exact or name_key(options.criteria_sheet or "") == "none"):
        shared = in_headings = weights_in_headings(plan.available_criteria or [one.name for one in criteria])
        if in_headings:
            text = (
                f"The numbers in the headings are read as the weights, as they sum to {sum(in_headings.values()):.0f}."
            )
            survey.note(text, "criteria_sheet")
    criteria = [_with_weight(criterion, shared.get(criterion.name)) for criterion in criteria]
    keys = {criterion.name: criterion.key for criterion in criteria}
    says = {name_key(name): say for line in lines[Role.PERSON_WEIGHT] for name, say in reader.numbers(line).items()}
    people = tuple(
        Person(
            name,
            says.get(name_key(name), 1.0),
            scores.tables.get(name, Table()),
            {keys[criterion]: weight for criterion, weight in own.get(name, {}).items() if criterion in keys},
        )
        for name in dict.fromkeys([*scores.tables, *own])
        if name
    )
    table = replace(scores.tables[""], blanks=options.missing)
    arriving = set(plan.sheet.row_addresses(plan.rows.of(Role.CANDIDATES)))
    ordered = any(criterion.place for criterion in criteria) and not (shared or own)
    return Decision(
        tuple(criteria),
        table.rows(key for key in table.keys if key not in arriving) if arriving else table,
        table.rows(key for key in table.keys if key in arriving) if arriving else Table(),
        weighing="order" if ordered else "numbers",
        group_weights=_group_weights(_first(lines[Role.GROUP_WEIGHTS], survey), criteria, reader),
        people=people,
    )


def _with_weight(criterion: Criterion, weight: Value | None) -> Criterion:
    """Return a criterion with its weight. Of a range, that is the mean."""
    if isinstance(weight, ValueRange):
        return replace(criterion, weight=weight.mean, weight_range=weight if weight.low < weight.high else None)
    return replace(criterion, weight=weight)


def _first(lines: Sequence[Statement], survey: Survey) -> Statement | None:
    """Return the first of several lines of one kind, with a notice if there are others."""
    if len({line.where for line in lines}) > 1:
        survey.note(f"Of several {STATEMENTS[lines[0].role]} rows, the first ({lines[0].where}) is used.", "ignore")
    return lines[0] if lines else None


def _described(
    plan: Plan,
    criteria: list[Criterion],
    lines: Mapping[Role, list[Statement]],
    options: ReadOptions,
    reader: LineReader,
) -> list[Criterion]:
    """Return the criteria with their directions, bounds, ideals, must-haves, places and groups."""
    survey, names = reader.survey, [criterion.name for criterion in criteria]
    first = {
        role: _first(lines[role], survey)
        for role in (Role.LOWER, Role.UPPER, Role.ORDER, Role.IDEALS, Role.REQUIRE, Role.GROUPS)
    }
    directions = directions_of(plan, lines[Role.DIRECTIONS], names, options, reader)
    lower, upper, places = (
        reader.numbers(line) if (line := first[role]) else {} for role in (Role.LOWER, Role.UPPER, Role.ORDER)
    )
    words = {criterion.name: criterion.words for criterion in criteria}
    ideals, musts = (
        reader.ranges(line, words) if (line := first[role]) else {} for role in (Role.IDEALS, Role.REQUIRE)
    )
    groups = reader.groups(line, plan.exact) if (line := first[Role.GROUPS]) else {}
    for name, place in places.items():
        if (line := first[Role.ORDER]) and (place < 1 or place % 1):
            raise reader.refusal(line, name, "which is no whole number from 1")
    if (line := first[Role.REQUIRE]) and not plan.exact:
        musts = _opened(musts, line, directions, reader)
    if ideals and (line := first[Role.IDEALS]) and len(ideals) == len(names) and not plan.exact:
        survey.note(f"The numbers in {line.where} are read as the ideal value of each criterion.", "keep")
    return [
        replace(
            one,
            direction=directions.get(one.name),
            lower=lower.get(one.name),
            upper=upper.get(one.name),
            ideal=(ends[0] or 0.0, ends[1] or 0.0) if (ends := ideals.get(one.name)) else None,
            require=musts.get(one.name),
            group=groups.get(one.name) or one.group,
            place=int(places[one.name]) if one.name in places else None,
        )
        for one in criteria
    ]


def _opened(
    musts: dict[str, Ends], line: Statement, directions: Mapping[str, str], reader: LineReader
) -> dict[str, Ends]:
    """Return the must-haves with each lone number as the worst that is acceptable, and so with one end open."""
    texts = {name: line.sheet.text(*line.places[name][0]) for name in musts}
    lone = [name for name, (low, high) in musts.items() if low == high and not set(texts[name]) & set(":=")]
    opened = {
        name: (None, musts[name][1]) if directions.get(name) == "cost" else (musts[name][0], None) for name in lone
    }
    if opened:
        how = (
            f"{quoted(name)} at {'most' if low is None else 'least'} {texts[name]}" for name, (low, _) in opened.items()
        )
        reader.survey.note(f"A must-have with one number is taken as the worst that is acceptable: {listed(how)}.")
    return musts | opened


def _weights(
    lines: list[Statement], criteria: list[Criterion], scores: ScoreTables, options: ReadOptions, reader: LineReader
) -> tuple[Mapping[str, Value], dict[str, dict[str, float]]]:
    """Return the weights that everyone shares, or else each person's own by their name. The other is empty."""
    names = [criterion.name for criterion in criteria]
    if options.missing == "drop-criteria" and len(scores.tables) == 1:
        whole = np.asarray(np.isfinite(NumberTable.of(scores.tables[""], criteria).values).all(axis=0))
        names = [name for name, counts in zip(names, whole, strict=True) if counts]
        lines = [
            replace(line, places={name: line.places[name] for name in names if name in line.places}) for line in lines
        ]
    has_groups = any(criterion.group for criterion in criteria)
    figures = [(line, values) for line in lines if (values := reader.values(line))]
    given = [(line, {name: mean_of(value) for name, value in values.items()}) for line, values in figures]
    for line, weights in given:
        if lacking := [name for name in names if name not in weights]:
            raise reader.refusal(line, lacking[0], "which cannot be read")
    if not given:
        return {}, {}
    shares = np.array([[weights[name] for name in names] for _, weights in given])
    shares /= np.maximum(np.abs(shares).sum(axis=1, keepdims=True), 1e-300)
    stated = [(line, weights) for line, weights in given if line.person or not WORKED_OUT.search(name_key(line.label))]
    differ = not np.allclose(shares, shares[0], atol=0.006 if not given[0][0].person else 1e-12)
    if not differ or len(stated) < 2 or name_key(options.people or "") == "none":
        if differ:
            _first([line for line, _ in given], reader.survey)
        total = sum(given[0][1].values())
        if 0 < max(given[0][1].values()) < 1 and not has_groups and not are_shares(list(given[0][1].values())):
            reader.survey.note(f"The weights in {given[0][0].where} add up to {total:.0%}, and are rescaled to 100%.")
        return figures[0][1], {}
    known = {label_key(name): name for name in scores.tables if name}
    own: dict[str, dict[str, float]] = {}
    for number, (line, weights) in enumerate(stated, 1):
        owner = owner_of(line.person) or owner_of(line.label)
        owner = (
            known.get(label_key(line.person))
            or known.get(label_key(owner))
            or (owner if owner and not owner.isdigit() else "")
        )
        own[unused_name(owner or f"Person {number}", own)] = weights
    if any(isinstance(value, ValueRange) for _, values in figures for value in values.values()):
        reader.survey.note("A person's weight that is a range counts as its mean, in the stress test too.")
    if not own.keys() <= scores.tables.keys():
        reader.survey.note(f"Each set of weights is taken as one person's: {quoted_list(own)}.", "people")
    return {}, own


def _group_weights(line: Statement | None, criteria: list[Criterion], reader: LineReader) -> dict[str, float]:
    """Return each group's weight, and refuse a line that gives one group two."""
    found: dict[str, float] = {}
    numbers = reader.numbers(line) if line else {}
    for criterion in criteria:
        if line and criterion.name in numbers:
            if not criterion.group:
                raise RemediableError(
                    f"{quoted(criterion.name)} has a group weight in {line.where}, but no group. "
                    "Add a row labelled Group.",
                    Remedy("Or leave out the group weights.", "ignore", line.where),
                )
            if found.setdefault(criterion.group, numbers[criterion.name]) != numbers[criterion.name]:
                raise reader.refusal(
                    line, criterion.name, f"which is not that of the rest of {quoted(criterion.group)}"
                )
    return found
