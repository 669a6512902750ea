"""TODIM (Gomes and Lima 1991) in four variants. docs/method.md, "Variants", says where each comes from.

    d        = (a − b) / scale, with the opposite sign on a cost criterion
    score(a) = Σ gain(d) where d > 0, less Σ loss(−d) where d < 0, over the reference rows b and the criteria

    variant     scale   gain(d)    loss(d)
    published   sum     (r·d)^α    (θ·d / r)^α
    appendix    max     (w·d)^α    θ·w·d^α
    classic     sum     (w·d)^α    (d / w)^α / θ
    monotone    range   w·d^α      θ·w·d^α

The weights w sum to 1, r = w / max(w), α is the exponent and θ the loss factor.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..model import DivisorName, Floats, Option, Settings, VariantName, divide, per_row
from ..weightings import EntropyFormula
from .base import Formula, Method, Scores, ScoringBasis, on_scale


@dataclass(frozen=True, kw_only=True)
class Variant:
    """One form of TODIM. gain(d) and loss(d) are each a factor times d^α, and `factors(w, r, α, θ)` gives the two."""

    #: As the control shows it: what the variant is for, and its name.
    label: str
    scale: DivisorName
    factors: Callable[[Floats, Floats, float, float], tuple[Floats, Floats]]
    #: Templates of gain(d) and loss(d) in plain text, then in LaTeX.
    text: tuple[str, str]
    latex: tuple[str, str]
    note: str
    entropy: EntropyFormula = "shannon"
    #: The defaults of α and θ.
    exponent: float = 0.88
    theta: float = 2.25
    inverts_costs: bool = False
    #: Whether losses are divided by the weight, which gives light criteria the most say.
    paradox: bool = False


VARIANTS: dict[VariantName, Variant] = {
    "published": Variant(
        label="Match the paper (published)",
        scale="sum",
        factors=lambda w, r, alpha, theta: (r**alpha, divide(theta**alpha, r**alpha)),
        text=("(r·d)^{alpha}", "({theta}·d / r)^{alpha}"),
        latex=(
            r"\left({r} \cdot {d}\right)^{{{alpha}}}",
            r"\left(\frac{{{theta} \cdot {d}}}{{{r}}}\right)^{{{alpha}}}",
        ),
        paradox=True,
        note="A reconstruction: it gives all twelve rankings of the paper's case study, which the printed "
        "formula does not. The authors have not confirmed it.",
    ),
    "appendix": Variant(
        label="As printed (appendix)",
        scale="max",
        entropy="printed",
        factors=lambda w, r, alpha, theta: (w**alpha, theta * w),
        text=("(w·d)^{alpha}", "{theta}·w·d^{alpha}"),
        latex=(r"\left({w} \cdot {d}\right)^{{{alpha}}}", r"{theta} \cdot {w} \cdot {{{d}}}^{{{alpha}}}"),
        note="The paper's appendix exactly as printed. It gives one of the twelve case-study rankings.",
    ),
    "classic": Variant(
        label="Match other tools (classic)",
        scale="sum",
        exponent=0.5,
        theta=1.0,
        inverts_costs=True,
        factors=lambda w, r, alpha, theta: (w**alpha, divide(1.0, w) ** alpha / theta),
        text=("(w·d)^{alpha}", "(d / w)^{alpha} / {theta}"),
        latex=(
            r"\left({w} \cdot {d}\right)^{{{alpha}}}",
            r"\frac{{1}}{{{theta}}}\left(\frac{{{d}}}{{{w}}}\right)^{{{alpha}}}",
        ),
        paradox=True,
        note="Gomes and Lima's TODIM, as other software has it. Cost values must be above 0.",
    ),
    "monotone": Variant(
        label="Your own data (monotone)",
        scale="range",
        factors=lambda w, r, alpha, theta: (w, theta * w),
        text=("w·d^{alpha}", "{theta}·w·d^{alpha}"),
        latex=(r"{w} \cdot {{{d}}}^{{{alpha}}}", r"{theta} \cdot {w} \cdot {{{d}}}^{{{alpha}}}"),
        note="Gains and losses both grow with the weight, so giving a criterion more weight never gives it less say.",
    ),
}


#: The variant without the weight paradox, under which a user's own matrix starts in the dashboard.
RECOMMENDED_VARIANT: VariantName = "monotone"


def todim_parameters(settings: Settings) -> tuple[float, float]:
    """Return the exponent α and the loss factor θ: those of the settings, or else the variant's own."""
    variant = VARIANTS[settings.variant]
    return settings.exponent or variant.exponent, settings.theta or variant.theta


def relative_weights(weights: Floats) -> Floats:
    """Return the relative weights r = w / max(w)."""
    return divide(weights, weights.max(axis=-1, keepdims=True))


def score(values: Floats, basis: ScoringBasis, settings: Settings) -> Scores:
    """Return s(a) = Σ_b Σ_j of the gain or the loss on d = (a_j − b_j) / scale_j, as the variant defines them."""
    variant = VARIANTS[settings.variant]
    alpha, theta = todim_parameters(settings)
    # Scale and weight factor out of the power, which leaves sums over raw values.
    unit = divide(1.0, basis.scales.scale(variant.scale)) ** alpha
    factors = variant.factors(basis.weights, relative_weights(basis.weights), alpha, theta)
    gain, loss = (unit * factor for factor in factors)
    better, worse = basis.opponents.power_sums(values, alpha)
    if basis.cost.any():
        better, worse = np.where(basis.cost, worse, better), np.where(basis.cost, better, worse)
    gains, losses = np.einsum("...ij,...j->...i", better, gain), np.einsum("...ij,...j->...i", worse, loss)
    return Scores(gains - losses, gains + losses, lambda: better * per_row(gain) - worse * per_row(loss))


def formula(settings: Settings) -> Formula:
    variant = VARIANTS[settings.variant]
    alpha, theta = todim_parameters(settings)
    symbols = {"alpha": f"{alpha:.15g}", "theta": f"{theta:.15g}", "w": "w_j", "r": "r_j", "d": "|d|"}
    gain, loss = (template.format(**symbols) for template in variant.text)
    gain_tex, loss_tex = (template.format(**symbols) for template in variant.latex)
    return Formula(
        f"TODIM, {settings.variant} variant",
        (
            f"d = (a − b) / scale is alternative a's lead over reference row b on one criterion. "
            f"The scale is the criterion's {variant.scale} over the reference rows.",
            "A cost criterion is first replaced by 1/x."
            if variant.inverts_costs
            else "On a cost criterion the sign of d is reversed.",
            f"A lead of d gains {gain}. A shortfall of d loses {loss}."
            + (" Here r = w / max(w)." if "r·" in gain else ""),
            "The score is the sum of the gains less the losses, over all criteria and reference rows.",
        ),
        rf"s(a) = \sum_b \sum_j \begin{{cases}} {gain_tex} & d > 0 \\ -{loss_tex} & d < 0 \end{{cases}}"
        rf" \qquad d = \frac{{a_j - b_j}}{{\mathrm{{{variant.scale}}}_j}}",
        variant.note,
    )


METHOD = Method(
    label="TODIM",
    score=score,
    normalise=lambda values, basis, settings: on_scale(values, basis.scales, VARIANTS[settings.variant].scale),
    formula=formula,
    options=(
        Option(
            "variant",
            "Variant",
            "\n\n".join(f"**{variant.label}.** {variant.note}" for variant in VARIANTS.values()),
            {name: variant.label for name, variant in VARIANTS.items()},
            resets=("exponent", "theta"),
        ),
        Option(
            "exponent",
            "Exponent",
            "Below 1, large gaps count for less than their size.",
            step=0.01,
            default=lambda settings: VARIANTS[settings.variant].exponent,
        ),
        Option(
            "theta",
            "Loss factor",
            "θ. Classic divides losses by it. The other variants multiply them by it.",
            step=0.25,
            default=lambda settings: VARIANTS[settings.variant].theta,
        ),
    ),
    pairwise=True,
    strict=True,
    nanoseconds_per_cell=lambda _: 3,
    inverts_costs=lambda settings: VARIANTS[settings.variant].inverts_costs,
    entropy=lambda settings: VARIANTS[settings.variant].entropy,
)
