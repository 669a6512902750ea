// Keeps a grid where it is on the screen while it is in use, though messages appear and go above it.

function scrollingParent(start) {
  let parent = start.parentElement;
  while (parent && !/auto|scroll/.test(getComputedStyle(parent).overflowY)) parent = parent.parentElement;
  return parent;
}

// Holds `target` still until the function that is returned is called. Each shift is made up for by scrolling or, where
// the page cannot scroll that far, by a margin.
export function holdStill(target) {
  const page = scrollingParent(target);
  const content = [...(page?.children ?? [])].find((child) => child.contains(target));
  if (!content) return () => {};
  const margins = { marginTop: 0, marginBottom: 0 };
  const widen = (side, by) => (content.style[side] = `${(margins[side] += by)}px`);
  const place = () => target.getBoundingClientRect().top + page.scrollTop;
  let [last, scrolled, frame] = [place(), page.scrollTop, null];

  function makeUp() {
    const shift = target.isConnected ? place() - last : 0;
    if (Math.abs(shift) > 0.5) {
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
    frame = requestAnimationFrame(makeUp);
  }

  page.style.overflowAnchor = "none";
  makeUp();
  return () => {
    cancelAnimationFrame(frame);
    page.style.overflowAnchor = content.style.marginTop = content.style.marginBottom = "";
  };
}
