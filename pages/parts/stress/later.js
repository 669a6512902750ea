// Asks once for another run of the fragment that holds it, when the page has finished and stood still for a moment.
// Without Streamlit's mark of a running script, it asks after that moment, finished or not.

const STEP_MS = 100;
// A request names the page that it is sent from, so just after a click on a link it would keep the user there.
const AFTER_LINK_MS = 1500;

export default function ({ data, setTriggerValue }) {
  let quiet = 0;
  const timer = setInterval(() => {
    quiet = document.querySelector("[data-test-script-state=running]") ? 0 : quiet + STEP_MS;
    if (quiet >= data.quietMs) {
      clearInterval(timer);
      setTriggerValue("due", true);
    }
  }, STEP_MS);
  const onClick = ({ target }) => target.closest?.("a[href]") && (quiet = -AFTER_LINK_MS);
  window.addEventListener("click", onClick, true);
  return () => {
    clearInterval(timer);
    window.removeEventListener("click", onClick, true);
  };
}
