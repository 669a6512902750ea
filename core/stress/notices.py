"""Notices on where a large matrix or many newcomers made a stress test look at less than everything."""

from .parts import StressParts
from .risk import affordable_draws
from .uncertain import batch_sizes
from .weight_ranges import MAX_CRITERIA, contender_count, scans_coarsely


def limit_notices(parts: StressParts) -> tuple[str, ...]:
    """Return a sentence for each limit that applies. See "Limits" in `docs/stress-test.md`."""
    runner, wanted = parts.runner, parts.options.draws
    alternatives, criteria = runner.analysis.problem.values.shape
    notices = []
    if len(runner.names) < alternatives:
        proved = ", and the proof covers them too" if parts.proof.is_covered else ""
        notices.append(
            f"Only the top {len(runner.names)} of {alternatives:,} alternatives are watched, removed, cloned or "
            f"made noisy. All the others still count as opponents{proved}."
        )
    withdrawals = parts.reach.withdrawals
    if withdrawals.tried < withdrawals.losers:
        notices.append(f"Only {withdrawals.tried:,} of the {withdrawals.losers:,} losers are tried as a withdrawal.")
    if (draws := affordable_draws(runner, parts.options)) < wanted:
        notices.append(f"To keep the work bounded, the test makes {draws:,} draws of newcomers, not {wanted:,}.")
    if (draws := sum(batch_sizes(runner.context, wanted))) < wanted:
        notices.append(f"To keep the work bounded, rank acceptability rests on {draws:,} draws, not {wanted:,}.")
    if contender_count(runner) < alternatives:
        notices.append(f"Weight ranges look for a new winner among the top {contender_count(runner):,}.")
    if scans_coarsely(runner):
        notices.append("Weight ranges are scanned in steps of 5%, and each edge is then narrowed down.")
    if criteria > MAX_CRITERIA:
        notices.append(f"Weight ranges cover the {MAX_CRITERIA} heaviest criteria.")
    return tuple(notices)
