"""Sorts a workbook's formulas by what they refer to. The codes are explained in `cells/sheet.py`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..cells.sheet import DERIVED, LINKED, SUMMARY, TYPED

_STRING = re.compile(r'"[^"]*"')
_QUOTED_NAME = r"'(?:[^']|'')*'"
_CELL = r"\$?[A-Z]{1,3}\$?\d+"
_RANGE = rf"{_CELL}:{_CELL}|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}}|\$?\d+:\$?\d+"
#: Sheet2!B3, B3:D3, Offers[Price] or a defined name. What a round bracket follows is a function, such as LOG10.
_REFERENCE = re.compile(
    rf"(?<![\w.])(?:(?P<sheet>{_QUOTED_NAME}|(?:\[\d+\])?[\w.]*)!)?"
    rf"(?:(?P<range>{_RANGE})|(?P<cell>{_CELL})"
    r"|(?P<table>[\w.]*)\[(?P<columns>(?:[^\[\]]|\[[^\[\]]*\])*)\]|(?P<name>[^\W\d][\w.]*))(?![\w.(])"
)
#: An ods file writes [.B3], [.B3:.D3] and [$Sheet2.B3].
_ODS_REFERENCE = re.compile(rf"\[\$?({_QUOTED_NAME}|[^.\[\]']*)\.([$\w]+)(?:(:)[^\[\]]*\.([$\w]+))?\]")


@dataclass(frozen=True)
class FormulaScope:
    """A sheet's name, and the other names that its formulas can use. Those of tables and ranges are in lower case."""

    sheet: str
    #: The tables that are on this sheet.
    tables: frozenset[str] = frozenset()
    #: What each defined name stands for, such as `Data!$B$2:$B$9`.
    names: Mapping[str, str] = field(default_factory=dict)

    def code_of(self, formula: str) -> int:
        """Return TYPED, LINKED, DERIVED or SUMMARY for a formula in Excel's notation, without its equals sign."""
        formula = _STRING.sub('""', formula)
        if self.names:
            formula = _REFERENCE.sub(lambda match: self.names.get(match[0].lower(), match[0]), formula)
        references = [match for match in _REFERENCE.finditer(formula) if match["sheet"] or not match["name"]]
        own = [match for match in references if self._is_on_this_sheet(match)]
        if not own:
            return LINKED if references else TYPED
        cells = {match["cell"].replace("$", "") if match["cell"] else match["columns"] for match in own}
        if len(cells) > 2 or any(map(_is_range, own)):
            return SUMMARY
        return LINKED if formula.strip("+() ") == own[0][0] else DERIVED

    def code_of_ods(self, formula: str) -> int:
        """Return the code of a formula in OpenDocument's notation, such as `of:=SUM([.B3:.D3])`."""

        def as_in_excel(match: re.Match[str]) -> str:
            sheet, *cells = match.groups("")
            return (f"{sheet}!" if sheet else "") + "".join(cells)

        return self.code_of(_ODS_REFERENCE.sub(as_in_excel, formula.partition("=")[2]))

    def _is_on_this_sheet(self, reference: re.Match[str]) -> bool:
        if sheet := reference["sheet"]:
            return sheet.strip("'").replace("''", "'").lower() == self.sheet.lower()
        return not reference["table"] or reference["table"].lower() in self.tables


def _is_range(reference: re.Match[str]) -> bool:
    """Return whether a reference is to several cells. In a table, only one column of the formula's row is not."""
    columns = reference["columns"]
    if columns is None:
        return bool(reference["range"])
    return "]:[" in columns or not columns.startswith(("@", "[#This Row]"))
