// Runs before the page's own scripts, and gives the tests `isAtRest()`.
// The server owes a run from the moment that the page asks for one until it says that a run has ended. Both are read
// off the WebSocket, since the page itself shows neither at once.

(() => {
  // The numbers of two fields and one value in Streamlit's BackMsg.proto and ForwardMsg.proto.
  const RERUN_SCRIPT = 11;
  const SCRIPT_FINISHED = 6;
  const FINISHED_EARLY_FOR_RERUN = 2;
  // Streamlit passes a widget's value on, and draws what has arrived, after timers that are shorter than this.
  const QUIET_MS = 60;

  // Returns the top-level fields of a Protocol Buffers message by number: a whole number's value, or else a length.
  function fieldsOf(message) {
    const bytes = new Uint8Array(message);
    const fields = new Map();
    let at = 0;
    function varint() {
      let value = 0;
      for (let scale = 1, more = true; more; scale *= 128) {
        value += (bytes[at] & 127) * scale;
        more = bytes[at++] > 127;
      }
      return value;
    }
    while (at < bytes.length) {
      const [tag, value] = [varint(), varint()];
      fields.set(tag >> 3, value);
      if (tag & 7) at += value;
    }
    return fields;
  }

  let isRunOwed = true;
  let busyAt = 0;

  window.WebSocket = class extends WebSocket {
    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data }) => {
        const ending = fieldsOf(data).get(SCRIPT_FINISHED);
        if (ending !== undefined) isRunOwed = ending === FINISHED_EARLY_FOR_RERUN;
        busyAt = performance.now();
      });
    }

    send(message) {
      isRunOwed ||= fieldsOf(message).has(RERUN_SCRIPT);
      super.send(message);
    }
  };

  const BUSY = [
    "[data-test-script-state]:not([data-test-script-state=notRunning])",
    "[data-testid=stSkeleton]",
    ".sr-unsent:not(:has(.sr-editing))",
    "body:not(.sr-unsent) .sr-saved[data-state=saving]",
  ].join();

  // While an expander slides open, all that is in it or below it still moves.
  const isSliding = () => document.getAnimations().some(({ effect }) => effect.target.matches("details"));

  // Returns whether nothing has been asked, received or stored for a moment, counted from `since` at the earliest.
  window.isAtRest = (since) => {
    if (isRunOwed || document.querySelector(BUSY) || isSliding()) busyAt = performance.now();
    return performance.now() - Math.max(busyAt, since) > QUIET_MS;
  };
})();
