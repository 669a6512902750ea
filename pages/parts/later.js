// Asks once for another run of the fragment that holds it, when the page has finished and stood still for a moment.

const QUIET_MS = 300;
const STEP_MS = 100;

export default function ({ setTriggerValue }) {
  let quiet = 0;
  const timer = setInterval(() => {
    quiet = document.querySelector("[data-test-script-state=running]") ? 0 : quiet + STEP_MS;
    if (quiet >= QUIET_MS) {
      clearInterval(timer);
      setTriggerValue("due", true);
    }
  }, STEP_MS);
  return () => clearInterval(timer);
}
