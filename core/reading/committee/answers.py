"""Reading the export of an online survey: a row for each person, under headings such as `Look [Ash]`."""

import re
from collections.abc import Collection

from ...decision import Criterion, Decision, Person, Table, Value, column_of
from ...model import counted, name_key, quoted, quoted_list
from ..cells.sheet import Sheet
from ..limits import check_matrix
from ..options import EVERY_COLUMN, FileNotes, ReadOptions, meanings_of
from ..typed.cells import typed_cell
from ..vocabulary import PERSON_COLUMN, label_key

_QUESTION = re.compile(r"(.*\S)\s*\[(.+)\]", re.DOTALL)
#: Headings that only a survey's export has.
_TIME_OF_ANSWER = re.compile(
    r"time ?stamp|(start|completion|submission) time|submitted( at| on)?|date submitted|response id|zeitstempel|"
    r"horodateur|marca temporal|carimbo de data/hora"
)
#: Headings under which people give their names, the best first.
_NAME_HEADINGS = (
    PERSON_COLUMN,
    re.compile(r"((what is )?your |full )?name|nom|nombre|nome"),
    re.compile(r"e-?mail.*|username"),
)


def words_for(criterion: str, options: ReadOptions) -> dict[str, Value]:
    """Return what the options say that each word stands for on a criterion."""
    meanings = {name_key(column): words for column, words in meanings_of(options).items()}
    return meanings.get(EVERY_COLUMN, {}) | meanings.get(name_key(criterion), {})


def read_answers(
    sheet: Sheet, options: ReadOptions, notes: FileNotes, alternatives: Collection[str] = ()
) -> Decision | None:
    """Return the people and their scores, or None if the sheet is no survey's export.

    A plain table may have such headings too, as in `Sales [2024]`. So something else must show that the rows are
    people: a column of times or of assessors, the option `people`, or that the headings name known `alternatives`.
    """
    if len(sheet.cells) < 2 or name_key(options.people or "") == "none":
        return None
    headings = [sheet.text(0, j) for j in range(sheet.cells.shape[1])]
    questions = {
        j: (match[1], match[2].strip()) for j, text in enumerate(headings) if (match := _QUESTION.fullmatch(text))
    }
    others = {j: label_key(text) for j, text in enumerate(headings) if j not in questions}
    known = set(map(name_key, alternatives))
    if options.transpose or any(name_key(stem) in known for stem, _ in questions.values()):
        questions = {j: (bracketed, stem) for j, (stem, bracketed) in questions.items()}
    criteria = list(dict.fromkeys(criterion for criterion, _ in questions.values()))
    names = tuple(dict.fromkeys(name for _, name in questions.values()))
    pointed = [
        j for j in others if name_key(options.people or "") in (name_key(headings[j]), sheet.column_address(j).lower())
    ]
    rows_are_people = (
        (options.people and pointed)
        or any(_TIME_OF_ANSWER.fullmatch(label) or PERSON_COLUMN.fullmatch(label) for label in others.values())
        or not known.isdisjoint(map(name_key, names))
    )
    is_grid = len(names) > 1 and len(set(questions.values())) == len(questions) == len(names) * len(criteria)
    if not (is_grid and rows_are_people) or _names_alternatives(sheet, others, known):
        return None
    rows = [i for i in range(1, len(sheet.cells)) if sheet.filled[i, list(questions)].any()]
    check_matrix(len(names), len(criteria), len(rows))
    named = (j for pattern in _NAME_HEADINGS for j, label in others.items() if pattern.fullmatch(label))
    name_column = pointed[0] if options.people and pointed else next(named, None)

    stated = tuple(Criterion(f"#{name}", name, words=words_for(name, options)) for name in criteria)
    keys, column_of_question = tuple(f"[{name}]" for name in names), {pair: j for j, pair in questions.items()}
    people: dict[str, Person] = {}
    for i in rows:
        name = ("" if name_column is None else sheet.text(i, name_column)) or f"Row {sheet.row_address(i)}"
        columns = {
            one.key: column_of([typed_cell(sheet.text(i, column_of_question[one.name, row]), one) for row in names])
            for one in stated
        }
        if name_key(name) in people:
            notes.note(f"{quoted(name)} answered again in row {sheet.row_address(i)}, and only that row is used.")
        people[name_key(name)] = Person(name, scores=Table(keys, names, columns))
    notes.note(
        f"Read as the answers of {counted(len(people), 'person', 'people')} to a survey, who score "
        f"{quoted_list(names, 3)} on {quoted_list(criteria, 3)}.",
        "transpose",
    )
    unused = (headings[j] for j, label in others.items() if j != name_column and not _TIME_OF_ANSWER.fullmatch(label))
    if left_out := list(filter(None, unused)):
        notes.note(f"Left out, as they score no alternative: {quoted_list(left_out)}.")
    return Decision(stated, Table(keys, names), people=tuple(people.values()))


def _names_alternatives(sheet: Sheet, columns: Collection[int], known: Collection[str]) -> bool:
    """Return whether the rows are alternatives after all: known ones, or several for each assessor."""
    for j in columns:
        cells = [name_key(sheet.text(i, j)) for i in range(1, len(sheet.cells)) if sheet.text(i, j)]
        is_repeated_person = PERSON_COLUMN.fullmatch(label_key(sheet.text(0, j))) and 2 * len(set(cells)) <= len(cells)
        if is_repeated_person or (cells and set(cells) <= set(known)):
            return True
    return False
