"""What to simulate, and which replicates share a random stream."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from ..engine import Guard, frozen_guards
from ..model import MAX_LEVEL, Settings, SteadyrankError, check_choice, checked_seed, checked_whole, quoted
from .draws import DATA_MODELS

#: Each grid axis: what to call it, and its least and greatest value.
AXES = {
    "alternatives": ("number of alternatives", 2, 2_000),
    "criteria": ("number of criteria", 1, 200),
    "levels": ("level", 2, MAX_LEVEL),
    "added": ("number of added alternatives", 1, 2_000),
}
_MAX_AXIS_VALUES = 30
#: Far more digits than any axis allows, and few enough to convert at once.
_MAX_DIGITS = 20


@dataclass(frozen=True, kw_only=True)
class Study:
    """A grid of simulations. The defaults are the paper's.

    `settings` choose the method, the variant, the weights and the guard that the summary is about.
    Its level is not used: `levels` are.
    """

    alternatives: tuple[int, ...] = (3, 6, 9, 11, 15)
    criteria: tuple[int, ...] = (3, 6, 9, 11, 15)
    levels: tuple[int, ...] = (2, 4, 6, 8, 10, 15, 20)
    added: tuple[int, ...] = (1, 3, 5, 7, 9)
    replicates: int = 500
    seed: int = 0
    #: `uniform`, `correlated`, `skewed` or `ratings`.
    data: str = "uniform"
    settings: Settings = field(default_factory=Settings)

    def __post_init__(self) -> None:
        for axis in AXES:
            object.__setattr__(self, axis, _checked_axis(axis, getattr(self, axis)))
        object.__setattr__(self, "replicates", checked_whole("number of replicates", self.replicates, 1, 10**8))
        object.__setattr__(self, "seed", checked_seed(self.seed))
        check_choice("data model", self.data, DATA_MODELS)
        if self.settings.weights == "given":
            raise SteadyrankError(
                "A simulation draws its own matrices, which have no given weights. "
                "Choose entropy, equal or CRITIC weights."
            )


#: The arguments of `Study` for a small grid that runs at once.
QUICK: dict[str, Any] = {
    "alternatives": (3, 6, 9),
    "criteria": (3, 6, 9),
    "levels": (2, 4, 8, 20),
    "added": (1, 3, 5),
    "replicates": 200,
}


def whole_numbers(axis: str, text: str) -> tuple[int, ...]:
    """Read the values of an axis as people type them: `3, 6, 9`."""
    parts = text.replace(",", " ").replace(";", " ").split()
    for part in parts:
        if not part.isdecimal() or len(part) > _MAX_DIGITS:
            raise SteadyrankError(f"The {AXES[axis][0]} must be a whole number, not {quoted(part)}.")
    return tuple(map(int, parts))


def command_line(study: Study) -> str:
    """Return the command that runs the same study."""
    flags = {axis: ",".join(map(str, getattr(study, axis))) for axis in AXES}
    flags |= {name: getattr(study, name) for name in ("replicates", "seed", "data")}
    defaults = asdict(Settings())
    flags |= {
        name: value for name, value in asdict(study.settings).items() if name != "level" and value != defaults[name]
    }
    return "steadyrank simulate " + " ".join(f"--{name} {value}" for name, value in flags.items())


class Batch(NamedTuple):
    """Some replicates of one matrix size. A batch's draws depend on nothing but this and the seed."""

    alternatives: int
    criteria: int
    number: int


def guards_of(study: Study) -> list[Guard]:
    """Return every guard that a study measures: none, each level, then those that rule out reversal."""
    levels = (Guard("expanded", level) for level in study.levels)
    locks = (Guard("locked", level) for level in study.levels if measures_lock(study))
    return [Guard("none"), *levels, *frozen_guards(study.settings), *locks]


def measures_lock(study: Study) -> bool:
    """Return whether a study measures `locked` and its drawback. That ranks the newcomers too, so it is optional."""
    return study.settings.guard == "locked"


def focus_of(study: Study) -> list[int]:
    """Return the places in `guards_of` of the guards in focus: those that the summary and the cells are about."""
    return [place for place, guard in enumerate(guards_of(study)) if guard.name == study.settings.guard]


def cell_count(study: Study) -> int:
    """Return the number of cells: the combinations of matrix size, guard in focus and number added."""
    return len(study.alternatives) * len(study.criteria) * len(focus_of(study)) * len(study.added)


def batch_size(alternatives: int, criteria: int) -> int:
    """Return the number of replicates in a full batch: up to 500, and fewer where cells or pairs are many.

    Changing this changes what every seed draws.
    """
    return max(1, min(500, 125_000 // (alternatives * criteria), 2_000_000 // alternatives**2))


def replicates_in(study: Study, batch: Batch) -> int:
    full = batch_size(batch.alternatives, batch.criteria)
    return min(full, study.replicates - batch.number * full)


def _checked_axis(axis: str, values: Iterable[int]) -> tuple[int, ...]:
    """Return an axis's values, sorted and without repeats, or refuse them."""
    what, least, most = AXES[axis]
    given = values if isinstance(values, Iterable) else [values]
    checked = tuple(sorted({checked_whole(what, value, least, most) for value in given}))
    if not 1 <= len(checked) <= _MAX_AXIS_VALUES:
        raise SteadyrankError(f"Give 1 to {_MAX_AXIS_VALUES} values for the {what}, not {len(checked)}.")
    return checked
