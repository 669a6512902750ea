"""The one way from a public result to the arrays and records behind it.

Every public attribute of `Ranking`, `Comparison`, `HeadToHead` and `Committee` is a promise to the library's users.
So each of them keeps its working data in an internal object, which may change in any release, and hands that over
through the special method `__internals__`, much as a path object serves `os.fspath`. Only this folder calls
`internals`. Other folders use plain functions, such as `stated_criteria` and `notices_of`.
"""

from typing import Protocol, TypeVar

Data_co = TypeVar("Data_co", covariant=True)


class HasInternals(Protocol[Data_co]):
    def __internals__(self) -> Data_co: ...


def internals(result: HasInternals[Data_co]) -> Data_co:
    """Return the internal object behind a public result."""
    return result.__internals__()
