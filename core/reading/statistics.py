"""Rows such as Total or Max, which are left out only if that is what they hold: Max may be a name."""

import numpy as np

from ..model import Floats, capital
from .cells import parse
from .options import Survey
from .rows import RowJudge
from .vocabulary import STATISTIC_ROWS, key


def without_statistics(judge: RowJudge, body: list[int], survey: Survey) -> list[int]:
    ends = (row for row in dict.fromkeys([*body[:3], *body[-12:]]) if not judge.is_kept(row))
    claims = {row: claim for row in ends for name in judge.labels(row)[:1] if (claim := STATISTIC_ROWS.get(key(name)))}
    if body and judge.labels(body[0]) and not judge.labels(body[-1]):
        claims[body[-1]] = "sum"
    others = [row for row in body if row not in claims]
    if not claims or len(others) < 2:
        return body

    dropped = [row for row, claim in claims.items() if _holds(judge, row, others, claim)]
    if dropped:
        survey.special_rows += [name for row in dropped for name in judge.labels(row)[:1]]
        survey.note(f"Left out as statistics of the alternatives: {judge.describe(dropped)}.", "keep")
    for row in claims:
        if row not in dropped and row > others[-1] and len("".join(judge.labels(row))) > 1:
            survey.note(
                f"{capital(judge.describe([row]))} is kept as an alternative, "
                "because it does not hold that statistic of the others.",
                "ignore",
            )
    return [row for row in body if row not in dropped]


def _holds(judge: RowJudge, row: int, others: list[int], claim: str) -> bool:
    """Whether most of the row's numbers are the claimed statistic, to the digits that people show."""
    verdicts = []
    for j in judge.numeric[:12]:
        if (shown := parse(judge.sheet.cells[row, j])) is not None:
            numbers = [number for cell in judge.sheet.cells[others, j] if (number := parse(cell))]
            readings = (
                (shown[style], np.array([number[style] for number in numbers], dtype=float)) for style in (0, 1)
            )
            verdicts.append(any(_matches(value, column, claim) for value, column in readings))
    return sum(verdicts) > len(verdicts) / 2


def _matches(shown: object, column: Floats, claim: str) -> bool:
    column = column[np.abs(column) < 1e150]
    if not isinstance(shown, float) or len(column) < 2:
        return False
    if claim == "extreme":
        return shown in (column.min(), column.max())
    statistics = {
        "sum": [column.sum()],
        "centre": [column.mean(), np.median(column)],
        "spread": [np.ptp(column), *(spread(ddof=k) for spread in (column.std, column.var) for k in (0, 1))],
        "count": [len(column)],
    }
    return any(
        abs(shown - value) <= 0.01 * abs(value) or shown in (round(value, digits) for digits in range(3))
        for value in map(float, statistics[claim])
    )
