"""Which analyses get a Model sheet, and what that sheet takes as given."""

from ..decision import Analysis, origin_of
from ..engine import Guard
from ..methods import METHODS
from ..model import listed
from ..results import Comparison, Ranking, context_of, uncertain_cells

#: The most rows (originals, candidates and virtual rows together) and criteria. The work of recalculating grows with
#: the square of the rows.
MAX_MODEL_ROWS, MAX_MODEL_CRITERIA = 400, 40

_VARIANTS = ("monotone", "published")
_WEIGHTINGS = ("entropy", "equal", "given")


def why_no_model(comparison: Comparison) -> str:
    """Return why the workbook has no Model sheet, in a sentence, or nothing if it has one."""
    analysis, scorer = comparison.analysis, context_of(comparison.after).scorer
    settings, criteria = analysis.settings, len(analysis.problem.criteria)
    rows = len(analysis.problem.alternatives) + len(analysis.candidates) + (Guard.of(settings).level or 0)
    if settings.method != "todim":
        reason = f"it covers TODIM alone, and this analysis uses {METHODS[settings.method].label}"
    elif settings.variant not in _VARIANTS:
        reason = f"it covers the monotone and published variants, and this analysis uses {settings.variant}"
    elif scorer.weighting not in _WEIGHTINGS:
        reason = f"it covers entropy, equal and own weights, and this analysis uses {scorer.weights_label}"
    elif settings.guard == "limit":
        reason = "it lists the virtual rows, and the limit guard has infinitely many"
    elif rows > MAX_MODEL_ROWS:
        reason = f"it holds {MAX_MODEL_ROWS} alternatives and virtual rows at most, and this analysis has {rows:,}"
    elif criteria > MAX_MODEL_CRITERIA:
        reason = f"it holds {MAX_MODEL_CRITERIA} criteria at most, and this analysis has {criteria:,}"
    else:
        return ""
    return f"There is no sheet “Model” with live formulas, because {reason}."


def uses_entropy(ranking: Ranking) -> bool:
    """Return whether entropy has any part in the weights, alone or in a blend."""
    return ranking.weighting.startswith("entropy") or context_of(ranking).scorer.weighting_inputs.blend < 1


def notes_on_values(analysis: Analysis) -> list[str]:
    """Return a sentence for each step that led to the values, and that the sheet's formulas do not repeat."""
    origin = origin_of(analysis.problem)
    decision, notes = origin.decision, []
    if any(person.scores.columns for person in decision.people):
        evened = ", after correcting for harsh and lenient judges" if decision.even_judges else ""
        notes.append(f"Where people gave scores, a value is their mean{evened}.")
    if any(criterion.words for criterion in origin.criteria):
        notes.append("A word is entered as the number that it stands for.")
    if uncertain_cells(analysis.problem):
        notes.append("A range is entered as its mean.")
    if any(notice.code == "blanks" for notice in origin.notices):
        notes.append("Blanks were dealt with beforehand, and any value that was filled in stays when others change.")
    if any(criterion.require for criterion in origin.criteria):
        notes.append(
            "Whoever fails a must-have is not listed, and a changed value is not checked against the must-haves."
        )
    return notes


def note_on_own_weights(analysis: Analysis) -> str:
    """Return what the own weights were derived from, in a sentence, or that they are as the user gave them."""
    origin = origin_of(analysis.problem)
    decision = origin.decision
    has_people_weights = any(person.weights for person in decision.people)
    if decision.weighing == "order":
        source = "the order of importance"
    elif decision.weighing == "pairs":
        source = "the pairwise judgements"
    elif any(criterion.weight is None for criterion in origin.criteria) and has_people_weights:
        source = "the people's weights"
    elif any(criterion.uncertain_weight for criterion in origin.criteria):
        source = "the means of the stated ranges"
    else:
        source = ""
    sources = listed(filter(None, [source, "the groups' weights" if decision.group_weights else ""]))
    return f"Derived from {sources}, and entered here as numbers." if sources else "As stated, on any scale."
