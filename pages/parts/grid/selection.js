// Which cells are selected, and where Tab and Enter lead. Rows and columns are indices into a Table.

export const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, step) => first + step);

export class Selection {
  // The cell that typing goes into, and the opposite corner of the selected block.
  active = null;
  corner = null;
  // "rows" or "columns" if whole ones are selected.
  whole = null;
  // The column in which a run of Tabs began, and whether the last Tab went on to the next row.
  tabStart = null;
  hasWrapped = false;

  // Follows a new state of the table, which may have fewer cells, or more rows in its head.
  fit(table) {
    const shift = table.headCount - (this.table?.headCount ?? table.headCount);
    const moved = ({ row, column }) => ({ row: row >= table.headCount - shift ? row + shift : row, column });
    this.table = table;
    if (this.active) [this.active, this.corner] = [this.active, this.corner].map((place) => this.inside(moved(place)));
    else this.select({ row: table.headCount, column: table.columns.findIndex(takesText) });
  }

  inside({ row, column }) {
    return { row: clamp(row, 0, this.table.rows.length - 1), column: clamp(column, 0, this.table.columns.length - 1) };
  }

  select(active, corner = active, whole = null) {
    Object.assign(this, { active: this.inside(active), corner: this.inside(corner), whole });
    Object.assign(this, { tabStart: null, hasWrapped: false });
  }

  selectRows(from, to) {
    const column = Math.max(this.table.pinnedCount - 1, 0);
    this.select({ row: from, column }, { row: to, column: this.table.lastColumn }, "rows");
  }

  selectColumns(from, to) {
    this.select({ row: 0, column: from }, { row: this.table.lastRow, column: to }, "columns");
  }

  get block() {
    const { active, corner } = this;
    return {
      top: Math.min(active.row, corner.row),
      bottom: Math.max(active.row, corner.row),
      left: Math.min(active.column, corner.column),
      right: Math.max(active.column, corner.column),
    };
  }

  includes({ row, column }) {
    const { top, bottom, left, right } = this.block;
    return row >= top && row <= bottom && column >= left && column <= right;
  }

  // The selected cells as [row, column].
  get places() {
    const { top, bottom, left, right } = this.block;
    return range(top, bottom).flatMap((row) => range(left, right).map((column) => [row, column]));
  }

  // Moves to the next cell that can be typed in, or to the next row. Returns false at the end of the grid.
  tab(step) {
    const { table, active } = this;
    const start = step > 0 ? (this.tabStart ?? active.column) : this.tabStart;
    // Only the row of titles leads on into the spare column, since that is where a new one is named.
    const stops = (row) =>
      range(0, row === 0 ? table.columns.length - 1 : table.lastColumn).filter(
        (column) => table.cell(row, column).editable && (row < table.headCount || takesText(table.columns[column])),
      );
    for (let row = active.row; row >= 0 && row < table.rows.length; row += step) {
      const ahead = stops(row).filter((column) => row !== active.row || (column - active.column) * step > 0);
      if (!ahead.length) continue;
      const hasWrapped = step > 0 && row !== active.row;
      // A run that began in the last column, or in the head, says nothing of where rows begin.
      const keepsStart = !hasWrapped || (start < table.lastColumn && active.row >= table.headCount);
      const column = hasWrapped && keepsStart && ahead.includes(start) ? start : ahead.at(step > 0 ? 0 : -1);
      this.select({ row, column });
      const startsHere = hasWrapped || !stops(row).includes(start);
      Object.assign(this, { tabStart: startsHere ? column : start, hasWrapped });
      return true;
    }
    return false;
  }

  // Moves up or down, back to the column in which Tabs began. After a Tab that changed the row, it is there already.
  enter(step, hasTyped) {
    const rows = this.hasWrapped && !hasTyped && step > 0 ? 0 : step;
    this.select({ row: this.active.row + rows, column: this.tabStart ?? this.active.column });
  }
}

const takesText = (column) => !column.readOnly && !column.choices.length;
