// Draws the cells of a Table that are in view. Every text is set as textContent, and so is never read as markup.

import { childrenFor, element, setAttributes, setText } from "./elements.js";
import { clamp, range } from "./selection.js";
import { Widths } from "./widths.js";

// How many rows and columns are drawn beyond each edge.
const [EXTRA_ROWS, EXTRA_COLUMNS] = [6, 1];
// In pixels, as in grid.css.
const MAX_HEIGHT = 540;
const MARK_WORDS = { best: "Best", worst: "Worst", unreadable: "Cannot be read" };

export class View {
  scrolled = { left: 0, top: 0 };

  constructor(parent, id) {
    this.id = id;
    this.frame = element("div", "sr-grid-frame", parent, { tabindex: -1 });
    this.element = element("table", "", this.frame, { id, role: "grid", "aria-multiselectable": true });
    this.columnGroup = element("colgroup", "", this.element);
    this.head = element("thead", "", this.element);
    this.body = element("tbody", "", this.element);
    this.rowHeight = matchMedia("(pointer: coarse)").matches ? 40 : 32;
    this.element.style.setProperty("--row", `${this.rowHeight}px`);
    this.widths = new Widths(this.element);
  }

  // Works out where each column lies, for a new state of the table or a new width of the page.
  layOut(table, selection, room) {
    Object.assign(this, { table, selection });
    this.widths.fit(table, selection.active.row, room);
    this.lefts = this.widths.lefts;
    this.element.style.width = `${this.lefts.at(-1)}px`;
    this.element.classList.toggle("sr-long-titles", this.widths.hasLongTitle);
    setAttributes(this.element, {
      "aria-label": table.data.label,
      "aria-rowcount": table.rows.length,
      "aria-colcount": table.columns.length,
    });
  }

  draw() {
    const { table, frame, lefts, rowHeight } = this;
    const [headCount, lastRow, lastColumn] = [table.headCount, table.rows.length - 1, table.columns.length - 1];
    this.scrolled = { left: frame.scrollLeft, top: frame.scrollTop };
    frame.classList.toggle("sr-scrolled", frame.scrollLeft > 0);
    const rowsInView = Math.ceil(Math.min(innerHeight, MAX_HEIGHT) / rowHeight) - headCount;
    const scrolledTo = Math.min(headCount + Math.floor(frame.scrollTop / rowHeight), lastRow - rowsInView);
    const top = Math.max(scrolledTo - EXTRA_ROWS, headCount);
    const bottom = Math.min(Math.max(scrolledTo, top) + rowsInView + EXTRA_ROWS, lastRow);
    const columnAt = (x) => lefts.findLastIndex((left) => left <= x);
    const left = clamp(columnAt(frame.scrollLeft) - EXTRA_COLUMNS, table.pinnedCount, lastColumn + 1);
    const right = Math.min(columnAt(frame.scrollLeft + innerWidth) + EXTRA_COLUMNS, lastColumn);

    // Empty rows and columns stand in for those that are not drawn.
    const fillers = {
      gutter: lefts[0],
      before: lefts[left] - lefts[table.pinnedCount],
      after: lefts.at(-1) - lefts[right + 1],
      above: (top - headCount) * rowHeight,
      below: (lastRow - bottom) * rowHeight,
    };
    const needed = (keys) => keys.filter((key) => fillers[key] !== 0);
    const columns = needed(["gutter", ...range(0, table.pinnedCount - 1), "before", ...range(left, right), "after"]);
    childrenFor(this.columnGroup, columns, () => element("col", "")).forEach((col) => {
      col.style.width = `${fillers[col.key] ?? lefts[col.key + 1] - lefts[col.key]}px`;
    });
    const rows = [
      ...childrenFor(this.head, range(0, headCount - 1), () => element("tr", "")),
      ...childrenFor(this.body, needed(["above", ...range(top, bottom), "below"]), () => element("tr", "")),
    ];
    for (const row of rows) {
      if (row.key in fillers) setAttributes(row, { "aria-hidden": true, style: `height: ${fillers[row.key]}px` });
      else this.drawRow(row, columns);
    }
  }

  drawRow(tr, columns) {
    const { table } = this;
    const row = tr.key;
    const isHead = row < table.headCount;
    const { top, bottom } = this.selection.block;
    setAttributes(tr, { "aria-rowindex": row + 1, class: row > table.lastRow && "sr-spare" });
    const make = (column) => {
      if (typeof column === "string") return element("td", `sr-grid-${column}`, null, { "aria-hidden": true });
      const role = row === 0 ? "columnheader" : column === table.pinnedCount - 1 ? "rowheader" : "gridcell";
      const cell = element(role === "gridcell" ? "td" : "th", "", null, { role });
      element("span", "", cell);
      return cell;
    };
    for (const cell of childrenFor(tr, columns, make)) {
      if (typeof cell.key === "number") this.drawCell(cell, row, cell.key);
      if (cell.key !== "gutter") continue;
      setText(cell, isHead || row > table.lastRow ? "" : `${row - table.headCount + 1}`);
      cell.classList.toggle("sr-in-block", row >= top && row <= bottom);
    }
  }

  drawCell(target, row, index) {
    const { table, selection } = this;
    const cell = table.cell(row, index);
    const isActive = row === selection.active.row && index === selection.active.column;
    const isSelected = selection.includes({ row, column: index });
    // Most cells are as they were, and the page is quicker if they are left alone.
    const layout = [table.headCount, table.lastColumn, this.lefts[index], this.lefts[index + 1]];
    const look = [...Object.values(cell), isActive, isSelected, ...layout].join("\n");
    if (target.look === look) return;
    target.look = look;
    const { rowKey, text, hint, editable, choices, mark, note } = cell;
    const [column, isHead] = [table.columns[index], row < table.headCount];
    const classes = {
      "sr-numeric": column.numeric,
      "sr-pinned": column.pinned,
      "sr-spare": index > table.lastColumn,
      "sr-active": isActive,
      "sr-switch": choices.length && !isHead,
      "sr-choice": choices.length && isHead,
      [`sr-${mark}`]: mark,
    };
    const isCut = row === 0 || !this.widths.holds(index, text);
    setAttributes(target, {
      id: `${this.id}-${row}-${index}`,
      class: Object.keys(classes).filter((name) => classes[name]).join(" "),
      style: column.pinned && `left: ${this.lefts[index]}px`,
      title: [isCut && text, note || MARK_WORDS[mark]].filter(Boolean).join("\n"),
      "aria-colindex": index + 1,
      "aria-selected": String(isSelected),
      "aria-readonly": !editable,
      "aria-invalid": mark === "unreadable",
      "data-row": isHead ? rowKey.slice(1) : row - table.headCount,
      "data-column": index,
      "data-choice": choices.length > 0 && choices.findIndex((choice) => (text || hint).startsWith(choice)),
    });
    const label = target.firstChild;
    setText(label, text);
    setAttributes(label, { "data-hint": !text && hint });
  }

  cellElement({ row, column }) {
    return this.element.querySelector(`[aria-rowindex="${row + 1}"] > [aria-colindex="${column + 1}"]`);
  }

  // Returns the row and column at a point of the window, even beyond the grid's edges. Column −1 is the row numbers.
  placeAt(x, y) {
    const { table, frame, lefts } = this;
    const box = frame.getBoundingClientRect();
    const across = x - box.left - frame.clientLeft;
    const isPinned = across < lefts[table.pinnedCount];
    const column = lefts.findLastIndex((left) => left <= (isPinned ? across : across + frame.scrollLeft));
    const headRow = [...this.head.rows].findIndex((row) => y < row.getBoundingClientRect().bottom);
    const bodyRow = table.headCount + Math.floor((y - this.body.getBoundingClientRect().top) / this.rowHeight);
    return { row: headRow < 0 ? bodyRow : headRow, column };
  }

  // Scrolls just far enough to show a cell.
  reveal({ row, column }) {
    const { table, frame, lefts, rowHeight } = this;
    if (row >= table.headCount) {
      const top = (row - table.headCount) * rowHeight;
      frame.scrollTop = clamp(frame.scrollTop, top + rowHeight + this.head.offsetHeight - frame.clientHeight, top);
    }
    if (column >= table.pinnedCount) {
      const furthest = lefts[column] - lefts[table.pinnedCount];
      frame.scrollLeft = Math.min(Math.max(frame.scrollLeft, lefts[column + 1] - frame.clientWidth), furthest);
    }
  }
}
