"""Reading what one line says of each criterion: a direction, a number, a range or a group."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from ...decision import Value, ValueRange, mean_of
from ...model import Direction, name_key, quoted
from ..cells.numbers import DecimalMarks, parse_cells
from ..cells.parsing import BLANK, EMPTY, parse
from ..cells.ranges import parse_range
from ..labels import directions_under
from ..layout.columns import filled_forward, name_of
from ..layout.plan import STATEMENTS, Role, Statement
from ..options import ReadError, RemediableError, Remedy
from ..survey import Survey
from ..vocabulary import label_key

Ends: TypeAlias = tuple[float | None, float | None]

_AT_MOST = r"<=|=<|≤|⩽|at most|max\.?|maximum|up to|no more than"
_AT_LEAST = r">=|=>|≥|⩾|at least|min\.?|minimum|from|no less than"
#: Ways to write limits. The two groups of each hold the low and the high end, and an empty group is an open end.
_LIMIT_PATTERNS = (
    rf"(?:{_AT_MOST})()(.+)",
    rf"(?:{_AT_LEAST})(.+)()",
    r"()(.+) or (?:less|fewer|lower)",
    r"(.+)(?: or (?:more|higher|better)|\+)()",
    r"(.*?)(?::|\.\.\.?|…)(.*)",
    r"(.*\d) ?[-–] ?(.+)",
)


def _as_one(values: list[Value]) -> Value:
    """Return the one value that several cells for a name stand for: a range if they rise, and otherwise their mean."""
    numbers = [mean_of(value) for value in values]
    if len(set(values)) == 1:
        return values[0]
    if len(numbers) in (2, 3) and numbers == sorted(numbers):
        return ValueRange(numbers[0], numbers[-1], numbers[1] if len(numbers) == 3 else None)
    return sum(numbers) / len(numbers)


@dataclass
class LineReader:
    """Reads the cells of statements under the file's decimal marks, and notes faults in the survey."""

    marks: DecimalMarks
    survey: Survey
    #: The scale for all columns, by which weights may be given in words.
    words: Mapping[str, Value]

    def _texts(self, line: Statement) -> dict[str, tuple[str, tuple[int, int]]]:
        """Return, for each name that the line speaks of, the text and the place of its first cell that is not empty."""
        sheet, found = line.sheet, {}
        for name, places in line.places.items():
            place = next((place for place in places if sheet.kinds[place] != EMPTY), places[0])
            found[name] = sheet.text(*place), place
        return found

    def refusal(self, line: Statement, name: str, fault: str) -> ReadError:
        """Return the error for a name's cell in this line, with the remedy of leaving something out."""
        what = STATEMENTS.get(line.role, "weight")
        source = line.source
        if name not in line.places:
            return RemediableError(
                f"There is no {what} for {quoted(name)} in {line.where}. Add one.",
                Remedy("Or leave out that criterion.", "ignore", name),
            )
        text, place = self._texts(line)[name]
        if not source:
            self.survey.faults.add(line.sheet.in_file(*place))
        found = f"is {quoted(text)}, {fault}" if text else "is blank"
        return RemediableError(
            f"The {what} of {quoted(name)} in {line.sheet.place(*place)}{source} {found}. Correct it.",
            Remedy(f"Or leave out {line.where}.", "ignore", line.where),
        )

    def directions(self, line: Statement, *, told: bool) -> dict[str, Direction]:
        """Return the line's directions. If the user has `told` us its role, true and false count as directions."""
        texts = {name: text for name, (text, _) in self._texts(line).items() if label_key(text) not in ("", "ideal")}
        meant = directions_under(line.label, list(texts.values()), told=told)
        if meant != directions_under("", list(texts.values())):
            lower = "cost" if directions_under(line.label, ["1"], told=True) == ["cost"] else "benefit"
            self.survey.note(f"In {line.where}, true or 1 is taken to mean a {lower}.", "cost")
        for name, direction in zip(texts, meant, strict=True):
            if direction is None:
                raise self.refusal(line, name, "which is neither benefit nor cost")
        return {name: direction for name, direction in zip(texts, meant, strict=True) if direction}

    def numbers(self, line: Statement) -> dict[str, float]:
        """Return the line's numbers. An uncertain figure, or a word of the common scale, counts as its mean."""
        return {name: mean_of(value) for name, value in self.values(line).items()}

    def values(self, line: Statement) -> dict[str, Value]:
        """Return the line's numbers and ranges. Two or three rising cells for one name are the ends of a range."""
        sheet, what = line.sheet, STATEMENTS.get(line.role, "weight")
        cells = [
            (name, place) for name, places in line.places.items() for place in places if sheet.kinds[place] != EMPTY
        ]
        # Weights share a unit. Each bound is in its own criterion's.
        shared = line.role not in (Role.LOWER, Role.UPPER)
        meanings = {name_key(word): figure for word, figure in self.words.items()}
        found: dict[str, list[Value]] = {}
        for batch in [cells] if shared and cells else [[cell] for cell in cells]:
            places = [place for _, place in batch]
            parsed = parse_cells(sheet, [i for i, _ in places], [j for _, j in places])
            shown = [(sheet.text(*place), sheet.place(*place)) for place in places]
            values = self.marks.settle(parsed, what, shown.__getitem__).tolist()
            for (name, place), (text, _), number in zip(batch, shown, values, strict=True):
                value = number
                if math.isnan(number):
                    value = meanings.get(name_key(text), parse_range(text, self.marks.usual))
                if value is not None:
                    found.setdefault(name, []).append(value)
                elif sheet.kinds[place] != BLANK or line.role in (Role.WEIGHTS, Role.PERSON_WEIGHT):
                    raise self.refusal(line, name, "which cannot be read")
        return {name: _as_one(values) for name, values in found.items()}

    def groups(self, line: Statement, exact: bool) -> dict[str, str]:
        """Return each criterion's group. If no group is written twice, each also fills the empty cells after it."""
        names = [name_of(line.sheet.cells[place], exact) for _, place in self._texts(line).values()]
        given = list(filter(None, names))
        merged = not exact and len(set(given)) == len(given) and bool(names[:1] and names[0])
        return dict(zip(line.places, filled_forward(names) if merged else names, strict=True))

    def ranges(self, line: Statement, words: Mapping[str, Mapping[str, Value]]) -> dict[str, Ends]:
        """Return the line's ideals or must-haves. `words` are each criterion's own. A lone number is both ends."""
        found = {}
        for name, (text, place) in self._texts(line).items():
            if line.sheet.kinds[place] > BLANK:
                ends = self._ends(text, words.get(name, {}))
                if ends is None or (line.role is Role.IDEALS and None in ends):
                    forms = "7 or 6.5:7.5" if line.role is Role.IDEALS else "<=2000, >=3 or 6.5:7.5"
                    raise self.refusal(line, name, f"which is not written like {forms}")
                if ends[0] is not None and ends[1] is not None and ends[0] > ends[1]:
                    raise self.refusal(line, name, "which does not run from low to high")
                found[name] = ends
        return found

    def _ends(self, text: str, words: Mapping[str, Value]) -> Ends | None:
        """Return the low and the high end of an ideal or a must-have, with None for an open end.

        The text may be such as `7`, `<=2000` or `3 to 5`, and may use the criterion's `words`. Any other gives None.
        """
        meanings = {name_key(word): mean_of(meaning) for word, meaning in words.items()}

        def number(part: str) -> float | None:
            if name_key(part) in meanings or not (parsed := parse(part.strip())):
                return meanings.get(name_key(part))
            has_decimal_comma = parsed.point is None or (parsed.comma is not None and self.marks.usual == "comma")
            return parsed.comma if has_decimal_comma else parsed.point

        if not text.startswith(("=<", "=>")):
            # "=7" means 7, and a spreadsheet needs an apostrophe before it.
            text = text.lstrip("'= ")
        if (value := number(text)) is not None:
            return value, value
        value_range = parse_range(text, self.marks.usual) or parse_range(text)
        if value_range and value_range.likely is None:
            return value_range.low, value_range.high
        for match in filter(None, (re.fullmatch(pattern, text, re.IGNORECASE) for pattern in _LIMIT_PATTERNS)):
            low, high = (number(part) if part.strip() else None for part in match.groups())
            stated_ends = sum(bool(part.strip()) for part in match.groups())
            if 0 < stated_ends == sum(end is not None for end in (low, high)):
                return low, high
        return None
