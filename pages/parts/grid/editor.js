// The one text box of a grid. It has the focus all the time, and lies unseen over the active cell with that cell's text
// selected. So the first key, an input method, dictation and the clipboard all meet a real text box.

import { element, setAttributes } from "./elements.js";
import { outbox } from "./outbox.js";
import { clamp } from "./selection.js";

const KEYS_HELP =
  "Type to replace a cell, or press F2 to change it. Arrows move. Escape and then Tab leaves the table.";

export class Editor {
  // The open cell, with the grid and the analysis that it was opened in, or null.
  opened = null;
  // Whether Left and Right move within the text, as after F2, rather than to the next cell.
  keepsArrows = false;

  constructor(grid, parent) {
    this.grid = grid;
    this.input = element("input", "", parent, {
      type: "text",
      autocomplete: "off",
      autocapitalize: "off",
      autocorrect: "off",
      spellcheck: "false",
      enterkeyhint: "enter",
      "aria-controls": grid.view.id,
      "aria-description": KEYS_HELP,
    });
    this.input.addEventListener("compositionstart", () => this.begin());
    this.input.addEventListener("input", (event) => {
      // The browser's own undo would bring back the text of another cell.
      const isStray = !this.isOpen && event.inputType?.startsWith("history");
      if (!isStray && this.begin()) outbox.setTyping(true);
      this.follow();
    });
  }

  get isOpen() {
    return this.opened !== null;
  }

  // Opens the active cell, and leaves the text box as it is. Returns whether the cell is open.
  begin() {
    if (this.isOpen) return true;
    const { grid } = this;
    const cell = grid.activeCell;
    if (!cell.editable) {
      grid.say("This cell cannot be changed here.");
      return false;
    }
    this.opened = { ...cell, address: grid.address };
    this.keepsArrows = false;
    grid.root.classList.add("sr-editing");
    grid.reveal(grid.selection.active);
    return true;
  }

  // Opens the active cell to change its text.
  open() {
    if (!this.begin()) return;
    this.keepsArrows = true;
    this.input.value = this.opened.text;
    this.input.setSelectionRange(this.input.value.length, this.input.value.length);
    this.follow();
  }

  commit() {
    if (!this.isOpen) return;
    const { opened } = this;
    this.opened = null;
    // What was typed counts even if the cell showed the same, since an Undo on its way may change that.
    this.grid.write([[opened, this.input.value]], { address: opened.address, keepsSame: outbox.isTyping });
    this.cancel();
  }

  // Closes the cell without a change, and returns what was typed.
  cancel() {
    const typed = this.input.value;
    this.opened = null;
    this.grid.root.classList.remove("sr-editing");
    outbox.setTyping(false);
    this.follow();
    return typed;
  }

  // Lays the text box over the active cell. Unless that is open, the box takes its text.
  follow() {
    const { input, grid } = this;
    const { table, view, selection } = grid;
    const { row, column } = selection.active;
    const cell = view.cellElement(selection.active);
    if (!this.isOpen) {
      // Safari copies only if some text is selected, so an empty cell holds a space.
      const text = grid.activeCell.text || " ";
      if (input.value !== text) input.value = text;
      if (document.activeElement === input) input.setSelectionRange(0, text.length);
    }
    const names = [row > 0 && (table.nameOf(row) || `row ${row - table.headCount + 1}`), table.titleOf(column)];
    setAttributes(input, {
      "aria-label": `${table.data.label}: ${names.filter(Boolean).join(", ")}`,
      "aria-activedescendant": !this.isOpen && cell?.id,
      class: table.columns[column].numeric && "sr-numeric",
    });
    if (!cell) return;
    const [box, frame] = [cell, view.frame].map((part) => part.getBoundingClientRect());
    const width = Math.min(Math.max(box.width, this.isOpen ? view.widths.needs(input.value) : 0), frame.width);
    Object.assign(input.style, {
      left: `${clamp(box.left - frame.left, 0, frame.width - width)}px`,
      top: `${clamp(box.top - frame.top, 0, frame.height - box.height)}px`,
      width: `${width}px`,
      height: `${box.height}px`,
    });
  }

  // Puts the text box under the pointer for a moment, so that the browser's own menu offers Cut, Copy and Paste.
  takeMenu({ clientX, clientY }) {
    const { input } = this;
    const frame = this.grid.view.frame.getBoundingClientRect();
    input.className = "sr-under-pointer";
    Object.assign(input.style, { left: `${clientX - frame.left - 1}px`, top: `${clientY - frame.top - 12}px` });
    const giveBack = () => setTimeout(() => this.follow());
    window.addEventListener("contextmenu", giveBack, { once: true });
  }
}
