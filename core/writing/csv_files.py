"""CSV that opens correctly in Excel, and in which no name becomes a formula."""

import math
import re
from collections.abc import Iterable
from itertools import chain

import numpy as np
import pandas as pd

from ..decision import Problem
from ..reading import ESCAPED_NAME, EXPORT_LABELS
from ..results import Comparison
from .stated_matrix import own_rows, statement_rows
from .tables import comparison_table

#: What Excel needs to see that a file is UTF-8.
ENCODING = "utf-8-sig"


class _Verbatim(str):
    """Text of Steadyrank's own, such as a row's mark, which is written without an apostrophe."""


def escaped_name(name: str, *, formulas: bool = True) -> str:
    """Return a name with an apostrophe before it, if a spreadsheet or Steadyrank's reader would mistake it.

    Pass `formulas=False` for a workbook, whose text cells cannot be taken for formulas.
    """
    confuses_reader = name in EXPORT_LABELS.values() or ESCAPED_NAME.match(name)
    looks_like_formula = formulas and re.match(r"[-=+@\s]", name)
    return f"'{name}" if confuses_reader or looks_like_formula else name


def table_csv(frame: pd.DataFrame, *, decimal_comma: bool = False) -> str:
    """Return a table as CSV, without its index. `decimal_comma` also brings semicolons between fields."""
    return _csv(chain([frame.columns], frame.itertuples(index=False, name=None)), decimal_comma)


def result_csv(comparison: Comparison, *, decimal_comma: bool = False) -> str:
    """Return the ranking as CSV, or the comparison if anything is added or removed."""
    table = comparison_table(comparison) if comparison.changed else comparison.before.table.reset_index()
    return table_csv(table, decimal_comma=decimal_comma)


def matrix_csv(problem: Problem, *, decimal_comma: bool = False) -> str:
    """Return the matrix as CSV with all that is stated about its criteria, so that it reads back unchanged."""
    statements = ([_Verbatim(mark), *cells] for mark, cells in statement_rows(problem, decimal_comma=decimal_comma))
    rows = ([name, *values] for name, values in own_rows(problem))
    return _csv(chain([["Alternative", *problem.criteria]], statements, rows), decimal_comma)


def _csv(rows: Iterable[Iterable[object]], decimal_comma: bool) -> str:
    separator = ";" if decimal_comma else ","
    return "".join(separator.join(_csv_field(cell, decimal_comma) for cell in row) + "\r\n" for row in rows)


def _csv_field(cell: object, decimal_comma: bool) -> str:
    """Return one cell as CSV. A number keeps every digit."""
    if isinstance(cell, float):
        digits = "" if math.isnan(cell) else repr(float(cell)).removesuffix(".0")
        return digits.replace(".", ",") if decimal_comma else digits
    if isinstance(cell, str):
        text = cell if isinstance(cell, _Verbatim) else escaped_name(cell)
        # Quoting for every separator keeps a name whole in a spreadsheet that expects another one.
        return '"' + text.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]', text) else text
    if isinstance(cell, bool | np.bool_):
        return "yes" if cell else "no"
    return "" if cell is None or cell is pd.NA else str(cell)
