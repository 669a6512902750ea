"""Look into the browser's database, write to it, and use the list of analyses."""

from core import load_analysis

FLATS = b"Flat,Light,Area\nLoft,900,60\nBarn,1500,62\nHut,500,41\n"
_IN_DATABASE = """async (given) => {
    const ask = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await ask(indexedDB.open("steadyrank"));
    const transaction = database.transaction(["cards", "texts"], "readwrite");
    const done = new Promise((resolve) => (transaction.oncomplete = resolve));
    const [cards, texts] = [transaction.objectStore("cards"), transaction.objectStore("texts")];
    const result = await (async () => { BODY })();
    await done;
    database.close();
    return result;
}"""


def in_database(user, body, given=None):
    """Run JavaScript that has the stores `cards` and `texts`, `ask` to await a request, and the value `given`."""
    return user.page.evaluate(_IN_DATABASE.replace("BODY", body), given)


def contents(user):
    return in_database(user, "return { cards: await ask(cards.getAll()), texts: await ask(texts.getAll()) }")


def stored(user):
    """Return the saved text of each stored analysis."""
    return in_database(user, "return Promise.all((await ask(cards.getAllKeys())).map((key) => ask(texts.get(key))))")


def stored_numbers(user):
    """Return the problem and the settings of each stored analysis."""
    analyses = (load_analysis(text.encode()) for text in stored(user))
    return [(analysis.problem, analysis.settings) for analysis in analyses]


def with_flats(user):
    user.upload("flats.csv", FLATS)
    user.saved()
    return user


def card(user, title):
    return user.page.locator('[class*="st-key-card-"]').filter(has=user.page.get_by_text(title, exact=True))


def act(user, title, action):
    card(user, title).get_by_role("button", name=action).first.click()
    user.settle()
