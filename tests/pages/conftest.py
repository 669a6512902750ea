"""A driver for the dashboard that needs no browser."""

import html
import re

import pytest
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest

from tests.support import ROOT


class Dashboard:
    """The dashboard without a browser. Every step checks that no page failed."""

    def __init__(self, **link):
        self.app = AppTest.from_file(str(ROOT / "pages" / "_main.py"), default_timeout=120)
        self.app.query_params.update(link)
        self.run()

    def run(self):
        self.app.run()
        assert not self.app.exception, self.app.exception[0].stack_trace
        return self

    @property
    def session(self):
        return self.app.session_state["steadyrank"]

    @property
    def analysis(self):
        return self.session.work.analysis

    @property
    def markup(self):
        """The HTML that `show.py` has drawn, without scripts and style sheets."""
        shown = (element.proto for element in self.app.get("html") if not element.proto.unsafe_allow_javascript)
        return "".join(element.body for element in shown if "<style>" not in element.body)

    @property
    def text(self):
        return html.unescape(re.sub(r"<[^>]*>", " ", self.markup))

    def go(self, page):
        self.app.switch_page(f"{page}.py")
        return self.run()

    def set(self, key, value):
        """Set the widget with a key, such as a row of tabs, and run the page."""
        self.app.session_state[key] = value
        return self.run()

    def pick(self, kind, label, value):
        """Set the first widget of a kind, such as `selectbox`, that has a label, and run the page."""
        next(control for control in getattr(self.app, kind) if control.label == label).set_value(value)
        return self.run()

    def click(self, label):
        next(button for button in self.app.button if button.label == label).click()
        return self.run()

    def accept(self):
        """Press the button that ends the step after an upload, and stay on the page that it leads to."""
        return self.click("Accept and see the ranking").go("ranking")

    def upload(self, name, content):
        self.app.file_uploader[0].set_value(
            (name, content if isinstance(content, bytes) else content.encode(), "text/csv")
        )
        return self.run()


@pytest.fixture(autouse=True)
def no_search_for_components(monkeypatch):
    """Each AppTest would look through every installed package for components, of which we use none."""
    monkeypatch.setattr(BidiComponentManager, "discover_and_register_components", lambda *_, **__: None)


@pytest.fixture
def dashboard():
    return Dashboard()
