// A spreadsheet's keys. Characters are not handled here: they go into the grid's text box, which opens the cell.

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export function listenToKeys(grid) {
  // After Escape, Tab leaves the grid instead of moving in it.
  let wantsOut = false;
  grid.editor.input.addEventListener("keydown", (event) => {
    // These belong to an input method. Safari marks the Enter that ends a composition only by this key code.
    if (event.isComposing || event.keyCode === 229 || event.key === "Shift") return;
    const leaves = wantsOut && event.key === "Tab";
    wantsOut = event.key === "Escape" && !grid.editor.isOpen;
    if (leaves || !(grid.editor.isOpen ? inOpenCell : inClosedCell)(grid, event)) return;
    event.preventDefault();
    grid.showSelection();
  });
}

// AltGr, which types characters such as € and @, is reported as Ctrl with Alt.
const hasControl = (event) => (event.ctrlKey || event.metaKey) && !event.altKey;

// This and the next return whether they have used the key.
function inOpenCell(grid, event) {
  const { editor } = grid;
  const leavingKeys = ["Tab", "Enter", ...(editor.keepsArrows ? ["ArrowUp", "ArrowDown"] : Object.keys(ARROWS))];
  if (event.key === "Escape") editor.cancel();
  else if (event.key === "F2") editor.keepsArrows = !editor.keepsArrows;
  else if (event.key === "Enter" && hasControl(event)) grid.fill(editor.cancel());
  else if (leavingKeys.includes(event.key)) {
    editor.commit();
    return move(grid, event, true);
  } else return false;
  return true;
}

function inClosedCell(grid, event) {
  const { selection, table } = grid;
  const { top, bottom, left, right } = selection.block;
  const key = `${hasControl(event) ? "Ctrl+" : ""}${event.key.length === 1 ? event.key.toLowerCase() : event.key}`;
  if (key === "F2") grid.editor.open();
  else if (key === "Escape") selection.select(selection.active);
  else if (key === "Delete" || key === "Backspace") grid.deleteSelection();
  else if (key === " " && event.shiftKey) selection.selectRows(top, bottom);
  else if (key === " ") grid.flipOrOpen();
  else if (key === "Ctrl+ ") selection.selectColumns(left, right);
  else if (key === "Ctrl+a") selection.select({ row: 0, column: 0 }, { row: table.lastRow, column: table.lastColumn });
  else if (key === "Ctrl+d") grid.fillDown();
  else return move(grid, event, false);
  return true;
}

function move(grid, event, hasTyped) {
  const { selection } = grid;
  const step = event.shiftKey ? -1 : 1;
  if (event.altKey || (event.key === "Tab" && hasControl(event))) return false;
  if (event.key === "Tab") return selection.tab(step);
  if (event.key === "Enter") {
    selection.enter(step, hasTyped);
    return true;
  }
  const target = destination(grid, event, event.shiftKey ? selection.corner : selection.active);
  if (!target) return false;
  if (!event.shiftKey) selection.select(target);
  else if (selection.whole === "rows") selection.selectRows(selection.active.row, target.row);
  else if (selection.whole === "columns") selection.selectColumns(selection.active.column, target.column);
  else selection.select(selection.active, target);
  return true;
}

function destination({ table, view }, event, { row, column }) {
  const { headCount, lastRow, lastColumn } = table;
  const page = Math.max(Math.floor((view.frame.clientHeight - view.head.offsetHeight) / view.rowHeight), 1);
  if (hasControl(event)) {
    return {
      ArrowUp: { row: row > headCount ? headCount : 0, column },
      ArrowDown: { row: Math.max(lastRow, row), column },
      ArrowLeft: { row, column: 0 },
      ArrowRight: { row, column: Math.max(lastColumn, column) },
      Home: { row: headCount, column: 0 },
      End: { row: lastRow, column: lastColumn },
    }[event.key];
  }
  if (event.key in ARROWS) return { row: row + ARROWS[event.key][0], column: column + ARROWS[event.key][1] };
  return {
    Home: { row, column: 0 },
    End: { row, column: lastColumn },
    PageUp: { row: Math.max(row - page, Math.min(row, headCount)), column },
    PageDown: { row: row + page, column },
  }[event.key];
}
