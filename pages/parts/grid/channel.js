// The browser's half of channel.py: it connects the outbox to the server. Undo, Redo and leaving the page must not
// overtake the edits in it.

import { outbox } from "./outbox.js";

// Any other box of text keeps the browser's own undo, and so does an open cell.
const hasOwnUndo = (element) =>
  element.matches?.("textarea, input:is([type=text], [type=number], :not([type]))") &&
  !element.matches("[role=combobox], .sr-grid:not(.sr-editing) *");

function onUndoKey(event) {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
  if (hasOwnUndo(event.target) || !outbox.channel.element.isConnected) return;
  event.preventDefault();
  outbox.add({ action: key === "y" || event.shiftKey ? "redo" : "undo" });
}

// The button itself would overtake the edits that are on their way, and take back the wrong one.
function onUndoClick(event) {
  const action = ["undo", "redo"].find((step) => event.target.closest?.(`.st-key-icon-${step} button`));
  if (!action || !outbox.unapplied.length) return;
  event.stopPropagation();
  outbox.add({ action });
}

// Streamlit sends a component's message a moment late, so a click on a link to another page waits for that moment.
function onLinkClick(event) {
  const link = event.target.closest?.("a[href]");
  const isPlain = event.isTrusted && !(event.ctrlKey || event.metaKey || event.shiftKey);
  const leadsToOtherPage = link?.origin === location.origin && link.pathname !== location.pathname;
  if (!isPlain || !leadsToOtherPage || !outbox.unapplied.length) return;
  event.preventDefault();
  event.stopPropagation();
  outbox.hurry();
  outbox.waitForNextPage();
  setTimeout(() => link.click());
}

function onLeaving(event) {
  const unsaved = ".sr-unsent, .sr-saved:is([data-state=saving], [data-state=failed])";
  if (document.querySelector(unsaved)) event.preventDefault();
}

export default function ({ data, parentElement, setTriggerValue }) {
  if (!outbox.channel) {
    window.addEventListener("keydown", onUndoKey, true);
    window.addEventListener("click", onUndoClick, true);
    window.addEventListener("click", onLinkClick, true);
    window.addEventListener("beforeunload", onLeaving);
    window.addEventListener("online", () => outbox.send());
  }
  outbox.connect({ element: parentElement, send: (message) => setTriggerValue("message", message) }, data.receipt);
}
