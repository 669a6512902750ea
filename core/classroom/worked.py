"""The formulas with the numbers put in, step by step, for one pair on one criterion."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..decision import Analysis
from ..engine import ExplicitRows
from ..methods import VARIANTS, relative_weights, todim_parameters
from ..model import index_of_name, quoted
from ..results import Ranking, ScoringContext

#: A sum with more terms than this is shortened with dots.
_MAX_TERMS = 6


class WorkedStep(NamedTuple):
    """A sentence and its formula. `words` may hold users' names, and `latex` never does."""

    words: str
    latex: str


def worked_steps(analysis: Analysis, first: str, second: str, criterion: str) -> list[WorkedStep]:
    """Return the steps that compare `first` with `second` on `criterion`, after the analysis's changes."""
    context = ScoringContext(analysis)
    ranking = Ranking(context, context.after, context.guard)
    j = index_of_name(criterion, analysis.problem.criteria, "criterion")
    steps = list(_weight_steps(context, ranking, j))
    if analysis.settings.method == "todim":
        steps += _todim_steps(context, first, second, j)
    else:
        a, b = (_number(ranking.normalised.iloc[:, j][name]) for name in (first, second))
        words = f"The values of a = {quoted(first)} and b = {quoted(second)}, on the method's scale."
        steps.append(WorkedStep(words, rf"z_j(a) = {a} \qquad z_j(b) = {b}"))
    parts, scores = ranking.contributions, ranking.table["score"]
    lines = (
        rf"s({symbol}) &= {_sum(parts.loc[[name]].to_numpy()[0])} = {_number(scores[name])}"
        for symbol, name in (("a", first), ("b", second))
    )
    words = "Against all the reference rows, each criterion makes one part of a score. The parts add up to the score."
    return [*steps, WorkedStep(words, _aligned(lines))]


def _weight_steps(context: ScoringContext, ranking: Ranking, j: int) -> Iterator[WorkedStep]:
    """Yield the steps that lead to the weight of criterion `j`."""
    name, weight = quoted(context.analysis.problem.criteria[j]), _number(ranking.criteria["weight"].iloc[j])
    if ranking.weighting != "entropy":
        yield WorkedStep(f"The weight of {name}, as a share of all the weights.", f"w_j = {weight}")
        return
    entropies = ranking.entropies
    symbol = "D_j"
    if "entropy" in entropies:
        symbol, count = "1 - e_j", len(ranking.reference)
        printed = context.scorer.method.entropy(context.scorer.settings) == "printed"
        sign, share, whole = ("", "z", r"\max x") if printed else ("-", "p", r"\sum x")
        yield WorkedStep(
            f"The entropy of {name} over the {count:,} reference rows. The more even its values, the higher it is.",
            rf"{share} = \frac{{x}}{{{whole}}} \qquad e_j = {sign}\frac{{\sum {share} \ln {share}}}{{\ln {count}}}"
            f" = {_number(entropies['entropy'].iloc[j])}",
        )
    diversity = entropies["diversity"]
    yield WorkedStep(
        f"The weight of {name} is its share of the diversity of all criteria.",
        rf"w_j = \frac{{{symbol}}}{{\sum_k ({symbol.replace('_j', '_k')})}}"
        rf" = \frac{{{_number(diversity.iloc[j])}}}{{{_sum(diversity)}}} = {weight}",
    )


def _todim_steps(context: ScoringContext, first: str, second: str, j: int) -> Iterator[WorkedStep]:
    """Yield TODIM's steps for a pair: the lead on criterion `j`, its gain or loss, and the sum over all criteria."""
    scorer, criteria = context.scorer, context.analysis.problem.criteria
    variant, (alpha, theta) = VARIANTS[scorer.settings.variant], todim_parameters(scorer.settings)
    basis = context.basis(context.after, context.guard)
    own, other = (context.after.values[context.after.names.index(name)] for name in (first, second))
    a, b = own[j], other[j]
    scale, weight, ratio = basis.scales.scale(variant.scale)[j], basis.weights[j], relative_weights(basis.weights)[j]
    terms = scorer.score(own[None], basis._replace(opponents=ExplicitRows(other[None]))).parts()[0].tolist()
    if scale == 0 or weight == 0:
        yield WorkedStep(
            f"{quoted(criteria[j])} is constant or has no weight, so it contributes nothing.", r"\varphi_j = 0"
        )
    else:
        ahead, behind, numerator = (b, a, "b_j - a_j") if scorer.cost[j] else (a, b, "a_j - b_j")
        lead = (ahead - behind) / scale
        inverted = " This cost is first replaced by 1/x." if scorer.inverted[j] else ""
        yield WorkedStep(
            f"The lead of a = {quoted(first)} over b = {quoted(second)}, on the scale of the reference rows.{inverted}",
            rf"d = \frac{{{numerator}}}{{\mathrm{{{variant.scale}}}_j}}"
            rf" = \frac{{{_sum([ahead, -behind])}}}{{{_number(scale)}}} = {_number(lead)}",
        )
        template, sign = (variant.latex[0], "") if lead >= 0 else (variant.latex[1], "-")
        fixed = {"alpha": _number(alpha), "theta": _number(theta)}
        symbols = template.format(w="w_j", r="r_j", d="|d|", **fixed)
        numbers = template.format(w=_number(weight), r=_number(ratio), d=_number(abs(lead)), **fixed)
        words = "A lead is a gain." if lead >= 0 else "A shortfall is a loss."
        yield WorkedStep(
            f"{words} Here r is the weight as a share of the greatest weight." if "r_j" in symbols else words,
            rf"\varphi_j = {sign}{symbols} = {sign}{numbers} = {_number(terms[j])}",
        )
    yield WorkedStep(
        f"The same on every criterion gives the dominance of {quoted(first)} over {quoted(second)}.",
        rf"\delta(a, b) = \sum_j \varphi_j = {_sum(terms)} = {_number(sum(terms))}",
    )


def _aligned(lines: Iterable[str]) -> str:
    return r"\begin{aligned}" + r" \\ ".join(lines) + r"\end{aligned}"


def _number(value: float) -> str:
    """Return a number in LaTeX, to five significant digits and never as −0."""
    digits, _, power = f"{value + 0.0:.5g}".partition("e")
    return rf"({digits} \times 10^{{{int(power)}}})" if power else digits


def _sum(values: Iterable[float]) -> str:
    """Return the values as a sum in LaTeX, with dots in the middle if they are many."""
    first, *others = values
    terms = [f"{'-' if np.signbit(value) else '+'} {_number(abs(value))}" for value in others]
    if len(terms) >= _MAX_TERMS:
        terms[_MAX_TERMS - 3 : -1] = [r"+ \dots"]
    return " ".join([_number(first), *terms])
