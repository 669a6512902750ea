// The browser's half of storage.py: sending.py builds its data, and receiving.py reads its replies.
// Each analysis is a card and a text in IndexedDB, under one key.
// The text is the saved format. A card's revision changes with every write, which is how two tabs notice each other.

const RELOAD_TARGET_KEY = "steadyrank-open";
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
      // What other tabs have deleted, and how often they have forgotten everything.
      deleted: new Set(),
      forgotten: 0,
      // The answer to the server's last question, and the last reply that was sent.
      answer: null,
      told: null,
    };
  }
  return window.steadyrankTab;
}

const randomToken = () => Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join("");

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

// Runs `work(cards, texts)` in one transaction, and returns its result once that is committed.
async function transact(work) {
  const opening = indexedDB.open("steadyrank", 1);
  opening.onupgradeneeded = () => ["cards", "texts"].forEach((name) => opening.result.createObjectStore(name));
  const database = await Promise.race([resultOf(opening), new Promise((_, reject) => setTimeout(reject, 10000))]);
  try {
    const transaction = database.transaction(["cards", "texts"], "readwrite", { durability: "strict" });
    const done = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const worked = work(transaction.objectStore("cards"), transaction.objectStore("texts"));
    // A card must never be written without its text.
    worked.catch(() => transaction.error || transaction.abort());
    return (await Promise.all([worked, done]))[0];
  } finally {
    database.close();
  }
}

// Returns every card, the most recently used first.
async function listCards(cards) {
  const [keys, found] = await Promise.all([resultOf(cards.getAllKeys()), resultOf(cards.getAll())]);
  const when = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return found
    .map((card, place) => ({ ...card, key: keys[place], when: card?.changed ? when(card.changed) : "" }))
    .sort((one, other) => (other.used || 0) - (one.used || 0));
}

// Returns a card with its text, or null. `moved` says whether another tab has changed it since this one last saw it.
async function fetchRecord(tab, cards, texts, key) {
  const [card, text] = await Promise.all([resultOf(cards.get(key)), resultOf(texts.get(key))]);
  if (card === undefined) return null;
  const moved = tab.seen.has(key) && tab.seen.get(key).revision !== card?.revision;
  tab.seen.set(key, { revision: card?.revision, serial: 0 });
  delete tab.copies[key];
  return { ...card, key, text, moved };
}

// Stores the analysis `from` under the key `to` with another title. That renames it if the keys are equal.
async function writeWithTitle(tab, cards, texts, from, to, title) {
  const [card, text] = await Promise.all([resultOf(cards.get(from)), resultOf(texts.get(from))]);
  const saved = JSON.parse(text);
  saved.analysis.title = title;
  const revision = randomToken();
  texts.put(JSON.stringify(saved), to);
  cards.put({ ...card, title, revision, changed: Date.now() }, to);
  if (tab.seen.get(to)?.revision === card.revision) tab.seen.get(to).revision = revision;
}

// What is done for each action that the server can ask for.
const ANSWERS = {
  async hello(tab, cards, texts) {
    const place = reloadTarget();
    if (place.fresh) return { fresh: place.fresh };
    const all = await listCards(cards);
    const wanted = all.find((card) => card.key === place.key) ?? all[0];
    return { record: wanted && (await fetchRecord(tab, cards, texts, wanted.key)) };
  },
  list: async () => ({}),
  open: async (tab, cards, texts, { key }) => ({ record: await fetchRecord(tab, cards, texts, key) }),
  rename: (tab, cards, texts, { key, title }) => writeWithTitle(tab, cards, texts, key, key, title),
  duplicate: (tab, cards, texts, { key, title }) => writeWithTitle(tab, cards, texts, key, randomToken(), title),
  async delete(tab, cards, texts, { key }) {
    [cards, texts].forEach((store) => store.delete(key));
    tab.failed.clear();
  },
  async forget(tab, cards, texts) {
    [cards, texts].forEach((store) => store.clear());
  },
};

async function answerQuestion(tab, question) {
  try {
    const answered = await transact(async (cards, texts) => {
      const found = await ANSWERS[question.action](tab, cards, texts, question);
      return { ...found, number: question.number, cards: await listCards(cards) };
    });
    if (["delete", "forget"].includes(question.action)) window.steadyrankOtherTabs.postMessage(question);
    return answered;
  } catch {
    return { number: question.number, failed: true };
  }
}

// Stores one analysis. Work that another tab has changed meanwhile goes under a new key, so that both are kept.
async function write(tab, { key, serial, card, text }) {
  const revision = randomToken();
  const written = await transact(async (cards, texts) => {
    const own = tab.copies[key] ?? key;
    const stored = await resultOf(cards.get(own));
    const clash = stored !== undefined && stored?.revision !== tab.seen.get(own)?.revision;
    const target = clash ? randomToken() : own;
    const now = Date.now();
    texts.put(text, target);
    cards.put({ ...card, revision, changed: now, used: now, copy: clash || Boolean(stored?.copy) }, target);
    return target;
  });
  if (written !== key) tab.copies[key] = written;
  tab.seen.set(written, { revision, serial });
  tab.failed.delete(key);
}

function reloadTarget() {
  try {
    return JSON.parse(sessionStorage.getItem(RELOAD_TARGET_KEY)) ?? {};
  } catch {
    return {};
  }
}

// A reload comes back to what this tab showed. A new tab opens what was used last.
async function setReloadTarget(tab, place) {
  const key = tab.copies[place.key] ?? place.key;
  if (key === reloadTarget().key && place.fresh === reloadTarget().fresh) return;
  sessionStorage.setItem(RELOAD_TARGET_KEY, JSON.stringify({ ...place, key }));
  if (key) {
    await transact(async (cards) => {
      const card = await resultOf(cards.get(key));
      if (card) cards.put({ ...card, used: Date.now() }, key);
    });
  }
}

// Returns an entry's saved text: the one that it holds, or the last whole text with the entry's swap applied.
// It is undefined if this tab lacks that text, which the server must then send again.
function textOf(tab, { key, serial, text, swap }) {
  if (text !== undefined) tab.wholes.set(key, { serial, text });
  const whole = tab.wholes.get(key);
  return swap && whole?.serial === swap.serial ? whole.text.replace(swap.from, () => swap.to) : text;
}

// Acts on one run's data: stores what is new, answers any question, and replies if the server has something to learn.
async function synchronise(tab, data) {
  const lacking = [];
  const deleted = data.works.map((work) => work.key).filter((key) => tab.deleted.has(key));
  const kept = tab.forgotten > data.forgotten ? [] : data.works.filter((work) => !tab.deleted.has(work.key));
  for (const key of tab.wholes.keys()) if (!kept.some((work) => work.key === key)) tab.wholes.delete(key);
  for (const work of kept) {
    const known = [tab.seen.get(tab.copies[work.key] ?? work.key), tab.failed.get(work.key)];
    if (known.some((entry) => entry?.serial >= work.serial)) continue;
    const text = textOf(tab, work);
    if (text === undefined) {
      lacking.push([work.key, work.serial]);
      continue;
    }
    if (work.key === data.place?.key) showStatus(tab, "saving");
    window.dispatchEvent(new Event("steadyrank-edit-arrived"));
    await write(tab, { ...work, text }).catch((error) => {
      tab.failed.set(work.key, { serial: work.serial, cause: error?.name === "QuotaExceededError" ? "full" : "refused" });
    });
  }
  if (data.place) await setReloadTarget(tab, data.place).catch(() => {});
  const trouble = tab.failed.get(data.place?.key)?.cause ?? null;
  const failed = trouble || data.tooLarge;
  if (failed) showStatus(tab, "failed");
  else if (!data.place?.key) showStatus(tab, "");
  else showStatus(tab, lacking.length ? "saving" : "saved");

  if (data.question && tab.answer?.number !== data.question.number) tab.answer = await answerQuestion(tab, data.question);
  const copies = Object.entries(tab.copies).filter(([key]) => data.works.some((work) => work.key === key));
  const gone = deleted.length || tab.forgotten > data.forgotten;
  const news = data.question || lacking.length || copies.length || gone || trouble !== data.trouble;
  if (data === tab.data && news) {
    const reply = { session: data.session, lacking, copies, deleted, forgotten: tab.forgotten, trouble };
    sendReply(tab, data, { ...reply, answer: data.question && tab.answer });
  }
}

// A reply can be lost in a page switch, so it is repeated until the server has moved on.
function sendReply(tab, data, reply, wait = 3000) {
  const said = JSON.stringify({ ...reply, answer: reply.answer?.number });
  if (said !== tab.told) tab.send("reply", { ...reply, once: randomToken() });
  tab.told = said;
  clearTimeout(tab.timer);
  tab.timer = setTimeout(() => {
    if (tab.data !== data || !tab.sign?.isConnected) return;
    const busy = !document.querySelector("[data-test-script-state=notRunning]");
    if (!busy) tab.told = null;
    sendReply(tab, data, reply, busy ? wait : 2 * wait);
  }, wait);
}

function showStatus(tab, state) {
  tab.sign.textContent = STATUS_TEXTS[state] ?? "";
  tab.sign.dataset.state = state;
  tab.sign.title = state === "saved" ? "Kept in this browser, on this computer only" : "";
}

// After a restart, Streamlit connects again and waits. The next edit would reach a server that knows nothing yet.
function wakeOnReconnection() {
  const app = document.querySelector("[data-test-connection-state]");
  const wake = () => {
    const tab = window.steadyrankTab;
    if (app.dataset.testConnectionState === "CONNECTED" && tab.sign.isConnected) tab.send("reply", { once: randomToken() });
  };
  if (app) new MutationObserver(wake).observe(app, { attributeFilter: ["data-test-connection-state"] });
}

function listenToOtherTabs() {
  window.steadyrankOtherTabs = new BroadcastChannel("steadyrank");
  window.steadyrankOtherTabs.onmessage = ({ data: { action, key } }) => {
    const tab = window.steadyrankTab;
    if (action === "forget") tab.forgotten += 1;
    else tab.deleted.add(key);
    if (tab.sign.isConnected) enqueue(tab, tab.data);
  };
}

// Runs are handled one at a time, in order.
function enqueue(tab, data) {
  tab.queue = tab.queue.then(() => synchronise(tab, data)).catch(console.error);
}

export default function ({ data, parentElement, setTriggerValue }) {
  if (!window.steadyrankTab) {
    wakeOnReconnection();
    listenToOtherTabs();
  }
  const tab = tabState(data.session);
  Object.assign(tab, { data, send: setTriggerValue, sign: parentElement.querySelector(".sr-saved") });
  enqueue(tab, data);
}
