"""What a method or a weighting declares, so that pages and exports need not know it by name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from .arrays import Floats
from .settings import Settings


@dataclass(frozen=True)
class Option:
    """A setting that a method offers as a control: one of some `choices`, or else a number."""

    #: The field of `Settings` that it controls.
    name: str
    label: str
    #: The control's line of help.
    about: str
    #: The label of each choice.
    choices: Mapping[str, str] = field(default_factory=dict)
    #: How far one click moves a number.
    step: float = 0.05
    #: What follows the value in a table of settings.
    suffix: str = ""
    #: The value in force while the field is None.
    default: Callable[[Settings], float] | None = None
    #: Whether it has any effect under these settings.
    applies: Callable[[Settings], bool] = lambda _: True
    #: The fields that go back to their defaults when this one changes.
    resets: tuple[str, ...] = ()

    def value(self, settings: Settings) -> Any:
        """Return the value in force: the field's own, or the default while that is None."""
        value = getattr(settings, self.name)
        return self.default(settings) if value is None and self.default else value

    def set(self, settings: Settings, value: object) -> Settings:
        """Return the settings with this option at `value`, and with the fields in `resets` at None."""
        changes: dict[str, Any] = dict.fromkeys(self.resets) | {self.name: value}
        return replace(settings, **changes)


class StepTable(NamedTuple):
    """An intermediate table, with a row for each criterion or for each alternative."""

    title: str
    about: str
    rows: Literal["criterion", "alternative"]
    #: One number for each row, by the column's heading.
    columns: Mapping[str, Floats]
