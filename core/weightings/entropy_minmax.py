"""Entropy after min–max: the entropy-weight method as much of its literature has it."""

from ..model import shares
from .base import Weighting
from .entropy import diversity, entropies

WEIGHTING = Weighting(
    label="entropy weights after min–max",
    weigh=lambda reference, terms: shares(diversity(reference, terms)),
    formula=lambda _: (
        "proportional to 1 − e, where e = −Σ p·ln p / ln N, p = z / Σz and z = (x − worst) / (best − worst) "
        "over the N reference rows."
    ),
    steps=lambda reference, terms: [entropies(reference, terms)],
    visits_rows=True,
)
