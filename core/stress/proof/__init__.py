"""The proof that no single newcomer reverses a pair of originals, or else the newcomer that does.

`docs/proof.md` gives the argument, and the docstrings here use its notation. Let a rank above b, and let the newcomer
have the value t on one criterion. Three things depend on that one t alone:

    G(t) = (Σ lead^α of a − Σ lead^α of b) / scale(t)^α      over the reference rows and the newcomer
    L(t) = the same for shortfalls
    D(t) = the criterion's diversity 1 − e, to which its entropy weight is proportional

The gap s(a) − s(b) is the sum over the criteria of gain(w)·G − loss(w)·L. One term of that sum is a *contribution*.
The *normaliser* turns diversities into weights: it is max D under the `published` variant, and Σ D under the others.
An *interval* is a piece of a criterion's range on which all that depends on t is monotone, and its ends are *edges*.
A *slice* is a piece of the normaliser's range.

The files, in the order in which to read them:

    coverage        the settings for which there is a bound, and which bound each needs
    newcomer_model  the scale, diversity and weight factors as functions of t, and the edges
    gap_bounds      from bounds on G, L and D in each interval to a lower bound on the gap
    range_bounds    bounds over whole ranges, which settle the pairs that lie far apart
    pair_search     branch and bound for one pair
    several         a bound for several newcomers at once
    outcome, prover the claims "the winner holds" and "the order holds", decided under one guard
    levels          the same claims at other levels
    finding         an outcome with names, confirmed by an ordinary comparison
    result          `Proof`, which callers read
    sentences       what is said about it
"""
