"""The `Analysis`, and the steps from a decision to its analysis (`prepare`) and back (`decision_of`)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from ..model import (
    UNPRINTABLE,
    Notice,
    NoticeText,
    Settings,
    SteadyrankError,
    check_type,
    checked_names,
    index_of_name,
    name_key,
    notice_of,
    quoted,
    quoted_list,
)
from .candidates import Candidate, candidate_values, checked_candidates
from .origin import new_candidate_key, restated_candidates
from .preparing import prepare_problem
from .problem import Problem, origin_of
from .record import Decision
from .table import Table


@dataclass(frozen=True, eq=False)
class Analysis:
    """Everything that a result depends on: the originals, the changes to try on them, and the settings.

    `removed` names the originals that are absent from the second ranking. `notices` say how the input was read, and go
    into each report.
    """

    problem: Problem
    settings: Settings = field(default_factory=Settings)
    candidates: tuple[Candidate, ...] = ()
    removed: tuple[str, ...] = ()
    title: str = ""
    notices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        check_type(self.problem, Problem, "Use Problem.from_frame(frame), or a reading's problem.")
        originals = self.problem.alternatives
        object.__setattr__(self, "candidates", checked_candidates(self.candidates, originals, self.problem.criteria))
        object.__setattr__(self, "removed", _exact_names(self.removed, originals))
        object.__setattr__(self, "title", UNPRINTABLE.sub(" ", self.title))
        object.__setattr__(self, "notices", tuple(map(_printable_notice, self.notices)))
        if len(self.removed) == len(originals) and not self.added:
            raise SteadyrankError("Removing every alternative leaves nothing to rank. Keep at least one.")
        if self.settings.weights == "given" and self.problem.weights is None:
            raise SteadyrankError(
                "The settings ask for given weights, but the matrix has none. "
                "Give each criterion a weight, or choose entropy or equal weights."
            )

    @property
    def added(self) -> tuple[Candidate, ...]:
        """The candidates that are switched on."""
        return tuple(candidate for candidate in self.candidates if candidate.active)

    def adding(self, frame: pd.DataFrame) -> Analysis:
        """Return the analysis with more candidates. Any ideals and must-haves apply to them too.

        Columns are matched to criteria by name, in any order or letter case.

        Args:
            frame: A row for each candidate, with its name as the index.

        Returns:
            A new analysis.

        Raises:
            SteadyrankError: if a criterion is lacking, a name is taken, or a cell is no finite number. Also if
                `dataclasses.replace` has parted the problem from its ideals or must-haves.
        """
        candidates = _candidates_in(frame, self.problem.criteria)
        # This checks the new names and values.
        extended = replace(self, candidates=(*self.candidates, *candidates))
        origin = self.problem.origin
        if origin is None:
            return extended
        if origin.lost_preferences and candidates:
            raise SteadyrankError(
                f"The problem was changed after the ideal or must-have of {quoted_list(origin.lost_preferences)} was "
                "applied, so candidates cannot be treated as the originals were. Make the change before calling "
                "with_preferences, or pass origin=None to dataclasses.replace to rank all numbers just as they are."
            )
        if any(criterion.has_ideal_or_must_have for criterion in origin.criteria):
            return _with_prepared_candidates(self, extended.candidates[len(self.candidates) :])
        return extended

    def removing(self, *names: str) -> Analysis:
        """Return the analysis with these originals taken away in the second ranking.

        Args:
            names: Names of originals.

        Returns:
            A new analysis.

        Raises:
            SteadyrankError: if a name is unknown, or nothing would be left.
        """
        return replace(self, removed=(*self.removed, *names))

    def using(self, **settings: object) -> Analysis:
        """Return the analysis with some settings changed, such as `analysis.using(guard="limit")`.

        Args:
            settings: Fields of `Settings`.

        Returns:
            A new analysis.

        Raises:
            SteadyrankError: if a value is not allowed.
        """
        return replace(self, settings=replace(self.settings, **settings))  # type: ignore[arg-type]


def check_analysis(analysis: Analysis) -> None:
    """Refuse anything but an `Analysis` with a helpful message. Passing a problem instead is a common slip."""
    check_type(analysis, Analysis, "Use Analysis(problem), or a comparison's analysis.")


def input_notices(analysis: Analysis) -> list[Notice]:
    """Return the record of each of an analysis's notices."""
    return [notice_of(text) for text in analysis.notices]


def prepare(decision: Decision) -> Analysis:
    """Return the analysis of all that is finished in a decision. `preparing.py` lists the steps.

    Raises:
        SteadyrankError: if that cannot be ranked.
    """
    problem = prepare_problem(decision)
    origin = origin_of(problem)
    removed: tuple[str, ...] = ()
    if decision.originals.off:
        names = dict(zip(origin.originals, problem.alternatives, strict=True))
        removed = tuple(names[key] for key in decision.originals.off if key in names)
    notices = tuple(map(NoticeText, (*decision.notices, *origin.notices)))
    return Analysis(problem, decision.settings, tuple(origin.candidates.values()), removed, decision.title, notices)


def decision_of(analysis: Analysis, latest: Decision | None = None) -> Decision:
    """Return what an analysis was prepared from, with the analysis's own settings, candidates, removals and title.

    Given a `latest` state of that decision, with edits that could not be prepared, those edits are kept too.
    """
    origin = origin_of(analysis.problem)
    decision = origin.decision if latest is None else latest
    removed: list[str] = []
    if analysis.removed:
        keys = dict(zip(analysis.problem.alternatives, origin.originals, strict=True))
        removed = [keys[name] for name in analysis.removed]
    # An original that a must-have sets aside is not in the analysis, but stays removed for when it comes back.
    removed += [key for key in decision.originals.off if key not in origin.originals]
    # Preparing makes its own notices again, so the decision must not keep them.
    derived = [NoticeText(notice).notice for notice in origin.notices]
    return replace(
        decision,
        originals=replace(decision.originals, off=tuple(removed)),
        candidates=restated_candidates(origin, analysis.candidates, decision.candidates),
        settings=analysis.settings,
        title=analysis.title,
        notices=tuple(notice for notice in input_notices(analysis) if notice not in derived),
    )


def _exact_names(names: Iterable[str], originals: Sequence[str]) -> tuple[str, ...]:
    """Return the originals that `names` stand for, each once and spelt as the problem spells it."""
    if not names:
        return ()
    known = set(originals)
    exact = (
        str(name) if str(name) in known else originals[index_of_name(name, originals, "alternative")] for name in names
    )
    return tuple(dict.fromkeys(exact))


def _printable_notice(text: str) -> str:
    """Return a notice without control characters. A `NoticeText` has none, and so keeps its record."""
    return text if isinstance(text, NoticeText) else UNPRINTABLE.sub(" ", text)


def _candidates_in(frame: pd.DataFrame, criteria: Sequence[str]) -> list[Candidate]:
    """Return the frame's rows as unchecked candidates, with their values in the order of `criteria`."""
    columns = checked_names(frame.columns, "criterion")
    known = {name_key(column) for column in columns}
    if lacking := [name for name in criteria if name_key(name) not in known]:
        raise SteadyrankError(f"The candidates have no column for {quoted_list(lacking)}.")
    rows = frame.iloc[:, [index_of_name(name, columns, "column") for name in criteria]].to_numpy()
    return [Candidate(name, tuple(row)) for name, row in zip(frame.index, rows, strict=True)]


def _with_prepared_candidates(analysis: Analysis, candidates: Sequence[Candidate]) -> Analysis:
    """Add candidates that are in the user's own values to the analysis's decision, and prepare that again."""
    decision, origin = decision_of(analysis), origin_of(analysis.problem)
    names = [candidate.name for candidate in candidates]
    for name in names:
        if name in origin.screened:
            raise SteadyrankError(
                f"The candidate {quoted(name)} has the name of one that is set aside. Give it another."
            )
    table = Table.of(
        (new_candidate_key(name, decision.candidates) for name in names),
        names,
        (criterion.key for criterion in origin.criteria),
        candidate_values(candidates, len(origin.criteria)),
    )
    return prepare(replace(decision, candidates=decision.candidates.joined(table)))
