"""Start the dashboard, and use it as a person would."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

from playwright.sync_api import expect

from tests.browser.grid import GridUser
from tests.support import ROOT

expect.set_options(timeout=30_000)


def find_chromium():
    names = (os.environ.get("STEADYRANK_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    return playwright.chromium.launch(executable_path=find_chromium(), args=quiet)


@contextmanager
def serving(command=(sys.executable, "-m", "core.cli", "dashboard"), folder=ROOT, port=None):
    """Run the dashboard on loopback, on a free port unless one is given, and yield its address."""
    if port is None:
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
    settings = os.environ | {"STREAMLIT_SERVER_HEADLESS": "true", "STREAMLIT_SERVER_PORT": str(port)}
    with subprocess.Popen(command, cwd=folder, env=settings, stdout=subprocess.DEVNULL) as process:
        try:
            while process.poll() is None:
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()


class Visitor(GridUser):
    """One tab of a browser. Each action waits until the page has settled."""

    def __init__(self, browser, address, path, width=1280, height=720, context=None, script="", **options):
        """With a `context`, this is another tab of that browser. `script` runs before the page's own."""
        context = context or browser.new_context(viewport={"width": width, "height": height}, **options)
        self.page = page = context.new_page()
        if script:
            page.add_init_script(script)
        #: Requests for anything but the dashboard, which are stopped before they leave.
        self.strays = []
        page.route(lambda url: not url.startswith((address, "file:")), self._stop)
        page.goto(f"{address}/{path}")
        expect(self.answer).to_be_visible()
        self.settle()

    def _stop(self, route):
        self.strays.append(route.request.url)
        route.abort()

    @property
    def answer(self):
        return self.page.locator("h1")

    def settle(self):
        """Wait until the page has stood still for a moment."""
        self.page.evaluate("window.busyAt = performance.now()")
        self.page.wait_for_function(
            """() => {
                const idle = document.querySelector('[data-test-script-state=notRunning]');
                const sending = document.querySelector('.sr-unsent:not(:has(.sr-editing))');
                if (sending) window.busyAt = performance.now();
                if (!idle || document.querySelector('[data-testid=stSkeleton]')) window.busyAt = performance.now();
                return performance.now() - window.busyAt > 450;
            }""",
            timeout=120_000,
        )
        assert self.page.get_by_test_id("stException").all_inner_texts() == []

    def reload(self):
        self.page.reload()
        expect(self.answer).to_be_visible()
        self.settle()

    def saved(self):
        """Wait until the toolbar says that the work is saved."""
        self.settle()
        expect(self.page.locator(".sr-saved")).to_have_text("Saved")

    def sees(self, text):
        expect(self.page.get_by_test_id("stMain")).to_contain_text(text)

    def go(self, title):
        self.page.get_by_role("link", name=title).first.click()
        self.settle()

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name).first.click()
        self.settle()

    def press(self, text):
        """Click an element by its exact text."""
        self.page.get_by_text(text, exact=True).first.click()
        self.settle()

    def choose(self, label, option):
        """Pick an option in a select box. The sidebar's expander is opened first if it hides the box."""
        box, wanted = self.page.get_by_role("combobox", name=label), self.page.get_by_role("option", name=option).first
        fold = self.page.locator(".st-key-method-fold summary")
        if fold.count() and not box.is_visible():
            fold.click()
            self.settle()
        # A list closes when the page scrolls, so scroll first.
        box.evaluate("box => box.scrollIntoView({block: 'center'})")
        self.settle()
        for _ in range(5):
            box.click()
            with suppress(AssertionError):
                expect(wanted).to_be_visible(timeout=4_000)
                break
        wanted.click()
        self.page.keyboard.press("Escape")
        self.settle()

    def fill(self, label, text):
        box = self.page.locator(f'input[aria-label="{label}"]')
        box.fill(text)
        box.press("Enter")
        self.settle()

    def upload(self, name, content):
        self.page.locator("input[type=file]").set_input_files(
            {"name": name, "mimeType": "text/plain", "buffer": content}
        )
        # The uploader shows the name at once. Our own text has it only when the server has read the file.
        expect(self.page.locator(".sr", has_text=name.rpartition(".")[0]).first).to_be_visible()
        self.settle()

    def download(self, label):
        with self.page.expect_download() as started:
            # A pattern heeds letter case, so "The matrix" does not find "Undo accepting the matrix".
            self.page.get_by_role("button", name=re.compile(re.escape(label))).first.click()
        return started.value.path().read_bytes()
