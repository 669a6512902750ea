"""Make the README's pictures and the sample report in docs/ anew: `python -m tests.pictures`.

It needs Chromium, and `pdftoppm` from Poppler.
"""

import io
import subprocess
from dataclasses import replace

from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

from core import example, export
from core.decision import decision_of, prepare, with_criterion_values
from tests.browser.driver import Visitor, launch, serving
from tests.browser.tabs import new_tab
from tests.support import ROOT

DOCS = ROOT / "docs"
REASONS = [
    "The budget is fixed, and what is saved pays for training.",
    "The old system is supported for one more year.",
    "A poor fit means costly changes later.",
    "We have no specialists of our own.",
    "Past work says little about this job.",
]


def sample_report(browser):
    """Print the tender's report, with an invented question and reasons, and set its first two pages side by side."""
    decision = decision_of(example("tender"))
    reasons = {criterion.key: reason for criterion, reason in zip(decision.criteria, REASONS, strict=True)}
    decision = with_criterion_values(decision, "reason", reasons)
    decision = replace(decision, question="Who should supply the new control system?", author="Purchasing")
    page, pdf = browser.new_page(), DOCS / "sample-report.pdf"
    page.set_content(export(prepare(decision), "html").decode())
    page.pdf(path=pdf, format="A4")

    def printed(number):
        png = subprocess.check_output(["pdftoppm", "-png", "-r", "96", "-f", number, "-l", number, pdf])
        return ImageOps.expand(Image.open(io.BytesIO(png)), 1, "#b5bec7")

    left, right = printed("1"), printed("2")
    picture = Image.new("RGB", (2 * left.width + 12, left.height), "white")
    picture.paste(left)
    picture.paste(right, (left.width + 12, 0))
    picture.quantize(128).save(DOCS / "sample-report.png", optimize=True)


def screenshot(browser):
    context = browser.new_context(device_scale_factor=1.5)
    with serving() as address:
        user = Visitor(new_tab(context), address, "before-after")
        user.page.set_viewport_size({"width": 1280, "height": 975})
        user.sees("Plain method")
        user.page.wait_for_timeout(2_000)
        user.page.screenshot(path=DOCS / "before-after.png")


if __name__ == "__main__":
    with sync_playwright() as playwright, launch(playwright) as chromium:
        sample_report(chromium)
        screenshot(chromium)
