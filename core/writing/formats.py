"""The file formats of the results, each declared once.

To add a format, write a function that returns the file's bytes, and give it an entry in `FORMATS`. The library's
`export`, the command line's `--output` and the Download page all read that table.
"""

from collections.abc import Callable
from dataclasses import dataclass

from ..results import Comparison, Ranking, featured_ranking
from ..stress import StressOptions
from .csv_files import ENCODING, result_csv
from .json_files import saved_json
from .latex import latex
from .report import report
from .why import why_section
from .workbook import workbook


@dataclass(frozen=True)
class ExportOptions:
    """The options of `export`, which describes them. A format ignores those that it has no use for."""

    decimal_comma: bool = False
    stress: StressOptions | None = None
    why: str | None = None


@dataclass(frozen=True, kw_only=True)
class DownloadCard:
    """How the Download page offers a format."""

    #: The cards stand in this order, and the first is highlighted.
    position: int
    title: str
    file_name: str
    description: str


@dataclass(frozen=True)
class FileFormat:
    write: Callable[[Comparison, ExportOptions], bytes]
    #: None for CSV, whose many tables have a panel of their own on the Download page.
    card: DownloadCard | None = None


#: The name under which the dashboard offers the saved analysis.
SAVED_FILE_NAME = "analysis.json"


def _csv(comparison: Comparison, options: ExportOptions) -> bytes:
    return result_csv(comparison, decimal_comma=options.decimal_comma).encode(ENCODING)


def _xlsx(comparison: Comparison, options: ExportOptions) -> bytes:
    return workbook(comparison, why_section(comparison, comparison.after, options.why))


def _html(comparison: Comparison, options: ExportOptions) -> bytes:
    return report(comparison, options.stress or StressOptions(), _explained(comparison, options), options.why).encode()


def _tex(comparison: Comparison, _: ExportOptions) -> bytes:
    return latex(comparison).encode()


def _json(comparison: Comparison, _: ExportOptions) -> bytes:
    return saved_json(comparison)


def _explained(comparison: Comparison, options: ExportOptions) -> Ranking:
    """Return the ranking that the head-to-head is about. A named rival is looked for in the final one."""
    return featured_ranking(comparison) if options.why is None else comparison.after


#: Each format by its name, which is also its files' suffix.
FORMATS = {
    "csv": FileFormat(_csv),
    "xlsx": FileFormat(
        _xlsx,
        DownloadCard(
            position=2,
            title="Excel workbook",
            file_name="workbook.xlsx",
            description="The input and every intermediate table, for a reviewer to check.",
        ),
    ),
    "html": FileFormat(
        _html,
        DownloadCard(
            position=1,
            title="Report",
            file_name="report.html",
            description="The answer, why it wins, the stress test and the formula, ready to print.",
        ),
    ),
    "tex": FileFormat(
        _tex,
        DownloadCard(
            position=4,
            title="LaTeX tables",
            file_name="tables.tex",
            description="The ranking, the weights and the comparison, for a paper.",
        ),
    ),
    "json": FileFormat(
        _json,
        DownloadCard(
            position=3,
            title="Saved analysis",
            file_name=SAVED_FILE_NAME,
            description="Everything you entered. Upload it on the Matrix page to go on.",
        ),
    ),
}


def download_cards() -> list[tuple[str, DownloadCard]]:
    """Return the name and the card of each format that has one, in the order of the Download page."""
    cards = {name: file_format.card for name, file_format in FORMATS.items() if file_format.card}
    return sorted(cards.items(), key=lambda item: item[1].position)
