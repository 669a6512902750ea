"""The changes to try on an analysis: adding candidates, switching them on and off, and making the changes final."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ..model import SteadyrankError, unused_name
from .analysis import Analysis, check_analysis, decision_of, prepare
from .candidates import Candidate
from .committee.means import with_committee_means
from .number_table import NumberTable
from .own_values import own_values
from .problem import origin_of
from .table import Table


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
    prepared = prepare(decision)
    origin = origin_of(prepared.problem)
    arriving = candidates.rows(key for key, candidate in origin.candidates.items() if candidate.active)
    blanks = originals.blanks or arriving.blanks
    if arriving.blanks not in (None, blanks):
        arriving = _with_filled_blanks(arriving, prepared)
    present = replace(originals.without_rows(originals.off).joined(arriving), blanks=blanks)
    final = replace(decision, originals=present, candidates=candidates.without_rows(arriving.keys))
    try:
        return prepare(final)
    except SteadyrankError:
        # A criterion that was left out for its blanks is back if their rows have gone. It waits if it lacks a weight.
        ranked = {criterion.key for criterion in origin.criteria}
        return prepare(
            replace(final, criteria=tuple(replace(one, pending=one.key not in ranked) for one in final.criteria))
        )


def _with_filled_blanks(candidates: Table, analysis: Analysis) -> Table:
    """Return the candidates with the numbers that filled their blanks, which no policy can then drop."""
    origin = origin_of(analysis.problem)
    stated = NumberTable.of(with_committee_means(origin.decision).candidates.rows(candidates.keys), origin.criteria)
    filled = own_values(analysis).loc[list(candidates.names)].to_numpy()
    blanks = np.argwhere(np.isnan(stated.values)).tolist()
    return candidates.with_cells({(candidates.keys[i], origin.criteria[j].key): float(filled[i, j]) for i, j in blanks})
