"""Rows that pass for alternatives, and whose numbers show them to be workings, weights or directions."""

import numpy as np

from ...model import quoted, upper_first
from ..layout.plan import NO_ALTERNATIVE, WORKINGS, Plan, Role, Why
from ..vocabulary import STATISTIC_ROWS, SUSPECT_LABEL, WEIGHT_ROWS, label_key
from .derived import find_normalised_copy, find_parameters, find_subtotals
from .evidence import BELIEVED, DOUBTED, are_shares, follows_series, is_unlike, resemblance
from .extent import SAMPLE
from .labels import role_of
from .rows import RowJudge

_TAIL = 12
#: In a table up to this long, workings are looked for in any row.
_SHORT = 60
_LONG = 10_000
#: How much less likely an alternative is to break a series of names such as P1, P2, P3, or to have no name.
_ODD_LABEL = 0.01


def sort_out_strangers(plan: Plan, judge: RowJudge) -> None:
    find_parameters(plan, judge)
    _find_statements(plan, judge)
    find_subtotals(plan, judge)
    find_normalised_copy(plan, judge)
    _find_labelled_statistics(plan, judge)
    _find_workings(plan, judge)
    body = plan.rows.of(Role.ALTERNATIVES)
    for row in {*body[:2], *body[-3:]} - plan.rows.remarks.keys() if len(body) > 2 else ():
        if any(SUSPECT_LABEL.search(label_key(label)) for label in judge.labels(row)):
            _doubt(plan, row, "its label suggests something else")
        elif row > body[1] and label_key(judge.label(row)) in STATISTIC_ROWS and row == body[-1]:
            _doubt(plan, row, "its label names a statistic that it does not hold")
        elif row not in judge.kept and (reason := _oddity(judge, row, body)):
            _doubt(plan, row, reason)
    for row in set(plan.rows.of(Role.WEIGHTS)) - plan.rows.remarks.keys():
        if not any(label_key(label) in WEIGHT_ROWS - {"w"} for label in judge.labels(row)):
            plan.rows.remarks[row] = Why("is taken as the weights.")


def _doubt(plan: Plan, row: int, reason: str, option: str = "ignore") -> None:
    plan.rows.remarks[row] = Why(f"is kept as an alternative, though {reason}.", option)


def _oddity(judge: RowJudge, row: int, body: list[int]) -> str:
    """What sets a row at either end apart from all between, though no known calculation explains it."""
    others = [other for other in body[:SAMPLE] if other < row] if row > body[2] else body[1:SAMPLE]
    if row in others or len(others) < 3 or len(judge.numeric) < 3:
        return ""
    own, rest = judge.figures(row, others)
    extreme = (own == rest.min(axis=0)) | (own == rest.max(axis=0))
    if label_key(judge.label(row)) in ("a0", "x0", "optimal", "optimum") and extreme.all():
        return "it holds the best or the worst of the others on each criterion"
    odd = _is_odd(judge, row, others)
    if odd and is_unlike(own, rest):
        return "its name and its numbers are unlike the others'"
    if odd is None and ((own > 0) & (own <= 10) & (own < rest.min(axis=0) / 4)).all():
        return "its numbers are as small as weights. If they are weights, mark the row"
    return ""


def _is_odd(judge: RowJudge, row: int, others: list[int]) -> bool | None:
    """Whether a row's label sets it apart from the others'. False if it continues them, and None if neither."""
    labels = [judge.label(other) for other in others[:SAMPLE]]
    if not judge.label(row):
        return True if all(labels) and not judge.sheet.text(row, judge.columns[0]) else None
    if not any(labels):
        return True
    # In long form and in a panel, the same names come round again.
    if len(own := judge.labels(row)) > 1 and any(own[-1:] == judge.labels(other)[-1:] for other in others[:SAMPLE]):
        return False
    series = follows_series(judge.label(row), labels)
    return None if series is None else not series


def _find_statements(plan: Plan, judge: RowJudge) -> None:
    """Weights and directions under a label that we do not know, or under none."""
    lines, body = plan.rows, plan.rows.of(Role.ALTERNATIVES)
    header, directions = plan.header, plan.rows.of(Role.DIRECTIONS)
    loose = [row for row, why in lines.reasons.items() if why is NO_ALTERNATIVE]
    above = [row for row in loose if header is not None and header - 3 < row < header]
    foreign = any(judge.names_criteria(row, header) for row in loose if row < (header or 0))
    below = [row for row in loose if body and body[-1] < row <= body[-1] + 4]
    below = below[: next((k for k, row in enumerate(below) if judge.is_heading(row)), len(below))]
    for row in dict.fromkeys([*([] if foreign else above), *body[:2], *body[-3:], *below]):
        others = [other for other in body[:SAMPLE] if other != row and lines[other] is Role.ALTERNATIVES]
        numbers = judge.numbers_in(row)
        if (
            row in judge.kept
            or len(others) < 2
            or len(numbers) < max(len(judge.values(row)), len(judge.numeric) - 1, 2)
        ):
            continue
        between = header is not None and any({row - 1, row + 1} == {header, other} for other in directions)
        role = Role.DIRECTIONS if set(numbers) == {1, -1} else Role.WEIGHTS if between or are_shares(numbers) else None
        if role is None or lines.of(role):
            continue
        own, rest = judge.figures(row, others)
        if role is Role.DIRECTIONS:
            common = bool(np.isin(rest, (-1, 0, 1)).mean() > 0.5)
        else:
            common = not between and sum(map(are_shares, rest[:20])) > len(rest[:20]) / 3
        odd = _is_odd(judge, row, others)
        beside = any(abs(row - other) == 1 for other in directions) and row > others[-1]
        ruled_off = row > others[-1] + 1 and sum(numbers) < 2
        suspect = bool(SUSPECT_LABEL.search(label_key(judge.label(row))))
        suspect = suspect or (role is Role.DIRECTIONS and not (rest < 0).any())
        if common or set(numbers) <= {0, 1}:
            continue
        sums = np.nansum(np.abs(rest), axis=1) / max(sum(numbers), 0.5)
        apart = 2.5 if len(numbers) > 2 else 8
        unlike = is_unlike(own, rest) and not 1 / apart < np.median(sums) < apart
        if odd is not False and (between or odd or beside or ruled_off or suspect or unlike):
            lines[row] = role
            how = "it holds only 1 and −1" if role is Role.DIRECTIONS else f"it sums to {round(sum(numbers))}"
            how = "it stands between the header and the directions" if between else how
            lines.remarks[row] = Why(f"is taken as the {role}, as {how}.")
        elif row in body and (len(numbers) > 2 or unlike):
            _doubt(
                plan, row, f"it looks like {role}. If it is, mark it or label it {quoted(upper_first(role))}", "mark"
            )


def _names_statistic(label: str) -> bool:
    return label_key(label) in STATISTIC_ROWS or label.casefold() in ("f*", "fj*", "f*j", "fj-", "fj+")


def _find_labelled_statistics(plan: Plan, judge: RowJudge) -> None:
    """Max may be a name and Ideal a wish, so such a row is left out only if it holds a statistic of the others."""
    body = plan.rows.of(Role.ALTERNATIVES)
    ends = [row for row in {*body[:3], *body[-_TAIL:], *plan.rows.of(Role.IDEALS)} if row not in judge.kept]
    claims = {row for row in ends if any(map(_names_statistic, judge.labels(row)[:1]))}
    if not claims:
        return
    others = [row for row in body if row not in claims]
    # Workings under other labels may stand among these.
    first = min((row for row in claims if others and row > others[0]), default=None)
    for row in sorted(claims) if len(others) > 1 else ():
        wished = role_of(judge.label(row)) is Role.IDEALS
        if wished and (row < others[-1] or judge.numbers[row] < len(judge.numeric)):
            continue
        for rows in (others, [other for other in others if first is None or other < first]):
            if len(rows) > 1 and resemblance(*judge.figures(row, rows), share=0.51):
                plan.rows.leave([row], WORKINGS)


def _find_workings(plan: Plan, judge: RowJudge) -> None:
    """The first row that is a function of the rows above it ends the alternatives, unless more of them follow."""
    body = plan.rows.of(Role.ALTERNATIVES)
    labelled = [row for row, why in plan.rows.reasons.items() if why is WORKINGS and body and row > body[0]]
    first = 2 if len(body) <= _SHORT else len(body) - (_TAIL if len(body) < _LONG else 2)
    for place in range(first, len(body)) if not judge.long else ():
        above, rest = body[:place], body[place:]
        if (labelled and rest[0] > min(labelled)) or _chance(plan, judge, rest, above) < BELIEVED:
            again = len(rest) > 2 and list(map(judge.labels, rest[-len(above) :])) == list(map(judge.labels, above))
            for row in (row for row in rest if row not in judge.kept):
                if _is_odd(judge, row, above) is not False and resemblance(*judge.figures(row, above)):
                    plan.rows.leave([row], WORKINGS)
                elif again or _is_stranger(judge, row, above):
                    plan.rows.leave([row], NO_ALTERNATIVE)
            return


def _is_stranger(judge: RowJudge, row: int, above: list[int]) -> bool:
    odd = _is_odd(judge, row, above)
    return odd is not False and is_unlike(*judge.figures(row, above[:SAMPLE]))


def _chance(plan: Plan, judge: RowJudge, rest: list[int], above: list[int]) -> float:
    """How easily the first of `rest` could only look like workings. A close call gets a remark."""
    row = rest[0]
    if len(above) > _LONG:
        # One column is enough to clear nearly every row, at a fraction of the cost.
        column = plan.sheet.numbers([*above, row], judge.numeric[-1:])
        if np.isfinite(column[-1, 0]) and not resemblance(column[-1], column[:-1]):
            return 1
    found = None if row in judge.kept else resemblance(*judge.figures(row, above))
    if found is None:
        return 1
    odd, chance = _is_odd(judge, row, above), found.chance
    following = resemblance(*judge.figures(rest[1], above)) if len(rest) > 1 else None
    if following and following.statistic != found.statistic:
        chance *= following.chance
    elif len(rest) > 1 and not _is_stranger(judge, rest[1], above):
        # Among many rows, some will fit by chance.
        chance *= 1_000
    chance *= _ODD_LABEL if odd and chance < 1 else 1
    if len(judge.numeric) < 3 and not odd:
        # Of a dozen statistics, one will soon fit a column or two.
        chance = chance * 3 if len(judge.numeric) == 2 else max(chance, BELIEVED)
    if chance < (BELIEVED if odd is False else DOUBTED):
        _doubt(plan, row, f"it holds {found.statistic} of those before it on each criterion")
    return 1 if odd is False else chance
