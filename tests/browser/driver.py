"""Start the dashboard, and use it as a person would."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.browser.grid import GridUser
from tests.support import ROOT

expect.set_options(timeout=30_000)
SERVE = sys.executable, "-P", ROOT / "pages" / "_serve.py", "quiet", ROOT / "app.py"
#: A name that the browsers map to loopback. Under it a page is no secure context, as in a classroom.
HOST_NAME = "classroom.test"


def find_chromium():
    names = (
        os.environ.get("STEADYRANK_BROWSER", "chromium"),
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    )
    return next(filter(None, map(shutil.which, names)), None)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


def chromium_options():
    """Return the arguments that launch Chromium. Whatever is not for loopback goes to a closed port, and so nowhere."""
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    closed = [f"--proxy-server=127.0.0.1:{free_port()}", f"--proxy-bypass-list={HOST_NAME}"]
    return {
        "executable_path": find_chromium(),
        "args": [*quiet, *closed, f"--host-resolver-rules=MAP {HOST_NAME} 127.0.0.1"],
    }


def launch(playwright):
    return playwright.chromium.launch(**chromium_options())


def await_port(port, process):
    """Wait until a process listens on loopback."""
    while True:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        assert process.poll() is None, f"{process.args} ended before it listened."
        time.sleep(0.1)


@contextmanager
def serving(command=SERVE, folder=ROOT, port=None, **variables):
    """Run the dashboard on loopback with more environment `variables`, and yield its address."""
    port = port or free_port()
    settings = os.environ | {"STREAMLIT_SERVER_HEADLESS": "true", "STREAMLIT_SERVER_PORT": str(port)} | variables
    with subprocess.Popen(command, cwd=folder, env=settings, stdout=subprocess.DEVNULL) as process:
        try:
            await_port(port, process)
            yield f"http://127.0.0.1:{port}"
        finally:
            if sys.platform == "win32":
                # There the server is a child of the command, and would outlive it.
                subprocess.run(["taskkill", "/f", "/t", "/pid", str(process.pid)], capture_output=True, check=False)
            process.kill()


def new_tab(context, width=1280, height=720):
    page = context.new_page()
    page.set_viewport_size({"width": width, "height": height})
    page.add_init_script(path=ROOT / "tests" / "browser" / "rest.js")
    return page


class Visitor(GridUser):
    """One tab of a browser. Each action waits until the page has settled."""

    def __init__(self, page, address, path):
        """Open a page of the dashboard in a tab that `new_tab` has made."""
        self.page, self.address = page, address
        page.goto(f"{address}/{path}")
        expect(self.answer).to_be_visible()
        self.settle()

    @property
    def answer(self):
        return self.page.locator("h1")

    def settle(self):
        """Wait until the server has finished every run that was asked for, and the page has drawn and stored it."""
        now = self.page.evaluate("performance.now()")
        self.page.wait_for_function("since => isAtRest(since)", arg=now, polling=20, timeout=120_000)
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
        box.click()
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
        # A pattern heeds letter case, so "The matrix" does not find "Undo accepting the matrix".
        button = self.page.get_by_role("button", name=re.compile(re.escape(label))).first
        fold = self.page.locator(".st-key-more-files summary")
        if fold.count() and not button.is_visible():
            fold.click()
            self.settle()
        with self.page.expect_download() as started:
            button.click()
        return started.value.path().read_bytes()
