"""What the user should hear about a plan, and what makes one unusable."""

import numpy as np

from ...model import Floats, counted, listed, quoted, quoted_list, upper_first
from ..cells.parsing import BLANK, GRADE, NUMBER, TEXT, Uncomputed, cause_of, kind_of
from ..guessing.evidence import are_shares, has_criteria_across, size_spreads
from ..guessing.labels import are_alternatives
from ..guessing.walk import BESIDE, TRUTHS, TWO_WORDS, WORDED_WEIGHTS
from ..limits import MAX_CRITERIA, too_many_criteria
from ..options import EVERY_COLUMN, ReadError, ReadOptions, Survey
from ..stating.lines import criteria_of, people_of
from ..vocabulary import CRITERIA_CORNERS, WEIGHT_ROWS
from .columns import SheetColumn
from .plan import CHOSEN, STATEMENTS, WORDS, Lines, Plan, Role, Why
from .scale_offers import offer_of

_MAX_WORDS = 30
_MAX_SPLITS = 200


def report(plan: Plan, options: ReadOptions, survey: Survey) -> None:
    """Put a notice of each guess that still stands into the survey, with what a form needs to correct it."""
    survey.plan, sheet = plan, plan.sheet
    for row, remark in sorted(plan.rows.remarks.items()):
        survey.note(f"{upper_first(plan.describe([row]))} {remark.text}", remark.option)
    if more := [row for row in plan.rows.of(Role.HEADINGS) if row != plan.header and row not in plan.rows.told]:
        survey.note(
            f"{upper_first(plan.describe(more))} {'is' if len(more) == 1 else 'are'} taken as part of the header.",
            "mark",
        )
    for why, rows in _by_reason(plan.rows).items():
        text = f"Left out as {why.text}: {plan.describe(rows)}."
        if why == WORDED_WEIGHTS or (why in (TRUTHS, TWO_WORDS) and not plan.rows.of(Role.DIRECTIONS)):
            survey.caution("unused-criteria-table", text, why.option)
        else:
            survey.note(text, why.option)
    survey.guesses += plan.notes
    names = {column.index: column.name for column in plan.table}
    for why, columns in _by_reason(plan.columns).items():
        if why == BESIDE:
            first, last = sheet.column_mark(min(columns)), sheet.column_mark(max(columns))
            which = f"{sheet.column_word} {first}" if first == last else f"{sheet.column_word}s {first} to {last}"
        else:
            which = quoted_list((names[j] for j in columns), 12)
        survey.note(f"Left out as {why.text}: {which}.", None if why.option == "skip_hidden" else why.option)
    _report_keys(plan, survey)
    if sheet.hidden and not options.skip_hidden:
        _report_hidden(plan, survey)
    for column in (*plan.having(Role.CRITERIA), *plan.having(Role.NOTHING)):
        if words := _words_in(column):
            name = column.criterion or EVERY_COLUMN
            survey.words[name] = list(dict.fromkeys([*survey.words.get(name, ()), *words]))
    if worded := _by_reason(plan.rows).get(WORDED_WEIGHTS):
        texts = (sheet.text(row, j) for row in worded for j in plan.numeric)
        survey.words[EVERY_COLUMN] = list(dict.fromkeys([*survey.words.get(EVERY_COLUMN, ()), *filter(None, texts)]))
    survey.splits |= plan.splits
    keys = plan.having(Role.NAMES)
    for column in keys if len(keys) > 1 else ():
        if len(column.distinct) <= _MAX_SPLITS:
            survey.splits[column.name] = column.distinct


def _words_in(column: SheetColumn) -> list[str]:
    """A column's words, if it is one of words and has few enough to be given numbers."""
    worded = column.counts[TEXT] + column.counts[GRADE] and (not column.is_numeric or column.words is not None)
    if not worded or len(column.distinct) > _MAX_WORDS:
        return []
    return [text for text in column.distinct if column.words is None or kind_of(text) == TEXT]


def _by_reason(lines: Lines) -> dict[Why, list[int]]:
    found: dict[Why, list[int]] = {}
    for line, why in sorted(lines.reasons.items()):
        if why != CHOSEN and lines[line] is Role.NOTHING:
            found.setdefault(why, []).append(line)
    return found


def _report_keys(plan: Plan, survey: Survey) -> None:
    if long := plan.having(Role.HEADINGS):
        values = quoted_list(column.name for column in plan.having(Role.CRITERIA))
        survey.note(
            f"Read in long form, with the criteria named in {quoted(long[0].name)} and values in {values}.", "mark"
        )
    if (people := people_of(plan)) and plan.block_role is Role.NOTHING:
        columns = plan.having(Role.PEOPLE)
        source = f"{quoted(columns[0].name)} names" if columns else "The headings name"
        survey.note(f"{source} who gave the scores: {quoted_list(people)}.", "people")
    if uncertain := dict.fromkeys(one.criterion for one in plan.having(Role.CRITERIA) if one.lowest is not None):
        three = sum(one.lowest is not None for one in plan.having(Role.CRITERIA)) % (3 * len(uncertain)) == 0
        ends = "a low, a likely and a high" if three else "a low and a high"
        survey.note(f"Neighbouring {plan.sheet.column_word}s are read as {ends} value of {quoted_list(uncertain)}.")


def _report_hidden(plan: Plan, survey: Survey) -> None:
    sheet = plan.sheet
    rows = [
        row
        for row in plan.rows.of(Role.ALTERNATIVES, Role.CANDIDATES, *STATEMENTS)
        if sheet.row_mark(row) in sheet.hidden
    ]
    columns = [one for one in plan.having(Role.CRITERIA) if sheet.column_mark(one.index) in sheet.hidden]
    parts = [plan.describe(rows)] if rows else []
    parts += [f"{sheet.column_word} {sheet.column_mark(one.index)} ({quoted(one.name)})" for one in columns]
    if parts:
        survey.note(f"Read, though hidden or filtered out in the workbook: {listed(parts)}.", "skip_hidden")


def check(plan: Plan, options: ReadOptions, survey: Survey) -> None:
    """Refuse a plan with nothing to rank, and say what would mend it."""
    if len(plan.having(Role.CRITERIA)) > MAX_CRITERIA and (count := len(criteria_of(plan))) > MAX_CRITERIA:
        raise too_many_criteria(count)
    if not (plan.sheet.kinds >= NUMBER).any():
        for row, column in np.argwhere(plan.sheet.kinds == BLANK)[:100].tolist():
            if isinstance(cell := plan.sheet.cells[row, column], Uncomputed):
                raise ReadError(
                    f"The file has no numbers: {plan.sheet.place(row, column)} holds {quoted(cell)}{cause_of(cell)}."
                )
        what = f"The sheet {quoted(plan.sheet.name)}" if len(survey.sheets) > 1 else "The file"
        raise ReadError(
            f"{what} has no numbers. A matrix has a row for each alternative, and a column of numbers "
            "for each criterion.",
            "separator" if plan.sheet.separator else "sheet" if len(survey.sheets) > 1 else None,
        )
    if not len(plan.body):
        raise ReadError("The file has no row of numbers for an alternative.", "mark")
    if not plan.having(Role.CRITERIA):
        if any(why == WORDS for why in plan.columns.reasons.values()):
            raise words_refusal(survey)
        raise ReadError("The file has no column of numbers to serve as a criterion.", "keep")
    if not options.cells and not any("criteri" in mark for mark in options.mark):
        _check_lengths(plan, survey)
    if options.missing is None:
        _check_rows_of_words(plan, survey)


def words_refusal(survey: Survey) -> ReadError:
    words = list(dict.fromkeys(word for own in survey.words.values() for word in own))
    examples = f", such as {quoted_list(words[:3])}" if words else ""
    text = f"The matrix has no numbers, only words{examples}. Give each word a number. {offer_of(survey)}"
    return ReadError(text.strip(), "words")


def _check_rows_of_words(plan: Plan, survey: Survey) -> None:
    """A whole row of words among numbers is a matter of layout, rather than so many slips."""
    sheet, body = plan.sheet, plan.body
    columns = [column.index for column in plan.having(Role.CRITERIA) if column.words is None and column.is_numeric]
    kinds = sheet.kinds[:, columns][body]
    worded = ((kinds == TEXT).sum(axis=1) > max(len(columns) / 2, 1)) & ~(kinds >= NUMBER).any(axis=1)
    if rows := [row for row in body[worded].tolist() if row not in plan.rows.told]:
        survey.faults.update(sheet.in_file(row, j) for row in rows[:100] for j in columns)
        raise ReadError(
            f"There are words where the alternatives have numbers, in {plan.describe(rows)}. Mark that as nothing "
            "to leave it out or, if it gives the directions, write them as benefit and cost.",
            "mark",
        )


def _check_lengths(plan: Plan, survey: Survey) -> None:
    """A line with too many fields has a separator inside a value, and its numbers have slid sideways."""
    sheet, body = plan.sheet, plan.body
    if not sheet.lengths:
        return
    filled = sheet.filled[:, plan.span]
    ends = np.array(plan.span)[filled.shape[1] - 1 - filled[:, ::-1].argmax(axis=1)] + 1
    if plan.header is None:
        expected = int(np.median(np.array(sheet.lengths)[body]))
    else:
        headed = int(ends[plan.rows.of(Role.HEADINGS)].max())
        expected = headed if np.median(ends[body]) <= headed else max(sheet.lengths[plan.header], headed)
    long = [
        row for row in body[ends[body] > expected].tolist() if (sheet.kinds[row, expected : ends[row]] >= NUMBER).any()
    ]
    if long and long[0] not in plan.rows.told:
        survey.faults.update(sheet.in_file(row, j) for row in long[:1_000] for j in range(expected, ends[row]))
        every = len(long) == len(body)
        found = (
            "Every row has more cells than the header"
            if every
            else f"Row {sheet.row_mark(long[0])} has {ends[long[0]]} cells where {expected} are expected"
        )
        other = "mark the columns that are criteria" if every else "leave out that row"
        if every and plan.header is not None and (ends[body] == expected + 1).all() and plan.having(Role.NAMES):
            other = f"put a {sheet.separator} before the header if the names lack a heading. Or {other}"
        raise ReadError(
            f"{found}. Look for a {sheet.separator} inside a name or a number, and put that cell in quotation marks. "
            f"Or {other}.",
            "mark" if every else "ignore",
        )


def suggest_transposing(plan: Plan, values: Floats, survey: Survey) -> None:
    # In a list of specifications, Weight is one more criterion.
    weights = plan.sheet.numbers(plan.rows.of(Role.WEIGHTS), plan.numeric)
    said = len(plan.rows.of(*STATEMENTS)) > len(weights) or any(map(are_shares, weights)) or plan.outside
    if (
        plan.sheet.transposed
        or plan.exact
        or said
        or plan.having(Role.HEADINGS)
        or plan.columns.told.intersection(plan.columns.of(Role.CRITERIA, Role.NAMES))
    ):
        return
    count, criteria = values.shape
    columns, names = plan.having(Role.CRITERIA), plan.having(Role.NAMES)
    down, across = size_spreads(values)
    evident = criteria > 1 and count <= 30 and down > max(0.3, 10 * across)
    evident = evident or are_alternatives([one.name for one in columns], names[0].texts if names else [])
    cornered = any(one.key in CRITERIA_CORNERS for one in names if one is plan.table[0] and one.is_text)
    scorecard = criteria > 2 and columns[0].key in WEIGHT_ROWS and bool(np.isin(values[:, 1:], range(11)).all())
    likely = (
        criteria >= max(3 * count, 12)
        or scorecard
        or any(one.key in WEIGHT_ROWS and are_shares(one.values) for one in columns)
        or (cornered and not has_criteria_across(values))
    )
    if evident or (likely and not len(weights)):
        survey.note(
            f"The file is read as {counted(count, 'alternative')} and {counted(criteria, 'criterion', 'criteria')}, "
            "but its rows look like criteria. If they are, transpose it.",
            "transpose",
        )
