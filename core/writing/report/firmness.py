"""The summary's answer to "How firm is this?": the verdict in plainer words than the stress test's."""

from collections.abc import Iterator
from html import escape

from ...model import counted, listed, quoted_list
from ...results import Committee, Comparison, dependence_sentence, has_people, support_sentence
from ...stress import QUESTION, Verdict, VerdictLine, reversal_words
from ..uncertain import stays_first_sentence
from .markup import quiet_paragraph

#: The id of the heading in the appendix that has the detail, for each of the verdict's lines in turn.
DETAIL_ANCHORS = "stress-test", "standard-checks", "weight-ranges", "other-methods"
_CHECKS = "If a further offer comes", "If a rival withdraws", "If one weight shifts", "By other methods"
_ANSWERS = {"Holds": "✓ Stays first", "Does not hold": "! Could lose", "Not proved": "? Not proved"}


def firmness_sentence(verdict: Verdict) -> str:
    """Return in how many of the checks a sole winner stays first."""
    answers = [line.answer for line in verdict.lines]
    holds, fails, count = answers.count("Holds"), answers.count("Does not hold"), len(answers)
    if holds == count:
        return f"It stays first in all {count} checks below."
    if fails == count:
        return f"The lead is not firm: it could lose in all {count} checks below."
    if fails:
        return f"It could lose in {fails} of the {count} checks below, and stays first in {holds or 'none'}."
    return f"It stays first in {holds} of the {count} checks below. The rest could not be settled."


def firmness(comparison: Comparison, verdict: Verdict | None, *, with_links: bool) -> Iterator[str]:
    """Yield the four checks, and what a committee and uncertain figures add to them."""
    if len(comparison.after.order) < 2:
        return
    rows = list(_check_rows(comparison, verdict, with_links=with_links)) if verdict else []
    further = {
        "In the committee": " ".join(_committee_sentences(comparison)),
        "If the estimates are off": stays_first_sentence(comparison, with_scope=False),
    }
    rows += (f'<tr><th>{label}</th><td colspan="2">{escape(text)}</td></tr>' for label, text in further.items() if text)
    if not rows:
        return
    yield f"<section><h2>{QUESTION}</h2>"
    if verdict:
        cause = "Each alternative is scored against the others, so the points shift when one comes or goes. "
        scope = "The checks ask if one of today's rivals could take first place. A better newcomer can always win."
        yield quiet_paragraph(scope if verdict.cannot_reverse else cause + scope)
    yield f'<table class="checks">{"".join(rows)}</table></section>'


def said_on_firmness(comparison: Comparison) -> list[str]:
    """Return the sentences of other sections that `firmness` makes needless."""
    return [*_committee_sentences(comparison), stays_first_sentence(comparison)]


def _committee_sentences(comparison: Comparison) -> list[str]:
    if not has_people(comparison.analysis):
        return []
    committee = Committee(comparison.analysis)
    return list(filter(None, [support_sentence(committee), dependence_sentence(committee)]))


def _check_rows(comparison: Comparison, verdict: Verdict, *, with_links: bool) -> Iterator[str]:
    offer, withdrawal, weights, _ = verdict.lines
    texts = _offer(verdict, offer), withdrawal.text, _weights(verdict, weights), _other_methods(comparison, verdict)
    for check, anchor, line, text in zip(_CHECKS, DETAIL_ANCHORS, verdict.lines, texts, strict=True):
        label = f'<a href="#{anchor}">{check}</a>' if with_links else check
        yield f"<tr><th>{label}</th><td><strong>{_ANSWERS[line.answer]}</strong></td><td>{escape(text)}</td></tr>"


def _offer(verdict: Verdict, line: VerdictLine) -> str:
    """Return what a further offer can do. The appendix has how far the proof reaches."""
    if verdict.cannot_reverse:
        return "No further offer can change the order of today's alternatives."
    if line.answer == "Holds":
        return "This is proved for any one offer, unless its figures lie well outside those seen here."
    if line.answer == "Does not hold" and (example := verdict.counter_example):
        figures = "somewhat outside" if example.widen else "like"
        return f"A possible offer, with figures {figures} those seen here, {reversal_words(example.finding)}."
    return "No likely offer was found that changes the winner, but one cannot be ruled out."


def _weights(verdict: Verdict, line: VerdictLine) -> str:
    if line.answer == "Holds" and verdict.nearest_weight_edge and verdict.has_tried_every_weight:
        return f"A small shift changes nothing. {verdict.nearest_weight_edge.sentence}"
    return line.text


def _other_methods(comparison: Comparison, verdict: Verdict) -> str:
    """Return how many of the other methods agree. Their names are in the appendix."""
    results = [winners for winners in verdict.winners_by_method.values() if winners]
    others = [winners for winners in results if set(winners) != set(comparison.after.winners)]
    if not results:
        return "No other method can rank these values."
    tried = f"{counted(len(results), 'other usual way')} of scoring {'was' if len(results) == 1 else 'were'} tried"
    if not others:
        return f"{tried}, with the same winner."
    names = listed(dict.fromkeys(quoted_list(winners, 3) for winners in others), 3, "or")
    return f"{tried}. With {len(others)} of them, first place goes to {names}."
