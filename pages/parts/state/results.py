"""The results of the analysis on show, and the cache that keeps costly results between runs of a page."""

from collections.abc import Callable
from typing import TypeVar, cast

from core import Analysis, Comparison, SteadyrankError, compare
from pages.parts.state.session_data import qualified_name, session

T = TypeVar("T")


def analysis() -> Analysis:
    """Return the last analysis that could be ranked. Raise `SteadyrankError` if there has been none."""
    work = session().work
    if work.analysis is None:
        raise SteadyrankError(str(work.fault))
    return work.analysis


def comparison() -> Comparison:
    """Return the rankings of `analysis()` before and after its candidates and removals."""
    return compared(analysis())


def compared(analysis: Analysis) -> Comparison:
    """Return `compare(analysis)`, from the cache if it was the last one compared."""
    return cached(compare, analysis)


def cached(function: Callable[..., T], *arguments: object) -> T:
    """Return `function(*arguments)`. The last result of each function is reused while the arguments are equal."""
    results, name = session().results, qualified_name(function)
    if name not in results or results[name][0] != arguments:
        results[name] = arguments, function(*arguments)
    return cast(T, results[name][1])
