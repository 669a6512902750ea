// Keeps a grid where it is on the screen while it is in use, though messages appear and go above it.

// Holds `target` still until the function that is returned is called. Each shift is made up for by scrolling or, where
// the page cannot scroll that far, by a margin.
export function holdStill(target) {
  // The elements around the target, up to the one that scrolls.
  const around = [];
  let page = target.parentElement;
  for (; page && !/auto|scroll/.test(getComputedStyle(page).overflowY); page = page.parentElement) around.push(page);
  const content = around.at(-1);
  if (!page || !content) return () => {};

  const margins = { marginTop: 0, marginBottom: 0 };
  const widen = (side, by) => (content.style[side] = `${(margins[side] += by)}px`);
  const place = () => target.getBoundingClientRect().top + page.scrollTop;
  let [last, scrolled] = [place(), page.scrollTop];

  function makeUp() {
    const shift = page.contains(target) ? place() - last : 0;
    // A page that gets shorter below the target is scrolled back to its new end. A user who scrolls up leaves the end.
    const isAtEnd = page.scrollTop >= page.scrollHeight - page.clientHeight - 0.5;
    const wasPulledBack = page.contains(target) && isAtEnd && page.scrollTop < scrolled - 1;
    if (Math.abs(shift) > 0.5 || wasPulledBack) {
      const wanted = scrolled + shift;
      if (wanted < 0) widen("marginTop", -wanted);
      page.scrollTop = wanted;
      if (page.scrollTop < wanted - 1) {
        const slack = Math.max(page.clientHeight - content.offsetHeight - margins.marginTop - margins.marginBottom, 0);
        widen("marginBottom", wanted - page.scrollTop + slack);
        page.scrollTop = wanted;
      }
      last = place();
    }
    scrolled = page.scrollTop;
  }

  const observer = new ResizeObserver(makeUp);
  // A message that moves from above the grid to below it changes no size but its own container's.
  for (const part of around) for (const sibling of part.children) observer.observe(sibling);
  page.addEventListener("scroll", makeUp);
  page.style.overflowAnchor = "none";
  return () => {
    observer.disconnect();
    page.removeEventListener("scroll", makeUp);
    page.style.overflowAnchor = content.style.marginTop = content.style.marginBottom = "";
  };
}
