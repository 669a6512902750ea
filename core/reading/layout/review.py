"""What the user should hear about a plan, and what makes one unusable."""

import numpy as np

from ...model import listed, quoted, quoted_list, upper_first
from ..cells.parsing import BLANK, GRADE, NUMBER, TEXT, Uncomputed, cause_of, kind_of
from ..limits import MAX_CRITERIA, check_matrix, too_many_criteria
from ..options import EVERY_COLUMN, ReadError, ReadOptions, RemediableError, Remedy
from ..stating.lines import criteria_of, people_of
from ..survey import Survey
from ..vocabulary import DIRECTION_ROWS, WEIGHT_ROWS, label_key
from .columns import SheetColumn
from .plan import BODY, CHOSEN, STATEMENTS, WORDED_WEIGHTS, WORDS, Lines, Plan, Role, Why
from .scale_offers import offer_of

_MAX_WORDS = 30
_MAX_SPLITS = 200


def report(plan: Plan, options: ReadOptions, survey: Survey) -> None:
    """Put a notice of each decision that still stands into the survey, with what a form needs to correct it."""
    survey.plan, sheet = plan, plan.sheet
    for role, usual in ((Role.WEIGHTS, WEIGHT_ROWS - {"w"}), (Role.DIRECTIONS, DIRECTION_ROWS)):
        for row in sorted(set(plan.rows.of(role)) - plan.rows.told) if not plan.exact else ():
            is_labelled = any(label_key(sheet.text(row, j)) in usual for j in plan.span)
            if not is_labelled and NUMBER in sheet.kinds[row, plan.numeric]:
                survey.note(f"{upper_first(plan.describe([row]))} is taken as the {role}.", "keep")
    if more := [row for row in plan.rows.of(Role.HEADINGS) if row != plan.header and row not in plan.rows.told]:
        verb = "is" if len(more) == 1 else "are"
        survey.note(f"{upper_first(plan.describe(more))} {verb} taken as part of the header.", "mark")
    used = {cell[sheet.transposed] for line in plan.outside if not line.source for cell in line.cells}
    for why, rows in _by_reason(plan.rows).items():
        if unused := [row for row in rows if sheet.rows[row] not in used]:
            survey.note(f"Left out as {why.text}: {plan.describe(unused)}.", why.option)
    survey.notices += plan.notes
    names = {column.index: column.mention for column in plan.filled_columns}
    for why, columns in _by_reason(plan.columns).items():
        which = listed((names[j] for j in columns), 12)
        survey.note(f"Left out as {why.text}: {which}.", None if why.option == "skip_hidden" else why.option)
    signs = [one for one in plan.having(Role.CRITERIA) if one.counts[NUMBER] == len(one.rows)]
    if any(one.words is None and "+" in sheet.cells[plan.body[:_MAX_WORDS], one.index] for one in signs):
        survey.note("The signs +, S and − are read as 1, 0 and −1, doubled signs as 2 and −2, and a baseline as 0.")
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
    """Return a column's words, if it is one of words and has few enough to be given numbers."""
    worded = column.counts[TEXT] + column.counts[GRADE] and (not column.is_numeric or column.words is not None)
    if not worded or len(column.distinct) > _MAX_WORDS:
        return []
    return [text for text in column.distinct if column.words is None or kind_of(text) == TEXT]


def _by_reason(lines: Lines) -> dict[Why, list[int]]:
    """Return the lines that are left out, grouped by the reason, without those that the user left out."""
    found: dict[Why, list[int]] = {}
    for line, why in sorted(lines.reasons.items()):
        if why != CHOSEN and lines[line] is Role.NOTHING:
            found.setdefault(why, []).append(line)
    return found


def _report_keys(plan: Plan, survey: Survey) -> None:
    """Add notices on long form, on people, and on uncertain figures that span several columns."""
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
    """Add a notice that names the rows and columns which were read although the workbook hides them."""
    sheet = plan.sheet
    rows = [row for row in plan.rows.of(*BODY, *STATEMENTS) if sheet.row_address(row) in sheet.hidden]
    columns = [one for one in plan.having(Role.CRITERIA) if sheet.column_address(one.index) in sheet.hidden]
    parts = [plan.describe(rows)] if rows else []
    parts += [f"{sheet.column_word} {sheet.column_address(one.index)} ({quoted(one.name)})" for one in columns]
    if parts:
        survey.note(f"Read, though hidden or filtered out in the workbook: {listed(parts)}.", "skip_hidden")


def check(plan: Plan, options: ReadOptions, survey: Survey) -> None:
    """Refuse a plan with nothing to rank, and say what would mend it."""
    if len(plan.having(Role.CRITERIA)) > MAX_CRITERIA and (count := len(criteria_of(plan))) > MAX_CRITERIA:
        raise too_many_criteria(count)
    if not (plan.having(Role.HEADINGS) or people_of(plan)):
        check_matrix(len(plan.body), len(criteria_of(plan)))
    sheet = plan.sheet
    if not (sheet.kinds >= NUMBER).any():
        for row, column in np.argwhere(sheet.kinds == BLANK)[:100].tolist():
            if isinstance(cell := sheet.cells[row, column], Uncomputed):
                fault = f"{sheet.place(row, column)} holds {quoted(cell)}{cause_of(cell)}"
                raise ReadError(f"The file has no numbers: {fault}.")
        what = f"The sheet {quoted(sheet.name)}" if len(survey.sheets) > 1 else "The file"
        raise ReadError(
            f"{what} has no numbers. A matrix has a row for each alternative, and a column of numbers "
            "for each criterion."
        )
    if not len(plan.body):
        raise ReadError("The file has no row of numbers for an alternative.")
    if not plan.having(Role.CRITERIA):
        if plan.left_out_as(WORDS):
            raise words_refusal(survey)
        raise ReadError("The file has no column of numbers to serve as a criterion.")
    if not options.cells and not any("criteri" in mark for mark in options.mark):
        _check_lengths(plan, survey)


def words_refusal(survey: Survey) -> ReadError:
    words = list(dict.fromkeys(word for own in (survey.scales or survey.words).values() for word in own))
    examples = f", such as {quoted_list(words[:3])}" if words else ""
    text = f"The matrix has no numbers, only words{examples}. Give each word a number. {offer_of(survey)}"
    return ReadError(text.strip(), "words")


def _check_lengths(plan: Plan, survey: Survey) -> None:
    """Refuse a line with too many fields: a separator inside a value has pushed its numbers sideways."""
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
        row = sheet.row_address(long[0])
        raise RemediableError(
            f"Row {row} has {ends[long[0]]} cells where {expected} are expected. Look for a {sheet.separator} inside "
            "a name or a number, and put that cell in quotation marks.",
            Remedy("Or leave out that row.", "ignore", f"row {row}"),
        )
