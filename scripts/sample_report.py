"""Write the sample report that the README shows: docs/sample-report.pdf, and its first two pages as one picture.

It needs Chromium, and `pdftoppm` from Poppler. Run it from the project's folder: python -m scripts.sample_report
"""

import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

from PIL import Image, ImageOps

from core import example, export
from core.decision import decision_of, prepare, with_criterion_values

_DOCS = Path(__file__).parent.parent / "docs"
_REASONS = [
    "The budget is fixed, and what is saved pays for training.",
    "The old system is supported for one more year.",
    "A poor fit means costly changes later.",
    "We have no specialists of our own.",
    "Past work says little about this job.",
]


def sample_report() -> bytes:
    """Return the report of the tender example, with an invented question and reasons."""
    decision = decision_of(example("tender"))
    reasons = {criterion.key: reason for criterion, reason in zip(decision.criteria, _REASONS, strict=True)}
    decision = with_criterion_values(decision, "reason", reasons)
    decision = replace(decision, question="Who should supply the new control system?", author="Purchasing")
    return export(prepare(decision), "html")


def main() -> None:
    pdf = _DOCS / "sample-report.pdf"
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "report.html")
        page.write_bytes(sample_report())
        browser = ["chromium", "--headless", "--no-sandbox", "--no-pdf-header-footer", f"--user-data-dir={folder}"]
        subprocess.run([*browser, f"--print-to-pdf={pdf}", page.as_uri()], check=True, capture_output=True)
        subprocess.run(["pdftoppm", "-png", "-r", "90", "-l", "2", pdf, Path(folder, "page")], check=True)
        pages = [ImageOps.expand(Image.open(path), 1, "#b5bec7") for path in sorted(Path(folder).glob("page-*.png"))]
    width, height = pages[0].size
    picture = Image.new("RGB", (2 * width + 12, height), "white")
    for place, image in enumerate(pages):
        picture.paste(image, (place * (width + 12), 0))
    picture.quantize(128).save(_DOCS / "sample-report.png", optimize=True)


if __name__ == "__main__":
    main()
