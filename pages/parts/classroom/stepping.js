// Steps the story by its buttons, and by the arrow and page keys, which is what a presenter's remote sends.
// Streamlit merges events that come while it is busy. So each message lists every move so far, and the latest is enough.
const KEYS = { ArrowLeft: "<", ArrowUp: "<", PageUp: "<", ArrowRight: ">", ArrowDown: ">", PageDown: ">" };

function record(event, move) {
  event.preventDefault();
  event.stopPropagation();
  if (event.repeat) return;
  const log = window.steadyrankMoves;
  log.moves += move;
  log.send("log", { session: log.session, moves: log.moves });
}

function onKey(event) {
  const hasModifier = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  if (!KEYS[event.key] || hasModifier || !document.querySelector(".st-key-story-next")) return;
  // A field keeps its arrows, and an open list or dialog keeps every key.
  const inField = event.target.closest("input:not([type=radio]), textarea") && event.key.startsWith("Arrow");
  if (inField || document.querySelector("[role=listbox], [role=menu], [role=dialog]")) return;
  record(event, KEYS[event.key]);
}

function onClick(event) {
  if (event.target.closest(".st-key-story-back button")) record(event, "<");
  if (event.target.closest(".st-key-story-next button")) record(event, ">");
}

export default function ({ data, setStateValue }) {
  if (!window.steadyrankMoves) {
    window.addEventListener("keydown", onKey, true);
    window.addEventListener("click", onClick, true);
  }
  if (window.steadyrankMoves?.session !== data.session) window.steadyrankMoves = { session: data.session, moves: "" };
  window.steadyrankMoves.send = setStateValue;
}
