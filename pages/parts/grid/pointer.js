// Selecting with a mouse or a finger. A finger that moves scrolls, and only its tap arrives here, as a mouse's press.

export function listenToPointer(grid) {
  let isTouch = false;
  grid.view.element.addEventListener("pointerdown", (event) => (isTouch = event.pointerType === "touch"));
  grid.view.element.addEventListener("mousedown", (event) => {
    // The focus stays in the text box.
    event.preventDefault();
    grid.editor.commit();
    const place = grid.view.placeAt(event.clientX, event.clientY);
    if (event.button === 0) press(grid, event, place, isTouch);
    if (event.button !== 2) return;
    if (!grid.selection.includes(place)) grid.selection.select(place);
    grid.focus();
    grid.draw();
    grid.editor.takeMenu(event);
  });
}

function press(grid, event, place, isTouch) {
  const { selection } = grid;
  const { active } = selection;
  const isAgain = grid.isInUse && active.row === place.row && active.column === place.column;
  const isRowNumber = place.column < 0 && place.row >= grid.table.headCount;
  if (isRowNumber) selection.selectRows(event.shiftKey ? active.row : place.row, place.row);
  else selection.select(event.shiftKey ? active : place, place);
  grid.focus();
  grid.say("");
  grid.draw();

  // A choice is flipped by its label, so that the rest of its cell can be clicked just to select it.
  const hasChoices = grid.activeCell.choices.length > 0;
  const acts = hasChoices ? event.target.matches("span") : isAgain && (isTouch || event.detail > 1);
  if (acts && !event.shiftKey && !isRowNumber) grid.flipOrOpen();
  else if (isTouch) grid.showSelection();
  else drag(grid);
}

// Stretches the selection until the button is let go. Beyond an edge of the grid, that scrolls.
function drag(grid) {
  const { view, selection } = grid;
  const dragging = new AbortController();
  const options = { signal: dragging.signal };
  let pointer = null;

  function stretch() {
    if (!pointer) return;
    const place = view.placeAt(pointer.clientX, pointer.clientY);
    // Upwards, the rows that have scrolled under the head come first.
    const firstInView = grid.table.headCount + Math.ceil(view.frame.scrollTop / view.rowHeight);
    const isAbove = place.row < grid.table.headCount && selection.active.row >= grid.table.headCount;
    if (isAbove && view.frame.scrollTop > 0) place.row = firstInView - 1;
    if (selection.whole === "rows") selection.selectRows(selection.active.row, place.row);
    else selection.select(selection.active, place);
    view.reveal(selection.inside(place));
    grid.draw();
  }

  const timer = setInterval(stretch, 40);
  window.addEventListener("mousemove", (event) => (pointer = event), options);
  window.addEventListener("mouseup", () => {
    stretch();
    clearInterval(timer);
    dragging.abort();
  }, options);
}
