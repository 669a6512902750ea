"""Tabs that are wiped and used again, since a new one spends several seconds compiling Streamlit's scripts."""

from collections import defaultdict

from tests.browser.driver import new_tab

_WIPE = """async () => {
    localStorage.clear();
    sessionStorage.clear();
    for (const { name } of await indexedDB.databases()) {
        await new Promise((done) => (indexedDB.deleteDatabase(name).onsuccess = done));
    }
}"""


class Tabs:
    """Lends tabs to one test at a time. Each context stands for the browser of one person."""

    def __init__(self, browser):
        self._browser = browser
        self._idle_contexts, self._lent_contexts = [], []
        self._idle_tabs, self._lent_tabs = defaultdict(list), []
        self._single_use = []
        #: Requests of the lent tabs for anything but their dashboard.
        self.strays = []
        self._addresses = {}

    def lend(self, address, context=None, width=1280, height=720, color_scheme="light", script="", **options):
        """Return a tab of a browser that has stored nothing, or else another tab of `context`.

        `script` runs before each page's own. `options` are those of a Playwright context.
        """
        is_new_person = context is None
        context = context or self._lend_context(options)
        if self._idle_tabs[context] and not script:
            page = self._idle_tabs[context].pop()
        else:
            page = new_tab(context)
            page.on("request", lambda request: self._note_stray(page, request.url))
        self._addresses[page] = address
        page.set_viewport_size({"width": width, "height": height})
        page.emulate_media(color_scheme=color_scheme)
        page.bring_to_front()
        # Any document of the address will do, to reach what is stored for it.
        page.goto(f"{address}/_stcore/health")
        page.evaluate(_WIPE if is_new_person else "sessionStorage.clear()")
        if script:
            page.add_init_script(script)
            self._single_use.insert(0, page)
        else:
            self._lent_tabs.append(page)
        return page

    def take_back(self):
        """End the test's pages, and keep their tabs in such an order that the warmest is lent first."""
        for tab_or_context in self._single_use:
            tab_or_context.close()
        for page in reversed(self._lent_tabs):
            if not page.is_closed():
                page.unroute_all()
                page.goto("about:blank")
                self._idle_tabs[page.context].append(page)
        self._idle_contexts += reversed(self._lent_contexts)
        self._lent_contexts, self._lent_tabs, self._single_use, self.strays = [], [], [], []

    def _lend_context(self, options):
        if options:
            self._single_use.append(context := self._browser.new_context(**options))
            return context
        context = self._idle_contexts.pop() if self._idle_contexts else self._browser.new_context()
        context.clear_cookies()
        context.clear_permissions()
        self._lent_contexts.append(context)
        return context

    def _note_stray(self, page, url):
        origin = "/".join(self._addresses[page].split("/")[:3])
        if not url.startswith((f"{origin}/", "file:", "blob:")):
            self.strays.append(url)
