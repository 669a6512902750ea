// What the classroom needs on a projector.
(() => {
  if (window.steadyrankProjects) return;
  window.steadyrankProjects = true;

  // Plotly measures a label once for the life of the page, so labels must not outgrow their first size.
  document.documentElement.style.setProperty("--first-vw", `${Math.max(window.innerWidth, 900) / 100}px`);

  // Arrow and page keys, which is what a presenter's remote sends, press the story's Back and Next.
  const MOVES = { ArrowLeft: "back", ArrowUp: "back", PageUp: "back", ArrowRight: "next", ArrowDown: "next", PageDown: "next" };

  function step(event) {
    const button = document.querySelector(`.st-key-story-${MOVES[event.key]} button`);
    if (!button || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    // A field keeps its arrows, and an open list or dialog keeps every key.
    const inField = event.target.closest("input:not([type=radio]), textarea") && event.key.startsWith("Arrow");
    if (inField || document.querySelector("[role=listbox], [role=menu], [role=dialog]")) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) button.click();
  }

  window.addEventListener("keydown", step, true);
})();
