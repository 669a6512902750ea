"""The changes to try on an analysis: adding candidates, switching them on and off, and making the changes final."""

from collections.abc import Iterable
from dataclasses import replace

from ..model import unused_name
from .analysis import Analysis, check_analysis, decision_of, prepare
from .candidates import Candidate
from .problem import origin_of


def unchanged(analysis: Analysis) -> Analysis:
    """Return the analysis of the originals alone, with nothing added or removed."""
    check_analysis(analysis)
    return replace(analysis, candidates=(), removed=())


def with_candidate(analysis: Analysis, name: str, values: Iterable[float]) -> Analysis:
    """Return the analysis with one more candidate. A name that is taken gets a number.

    Unlike those of `Analysis.adding`, the `values` are ranked just as they are: with an ideal, they are distances.
    """
    taken = {*analysis.problem.alternatives, *(candidate.name for candidate in analysis.candidates)}
    candidate = Candidate(unused_name(name, taken), tuple(values))
    return replace(analysis, candidates=(*analysis.candidates, candidate))


def with_clone(analysis: Analysis, name: str) -> Analysis:
    """Return the analysis with a copy of the original `name` as one more candidate."""
    problem = analysis.problem
    return with_candidate(analysis, f"{name} (copy)", problem.values[problem.alternatives.index(name)])


def switched_on(analysis: Analysis, names: Iterable[str]) -> Analysis:
    """Return the analysis with these candidates switched on, and the others off."""
    wanted = set(names)
    candidates = (replace(candidate, active=candidate.name in wanted) for candidate in analysis.candidates)
    return replace(analysis, candidates=tuple(candidates))


def made_final(analysis: Analysis) -> Analysis:
    """Return the analysis whose originals are the alternatives of the second ranking.

    Candidates that are switched off, unfinished or set aside stay candidates.
    """
    if not (analysis.added or analysis.removed):
        return analysis
    decision = decision_of(analysis)
    originals, candidates = decision.originals, decision.candidates
    prepared = origin_of(prepare(decision).problem).candidates
    arriving = candidates.rows(key for key, candidate in prepared.items() if candidate.active)
    present = originals.without_rows(originals.off).joined(arriving)
    present = replace(present, blanks=originals.blanks or present.blanks)
    return prepare(replace(decision, originals=present, candidates=candidates.without_rows(arriving.keys)))
