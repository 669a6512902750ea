// What a grid shows: the texts that the server sent, with edits laid over them. content.py describes the data.

export const TITLE_ROW = ":name";

export class Table {
  // `base` holds all the texts as they once were, and `data.patch` what has changed since. `edits` are the user's
  // latest. The spare row and column are the empty ones at the end, in which typing adds one.
  constructor(data, base, edits, { spareRow, spareColumn, showsOptional }) {
    Object.assign(this, { data, base, spareRow, spareColumn });
    this.bodyRows = base.rows;
    this.columns = data.columns;
    // By column and then by row: the texts that differ from the base, and why the server refused some of them.
    this.changed = new Map();
    this.refusals = new Map();
    this.apply(data.patch);
    for (const [row, column, text, reason] of data.refused) {
      setIn(this.changed, column, row, text);
      setIn(this.refusals, column, row, reason);
    }
    edits.forEach((edit) => this.apply(edit));

    const isFilled = (head) => this.columns.some((column) => !column.pinned && this.textOf(head.key, column));
    this.needsOptional = data.heads.some((head) => head.optional && isFilled(head));
    const heads = data.heads.filter((head) => !head.optional || showsOptional || this.needsOptional);
    this.headCount = heads.length;
    this.pinnedCount = this.columns.filter((column) => column.pinned).length;
    // The last row and column that hold something.
    this.lastRow = heads.length + this.bodyRows.length - 1;
    this.lastColumn = this.columns.length - 1;
    this.rows = heads.map((head) => head.key).concat(this.bodyRows, data.rowNoun ? [spareRow] : []);
    if (data.newColumn) this.columns = [...this.columns, { ...data.newColumn, key: spareColumn }];
  }

  // A cell in an unknown row or column adds that at the end, as it does on the server.
  apply({ cells = [], insertRows = [], deleteRows = [], deleteColumns = [] }) {
    if (deleteRows.length) {
      const deleted = new Set(deleteRows);
      this.bodyRows = this.bodyRows.filter((key) => !deleted.has(key));
    }
    if (insertRows.length) this.bodyRows = [...this.bodyRows];
    for (const [key, index] of insertRows) this.bodyRows.splice(index, 0, key);
    this.columns = this.columns.filter(({ key }) => !deleteColumns.includes(key));

    const rows = new Set(cells.map(([row]) => row));
    const columns = new Set(cells.map(([, column]) => column));
    for (const { key } of this.data.heads) rows.delete(key);
    for (let index = 0; rows.size && index < this.bodyRows.length; index++) rows.delete(this.bodyRows[index]);
    for (const { key } of this.columns) columns.delete(key);
    if (this.data.rowNoun && rows.size) this.bodyRows = this.bodyRows.concat([...rows]);
    if (this.data.newColumn) this.columns.push(...[...columns].map((key) => ({ ...this.data.newColumn, key })));
    for (const [row, column, text] of cells) {
      setIn(this.changed, column, row, text);
      this.refusals.get(column)?.delete(row);
    }
  }

  textOf(rowKey, column) {
    const changed = this.changed.get(column.key)?.get(rowKey);
    return changed ?? column.head[rowKey]?.text ?? this.base.texts[column.key]?.[this.base.indexOf.get(rowKey)] ?? "";
  }

  // Returns all that there is to know of the cell at two indices. The rows of the head count too.
  cell(row, columnIndex) {
    const [rowKey, column] = [this.rows[row], this.columns[columnIndex]];
    const cell = { rowKey, columnKey: column.key, text: this.textOf(rowKey, column), hint: "" };
    const refusal = this.refusals.get(column.key)?.get(rowKey);
    if (row < this.headCount) {
      const { hint = "", editable = false, choices = [], help = "" } = column.head[rowKey] ?? {};
      return { ...cell, hint, editable, choices, note: refusal ?? help, mark: refusal && "unreadable" };
    }
    const isSpare = row > this.lastRow;
    if (column.choices.length && !isSpare) cell.text ||= column.choices[0];
    if (isSpare && columnIndex === this.pinnedCount - 1) cell.hint = `+ New ${this.data.rowNoun}`;
    const mark = refusal ? "unreadable" : Object.hasOwn(column.marks, cell.text) && column.marks[cell.text];
    const editable = !column.readOnly && !(isSpare && column.choices.length);
    return { ...cell, editable, choices: isSpare ? [] : column.choices, note: refusal ?? "", mark };
  }

  titleOf(columnIndex) {
    return this.textOf(TITLE_ROW, this.columns[columnIndex]);
  }

  nameOf(row) {
    return this.textOf(this.rows[row], this.columns[Math.max(this.pinnedCount - 1, 0)]);
  }
}

function setIn(maps, column, row, value) {
  if (!maps.has(column)) maps.set(column, new Map());
  maps.get(column).set(row, value);
}
