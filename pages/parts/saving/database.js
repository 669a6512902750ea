// The browser's database. storage.js decides what to store and when.
// Each analysis is a card and a text in IndexedDB, under one key. The text is in the saved format.
// A card's revision changes with every write, which is how two tabs notice each other.
// Uploaded files are a further text. The card names it by a stamp, since a release that knows no files drops the stamp.

const STORES = ["cards", "texts"];
const OPEN_TIMEOUT_MS = 10000;
// However damaged a card is, the list of cards must fit into one message to the server.
const MAX_CARD_TEXT = 300;

const filesKey = (key) => [key, "files"];
export const randomToken = () => Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join("");
export const shortText = (value) => (typeof value === "string" ? value.slice(0, MAX_CARD_TEXT) : "");
const timeOf = (value) => (Number.isFinite(value) ? value : 0);

export const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

// Runs `work(cards, texts)` in one transaction, and returns its result once that is committed.
export async function transact(work) {
  const opening = indexedDB.open("steadyrank");
  opening.onupgradeneeded = () => STORES.forEach((name) => opening.result.createObjectStore(name));
  const timeout = new Promise((_, reject) => setTimeout(reject, OPEN_TIMEOUT_MS));
  const database = await Promise.race([resultOf(opening), timeout]);
  try {
    const transaction = database.transaction(STORES, "readwrite", { durability: "strict" });
    const done = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const worked = work(...STORES.map((name) => transaction.objectStore(name)));
    // A card must never be written without its text.
    worked.catch(() => transaction.error || transaction.abort());
    return (await Promise.all([worked, done]))[0];
  } finally {
    database.close();
  }
}

// Returns what the list shows of a card, whatever is stored in its place.
export function listedCard(key, card) {
  const changed = timeOf(card?.changed);
  return {
    key,
    title: shortText(card?.title),
    size: shortText(card?.size),
    when: changed ? new Date(changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) : "",
    copy: card?.copy === true,
    hasFiles: Boolean(card?.files),
    used: timeOf(card?.used),
  };
}

// Returns every card, the most recently used first.
export async function listCards(cards) {
  const [keys, found] = await Promise.all([resultOf(cards.getAllKeys()), resultOf(cards.getAll())]);
  return keys
    .map((key, place) => listedCard(key, found[place]))
    .filter(({ key }) => key === shortText(key))
    .sort((one, other) => other.used - one.used);
}

// Returns an analysis's card, which is undefined if there is none, with its text and that of its files.
export async function readAnalysis(cards, texts, key) {
  const requests = [cards.get(key), texts.get(key), texts.get(filesKey(key))];
  const [card, text, files] = await Promise.all(requests.map(resultOf));
  const asText = (value) => (typeof value === "string" ? value : "");
  return { card, text: asText(text), files: card?.files ? asText(files) : "" };
}

// Stores an analysis. If `files` is undefined and the card has a stamp, the files that are stored stay.
export function writeAnalysis(cards, texts, key, { card, text, files }) {
  texts.put(text, key);
  if (!card.files) texts.delete(filesKey(key));
  else if (files !== undefined) texts.put(files, filesKey(key));
  cards.put(card, key);
}

export function deleteAnalysis(cards, texts, key) {
  cards.delete(key);
  texts.delete(key);
  texts.delete(filesKey(key));
}
