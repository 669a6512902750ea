"""Typing and pasting into the grids.

A grid is named as in its page's code. A row is an index from 0, or a row of the matrix's head: `name`, `direction`,
`weight`, `lower` or `upper`. Columns count from 0, which holds the names, or the candidates' switches.
"""

from playwright.sync_api import expect

_PASTE = """text => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


class GridUser:
    """The grid's part of a `Visitor`, which brings `page` and `settle`."""

    def grid(self, name):
        return self.page.locator(f'[data-grid="{name}"]')

    def cell(self, name, row, column):
        return self.grid(name).locator(f'[data-row="{row}"][data-column="{column}"]')

    def shows_row(self, name, row, texts):
        """Check a row's first cells."""
        for column, text in enumerate(texts):
            expect(self.cell(name, row, column)).to_have_text(text)

    def select_cell(self, name, row, column):
        """Click a cell at its edge, where that flips no direction."""
        self.cell(name, row, column).click(position={"x": 2, "y": 2})

    def keys(self, text):
        """Type without a pause. A tab is the Tab key, and a new line is Enter."""
        for number, part in enumerate(text.split("\t")):
            if number:
                self.page.keyboard.press("Tab")
            self.page.keyboard.type(part)

    def press_keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def says_saved(self):
        """Return whether "Saved" can be seen at this very moment."""
        return self.page.get_by_text("Saved", exact=True).is_visible()

    def type_row(self, name, row, texts):
        """Type into a row's cells, given by their columns. The row after the last is a new one."""
        for column, text in texts.items():
            self.select_cell(name, row, column)
            self.keys(f"{text}\n")
        self.settle()

    def paste(self, name, row, column, text):
        self.select_cell(name, row, column)
        self.page.evaluate(_PASTE, text)
        self.settle()

    def delete_row(self, name, row):
        self.select_cell(name, row, 1)
        self.grid(name).get_by_role("button", name="Delete row").click()
        self.settle()

    def delete_criterion(self, column):
        self.select_cell("originals", "name", column)
        self.grid("originals").get_by_role("button", name="Delete criterion").click()
        self.settle()
