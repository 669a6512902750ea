"""Sorts a workbook's formulas by what they refer to. The codes are explained in `cells/sheet.py`."""

import re

from ..cells.sheet import DERIVED, LINKED, SUMMARY, TYPED

_QUOTED_NAME = r"'(?:[^']|'')*'"
_RANGE = r"\$?[A-Z]{1,3}\$?\d*:\$?[A-Z]{1,3}\$?\d*|\$?\d+:\$?\d+|\$?[A-Z]{1,3}\$?\d+"
#: Sheet2!B3, B3:D3, Offers[Price] or a defined name. What a round bracket follows is a function, such as LOG10.
_REFERENCE = re.compile(
    rf"(?<![\w.])(?:(?P<sheet>{_QUOTED_NAME}|(?:\[\d+\])?[\w.]*)!)?"
    rf"(?:{_RANGE}|[\w.]*\[(?:[^\[\]]|\[[^\[\]]*\])*\]|(?!TRUE|FALSE)[^\W\d][\w.]*)(?![\w.(])"
)
#: An ods file writes [.B3], [.B3:.D3] and [$Sheet2.B3].
_ODS_REFERENCE = re.compile(rf"\[\$?({_QUOTED_NAME}|[^.\[\]']*)\.([$\w]+)(?:(:)[^\[\]]*\.([$\w]+))?\]")


def code_of(formula: str, sheet: str) -> int:
    """Return the code of a formula on this sheet. A table or a defined name counts as part of the sheet."""
    formula = re.sub(r'"[^"]*"', '""', formula)
    references = list(_REFERENCE.finditer(formula))
    own = [one for one in references if (one["sheet"] or sheet).strip("'").replace("''", "'") == sheet]
    if not own:
        return LINKED if references else TYPED
    is_range = any(":" in one[0] or ("[" in one[0] and not re.search(r"@|#This Row", one[0])) for one in own)
    if is_range or len({one[0].replace("$", "") for one in own}) > 2:
        return SUMMARY
    return LINKED if formula.strip("+() ") == own[0][0] else DERIVED


def code_of_ods(formula: str, sheet: str) -> int:
    """Return the code of a formula in OpenDocument's notation, such as `of:=SUM([.B3:.D3])`."""
    return code_of(_ODS_REFERENCE.sub(r"\1!\2\3\4", formula.partition("=")[2]), sheet)
