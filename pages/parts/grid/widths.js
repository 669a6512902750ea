// How wide a grid's columns are. They only ever widen, so that they hold still while someone types.

import { TITLE_ROW } from "./table.js";

// In pixels. The padding includes the room for a mark.
const [PADDING, NARROWEST, NARROWEST_NAMES, WIDEST, SWITCH_WIDTH] = [30, 88, 132, 280, 40];
// A longer title takes two lines, each a little over half its length.
const [ONE_LINE, LINE_SHARE] = [104, 0.62];
// On a narrower page the row numbers give way, and the names never take more than a share of it.
const [PHONE, MAX_PINNED_SHARE] = [480, 0.4];
const MEASURED_ROWS = 40;

const longest = (texts) => texts.reduce((one, other) => (other.length > one.length ? other : one), "");

export class Widths {
  pen = document.createElement("canvas").getContext("2d");
  // By a column's key.
  needed = new Map();
  // By a text.
  measured = new Map();

  constructor(element) {
    this.element = element;
  }

  reset() {
    this.needed.clear();
  }

  // Sets `lefts`, which has each column's left edge and then the table's width. The first rows and one more count.
  fit(table, extraRow, room) {
    const { fontSize, fontFamily } = getComputedStyle(this.element);
    this.pen.font = `600 ${fontSize} ${fontFamily}`;
    // The first rows are measured once for each state that the server has sent, and not for each key.
    const firstRows = table.data === this.data ? [] : table.rows.slice(1, MEASURED_ROWS);
    const rows = [...firstRows, table.rows[extraRow || 1]];
    if (table.data !== this.data) this.measured.clear();
    this.data = table.data;
    const pinnedRoom = Math.max(MAX_PINNED_SHARE * room - SWITCH_WIDTH * (table.pinnedCount - 1), NARROWEST);
    this.lefts = [table.data.rowNoun && room > PHONE ? Math.ceil(this.measure(`${table.rows.length}`)) + 18 : 0];
    this.hasLongTitle = false;
    table.columns.forEach((column, index) => {
      if (column.choices.length) return this.lefts.push(this.lefts[index] + SWITCH_WIDTH);
      const title = table.titleOf(index) || (column.head[TITLE_ROW]?.hint ?? "");
      const texts = [longest(title.split(" ")), longest(rows.map((row) => table.textOf(row, column)))];
      const titleWidth = this.measure(title);
      const lineWidth = Math.max(Math.min(titleWidth, ONE_LINE), LINE_SHARE * titleWidth);
      const textWidth = Math.max(lineWidth, ...texts.map((text) => this.measure(text)));
      const least = this.needed.get(column.key) ?? (column.pinned ? NARROWEST_NAMES : NARROWEST);
      const needed = Math.max(textWidth + PADDING, least);
      this.needed.set(column.key, needed);
      this.lefts.push(this.lefts[index] + Math.ceil(Math.min(needed, WIDEST, column.pinned ? pinnedRoom : Infinity)));
      this.hasLongTitle ||= !this.holds(index, title);
    });
  }

  // Returns whether a text fits on one line of a column.
  holds(index, text) {
    return this.needs(text) <= this.lefts[index + 1] - this.lefts[index];
  }

  // Returns the width of a cell that just holds a text.
  needs(text) {
    return this.measure(text) + PADDING;
  }

  measure(text) {
    if (!this.measured.has(text)) this.measured.set(text, this.pen.measureText(text).width);
    return this.measured.get(text);
  }
}
