"""Tabs that are wiped and used again, since a new one spends several seconds compiling Streamlit's scripts."""

import os
import shutil
from collections import defaultdict
from urllib.parse import urlsplit

from tests.browser.driver import HOST_NAME, chromium_options, new_tab

#: Without a graphics card, Streamlit's spinners and fades would be a quarter of the browser's work.
_NO_ANIMATION = """addEventListener("DOMContentLoaded", () => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("*, ::before, ::after { animation: none !important; transition: none !important; }");
    document.adoptedStyleSheets.push(sheet);
})"""
_WIPE = """async () => {
    localStorage.clear();
    sessionStorage.clear();
    for (const { name } of await indexedDB.databases()) {
        await new Promise((done) => (indexedDB.deleteDatabase(name).onsuccess = done));
    }
}"""


class Tabs:
    """Lends tabs to one test at a time. Each context stands for the browser of one person."""

    def __init__(self, playwright, new_folder):
        self._playwright, self._new_folder = playwright, new_folder
        self._idle_contexts, self._lent_contexts = [], []
        self._idle_tabs, self._lent_tabs = defaultdict(list), []
        self._single_use = []
        #: Requests of the lent tabs for another host.
        self.strays = []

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
            page.on("request", self._note_stray)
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

    def start_browser(self, profile, **options):
        """Start a browser and return its context. Its profile is on disk, where it also keeps compiled scripts."""
        launching = chromium_options()
        launching["args"].append("--disable-gpu")
        # The same engine without a browser's windows and menus does a quarter less work.
        if not os.environ.get("STEADYRANK_BROWSER") and (shell := shutil.which("chromium-headless-shell")):
            launching["executable_path"] = shell
        context = self._playwright.chromium.launch_persistent_context(profile, **launching, **options)
        context.add_init_script(_NO_ANIMATION)
        return context

    def close(self):
        for context in self._idle_contexts:
            context.close()

    def _lend_context(self, options):
        if options:
            self._single_use.append(context := self.start_browser(self._new_folder(), **options))
            return context
        context = self._idle_contexts.pop() if self._idle_contexts else self.start_browser(self._new_folder())
        context.clear_cookies()
        context.clear_permissions()
        self._lent_contexts.append(context)
        return context

    def _note_stray(self, request):
        url = urlsplit(request.url)
        if url.scheme not in ("file", "blob") and url.hostname not in ("127.0.0.1", HOST_NAME):
            self.strays.append(request.url)
