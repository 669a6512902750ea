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
  const { rowNoun, newColumn, readsPastes } = table.data;
  let { top, left } = selection.block;
  // The server may find that this is a table with headings, and then sets the cells below aside.
  const paste = readsPastes ? { text, row: table.rows[top], column: table.columns[left].key } : undefined;
  if (text.length > MAX_BLOCK_CHARACTERS) {
    if (paste && new Blob([text]).size <= MAX_PASTED_BYTES) grid.send({ paste: { ...paste, is_laid: false } });
    else grid.say("That is too much to paste. Upload it as a file.");
    return;
  }
  const lines = linesOf(text);
  // Titles that cannot be changed are passed over, on both sides.
  if (table.headCount === 1) {
    const titles = lines[0].filter((title, step) => title && table.columns[left + step] && title === table.titleOf(left + step));
    if (lines.length > 1 && titles.length >= Math.min(2, lines[0].length)) lines.shift();
    top = Math.max(top, table.headCount);
    // So is the switch before a name, unless a switch was copied too.
    if (table.columns[left].choices.length && !table.columns[left].choices.includes(lines[0][0])) left += 1;
  }

  const newColumns = [];
  const values = [];
  let leftOut = 0;
  lines.forEach((line, down) => {
    const row = top + down;
    const rowKey = table.rows[row] ?? (rowNoun && randomKey());
    line.forEach((value, across) => {
      const column = table.columns[left + across] ?? (newColumn && (newColumns[across] ??= { ...newColumn, key: randomKey() }));
      const known = row <= table.lastRow && left + across < table.columns.length && table.cell(row, left + across);
      const cell = known || { rowKey, columnKey: column?.key, text: "", choices: column?.choices ?? [], editable: rowKey && column };
      if (cell.editable) values.push([cell, value]);
      else if (value.trim() && value !== cell.text && row >= table.headCount) leftOut += 1;
    });
  });
  grid.write(values, { paste });
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  const corner = { row: top + lines.length - 1, column: left + width - 1 };
  selection.select({ row: top, column: left }, corner);
  grid.draw();
  if (leftOut && !paste) {
    const cells = leftOut === 1 ? "1 pasted cell was" : `${leftOut.toLocaleString("en")} pasted cells were`;
    grid.say(`${cells} left out, as there is no cell to change in that place.`);
  }
}
