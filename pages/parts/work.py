"""One state of one analysis, as the dashboard holds it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from core import Analysis, Comparison, SteadyrankError
from core.decision import Decision, decision_of, new_key, prepare
from core.reading import Upload


@dataclass(frozen=True, eq=False)
class Work:
    """A decision, with where it came from and what it prepares to."""

    decision: Decision
    #: The last that could be ranked, if there was one.
    analysis: Analysis | None = None
    #: Why the analysis has not followed the latest edit.
    fault: SteadyrankError | None = None
    #: The key of the example that it began as.
    example: str | None = None
    #: The last files offered for the `matrix` and for `candidates`, whether or not they could be read.
    uploads: dict[str, Upload] = field(default_factory=dict)
    #: Whether its variant is the one that the dashboard chose for a user's own matrix.
    sound_start: bool = False
    #: What it is stored under in the browser. Every state of one analysis has the same key.
    key: str = field(default_factory=new_key)
    #: Whether it is an example or a blank start that nobody has changed, and so is not worth storing.
    untouched: bool = False

    @classmethod
    def of(cls, analysis: Analysis, example: str | None = None) -> "Work":
        decision = decision_of(analysis)
        return cls(decision, prepare(decision), example=example, untouched=True)

    def stating(self, decision: Decision, rank: Callable[[Analysis], Comparison]) -> "Work":
        """With another decision, whether or not `rank` can rank it."""
        sound_start = self.sound_start and decision.settings.variant == self.decision.settings.variant
        changed = replace(self, decision=decision, sound_start=sound_start, untouched=False)
        try:
            return replace(changed, analysis=rank(self._prepared(decision)).analysis, fault=None)
        except SteadyrankError as error:
            return replace(changed, fault=error.with_traceback(None))

    def _prepared(self, decision: Decision) -> Analysis:
        """Other settings leave the problem as it is, and with it whatever has been worked out for that problem."""
        if self.analysis and not self.fault and decision.same_but_for_settings(self.decision):
            return replace(self.analysis, settings=decision.settings)
        return prepare(decision)

    def last_read(self, slot: str) -> Upload | None:
        """The last upload in a slot that could be read."""
        upload = self.uploads.get(slot)
        return upload.before if upload and upload.fault else upload
