"""All the notices about a comparison."""

from collections.abc import Iterator
from dataclasses import replace

from ...decision import input_notices
from ...model import Notice, lower_first, quoted_list, upper_first
from ..context import ScoringContext
from ..out_of_range import out_of_range_notices
from ..ranking import RankingData
from ..why.dominated import checked_count
from .committee import committee_notices
from .ideal_of_mean import ideal_of_mean
from .preferences import preference_notices
from .uncertain import uncertain_notices

#: Every reversed pair is counted, and this many are listed.
MAX_LISTED = 1_000
#: The codes of the notices that stand under an answer's headline, with the cautions, and not at the end.
UNDER_HEADLINE = ("no-direction", "file-result")


def comparison_notices(before: RankingData, after: RankingData, reversal_count: int) -> tuple[Notice, ...]:
    """Return the notices about the input, about both rankings, about lists that are cut, and about optional features.

    Only the rankings' own notices are marked with "before" or "after" here. Any other must say which it is about.
    """
    context = before.context
    return (
        *(input_notices(context.analysis) if context.analysis.notices else ()),
        *_merged(before.notices, after.notices),
        *out_of_range_notices(context.analysis, context.scorer, before.guard),
        *_cut_lists(context, reversal_count),
        *preference_notices(context, before.guard),
        *committee_notices(after),
        *ideal_of_mean(after),
        *uncertain_notices(context),
    )


def _cut_lists(context: ScoringContext, reversal_count: int) -> Iterator[Notice]:
    """Yield a notice if the dominated alternatives or the reversed pairs are not listed in full."""
    count = max(len(context.before.names), len(context.after.names))
    checked = checked_count(count, len(context.analysis.problem.criteria))
    if checked < count:
        text = f"Only the top {checked:,} were checked for an alternative that beats them on every criterion."
        yield Notice("dominated-top", text)
    if reversal_count > MAX_LISTED:
        text = f"{reversal_count:,} pairs reversed. The {MAX_LISTED:,} nearest the top are listed."
        yield Notice("many-pairs", text, ranking="after")


def _merged(before: tuple[Notice, ...], after: tuple[Notice, ...]) -> Iterator[Notice]:
    """Merge the notices of the two rankings.

    One that is the same in both is given once, and one that holds for only one ranking says which. Two cautions
    with the same code become one.
    """
    unmatched = {notice.code: notice for notice in after}
    for earlier in before:
        later = unmatched.pop(earlier.code, None)
        if later is None:
            yield _with_side(earlier)
        elif later.text == earlier.text:
            yield replace(earlier, ranking="both")
        elif later.severity == "caution":
            yield _joined_caution(earlier, later)
        else:
            yield _with_side(earlier)
            yield _with_side(later)
    yield from map(_with_side, unmatched.values())


def _joined_caution(earlier: Notice, later: Notice) -> Notice:
    """Return the caution after the changes, with a sentence on its counterpart before them."""
    others = [name for name in earlier.criteria if name not in later.criteria]
    where = f", on {quoted_list(others)}" if others else ""
    text = f"{_with_side(later).text} The same kind of doubt holds before the changes{where}."
    return replace(later, text=text, ranking="both", criteria=(*later.criteria, *others))


def _with_side(notice: Notice) -> Notice:
    """Return the notice with "before the changes" or "after the changes" in its text."""
    when = f"{notice.ranking} the changes"
    if notice.code == "weight-paradox":
        # This text opens with a title of its own, which stays in front.
        return replace(notice, text=notice.text.replace(":", f" {when}:", 1))
    return replace(notice, text=f"{upper_first(when)}: {lower_first(notice.text)}")
