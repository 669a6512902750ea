"""Which readings of a file are offered, which of them is taken, and whether that one is certain."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import TypeAlias

import numpy as np

from ..model import SteadyrankError, counted, quoted, quoted_list
from .cells.parsing import EMPTY, GRADE
from .cells.sheet import Sheet
from .layout.columns import SheetColumn, rows_of
from .layout.corrections import check_names, criterion_named
from .layout.marks import mark_of
from .layout.plan import STATEMENTS, WORDS, Plan, Role
from .options import ReadError, ReadOptions
from .search.accounting import unaccounted
from .search.evidence import seems_turned, shows_its_way_round
from .search.long_shots import long_shots
from .search.readings import FileSearch, Proposal
from .stating.lines import criteria_of, matrix_statements, people_of
from .survey import Offer, Survey

_Attempt: TypeAlias = Callable[[Proposal, Plan], object]
_Content: TypeAlias = tuple[bytes, tuple[object, ...]]

MOST_OFFERS, _MOST_LONG_SHOTS = 6, 3
#: A file with a longer table gets no long shots, each of which costs one more plan.
_MOST_VARIED_ROWS = 1_000
#: A rival that is fewer points behind than this comes close. This is less than the points of
#: `evidence.usual_way_round`, so that those alone settle the orientation of an ordinary table.
_CLOSE = 2.4
#: A table that is more points behind than this is not worth offering.
_HOPELESS = 17
#: Refusals that only ask the user something. A reading that meets one is offered all the same.
QUESTIONS = ("missing", "words", "decimal")
_MOST_DOUBTS_SAID, _PREVIEW_ROWS, _PREVIEW_COLUMNS = 3, 4, 5


def choose(
    search: FileSearch, sheets: Sequence[Sheet], survey: Survey, attempt: _Attempt
) -> tuple[Proposal, Plan, list[str]]:
    """Return the reading to take, its plan and each doubt about it, and list the readings on offer in the survey.

    Args:
        search: The file, with the user's options.
        sheets: The sheets on which the matrix may be.
        survey: Where the offers go.
        attempt: Reads a plan as far as a matrix, and raises an error if it cannot.

    Raises:
        ReadError: if the file is empty, or the user's options fit no reading.
    """
    options, proposals = search.options, search.proposals(sheets)
    survey.cells = proposals[0].whole if proposals else sheets[0]
    if not proposals:
        raise ReadError(f"The cells {options.cells} are empty." if options.cells else "The file is empty.")
    pointed = search.pointed_at(proposals) if options.mark else None
    if pointed and options.reading in (None, 1):
        listed = {pointed: _offer(search.uncorrected_plan(pointed))}
    else:
        listed = _listed(search, proposals, attempt)
    survey.offers, ranked = list(listed.values()), list(listed)
    if (options.reading or 1) > len(ranked):
        raise ReadError(f"There is no reading {options.reading}. The file has {len(ranked)}.", "reading")
    place = options.reading - 1 if options.reading else _first_that_fits(search, ranked)
    # A mark overrules the reading that it contradicts.
    proposal = (search.pointed_at([ranked[place], *proposals]) if pointed else None) or ranked[place]
    survey.chosen, survey.cells = place + 1, proposal.whole
    survey.sheet = proposal.whole.name if search.book.workbook else None
    plan = search.plan(proposal)
    survey.offers[place] = _offer(plan, proposal.settles.remark)
    doubts = [] if options.reading else _doubts(search, options, proposal, plan, listed, is_pointed=bool(pointed))
    return proposal, plan, doubts


def _listed(search: FileSearch, proposals: list[Proposal], attempt: _Attempt) -> dict[Proposal, Offer]:
    """Return the best reading, and those of its rivals that differ from it and give a matrix.

    If the best is in doubt, the last places go to long shots, among which are the rivals that have blank cells.
    """
    best, plan = proposals[0], search.uncorrected_plan(proposals[0])

    def working(rivals: Iterable[Proposal], known: Iterable[Proposal]) -> Iterator[tuple[Proposal, Offer]]:
        hopeful = sorted((one for one in rivals if one.points >= best.points - _HOPELESS), key=lambda one: -one.points)
        seen = [_content(search.uncorrected_plan(one)) for one in known if hopeful]
        return ((one, offer) for one in hopeful if (offer := _tried(search, one, seen, attempt)))

    close = [one for one in proposals[:2] if one.points > best.points - _CLOSE]
    rivals = [*proposals[1:], *(rival for one in close for rival in search.rivals(one)[:3])]
    listed, with_blanks = {best: _offer(plan)}, list[Proposal]()
    for rival, offer in working(rivals, [best]):
        if offer.needs == "missing":
            with_blanks.append(rival)
        else:
            listed[rival] = offer
        if len(listed) == MOST_OFFERS:
            break
    is_long = any(len(one.block.rows) > _MOST_VARIED_ROWS for one in listed)
    if is_long or not _doubts(search, search.uncorrected, best, plan, listed, is_pointed=False):
        return listed
    likely = [one for one in list(listed)[:_MOST_LONG_SHOTS] if one.points > best.points - 2 * _CLOSE]
    shots = [*with_blanks, *(shot for one in likely for shot in long_shots(search, one))]
    last = dict(islice(working(shots, listed), _MOST_LONG_SHOTS))
    return dict(islice(listed.items(), MOST_OFFERS - len(last))) | last


def _tried(search: FileSearch, rival: Proposal, seen: list[_Content], attempt: _Attempt) -> Offer | None:
    """Return a rival as an offer, if it gives a matrix and is not among those `seen`, to which it is then added."""
    needs = None
    try:
        plan = search.uncorrected_plan(rival)
        content = _content(plan)
        # Copies of one matrix, as in a sheet for each scenario, must not crowd out all else.
        if content in seen or (not rival.settles.remark and [one[0] for one in seen].count(content[0]) > 1):
            return None
        attempt(rival, plan)
    except SteadyrankError as error:
        if (needs := getattr(error, "option", None)) not in QUESTIONS:
            return None
    offer = replace(_offer(plan, rival.settles.remark), needs=needs)
    if offer.alternatives < 2 or not offer.criteria:
        return None
    seen.append(content)
    return offer


def _content(plan: Plan) -> _Content:
    """Return a plan's values, and all else that could tell it from another with the same values."""
    statements = plan.sheet.numbers(plan.rows.of(*STATEMENTS), plan.criteria_columns).tobytes()
    # A table of words has no values yet.
    words = [] if plan.criteria_columns else [column.name for column in _columns_of_words(plan)]
    rest = (
        plan.sheet.name,
        words,
        statements,
        [(line.source, line.cells) for line in plan.outside],
        len(people_of(plan)),
    )
    return plan.sheet.numbers(plan.body, plan.criteria_columns).tobytes(), rest


def _first_that_fits(search: FileSearch, ranked: list[Proposal]) -> int:
    """Return the place of the first reading that has every row and column that the user names, or else 0."""
    options = search.options
    for place, proposal in enumerate(ranked if len(ranked) > 1 else ()):
        # Naming a criterion is no reason to leave a reading that nothing comes close to.
        if proposal.points <= ranked[0].points - 2 * _CLOSE:
            break
        try:
            plan = search.plan(proposal)
            check_names(plan, options, plan.available_criteria)
            for name in (*options.cost, *options.benefit):
                criterion_named(name, plan.available_criteria, "cost")
        except ReadError:
            continue
        return place
    return 0


def _doubts(
    search: FileSearch,
    options: ReadOptions,
    proposal: Proposal,
    plan: Plan,
    listed: dict[Proposal, Offer],
    *,
    is_pointed: bool,
) -> list[str]:
    """Return each doubt about the chosen reading, as a clause. There are none if it is certain."""
    if plan.exact:
        return []
    doubts = [] if is_pointed or options.transpose or options.names else _orientation(proposal, plan, listed)
    unused = ""
    if not (options.cells or any(mark_of(mark).only for mark in options.mark)):
        unused = unaccounted(plan, proposal.whole, search.others(proposal.whole) if options.sheet is None else [])
    for other, offer in listed.items():
        is_elsewhere = other.whole is not proposal.whole or not _overlap(other, proposal)
        # A typed table that is accounted for is a copy of this one.
        is_distinct = bool(unused) or other.sheet.formulas[other.block.slices].any()
        if is_elsewhere and is_distinct and other.points > proposal.points - _CLOSE and not is_pointed:
            where = f" of the sheet {quoted(offer.sheet)}" if other.whole is not proposal.whole else ""
            doubts.append(f"the table in {offer.cells}{where} may be the one that is meant")
            break
    doubts += dict.fromkeys(doubt.text for doubt in plan.all_doubts())
    doubts += [unused] if unused else []
    if unread := sorted(search.book.unread):
        doubts.append(f"{counted(len(unread), 'large sheet')} ({quoted_list(unread, 2)}) went unread")
    return doubts


def _overlap(first: Proposal, second: Proposal) -> bool:
    one = first.block.flipped() if first.sheet.transposed != second.sheet.transposed else first.block
    other = second.block
    return one.top < other.bottom and other.top < one.bottom and one.left < other.right and other.left < one.right


def _orientation(proposal: Proposal, plan: Plan, listed: dict[Proposal, Offer]) -> list[str]:
    """Return the doubt about which way round a table is, if there is one."""
    turned = proposal.sheet.transposed
    rivals = [one for one in listed if one.whole is proposal.whole and one.sheet.transposed != turned]
    is_close = any(_overlap(one, proposal) and one.points > proposal.points - _CLOSE for one in rivals)
    is_unlabelled = plan.header is None and not plan.having(Role.NAMES) and bool(rivals)
    if is_close or ((turned or is_unlabelled or seems_turned(plan)) and not shows_its_way_round(plan)):
        return [f"the criteria may be in {'columns' if turned else 'rows'}"]
    return []


def caution_text(offer: Offer, doubts: Sequence[str]) -> str:
    """Return the sentence that says what was taken and what is in doubt."""
    said, more = list(doubts[:_MOST_DOUBTS_SAID]), len(doubts) - _MOST_DOUBTS_SAID
    said += [f"and there {'is' if more == 1 else 'are'} {counted(more, 'more doubt')}"] if more > 0 else []
    return f"The file is read as {offer.table}, but {'; '.join(said)}."


def _offer(plan: Plan, remark: str = "") -> Offer:
    """Return a plan as an offer: its place, its size and a preview."""
    sheet, body = plan.sheet, plan.body
    columns = plan.having(Role.CRITERIA) or _columns_of_words(plan)
    criteria, names = criteria_of(plan) or columns, plan.having(Role.NAMES)
    rows = np.flatnonzero(~plan.rows.are(Role.NOTHING))
    used = [one.index for one in plan.filled_columns if plan.columns[one.index] is not Role.NOTHING or one in columns]
    cells = sheet.range_of(rows[0], rows[-1] + 1, min(used), max(used) + 1) if len(rows) and used else ""
    count = len(body)
    if plan.block_role is Role.NAMES:
        count = len(set(plan.blocks.values()))
    elif names and (plan.having(Role.HEADINGS) or plan.having(Role.PEOPLE) or plan.blocks):
        count = len(set(rows_of(names)))
    shown = [*plan.having(Role.HEADINGS), *plan.having(Role.PEOPLE), *columns][:_PREVIEW_COLUMNS]
    preview = [("", *(column.name for column in shown))]
    for line in [one for one in (*plan.outside, *matrix_statements(plan)) if one.role is Role.WEIGHTS][:1]:
        places = (line.places.get(column.criterion) for column in shown)
        preview.append(("Weight", *(_shown(line.sheet, *own[0]) if own else "" for own in places)))
    # Rival readings mostly differ in their first or their last row, so both are shown.
    for place in sorted({*range(min(len(body), _PREVIEW_ROWS - 1)), len(body) - 1} - {-1}):
        row = int(body[place])
        preview += [("…",) * len(preview[0])] if place >= _PREVIEW_ROWS else []
        name = " ".join(sheet.text(row, column.index) for column in names) or f"A{place + 1}"
        preview.append((name, *(_shown(sheet, row, column.index) for column in shown)))
    return Offer(sheet.name or None, cells, count, len(criteria), sheet.transposed, remark, tuple(preview))


def _columns_of_words(plan: Plan) -> list[SheetColumn]:
    """Return the columns of grades or, if there are none, of any words."""
    return [column for column in plan.left_out_as(WORDS) if column.counts[GRADE]] or plan.left_out_as(WORDS)


def _shown(sheet: Sheet, row: int, column: int) -> str:
    cell = sheet.cells[row, column]
    if isinstance(cell, float):
        return f"{cell:.4g}" if abs(cell) < 1_000 else f"{cell:.0f}"
    return "0" if sheet.kinds[row, column] != EMPTY and not cell else sheet.text(row, column)


def plan_of_extra_file(search: FileSearch, survey: Survey) -> Plan:
    """Return the plan of a file of candidates or of one person's scores. Its doubts become notes, not offers."""
    proposal, plan, _ = choose(search, search.sheets(), survey, lambda *_: None)
    note_sheet(search, proposal.whole, survey)
    for doubt in plan.all_doubts():
        plan.note(f"In doubt: {doubt.text}.", "mark")
    survey.offers = []
    return plan


def note_sheet(search: FileSearch, sheet: Sheet, survey: Survey) -> None:
    """Say which sheet of a workbook is read, unless the user chose it."""
    workbook = search.book.workbook
    if workbook is None or search.options.sheet is not None:
        return
    empty = {name for name in workbook.small if not workbook.sheet(name).filled.any()}
    if others := [name for name in workbook.names if name != sheet.name and name not in empty]:
        survey.note(f"The sheet {quoted(sheet.name)} is read. The workbook also has {quoted_list(others)}.", "sheet")
    if sheet.name in workbook.hidden:
        survey.note(f"The sheet {quoted(sheet.name)} is hidden in the workbook.", "skip_hidden")
