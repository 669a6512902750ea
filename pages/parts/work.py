"""One state of one analysis, as the dashboard holds it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from core import Analysis, Comparison, SteadyrankError
from core.decision import Decision, decision_of, is_typed_key, new_key, prepare
from core.reading import Upload


@dataclass(frozen=True, eq=False)
class Work:
    """A decision, with where it came from and the analysis that it prepares to. Each edit makes a new one."""

    decision: Decision
    #: The last analysis that could be ranked, if there was one. It is older than `decision` while there is a `fault`.
    analysis: Analysis | None = None
    #: Why `decision` cannot be ranked.
    fault: SteadyrankError | None = None
    #: The key of the example that it began as.
    example: str | None = None
    #: The last files offered for the `matrix` and for `candidates`, whether or not they could be read.
    uploads: dict[str, Upload] = field(default_factory=dict)
    #: Whether the step that confirms a matrix stays open, even with nothing in doubt, until its button is pressed.
    awaits_acceptance: bool = False
    #: What it is stored under in the browser. Every state of one analysis has the same key.
    key: str = field(default_factory=new_key)
    #: Whether it is an example or a blank start that nobody has changed, and so is not worth storing.
    untouched: bool = False

    @classmethod
    def of(cls, analysis: Analysis, example: str | None = None) -> "Work":
        """Return the untouched work for an analysis. `example` is its key, if it is a bundled example."""
        decision = decision_of(analysis)
        return cls(decision, prepare(decision), example=example, untouched=True)

    @property
    def is_typed(self) -> bool:
        """Whether all its criteria were typed in, as after a blank start."""
        return all(is_typed_key(criterion.key) for criterion in self.decision.criteria)

    def with_decision(self, decision: Decision, rank: Callable[[Analysis], Comparison]) -> "Work":
        """Return this work with another decision.

        If preparing it or `rank` raises an error, that becomes the `fault`, and the last analysis is kept.
        """
        changed = replace(self, decision=decision, untouched=False)
        try:
            return replace(changed, analysis=rank(self._prepared(decision)).analysis, fault=None)
        except SteadyrankError as error:
            return replace(changed, fault=error.with_traceback(None))

    def _prepared(self, decision: Decision) -> Analysis:
        """Prepare a decision. If only its settings are new, reuse the problem and all that is cached for it."""
        if self.analysis and not self.fault and decision.same_but_for_settings(self.decision):
            return replace(self.analysis, settings=decision.settings)
        return prepare(decision)

    def last_read(self, slot: str) -> Upload | None:
        """Return the last upload that could be read, for the slot `matrix` or `candidates`."""
        upload = self.uploads.get(slot)
        if upload and upload.fault:
            return upload.before
        return upload
