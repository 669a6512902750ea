// One grid: its parts, and what the user can do to its cells. An edit shows at once, and goes into the outbox.

import { listenToClipboard } from "./clipboard.js";
import { Editor } from "./editor.js";
import { element, setText } from "./elements.js";
import { listenToKeys } from "./keys.js";
import { outbox, randomKey } from "./outbox.js";
import { listenToPointer } from "./pointer.js";
import { Selection } from "./selection.js";
import { Table } from "./table.js";
import { Toolbar } from "./toolbar.js";
import { View } from "./view.js";

export class Grid {
  spareRow = randomKey();
  spareColumn = randomKey();
  showsOptional = false;
  isInUse = false;
  selection = new Selection();

  constructor(name) {
    this.root = element("div", "sr-grid", null, { "data-grid": name });
    const stage = element("div", "sr-grid-stage", this.root);
    this.view = new View(stage, `sr-grid-${name}`);
    this.editor = new Editor(this, stage);
    this.toolbar = new Toolbar(this);
    listenToKeys(this);
    listenToPointer(this);
    listenToClipboard(this);
    this.view.frame.addEventListener("scroll", () => this.draw());
    // A click on a scroll bar must not take the keys away from the cells.
    this.view.frame.addEventListener("focus", () => this.focus());
    this.root.addEventListener("focusin", () => this.setInUse(true));
    this.root.addEventListener("focusout", (event) => this.setInUse(this.root.contains(event.relatedTarget)));
    new ResizeObserver(() => requestAnimationFrame(() => this.root.isConnected && this.refresh())).observe(this.root);
  }

  // Takes what a run of the page has sent. A large table comes whole only once, and after that as a patch.
  update(data) {
    const { base } = data;
    if (base.rows) this.base = { ...base, indexOf: new Map(base.rows.map((key, index) => [key, index])) };
    if (this.base?.id !== base.id) {
      const hasAsked = outbox.unapplied.some((edit) => edit.action === "resend" && edit.name === data.name);
      if (!hasAsked) outbox.add({ action: "resend", name: data.name });
      return;
    }
    if (this.data && this.data.analysis !== data.analysis) this.startAfresh();
    this.data = data;
    this.refresh();
  }

  // Forgets the look of the last analysis. The user's place is kept if they are in the grid, as after a paste.
  startAfresh() {
    this.view.widths.reset();
    if (this.isInUse) return;
    this.selection.active = null;
    this.showsOptional = false;
    this.view.frame.scrollTo(0, 0);
  }

  // Moves the grid into another element, which makes the browser forget its scrolling and its focus.
  moveTo(parent, takesFocus) {
    parent.append(this.root);
    this.root.classList.toggle("sr-unmounted", parent === document.body);
    this.view.frame.scrollTo(this.view.scrolled);
    if (takesFocus) this.focus();
    else this.setInUse(false);
  }

  refresh() {
    if (!this.data) return;
    this.table = new Table(this.data, this.base, outbox.editsMissingFrom(this.data), this);
    this.selection.fit(this.table);
    this.view.layOut(this.table, this.selection, this.root.clientWidth || innerWidth);
    this.draw();
  }

  draw() {
    if (!this.table || !this.root.isConnected) return;
    this.view.draw();
    this.editor.follow();
    this.toolbar.draw();
  }

  focus() {
    this.editor.input.focus({ preventScroll: true });
  }

  // Scrolls the grid, and then the page, to a cell.
  reveal(place) {
    this.say("");
    this.view.reveal(place);
    this.draw();
    this.editor.input.scrollIntoView({ block: "nearest" });
  }

  showSelection() {
    const { active, corner, whole } = this.selection;
    const rest = { rows: { column: active.column }, columns: { row: active.row } }[whole];
    this.reveal({ ...corner, ...rest });
  }

  say(message) {
    setText(this.toolbar.status, message);
  }

  setInUse(isInUse) {
    this.isInUse = isInUse;
    this.draw();
  }

  get activeCell() {
    return this.table.cell(this.selection.active.row, this.selection.active.column);
  }

  // What the server needs to find the table that an edit was made in.
  get address() {
    return { grid: this.data.id, analysis: this.data.analysis };
  }

  // The keys of the selected rows and columns that can be deleted.
  get selectedRows() {
    const { table, selection } = this;
    const { top, bottom } = selection.block;
    if (!table.data.rowNoun || selection.whole === "columns") return [];
    return table.rows.slice(Math.max(top, table.headCount), Math.min(bottom, table.lastRow) + 1);
  }

  get selectedColumns() {
    const { table, selection } = this;
    const { left, right } = selection.block;
    if (!table.data.deletesColumns || selection.whole === "rows") return [];
    const columns = table.columns.slice(Math.max(left, table.pinnedCount), Math.min(right, table.lastColumn) + 1);
    return columns.map(({ key }) => key);
  }

  // Makes one edit, which is one step for Undo.
  send(edit, address = this.address) {
    outbox.add({ action: "edit", ...address, ...edit });
    if (edit.cells?.some(([row]) => row === this.spareRow)) this.spareRow = randomKey();
    if (edit.cells?.some(([, column]) => column === this.spareColumn)) this.spareColumn = randomKey();
    this.refresh();
  }

  // Puts texts into cells. `values` holds pairs of a cell, as a Table describes it, and its new text.
  // A cell that would stay the same is left out, unless `keepsSame`. All cells of a `paste` count, since even empty
  // ones keep its new rows and columns in their order.
  write(values, { address, paste, keepsSame = false } = {}) {
    const cells = values
      .map(([cell, text]) => [cell, completed(text.trim(), cell.choices)])
      .filter(([cell, text]) => cell.editable && (text !== cell.text || (keepsSame && text) || paste))
      .map(([cell, text]) => [cell.rowKey, cell.columnKey, text]);
    if (cells.length || paste) this.send({ cells, paste }, address);
  }

  fill(text) {
    const cells = this.selection.places.map((place) => this.table.cell(...place));
    this.write(cells.map((cell) => [cell, text]));
  }

  // Copies the first selected row into the others or, if there is only one, the row above into it.
  fillDown() {
    const { table, selection } = this;
    const { top, bottom } = selection.block;
    const source = top === bottom ? top - 1 : top;
    if (source < table.headCount) return;
    this.write(selection.places.map(([row, column]) => [table.cell(row, column), table.cell(source, column).text]));
  }

  flipOrOpen() {
    const cell = this.activeCell;
    if (!cell.choices.length || !cell.editable) return this.editor.open();
    const [first, second] = cell.choices;
    this.write([[cell, (cell.text || cell.hint).startsWith(first) ? second : first]]);
  }

  deleteSelection() {
    const { whole } = this.selection;
    if (whole === "rows" && this.selectedRows.length) this.deleteRows();
    else if (whole === "columns" && this.selectedColumns.length) this.deleteColumns();
    else this.fill("");
  }

  insertRow() {
    const row = Math.max(this.selection.block.top, this.table.headCount);
    this.changeShape({ insertRows: [[randomKey(), row - this.table.headCount]] }, row, this.table.pinnedCount - 1);
  }

  deleteRows() {
    this.changeShape({ deleteRows: this.selectedRows }, this.selection.block.top, this.selection.active.column);
  }

  deleteColumns() {
    this.changeShape({ deleteColumns: this.selectedColumns }, this.selection.active.row, this.selection.block.left);
  }

  // Makes an edit that moves cells, and selects the one at `row` and `column` after it.
  changeShape(edit, row, column) {
    this.focus();
    this.send(edit);
    this.selection.select({ row, column });
    this.showSelection();
  }

  toggleOptional() {
    this.showsOptional = !this.showsOptional;
    this.refresh();
  }
}

// Returns the choice that begins with what was typed, or else that text, for the server to read.
function completed(text, choices) {
  return (text && choices.find((choice) => choice.toLowerCase().startsWith(text.toLowerCase()))) || text;
}
