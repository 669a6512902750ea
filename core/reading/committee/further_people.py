"""The people that the option `person` adds to a matrix, where nobody can be asked anything."""

from collections.abc import Sequence
from dataclasses import replace

from ...decision import Criterion, Decision
from ...model import quoted_list
from ..formats.source import named_file
from ..options import NamedFile, ReadError, ReadOptions
from .person_files import with_person_files


def with_further_people(decision: Decision, options: ReadOptions, name: str) -> Decision:
    """Return the decision with the people of `options.person`. The matrix is a person too, if it holds scores.

    Its pending criteria are those that its file left empty.
    """
    named = enumerate(map(named_file, options.person), 2)
    files = [NamedFile(file.name or f"Person {number}", file.data) for number, file in named]
    matrix = replace(decision, criteria=tuple(decision.finished_criteria))
    empty = [criterion for criterion in decision.criteria if criterion.pending]
    joined = with_person_files(matrix, files, options, expected=empty, first_person=name or "Person 1")
    # The criteria that the matrix's file has keep their order there.
    places = {criterion.key: place for place, criterion in enumerate(decision.criteria)}
    criteria = sorted(joined.criteria, key=lambda criterion: places.get(criterion.key, len(places)))
    return finished(replace(joined, criteria=tuple(criteria)))


def finished(decision: Decision) -> Decision:
    """Return the decision with nothing pending that people have brought along, so that a blank in it is a fault."""
    _check_weights(decision.criteria)
    criteria = tuple(replace(criterion, pending=False) for criterion in decision.criteria)
    return replace(decision, criteria=criteria, originals=replace(decision.originals, pending=frozenset()))


def _check_weights(criteria: Sequence[Criterion]) -> None:
    """Refuse criteria that people have brought along if the matrix has weights, which would then go unused."""
    lacking = [criterion.name for criterion in criteria if criterion.weight is None]
    if 0 < len(lacking) < len(criteria):
        raise ReadError(
            f"People have scored {quoted_list(lacking)}, for which the matrix has no weight. "
            "Give it an empty column with a weight for each."
        )
