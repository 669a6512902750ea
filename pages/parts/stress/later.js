// Asks once for another run of the fragment that holds it, when the page has finished and stood still for a moment.
// Without Streamlit's mark of a running script, it asks after that moment, finished or not.

const STEP_MS = 100;

export default function ({ data, setTriggerValue }) {
  let quiet = 0;
  const timer = setInterval(() => {
    quiet = document.querySelector("[data-test-script-state=running]") ? 0 : quiet + STEP_MS;
    if (quiet >= data.quietMs) {
      clearInterval(timer);
      setTriggerValue("due", true);
    }
  }, STEP_MS);
  return () => clearInterval(timer);
}
