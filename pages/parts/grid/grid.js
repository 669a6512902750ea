// The browser's half of grids.py: it puts a Grid on the page, and looks after it when the user or the page moves on.

import { Grid } from "./controller.js";
import { outbox } from "./outbox.js";
import { holdStill } from "./steady.js";

// Streamlit takes a component off the page and mounts it anew when what is above it changes. For this long, in
// milliseconds, a grid that was in use waits for that out of sight, and goes on taking keys.
const REMOUNT_PATIENCE = 1000;

// The grids belong to the tab, by their names. So they keep their cells, selection and open cell when mounted anew.
const page = (window.steadyrankGrids ??= watchedPage());

function watchedPage() {
  // `current` is the grid in use. `held` is the one that is held still, which lasts until the next click elsewhere.
  const page = { grids: new Map(), current: null, held: null, release: null, waiting: null };
  const gridOf = (target) => [...page.grids.values()].find((grid) => grid.root.contains(target));
  const listen = (kind, listener) => window.addEventListener(kind, listener, true);
  for (const kind of ["focusin", "pointerdown", "input"]) listen(kind, ({ target }) => use(gridOf(target)));
  listen("click", ({ target }) => !gridOf(target) && target.closest?.("a, button") && hold(null));
  // The grid may be gone before Streamlit says so. A key that finds it so is the first to arrive in its text box.
  listen("keydown", () => page.current && keepAlive(page.current));
  return page;
}

// Leaving a grid enters what was being typed in it.
function use(grid) {
  if (page.current && page.current !== grid) {
    page.current.editor.commit();
    outbox.hurry();
  }
  page.current = grid;
  if (grid) hold(grid);
}

function hold(grid) {
  if (page.held === grid) return;
  page.release?.();
  Object.assign(page, { held: grid, release: grid && holdStill(grid.root) });
}

function keepAlive(grid) {
  if (grid.root.isConnected) return;
  grid.moveTo(document.body, true);
  page.waiting = setTimeout(() => {
    if (page.current === grid) use(null);
    if (page.held === grid) hold(null);
    grid.root.remove();
  }, REMOUNT_PATIENCE);
}

export default function ({ data, parentElement }) {
  if (!page.grids.has(data.name)) page.grids.set(data.name, new Grid(data.name));
  const grid = page.grids.get(data.name);
  const place = parentElement.querySelector(".sr-grid-place");
  if (grid.root.parentElement !== place) {
    if (grid.root.parentElement === document.body) clearTimeout(page.waiting);
    place.replaceChildren();
    grid.moveTo(place, page.current === grid);
  }
  grid.update(data);
  return () => {
    if (page.current === grid) keepAlive(grid);
    else if (page.held === grid && !grid.root.isConnected) hold(null);
  };
}
