// The numbered queue of edits on their way to the server. channel.py is its other end.
//
// An edit is sent until a receipt says that the server has it, and the server skips numbers that it has seen. So a
// message may be lost or repeated, and each edit still counts once, in the order in which it was made.

// In milliseconds: how long to wait for a receipt at first, and for another page to open.
const [FIRST_PATIENCE, PAGE_PATIENCE] = [1500, 20_000];

export const randomKey = () =>
  `+${Array.from(crypto.getRandomValues(new Uint8Array(5)), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;

class Outbox {
  // Tells this page's numbers from those of the page before a reload.
  sender = randomKey();
  lastNumber = 0;
  // The edits that the server has not applied yet, and those that it has applied but not yet sent back in their grid.
  unapplied = [];
  unshown = [];
  // The highest number that was sent, and the highest that the server has.
  sent = 0;
  received = 0;
  // Whether a cell is open with text that is not in the queue yet.
  isTyping = false;
  // The component that sends: its element, and its function.
  channel = null;
  patience = FIRST_PATIENCE;
  timer = null;
  // The page that the user has last left by a link, and when.
  left = null;

  add(edit) {
    const numbered = { ...edit, number: ++this.lastNumber };
    this.unapplied.push(numbered);
    if (edit.action === "edit") this.unshown.push(numbered);
    this.showState();
    // A message interrupts the run that handles the last one, so edits gather while one is on its way.
    if (this.received >= this.sent) this.send();
  }

  // Sends what has gathered, ahead of a click that the server would otherwise handle first.
  hurry() {
    if (this.lastNumber > this.sent) this.send();
  }

  // A message names the page that it is sent from. Until the next one is open, it would bring the user back.
  waitForNextPage() {
    this.left = { page: location.pathname, time: performance.now() };
  }

  send() {
    const edits = this.unapplied.filter((edit) => edit.number > this.received);
    if (!edits.length || !this.channel?.element.isConnected) return;
    if (this.left?.page === location.pathname && performance.now() < this.left.time + PAGE_PATIENCE) {
      this.repeatLater();
      return;
    }
    this.sent = this.lastNumber;
    this.channel.send({ sender: this.sender, edits, once: randomKey() });
    this.repeatLater();
  }

  // The wait doubles, so that even the slowest server gets to finish.
  repeatLater() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.patience *= 2;
      this.send();
    }, this.patience);
  }

  // Takes the channel and the receipt of a run of the page.
  connect(channel, receipt) {
    const received = receipt.sender === this.sender ? receipt.received : 0;
    const isNewSession = received < this.received;
    const isNewPage = channel.element !== this.channel?.element;
    if (this.left?.page !== location.pathname) this.left = null;
    if (isNewSession) this.unshown = this.unshown.filter((edit) => this.unapplied.includes(edit));
    Object.assign(this, { channel, received, patience: FIRST_PATIENCE });
    this.unapplied = this.unapplied.filter((edit) => !this.isApplied(edit, receipt));
    if (isNewSession || isNewPage || !this.unapplied.some(({ number }) => number > received && number <= this.sent)) {
      this.sent = received;
      this.send();
    } else {
      this.repeatLater();
    }
    this.showState();
  }

  isApplied({ number }, { sender, received, waiting }) {
    return sender === this.sender && number <= received && !waiting.includes(number);
  }

  // Returns the edits that a grid must lay over the `data` that the server sent for it.
  editsMissingFrom({ id, analysis, receipt }) {
    this.unshown = this.unshown.filter((edit) => edit.grid !== id || !this.isApplied(edit, receipt));
    return this.unshown.filter((edit) => edit.grid === id && edit.analysis === analysis);
  }

  setTyping(isTyping) {
    this.isTyping = isTyping;
    this.showState();
  }

  // While the body has this class, the toolbar does not say "Saved".
  showState() {
    document.body.classList.toggle("sr-unsent", this.isTyping || this.unapplied.length > 0);
  }
}

// It belongs to the tab, and so outlasts every component and page.
export const outbox = (window.steadyrankOutbox ??= new Outbox());
