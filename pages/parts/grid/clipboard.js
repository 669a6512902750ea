// Copying, cutting and pasting blocks of cells, as the tab-separated text that spreadsheets use.
// It needs only the clipboard's events, which unlike `navigator.clipboard` exist over plain http too.

import { randomKey } from "./outbox.js";
import { range } from "./selection.js";

// Above the first, a paste is left to the server, which reads it as a file. The second is near what a message can hold.
const MAX_BLOCK_CHARACTERS = 1_000_000;
const MAX_PASTED_BYTES = 15_000_000;
// A cell, with or without quotation marks, and what ends it.
const FIELD = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/y;

export function listenToClipboard(grid) {
  const { editor } = grid;
  for (const kind of ["copy", "cut"]) {
    editor.input.addEventListener(kind, (event) => {
      if (editor.isOpen) return;
      event.preventDefault();
      event.clipboardData.setData("text/plain", selectedText(grid));
      if (kind === "cut") grid.fill("");
    });
  }
  editor.input.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain").replace(/(\r\n?|\n)$/, "");
    const isBlock = /[\t\r\n]/.test(text);
    if (editor.isOpen && !isBlock) return;
    event.preventDefault();
    editor.cancel();
    if (isBlock) pasteBlock(grid, text);
    else if (text) grid.fill(linesOf(text)[0][0]);
  });
}

function selectedText({ table, selection }) {
  const { top, bottom, left, right } = selection.block;
  const field = (text) => (/^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const line = (row) => range(left, right).map((column) => field(table.cell(row, column).text));
  return range(top, bottom).map((row) => line(row).join("\t")).join("\n");
}

function linesOf(text) {
  const lines = [[]];
  FIELD.lastIndex = 0;
  for (;;) {
    const [, quoted, plain, end] = FIELD.exec(text);
    lines.at(-1).push(plain ?? quoted.replaceAll('""', '"'));
    if (!end) return lines;
    if (end !== "\t") lines.push([]);
  }
}

function pasteBlock(grid, text) {
  const { table, selection } = grid;
  const { top: row, left: column } = selection.block;
  // The server may find that this is a table with headings, and then sets aside the cells that are sent with it.
  const paste = table.data.readsPastes ? { text, row: table.rows[row], column: table.columns[column].key } : undefined;
  if (text.length > MAX_BLOCK_CHARACTERS) {
    if (paste && new Blob([text]).size <= MAX_PASTED_BYTES) grid.send({ paste: { ...paste, is_laid: false } });
    else grid.say("That is too much to paste. Upload it as a file.");
    return;
  }
  const { lines, top, left } = aligned(table, linesOf(text), row, column);
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  const cells = cellsUnder(table, top, left, lines.length, width);
  const values = lines.flatMap((line, down) => line.map((value, across) => [cells[down][across], value]));
  grid.write(values, { paste });
  selection.select({ row: top, column: left }, { row: top + lines.length - 1, column: left + width - 1 });
  grid.draw();

  const leftOut = values.filter(([cell, value]) => !cell.editable && value.trim() && value !== cell.text).length;
  if (leftOut && !paste) {
    const count = leftOut === 1 ? "1 pasted cell was" : `${leftOut.toLocaleString("en")} pasted cells were`;
    grid.say(`${count} left out, as there is no cell to change in that place.`);
  }
}

// Returns the lines and the place where they begin. In a grid whose titles cannot be changed, titles are passed over
// on both sides. So is the switch before a name, unless a switch was copied too.
function aligned(table, lines, top, left) {
  if (table.headCount > 1) return { lines, top, left };
  const isTitle = (text, step) => text && table.columns[left + step] && text === table.titleOf(left + step);
  const hasTitles = lines.length > 1 && lines[0].filter(isTitle).length >= Math.min(2, lines[0].length);
  const kept = lines.slice(hasTitles ? 1 : 0);
  const { choices } = table.columns[left];
  const skipsSwitch = choices.length > 0 && !choices.includes(kept[0][0]);
  return { lines: kept, top: Math.max(top, table.headCount), left: skipsSwitch ? left + 1 : left };
}

// Returns the cells of a block, row by row. Those beyond the table are editable if it can grow that way.
function cellsUnder(table, top, left, height, width) {
  const { rowNoun, newColumn } = table.data;
  const columns = range(left, left + width - 1).map(
    (index) => table.columns[index] ?? (newColumn && { ...newColumn, key: randomKey() }),
  );
  return range(top, top + height - 1).map((row) => {
    const rowKey = table.rows[row] ?? (rowNoun && randomKey());
    return columns.map((column, across) => {
      if (row <= table.lastRow && left + across < table.columns.length) return table.cell(row, left + across);
      return { rowKey, columnKey: column?.key, text: "", choices: column?.choices ?? [], editable: rowKey && column };
    });
  });
}
