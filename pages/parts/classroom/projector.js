// What the classroom needs from the browser: labels that suit a projector, copying and printing.
(() => {
  if (window.steadyrankProjects) return;
  window.steadyrankProjects = true;

  // Plotly measures a label once for the life of the page, so labels must not outgrow their first size.
  document.documentElement.style.setProperty("--first-vw", `${Math.max(window.innerWidth, 900) / 100}px`);

  // Over plain http a page has no navigator.clipboard, but it may still copy what is selected.
  function copyLink(button) {
    window.getSelection().selectAllChildren(button.parentElement.querySelector("code"));
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected: now copy it";
  }

  document.addEventListener("click", (event) => {
    const copy = event.target.closest(".sr-link button");
    if (copy) copyLink(copy);
    if (event.target.closest(".st-key-print-worksheet button")) window.print();
  });
})();
