"""The report: one HTML file that works offline and prints well.

`summary.py` writes its first pages, which stand alone and need no training. `appendix.py` has the method and checks.
"""

from .document import report, report_preview
