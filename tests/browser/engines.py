"""Chromium, Firefox and WebKit behind the few actions that the main job needs.

Each maps `HOST_NAME` to loopback, and sends whatever is for another host to a closed port. Firefox and WebKit are
Debian's, and their drivers come with the extra `ci`.
"""

import os
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

from tests.browser.driver import HOST_NAME, await_port, free_port

PATIENCE_SECONDS = 120
#: WebDriver's codes for keys.
_TAB, _ENTER, _CONTROL = "\ue004", "\ue007", "\ue009"


def wait_for(get, what):
    """Return the first true value that `get` gives. `what` returns a description for the failure."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := get()):
        assert time.monotonic() < deadline, what()
        time.sleep(0.1)
    return value


def _webdriver_keys(text):
    return text.replace("\t", _TAB).replace("\n", _ENTER)


class Chromium:
    def __init__(self, page):
        self.page = page
        self.open, self.reload, self.type = page.goto, page.reload, self._type

    def evaluate(self, body, *arguments):
        return self.page.evaluate(f"(given) => (function () {{ {body} }})(...given)", list(arguments))

    def click(self, selector):
        self.page.click(selector)

    def _type(self, text):
        for letter in text:
            self.page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(letter, letter))

    def shortcut(self, letter):
        self.page.keyboard.press(f"ControlOrMeta+{letter}")

    def upload(self, path):
        self.page.set_input_files("input[type=file]", path)

    def download(self, selector):
        with self.page.expect_download() as started:
            self.click(selector)
        return started.value.path().read_bytes()


class Firefox:
    def __init__(self, marionette, downloads):
        self.marionette, self.downloads = marionette, downloads
        self.open, self.reload = marionette.navigate, marionette.refresh

    def evaluate(self, body, *arguments):
        return self.marionette.execute_script(body, arguments, sandbox=None)

    def click(self, selector):
        self.marionette.find_element("css selector", selector).click()

    def type(self, text):
        self._keyboard().send_keys(_webdriver_keys(text)).perform()

    def shortcut(self, letter):
        self._keyboard().key_down(_CONTROL).send_keys(letter).key_up(_CONTROL).perform()

    def _keyboard(self):
        return self.marionette.actions.sequence("key", "keyboard")

    def upload(self, path):
        self.marionette.find_element("css selector", "input[type=file]").send_keys(str(path))

    def download(self, selector):
        def finished():
            return [path for path in self.downloads.iterdir() if path.suffix != ".part" and path.stat().st_size]

        self.click(selector)
        (path,) = wait_for(finished, lambda: "nothing was downloaded")
        content = path.read_bytes()
        path.unlink()
        return content


class WebKit:
    def __init__(self, driver):
        self.driver = driver
        self.open, self.reload, self.evaluate = driver.get, driver.refresh, driver.execute_script

    def click(self, selector):
        self.driver.find_element("css selector", selector).click()

    def type(self, text):
        self._actions().send_keys(_webdriver_keys(text)).perform()

    def shortcut(self, letter):
        self._actions().key_down(_CONTROL).send_keys(letter).key_up(_CONTROL).perform()

    def _actions(self):
        from selenium.webdriver import ActionChains

        return ActionChains(self.driver)

    def upload(self, path):
        self.driver.find_element("css selector", "input[type=file]").send_keys(str(path))

    def download(self, selector):
        """Return what the button's link leads to. MiniBrowser would ask where to save it, out of the driver's reach."""
        self.evaluate("""
            window.downloaded = null;
            HTMLAnchorElement.prototype.click = async function () {
                window.downloaded = [...new Uint8Array(await (await fetch(this.href)).arrayBuffer())];
            };""")
        self.click(selector)
        return bytes(wait_for(lambda: self.evaluate("return window.downloaded"), lambda: "nothing was downloaded"))


@contextmanager
def _running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def firefox(folder):
    from marionette_driver.marionette import Marionette

    port, closed, profile, downloads = free_port(), free_port(), folder / "profile", folder / "downloads"
    preferences = {
        "marionette.port": port,
        "network.dns.localDomains": f'"{HOST_NAME}"',
        "network.proxy.type": 1,
        "network.proxy.no_proxies_on": f'"{HOST_NAME}"',
        "network.proxy.failover_direct": "false",
        "network.proxy.allow_bypass": "false",
        **{f"network.proxy.{scheme}": '"127.0.0.1"' for scheme in ("http", "ssl")},
        **{f"network.proxy.{scheme}_port": closed for scheme in ("http", "ssl")},
        "browser.download.folderList": 2,
        "browser.download.dir": f'"{downloads}"',
    }
    profile.mkdir()
    downloads.mkdir()
    lines = (f'user_pref("{name}", {value});\n' for name, value in preferences.items())
    (profile / "user.js").write_text("".join(lines), encoding="utf-8")
    command = ["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile]
    with _running(command, env=os.environ | {"HOME": str(folder)}) as process:
        await_port(port, process)
        marionette = Marionette("127.0.0.1", port=port)
        marionette.start_session(timeout=PATIENCE_SECONDS)
        try:
            marionette.set_window_rect(width=1280, height=1000)
            yield Firefox(marionette, downloads)
        finally:
            marionette.cleanup()


@contextmanager
def webkit(folder):
    from selenium import webdriver
    from selenium.webdriver.webkitgtk.service import Service

    # WebKit has no setting that maps a name, so it gets a hosts file of its own, through nss_wrapper.
    (folder / "hosts").write_text(f"127.0.0.1 {HOST_NAME} localhost\n", encoding="utf-8")
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser")))
    options.add_argument("--automation")
    closed = f"127.0.0.1:{free_port()}"
    options.set_capability(
        "proxy", {"proxyType": "manual", "httpProxy": closed, "sslProxy": closed, "noProxy": [HOST_NAME]}
    )
    with _running(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x1100x24"], stdout=subprocess.PIPE) as screen:
        variables = {
            "DISPLAY": f":{int(screen.stdout.readline())}",
            "HOME": str(folder),
            "LD_PRELOAD": "libnss_wrapper.so",
            "NSS_WRAPPER_HOSTS": str(folder / "hosts"),
            # The virtual screen has no graphics card.
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
        }
        service = Service("/usr/bin/WebKitWebDriver", env=os.environ | variables)
        with webdriver.WebKitGTK(options=options, service=service) as driver:
            driver.set_window_size(1280, 1000)
            yield WebKit(driver)
