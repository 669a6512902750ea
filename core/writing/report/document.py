"""Putting the report together from its summary and its appendix."""

from dataclasses import replace

from ...model import SteadyrankError
from ...results import Comparison
from ...stress import StressOptions, Verdict
from .appendix import appendix, stress_details
from .firmness import said_on_firmness
from .markup import html_page, paragraphs
from .summary import heading_of, summary


def report(comparison: Comparison, options: StressOptions, rival_name: str | None) -> str:
    """Return the report as an HTML page. It sets `rival_name`, or else the runner-up, against the final winner."""
    if options.pair and set(options.pair) & set(comparison.analysis.removed):
        options = replace(options, pair=None)
    try:
        verdict = Verdict(comparison.analysis, options)
        stress = list(stress_details(comparison, verdict))
    except SteadyrankError as error:
        verdict, stress = None, ["<h2>Stress test</h2>", paragraphs([f"The stress test is left out. {error}"])]
    parts = [
        *summary(comparison, verdict, rival_name),
        *appendix(comparison, stress, rival_name, said_on_firmness(comparison)),
    ]
    return html_page(heading_of(comparison.analysis), parts)


def report_preview(comparison: Comparison, verdict: Verdict | None, rival_name: str | None) -> str:
    """Return the report without its appendix, as an HTML page."""
    return html_page(heading_of(comparison.analysis), summary(comparison, verdict, rival_name, with_links=False))
