// Typing into a grid as into a spreadsheet.
//
// Left to itself, the grid drops the keys that come while a cell opens or closes, and stays in its last column after
// Tab and Enter, where the next row's values overwrite each other. So keys wait in a queue, and are handed on singly.

const GRID = "[data-testid=stDataFrame]";
const EDITOR = ".gdg-clip-region";
const MOVES = ["Tab", "Enter", "ArrowDown", "ArrowUp", "ArrowRight"];
// The grid's table for screen readers says which cell is selected, but only after a rest of 200 ms.
const TABLE_LAG = 350;

const typist = {
  grid: null,
  queue: [],
  // The selected cell, if it is known, and when it last moved by other means than ours.
  at: null,
  movedAt: 0,
  keyedAt: -Infinity,
  // How far Tab has led from the column in which this row was begun, and whether anything was typed on the way.
  tabs: 0,
  typed: false,
};

const pause = (time = 0) => new Promise((resolve) => setTimeout(resolve, time));
const openCell = () => document.querySelector(`${EDITOR} textarea`);
const isCharacter = (key) => [...key].length === 1;
const count = (what) => Number(typist.grid.querySelector("table")?.getAttribute(`aria-${what}count`));
const canGrow = () => Boolean(typist.grid.querySelector('button[aria-label="Add row"]'));
// One of the rows that are counted holds the headings.
const lastRow = () => count("row") - 2;

async function until(holds, patience) {
  const end = performance.now() + patience;
  while (!holds() && performance.now() < end) await pause(5);
  return holds();
}

function loseTrack() {
  Object.assign(typist, { at: null, movedAt: performance.now(), tabs: 0, typed: false });
}

async function position() {
  if (!typist.at) {
    await pause(typist.movedAt + TABLE_LAG - performance.now());
    await pause();
    const cell = typist.grid.querySelector("td[aria-selected=true]");
    typist.at = cell && { column: cell.ariaColIndex - 1, row: cell.parentElement.ariaRowIndex - 2 };
  }
  return typist.at;
}

async function press(key, shiftKey = false) {
  const target = openCell() ?? typist.grid.querySelector("[data-testid=data-grid-canvas]");
  target?.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey, bubbles: true, cancelable: true }));
  await pause();
}

async function close(key, shiftKey) {
  // The cell hands over what it has drawn, which may be a key behind.
  await pause(20);
  await press(key, shiftKey);
  await until(() => !openCell(), 2000);
  await until(() => typist.grid.contains(document.activeElement), 200);
}

// The first character opens a cell. In the empty row at the bottom, it adds a row first.
async function begin(key) {
  const at = await position();
  if (at && canGrow() && at.row === lastRow()) {
    await press("Enter");
    await until(() => at.row < lastRow(), 2000);
  }
  const cell = at && typist.grid.querySelector(`tr[aria-rowindex="${at.row + 2}"] [aria-colindex="${at.column + 1}"]`);
  if (cell?.ariaReadOnly === "true") return;
  if (!openCell()) await press("0");
  // A tick box has nothing to open, and neither has a grid in which nothing is selected.
  const patience = !at || /^(true|false)$/.test(cell?.textContent) ? 100 : 3000;
  if (!(await until(() => document.activeElement.closest(EDITOR), patience))) return;
  document.activeElement.select?.();
  document.execCommand("insertText", false, key);
  typist.typed = true;
}

async function move(key) {
  const at = await position();
  if (!at) return openCell() ? close(key) : press(key);
  const atEnd = at.column === count("col") - 1;
  const sideways = key === "Tab" || key === "ArrowRight";
  let column = at.column;
  if (openCell()) {
    await close("Tab");
    column += atEnd ? 0 : 1;
  }
  if (key === "Enter" || (key === "Tab" && atEnd)) {
    at.column -= typist.tabs;
    key = "ArrowDown";
  } else if (sideways && !atEnd) {
    at.column += 1;
  }
  for (; column < at.column; column++) await press("ArrowRight");
  for (; column > at.column; column--) await press("ArrowLeft");
  if (key === "ArrowDown" || key === "ArrowUp") {
    await press(key);
    at.row = Math.min(Math.max(at.row + (key === "ArrowDown" ? 1 : -1), 0), lastRow());
  }
  typist.tabs = key === "Tab" ? typist.tabs + 1 : 0;
  typist.typed &&= key === "Tab";
}

// Whether a key leaves the cell. In a closed cell, Enter opens it and Tab may leave the grid, unless a row is under way.
async function leaves({ key, shiftKey }) {
  const cell = openCell();
  if (shiftKey || !MOVES.includes(key)) return false;
  if (cell) return key !== "ArrowRight" || (typist.typed && cell.selectionStart === cell.value.length);
  if (key === "Tab") return typist.typed || (await position())?.column < count("col") - 1;
  return key === "Enter" && typist.typed && typist.tabs > 0;
}

async function hand({ key, shiftKey }) {
  const box = document.activeElement.closest(EDITOR) ? document.activeElement : openCell();
  box?.focus();
  if (box && isCharacter(key)) return document.execCommand("insertText", false, key);
  if (box && key === "Backspace") return document.execCommand("delete");
  if (box && !openCell()) {
    // A list of choices, such as the directions.
    box.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey, bubbles: true, cancelable: true }));
    await until(() => !box.isConnected, 300);
    return loseTrack();
  }
  if (await leaves({ key, shiftKey })) return move(key);
  if (!box && isCharacter(key) && key !== " ") return begin(key);
  if (box && key !== "Escape" && key !== "Tab") return;
  await (box ? close(key, shiftKey) : press(key, shiftKey));
  if (!box && key === "Enter") await until(openCell, 300);
  loseTrack();
}

async function drain() {
  while (typist.queue.length && typist.grid.isConnected) {
    await hand(typist.queue[0]).catch(console.error);
    typist.queue.shift();
    typist.keyedAt = performance.now();
  }
  typist.queue = [];
}

// Whether the grid would mishandle this key even with none waiting before it.
function needsHelp({ key, shiftKey, target }) {
  if (target === openCell()) {
    if (key === "Escape" || key === "Tab") return true;
    const atEnd = typist.typed && target.selectionStart === target.value.length;
    return !shiftKey && MOVES.includes(key) && (key !== "ArrowRight" || atEnd);
  }
  if (!target.closest("canvas")) return false;
  if (isCharacter(key)) return key !== " ";
  return !shiftKey && typist.typed && (key === "Tab" || (key === "Enter" && typist.tabs > 0));
}

function onKey(event) {
  const { key, shiftKey, target } = event;
  if (!event.isTrusted || event.isComposing || !key || /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|F\d+)$/.test(key)) return;
  const grid = target.closest?.(GRID);
  if (grid && grid !== typist.grid) {
    typist.grid = grid;
    Object.assign(typist, { at: null, tabs: 0, typed: false });
  }
  const waiting = typist.queue.length > 0;
  if (!waiting && !(typist.grid?.isConnected && (grid || target.closest?.(EDITOR)))) return;
  typist.keyedAt = performance.now();
  const shortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  const editable = typist.grid.querySelector("td[aria-readonly=false]");
  if (shortcut || !editable || !(waiting || needsHelp(event))) {
    if (!waiting && target !== openCell()) loseTrack();
    return;
  }
  event.preventDefault();
  event.stopImmediatePropagation();
  typist.queue.push({ key, shiftKey });
  if (!waiting) drain();
}

// A click must not send the keys that are still waiting to another cell.
function onPointer(event) {
  if (typist.queue.length > 1) {
    event.preventDefault();
    event.stopImmediatePropagation();
  } else if (!event.target.closest?.(EDITOR)) {
    typist.grid = event.target.closest?.(GRID) ?? typist.grid;
    loseTrack();
  }
}

// When the lagging table catches up it takes the focus, and would select the cell that has just been left.
function onFocus(event) {
  const typing = typist.queue.length || performance.now() - typist.keyedAt < 2000;
  if (typing && event.target.matches?.(`${GRID} td`)) event.stopImmediatePropagation();
}

export default function () {
  if (window.steadyrankTypist) return;
  window.steadyrankTypist = typist;
  window.addEventListener("keydown", onKey, true);
  window.addEventListener("focusin", onFocus, true);
  for (const kind of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"]) {
    window.addEventListener(kind, onPointer, true);
  }
}
