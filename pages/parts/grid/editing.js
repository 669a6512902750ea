// The browser's half of editing.py: the keys for Undo and Redo, pastes that a grid would spoil, and a steady page.

const GRID = "[data-testid=stDataFrame]";
const EDITOR = ".gdg-clip-region";
const UNSENT = "sr-unsent";
const isUnsent = () => document.body.classList.contains(UNSENT);
const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
const buttonFor = (step) => document.querySelector(`.st-key-icon-${step} button`);
const holderOf = (element) => element.closest?.(GRID)?.closest('[data-testid=stVerticalBlock][class*="st-key-"]');
const isTyping = (element) => element.matches?.("textarea, input:is([type=text], [type=number], :not([type]))");
const isEditing = ({ key, ctrlKey, metaKey }) => !ctrlKey && !metaKey && /^(.|Delete|Backspace)$/u.test(key);

// A box of text keeps the browser's own undo.
function onKey(event) {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
  const closing = window.steadyrankTypist?.queue.length;
  if (isTyping(event.target) && event.target.role !== "combobox" && !closing) return;
  const step = key === "y" || event.shiftKey ? "redo" : "undo";
  if (buttonFor(step)) travel(event, step);
}

function onClick(event) {
  const step = ["undo", "redo"].find((step) => event.target.closest(`.st-key-icon-${step} button`));
  if (step && event.isTrusted && isUnsent()) travel(event, step);
}

// An edit that is on its way has to arrive first, or Undo would take back the one before it.
async function travel(event, step) {
  event.preventDefault();
  event.stopPropagation();
  for (let waited = 0; isUnsent() && waited < 10000; waited += 30) await pause(30);
  buttonFor(step)?.click();
}

// A grid tells the server of an edit after a rest of 150 ms. Until the server has answered, the edit is not saved.
async function watchEdit(page) {
  page.editedAt = performance.now();
  if (isUnsent()) return;
  document.body.classList.add(UNSENT);
  for (;;) {
    await pause(30);
    if (document.querySelector(EDITOR) || window.steadyrankTypist?.queue.length) page.editedAt = performance.now();
    const idle = document.querySelector("[data-test-script-state=notRunning]");
    const rested = performance.now() - page.editedAt;
    if (page.arrivedAt > page.editedAt + 150 || (rested > 400 && idle)) break;
  }
  document.body.classList.remove(UNSENT);
}

function onLeaving(event) {
  if (isUnsent() || document.querySelector(".sr-saved:is([data-state=saving], [data-state=failed])")) {
    event.preventDefault();
  }
}

const isNumber = (cell) => /^[^\p{L}]*\d/u.test(cell ?? "");
const isHeading = (cell) => /\p{L}/u.test(cell ?? "") && !isNumber(cell) && !/^\s*(n\/?a|none)\s*$/i.test(cell);

function hasHeadings(rows, known) {
  const numeric = [...(rows.at(-1)?.keys() ?? [])].filter((column) => isNumber(rows.at(-1)[column]));
  const overNumbers = numeric.length > 0 && numeric.every((column) => isHeading(rows[0][column]));
  return rows.length > 1 && (overNumbers || rows[0].filter((cell) => known.includes(cell.trim())).length > 1);
}

function selection(holder) {
  const cell = holder.querySelector("[aria-selected=true][data-testid^=glide-cell]");
  // The grid's first column holds the tick boxes.
  const [column, row] = cell?.dataset.testid.split("-").slice(2).map(Number) ?? [1, 0];
  return { row, column: Math.max(column - 1, 0) };
}

// The grid would take headings for a row, drop columns for which it has no room and directions in other words than its
// own, and put a whole table into a cell that is open.
function onPaste(event, page) {
  const open = event.target.closest?.(EDITOR);
  const holder = open ? page.lastUsed : holderOf(event.target);
  const name = Object.keys(page.data.grids).find((name) => holder?.classList.contains(`st-key-${name}`));
  if (!name) return;
  const text = event.clipboardData.getData("text/plain");
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  const columns = page.data.grids[name];
  const headed = hasHeadings(lines.map((line) => line.split(text.includes("\t") ? "\t" : /[,;]/)), columns);
  const room = columns.length - selection(holder).column;
  const fits = lines.every((line) => line.trimEnd().split("\t").length <= room);
  const several = lines.length > 1 || text.trim().includes("\t");
  if (!several || (fits && !headed && !open && name !== "criteria")) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  if (open) event.target.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", bubbles: true }));
  // The grid takes a moment to say which cell is selected.
  setTimeout(() => page.send("paste", { grid: name, text, headed, once: Date.now(), ...selection(holder) }), 250);
}

// While a grid is in use, whatever appears or goes above it is made up for by scrolling, or else by a margin.
function hold(page, holder) {
  const main = holder.closest("[data-testid=stMain]");
  const content = holder.closest("[data-testid=stMainBlockContainer]");
  if (!content || page.held === holder) return;
  const place = () => holder.getBoundingClientRect().top + main.scrollTop;
  const widen = (side, by) => (content.style[side] = `${(parseFloat(content.style[side]) || 0) + by}px`);
  let last = place();
  let scrolled = main.scrollTop;
  Object.assign(page, { held: holder, main, content });
  main.style.overflowAnchor = "none";
  (function steady() {
    if (page.held !== holder) return;
    if (!holder.isConnected) return release(page);
    const shift = place() - last;
    if (Math.abs(shift) > 0.5) {
      const wanted = scrolled + shift;
      if (wanted < 0) widen("marginTop", -wanted);
      main.scrollTop = wanted;
      if (main.scrollTop < wanted - 1) {
        const slack = Math.max(main.clientHeight - content.offsetHeight - (parseFloat(content.style.marginBottom) || 0), 0);
        widen("marginBottom", wanted - main.scrollTop + slack);
        main.scrollTop = wanted;
      }
      last = place();
    }
    scrolled = main.scrollTop;
    requestAnimationFrame(steady);
  })();
}

function release(page) {
  if (page.held) {
    page.main.style.overflowAnchor = page.content.style.marginTop = page.content.style.marginBottom = "";
    page.held = null;
  }
}

export default function ({ data, setTriggerValue }) {
  if (!window.steadyrankEditing) {
    const page = (window.steadyrankEditing = {});
    const listen = (kind, listener) => window.addEventListener(kind, (event) => listener(event, page), true);
    listen("keydown", onKey);
    listen("click", onClick);
    listen("beforeunload", onLeaving);
    listen("focusin", ({ target }) => (page.lastUsed = holderOf(target) ?? page.lastUsed));
    listen("focusin", ({ target }) => target.closest?.(EDITOR) && watchEdit(page));
    listen("keydown", (event) => holderOf(event.target) && isEditing(event) && watchEdit(page));
    listen("paste", ({ target }) => holderOf(target) && watchEdit(page));
    listen("steadyrank-edit-arrived", () => (page.arrivedAt = performance.now()));
    listen("paste", onPaste);
    listen("pointerdown", ({ target }) => holderOf(target) && hold(page, holderOf(target)));
    listen("click", ({ target }) => target.closest("a, button") && !target.closest(GRID) && release(page));
  }
  Object.assign(window.steadyrankEditing, { data, send: setTriggerValue });
}
