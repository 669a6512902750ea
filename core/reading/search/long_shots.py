"""Variants of a doubtful reading that the evidence does not favour, and that are often right when it is wrong."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ..labels import series_stem
from ..layout.plan import Plan, Role, TableDoubt
from ..options import ReadError
from .readings import FileSearch, Proposal
from .spare_weights import spare_weights

#: How many of a plan's doubts, and how many lines of spare weights, give a variant.
_MOST_DOUBTS, _MOST_LINES = 3, 2


def long_shots(search: FileSearch, proposal: Proposal) -> Iterator[Proposal]:
    """Yield a proposal with one call made the other way, with other weights, and with both."""
    yield from _with_spare_weights(search, proposal)
    for call in _other_calls(search.uncorrected_plan(proposal)) if not proposal.settles.remark else ():
        variant = replace(proposal, settles=call, points=proposal.points - 1)
        with suppress(ReadError):
            yield from (*_with_spare_weights(search, variant), variant)


def _with_spare_weights(search: FileSearch, proposal: Proposal) -> Iterator[Proposal]:
    """Yield a proposal with each of its likeliest lines of spare weights. Each sign of weights is worth a point."""
    plan, whole = search.uncorrected_plan(proposal), proposal.whole
    lines = [] if proposal.settles.line else spare_weights(plan, [whole, *search.others(whole)])
    for place, line in enumerate(lines[:_MOST_LINES]):
        remark = ", and ".join(filter(None, (proposal.settles.remark, f"with the weights in {line.statement.area}")))
        settles = proposal.settles._replace(remark=remark, line=line.statement)
        yield replace(proposal, settles=settles, points=proposal.points + line.signs - 1 - place)


def _other_calls(plan: Plan) -> Iterator[TableDoubt]:
    """Yield all of a plan's doubts against lines as one, its first doubts, and what a lack of names leaves open."""
    doubts = [doubt for doubt in plan.all_doubts() if "mark" in doubt.changes or doubt.line]
    against = [doubt.changes["mark"] for doubt in doubts if doubt.remark.startswith("without ") and not doubt.line]
    if len(against) > 1:
        yield TableDoubt("", "without any line that is in doubt", {"mark": [one for marks in against for one in marks]})
    yield from doubts[:_MOST_DOUBTS]
    criteria, sheet = plan.having(Role.CRITERIA), plan.sheet
    if len(criteria) < 3 or len(plan.body) < 3 or plan.having(Role.NAMES):
        return
    if criteria[0].could_number_things and series_stem([one.name for one in criteria]) is None:
        mark = f"{sheet.column_address(criteria[0].index)}={Role.NAMES}"
        yield TableDoubt("", f"with {criteria[0].mention} as the names", {"mark": [mark]})
    for row in plan.body[[-1, 0]].tolist() if not plan.has_weights else ():
        mark = f"{sheet.row_address(row)}={Role.WEIGHTS}"
        yield TableDoubt("", f"with {plan.describe([row])} as the weights", {"mark": [mark]})
