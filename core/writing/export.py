"""One door to every file format."""

from ..decision import Analysis, Decision, check_analysis, decision_of, saved_form
from ..model import check_choice
from ..results import Comparison, compare, featured
from ..stress import StressOptions
from .csv_files import ENCODING, matrix_csv, table_csv
from .json_files import comparison_form, to_json
from .latex import latex
from .report import report
from .tables import comparison_table
from .why import why_section

FORMATS = ("csv", "xlsx", "html", "tex", "json", "matrix")


def export(
    analysis: Analysis,
    format: str,
    *,
    decimal_comma: bool = False,
    stress: StressOptions | None = None,
    why: str | None = None,
) -> bytes:
    """The content of a file.

    `csv` is the ranking, or the comparison if anything is added or removed. `xlsx` is the workbook, `html`
    the report, `tex` the tables, and `json` the saved analysis with its results. `matrix` is the originals as
    CSV.

    Args:
        analysis: What to rank and write.
        format: One of those above.
        decimal_comma: Whether CSV has semicolons and decimal commas.
        stress: The options of the stress test in the report.
        why: The alternative that the report and the workbook set against the winner. By default the runner-up.

    Returns:
        The file's bytes.

    Raises:
        SteadyrankError: if the format is unknown, or the analysis cannot be ranked.
    """
    check_analysis(analysis)
    check_choice("format", format, FORMATS)
    if format == "matrix":
        return matrix_csv(analysis.problem, decimal_comma=decimal_comma).encode(ENCODING)
    return export_comparison(compare(analysis), format, decimal_comma=decimal_comma, stress=stress, why=why)


def export_comparison(
    comparison: Comparison,
    format: str,
    *,
    decimal_comma: bool = False,
    stress: StressOptions | None = None,
    why: str | None = None,
) -> bytes:
    """`export`, for results that are already at hand."""
    analysis = comparison.analysis
    explained = featured(comparison) if why is None else comparison.after
    if format == "csv":
        return result_csv(comparison, decimal_comma=decimal_comma).encode(ENCODING)
    if format == "xlsx":
        from .workbook import workbook

        return workbook(comparison, why_section(comparison, explained, why))
    if format == "html":
        return report(comparison, stress or StressOptions(), explained, why).encode()
    if format == "tex":
        return latex(comparison).encode()
    return to_json(saved_form(decision_of(analysis), analysis) | comparison_form(comparison)).encode()


def result_csv(comparison: Comparison, *, decimal_comma: bool = False) -> str:
    table = comparison_table(comparison) if comparison.changed else comparison.before.table.reset_index()
    return table_csv(table, decimal_comma=decimal_comma)


def unranked_json(decision: Decision) -> bytes:
    """The saved analysis of a decision that cannot be ranked yet."""
    return to_json(saved_form(decision, None)).encode()
