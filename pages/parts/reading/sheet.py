"""The sheet as it stands in the file, in which the user points at rows and columns."""

from collections.abc import Callable

from core.reading import Upload, mark_of, sheet_view
from pages.parts import browser, state


def pointing_sheet(slot: str, upload: Upload, read: Callable[[Upload], None]) -> None:
    """Draw the sheet with each cell's role. Marking a line or selecting cells in it reads the file again."""
    key = f"{slot}-sheet-view"

    def on_pointing() -> None:
        choice = state.value_of(key)["said"] or {}
        if "mark" in choice:
            read(upload.pointing(mark_of(str(choice["mark"]))))
        elif "cells" in choice:
            read(upload.corrected(cells=str(choice["cells"])))

    if view := state.cached(_view, upload):
        draw = browser.component("reading/sheet", '<div class="sr sr-sheet"></div>')
        draw(key=key, data=view, on_said_change=state.guarded(on_pointing, slot))


def _view(upload: Upload) -> dict[str, object] | None:
    view = sheet_view(upload.survey)
    return {**view, "transposed": upload.transposed} if view else None
