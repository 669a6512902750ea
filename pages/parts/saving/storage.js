// The browser's half of storage.py: sending.py builds its data, and receiving.py reads its replies.

import {
  deleteAnalysis,
  listCards,
  listedCard,
  randomToken,
  readAnalysis,
  resultOf,
  shortText,
  transact,
  writeAnalysis,
} from "./database.js";

const RELOAD_TARGET_KEY = "steadyrank-open";
const ATTEMPTS_KEY = "steadyrank-attempts";
// An analysis that has not opened this many times in a row may be what stops the server, so it is not tried again.
const MAX_ATTEMPTS = 2;
// Streamlit drops the connection for a message of over 25 MB.
const PIECE_BYTES = 4 * 2 ** 20;
const STATUS_TEXTS = { saving: "Saving…", saved: "Saved", failed: "Not saved" };

// Returns this tab's state. It outlasts a page switch, and is made anew when the server has begun another session.
function tabState(session) {
  if (window.steadyrankTab?.session !== session) {
    window.steadyrankTab = {
      session,
      queue: Promise.resolve(),
      // By key: the revision that this tab last saw, and the server's serial number for what it wrote.
      seen: new Map(),
      // By key: the serial number of the last write that failed, and the cause.
      failed: new Map(),
      // By key: the last text that came whole, and its serial number.
      wholes: new Map(),
      // By key: the key of the copy that took its place after a clash with another tab.
      copies: {},
      // The stamps of the files for which there was no room.
      unfit: new Set(),
      // What other tabs have deleted, and how often they have forgotten everything.
      deleted: new Set(),
      forgotten: 0,
      // The analysis that the server is fetching: the request's number, and its key, revision and bytes.
      fetched: null,
      // The answer to the server's last question, and the last reply that was sent.
      answer: null,
      told: null,
    };
  }
  return window.steadyrankTab;
}

// Small notes in sessionStorage or localStorage. Either may be refused, and nothing that matters depends on them.
function readNote(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(key)) ?? {};
  } catch {
    return {};
  }
}

function writeNote(storage, key, note) {
  try {
    if (note) window[storage].setItem(key, JSON.stringify(note));
    else window[storage].removeItem(key);
  } catch {}
}

// Answering the server's questions

// Holds an analysis ready for the server to fetch, and describes it. Returns nothing if there is no such analysis.
async function offer(tab, cards, texts, { key, number }) {
  const { card, text, files } = await readAnalysis(cards, texts, key);
  if (card === undefined) return {};
  const textBytes = new Blob([text]);
  tab.fetched = { number, key, revision: card?.revision, bytes: new Blob([textBytes, files]) };
  const record = {
    textSize: textBytes.size,
    size: tab.fetched.bytes.size,
    // Whether another tab has changed it since this one last saw it.
    moved: tab.seen.has(key) && tab.seen.get(key).revision !== card?.revision,
    example: shortText(card?.example),
    pickedVariant: shortText(card?.pickedVariant),
    files: shortText(card?.files),
    awaitsAcceptance: card?.awaitsAcceptance === true,
  };
  return { card: listedCard(key, card), record };
}

async function pieceOf({ number, bytes }, offset) {
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    Object.assign(reader, { onload: resolve, onerror: reject });
    reader.readAsDataURL(bytes.slice(offset, offset + PIECE_BYTES));
  });
  return { number, offset, base64: reader.result.split(",")[1] ?? "" };
}

// Stores the analysis `from` under the key `to` with another title. That renames it if the keys are equal.
async function writeWithTitle(tab, cards, texts, from, to, title) {
  const { card, text, files } = await readAnalysis(cards, texts, from);
  const saved = JSON.parse(text);
  saved.analysis.title = title;
  const retitled = { ...card, title, revision: randomToken(), changed: Date.now(), copy: false };
  writeAnalysis(cards, texts, to, { card: retitled, text: JSON.stringify(saved), files });
  if (tab.seen.get(to)?.revision === card.revision) tab.seen.get(to).revision = retitled.revision;
}

// What is done for each action that the server can ask for.
const ANSWERS = {
  async hello(tab, cards, texts, { number }) {
    const place = readNote("sessionStorage", RELOAD_TARGET_KEY);
    if (place.fresh) return { fresh: shortText(place.fresh) };
    const all = await listCards(cards);
    const card = all.find(({ key }) => key === place.key) ?? all[0];
    if (!card) return {};
    const attempts = readNote("localStorage", ATTEMPTS_KEY)[card.key] ?? 0;
    if (attempts >= MAX_ATTEMPTS) return { card, isStuck: true };
    writeNote("localStorage", ATTEMPTS_KEY, { [card.key]: attempts + 1 });
    return offer(tab, cards, texts, { key: card.key, number });
  },
  list: async () => ({}),
  open: offer,
  rename: (tab, cards, texts, { key, title }) => writeWithTitle(tab, cards, texts, key, key, title),
  duplicate: (tab, cards, texts, { key, title }) => writeWithTitle(tab, cards, texts, key, randomToken(), title),
  async download(tab, cards, texts, { key }) {
    const { text } = await readAnalysis(cards, texts, key);
    const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
    Object.assign(document.createElement("a"), { href, download: "unopened-analysis.json" }).click();
  },
  async delete(tab, cards, texts, { key }) {
    deleteAnalysis(cards, texts, key);
    tab.failed.clear();
  },
  async forget(tab, cards, texts) {
    [cards, texts].forEach((store) => store.clear());
  },
};

// In another site's frame, browsers withhold the cookie without which Streamlit refuses an upload.
function lacksUploadCookie() {
  try {
    return window.top.location.origin !== location.origin;
  } catch {
    return !/xsrf/i.test(window.origin === "null" ? "" : document.cookie);
  }
}

async function answerQuestion(tab, question) {
  const facts = {
    number: question.number,
    isSafari: navigator.vendor === "Apple Computer, Inc.",
    isLasting: (await navigator.storage?.persisted?.().catch(() => false)) === true,
    lacksUploadCookie: lacksUploadCookie(),
  };
  try {
    const answered = await transact(async (cards, texts) => {
      const found = await ANSWERS[question.action](tab, cards, texts, question);
      return { ...facts, ...found, cards: await listCards(cards) };
    });
    if (["delete", "forget"].includes(question.action)) window.steadyrankOtherTabs.postMessage(question);
    return answered;
  } catch {
    return { ...facts, failed: true };
  }
}

// Storing

const storedKey = (tab, key) => tab.copies[key] ?? key;
const isStored = (tab, { key, serial }) => tab.seen.get(storedKey(tab, key))?.serial >= serial;
const hasFailed = (tab, { key, serial }) => tab.failed.get(key)?.serial >= serial;
const isGone = (tab, data, { key }) => tab.deleted.has(key) || tab.forgotten > data.forgotten;
const isFull = (error) => error?.name === "QuotaExceededError";

// Stores one analysis, and returns true unless the server must first send its files again.
// Work that another tab has changed meanwhile goes under a new key, so that both are kept.
async function write(tab, { key, serial, card, text, files }) {
  const revision = randomToken();
  const stamp = tab.unfit.has(card.files) ? null : card.files;
  const written = await transact(async (cards, texts) => {
    const own = storedKey(tab, key);
    const stored = await resultOf(cards.get(own));
    const clash = stored !== undefined && stored?.revision !== tab.seen.get(own)?.revision;
    if (stamp && files === undefined && (clash || stored?.files !== stamp)) return null;
    const target = clash ? randomToken() : own;
    const copy = clash || (stored?.copy === true && stored.title === card.title);
    const now = Date.now();
    const whole = { ...card, files: stamp, revision, changed: now, used: now, copy };
    writeAnalysis(cards, texts, target, { card: whole, text, files });
    return target;
  });
  if (written === null) return false;
  if (written !== key) tab.copies[key] = written;
  tab.seen.set(written, { revision, serial });
  tab.failed.delete(key);
  // The browser is asked not to clear the store by itself. Firefox puts that to the user, so there is no waiting.
  window.steadyrankPersistence ??= navigator.storage?.persist?.().catch(() => false);
  return true;
}

// Does as `write`, without the files if there is no room for them, and notes a failure.
async function store(tab, work) {
  try {
    return await write(tab, work);
  } catch (error) {
    if (isFull(error) && work.card.files && !tab.unfit.has(work.card.files)) {
      tab.unfit.add(work.card.files);
      return store(tab, work);
    }
    tab.failed.set(work.key, { serial: work.serial, cause: isFull(error) ? "full" : "refused" });
    return true;
  }
}

// Returns an entry's saved text: the one that it holds, or the last whole text with the entry's swap applied.
// It is undefined if this tab lacks that text, which the server must then send again.
function textOf(tab, { key, serial, text, swap }) {
  if (text !== undefined) tab.wholes.set(key, { serial, text });
  const whole = tab.wholes.get(key);
  return swap && whole?.serial === swap.serial ? whole.text.replace(swap.from, () => swap.to) : text;
}

// Stores what is new in one run's data, and returns the key, serial number and missing part of each entry that is not enough.
async function storeWorks(tab, data) {
  const kept = data.works.filter((work) => !isGone(tab, data, work));
  for (const key of tab.wholes.keys()) if (!kept.some((work) => work.key === key)) tab.wholes.delete(key);
  const lacking = [];
  for (const work of kept) {
    if (isStored(tab, work) || hasFailed(tab, work)) continue;
    const text = textOf(tab, work);
    if (text === undefined) lacking.push([work.key, work.serial, "text"]);
    else if (!(await store(tab, { ...work, text }))) lacking.push([work.key, work.serial, "files"]);
  }
  return lacking;
}

// A reload comes back to what this tab showed. A new tab opens what was used last.
async function setReloadTarget(tab, place) {
  const key = storedKey(tab, place.key);
  const last = readNote("sessionStorage", RELOAD_TARGET_KEY);
  if (key === last.key && place.fresh === last.fresh) return;
  writeNote("sessionStorage", RELOAD_TARGET_KEY, { ...place, key });
  if (key) {
    await transact(async (cards) => {
      const card = await resultOf(cards.get(key));
      if (card) cards.put({ ...card, used: Date.now() }, key);
    });
  }
}

// The user or the browser may clear the store while a tab is open. What that tab holds is then stored again.
async function noticeClearing(tab) {
  const keys = await transact((cards) => resultOf(cards.getAllKeys()));
  for (const key of tab.seen.keys()) if (!keys.includes(key)) tab.seen.delete(key);
}

// The exchange with the server

// Acts on one run's data: stores what is new, answers any question, and replies if the server has something to learn.
async function synchronise(tab, data) {
  if (tab.fetched?.number === data.opened) {
    const { key, revision } = tab.fetched;
    tab.seen.set(key, { revision, serial: 0 });
    tab.failed.delete(key);
    delete tab.copies[key];
    tab.fetched = null;
  }
  if (data.place) writeNote("localStorage", ATTEMPTS_KEY, null);
  const lacking = await storeWorks(tab, data);
  if (data.place) await setReloadTarget(tab, data.place).catch(() => {});
  showStatus(tab);

  if (data.question && tab.answer?.number !== data.question.number) tab.answer = await answerQuestion(tab, data.question);
  const answer = data.question && tab.answer;
  // The first piece goes with the answer, so that most analyses open in one exchange.
  const wanted = answer?.record ? { number: answer.number, offset: 0 } : data.wanted;
  const piece = wanted && wanted.number === tab.fetched?.number ? await pieceOf(tab.fetched, wanted.offset) : null;
  const copies = Object.entries(tab.copies).filter(([key]) => data.works.some((work) => work.key === key));
  const deleted = data.works.map((work) => work.key).filter((key) => tab.deleted.has(key));
  const trouble = tab.failed.get(data.place?.key)?.cause ?? null;
  const hasNews = lacking.length || copies.length || deleted.length || tab.forgotten > data.forgotten;
  if (data === tab.data && (answer || piece || hasNews || trouble !== data.trouble)) {
    const { session, forgotten } = tab;
    sendReply(tab, data, { session, lacking, copies, deleted, forgotten, trouble, answer, piece });
  }
}

// A reply can be lost in a page switch, so it is repeated, ever more slowly, until the server has moved on.
function sendReply(tab, data, reply, wait = 3000) {
  const said = JSON.stringify({ ...reply, answer: reply.answer?.number, piece: reply.piece?.offset });
  if (said !== tab.told) tab.send("reply", { ...reply, once: randomToken() });
  tab.told = said;
  clearTimeout(tab.timer);
  tab.timer = setTimeout(() => {
    if (tab.data !== data || !tab.sign.isConnected) return;
    // Without this mark of Streamlit's, a slow run is interrupted until the wait has grown longer than it.
    const isBusy = document.querySelector("[data-test-script-state=running]");
    if (!isBusy) tab.told = null;
    sendReply(tab, data, reply, isBusy ? wait : 2 * wait);
  }, wait);
}

// Returns the key in STATUS_TEXTS for the latest data, or "" if what is on show needs no storing.
function statusOf(tab) {
  const { data } = tab;
  if (data.isHeldBack || tab.failed.has(data.place?.key)) return "failed";
  // A grid sets this class while it holds an edit that has not reached the server.
  if (document.body.classList.contains("sr-unsent")) return "saving";
  if (data.works.some((work) => isGone(tab, data, work) || !(isStored(tab, work) || hasFailed(tab, work)))) return "saving";
  return data.place?.key ? "saved" : "";
}

function showStatus(tab) {
  const status = statusOf(tab);
  if (tab.sign.dataset.state === status) return;
  tab.sign.textContent = STATUS_TEXTS[status] ?? "";
  tab.sign.dataset.state = status;
  tab.sign.title = status === "saved" ? "Kept in this browser, on this computer only" : "";
}

// Steps are taken one at a time, in order.
function enqueue(tab, step) {
  tab.queue = tab.queue.then(step).catch(console.error);
}

function synchroniseAgain(tab) {
  const { data } = tab;
  if (tab.sign.isConnected) enqueue(tab, () => synchronise(tab, data));
}

// After a restart, Streamlit connects again and waits. Without its mark of that, the work comes back at the next click.
function wakeOnReconnection() {
  const app = document.querySelector("[data-test-connection-state]");
  const wake = () => {
    const tab = window.steadyrankTab;
    if (app.dataset.testConnectionState === "CONNECTED" && tab.sign.isConnected) tab.send("reply", { once: randomToken() });
  };
  if (app) new MutationObserver(wake).observe(app, { attributeFilter: ["data-test-connection-state"] });
}

function listen() {
  wakeOnReconnection();
  new MutationObserver(() => showStatus(window.steadyrankTab)).observe(document.body, { attributeFilter: ["class"] });
  window.steadyrankOtherTabs = new BroadcastChannel("steadyrank");
  window.steadyrankOtherTabs.onmessage = ({ data: { action, key } }) => {
    const tab = window.steadyrankTab;
    if (action === "forget") tab.forgotten += 1;
    else tab.deleted.add(key);
    synchroniseAgain(tab);
  };
  document.addEventListener("visibilitychange", () => {
    const tab = window.steadyrankTab;
    if (document.hidden || !tab.seen.size) return;
    enqueue(tab, () => noticeClearing(tab));
    synchroniseAgain(tab);
  });
}

export default function ({ data, parentElement, setTriggerValue }) {
  if (!window.steadyrankTab) listen();
  const tab = tabState(data.session);
  Object.assign(tab, { data, send: setTriggerValue, sign: parentElement.querySelector(".sr-saved") });
  showStatus(tab);
  enqueue(tab, () => synchronise(tab, data));
}
