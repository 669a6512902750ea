"""The library's `export`, which writes an analysis in any of the formats."""

from ..decision import Analysis, check_analysis
from ..model import check_choice
from ..results import compare
from ..stress import StressOptions
from .csv_files import ENCODING, matrix_csv
from .formats import FORMATS, ExportOptions


def export(
    analysis: Analysis,
    format: str,
    *,
    decimal_comma: bool = False,
    stress: StressOptions | None = None,
    why: str | None = None,
) -> bytes:
    """Return the content of a file.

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
    check_choice("format", format, (*FORMATS, "matrix"))
    if format == "matrix":
        # The matrix is input and no result, so it is written even if it cannot be ranked.
        return matrix_csv(analysis.problem, decimal_comma=decimal_comma).encode(ENCODING)
    return FORMATS[format].write(compare(analysis), ExportOptions(decimal_comma, stress, why))
