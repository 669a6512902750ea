"""The file formats of the results, each declared once.

To add a format, write a function that returns the file's bytes, and give it an entry in `FORMATS`. The library's
`export`, the command line's `--output` and the Download page all read that table.
"""

from collections.abc import Callable
from dataclasses import dataclass

from ..results import Comparison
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

    title: str
    file_name: str
    description: str
    #: Whether it is in view. The others are folded away.
    leads: bool = False


@dataclass(frozen=True)
class FileFormat:
    write: Callable[[Comparison, ExportOptions], bytes]
    #: None for CSV, for whose several tables the Download page has buttons of its own.
    card: DownloadCard | None = None


#: The name under which the dashboard offers the saved analysis.
SAVED_FILE_NAME = "analysis.json"


def _csv(comparison: Comparison, options: ExportOptions) -> bytes:
    return result_csv(comparison, decimal_comma=options.decimal_comma).encode(ENCODING)


def _xlsx(comparison: Comparison, options: ExportOptions) -> bytes:
    return workbook(comparison, why_section(comparison, comparison.after, options.why))


def _html(comparison: Comparison, options: ExportOptions) -> bytes:
    return report(comparison, options.stress or StressOptions(), options.why).encode()


def _tex(comparison: Comparison, _: ExportOptions) -> bytes:
    return latex(comparison).encode()


def _json(comparison: Comparison, _: ExportOptions) -> bytes:
    return saved_json(comparison)


#: Each format by its name, which is also its files' suffix.
FORMATS = {
    "csv": FileFormat(_csv),
    "xlsx": FileFormat(
        _xlsx,
        DownloadCard(
            title="Excel workbook",
            file_name="workbook.xlsx",
            description="The workings, for whoever checks them.",
            leads=True,
        ),
    ),
    "html": FileFormat(
        _html,
        DownloadCard(
            title="Report",
            file_name="report.html",
            description="The answer and its grounds, ready to print.",
            leads=True,
        ),
    ),
    "tex": FileFormat(
        _tex,
        DownloadCard(
            title="LaTeX tables", file_name="tables.tex", description="The ranking, the weights and the comparison."
        ),
    ),
    "json": FileFormat(
        _json,
        DownloadCard(
            title="Saved analysis",
            file_name=SAVED_FILE_NAME,
            description="Everything you entered. Upload it on Matrix to go on, in any browser.",
        ),
    ),
}


def download_cards(*, leading: bool) -> dict[str, DownloadCard]:
    """Return the cards that lead or those that do not, by their formats' names, in the order of their files' names."""
    cards = {name: one.card for name, one in FORMATS.items() if one.card and one.card.leads == leading}
    return dict(sorted(cards.items(), key=lambda item: item[1].file_name))
