"""A real server and a real Chromium. With STEADYRANK_REQUIRE_BROWSER set, a missing browser is a failure."""

import os
from contextlib import closing

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Visitor, find_chromium, serving
from tests.browser.tabs import Tabs


@pytest.fixture(scope="package")
def tabs(tmp_path_factory):
    if not find_chromium():
        reason = "no Chromium or Chrome is on PATH, and STEADYRANK_BROWSER names none"
        (pytest.fail if os.environ.get("STEADYRANK_REQUIRE_BROWSER") else pytest.skip)(reason)
    with sync_playwright() as playwright, closing(Tabs(playwright, lambda: tmp_path_factory.mktemp("profile"))) as tabs:
        yield tabs


@pytest.fixture(scope="package")
def server():
    with serving() as address:
        yield address


@pytest.fixture
def visit(tabs, server):
    """Open a page as a new visitor, with the options of `Tabs.lend`.

    No visitor may see an exception, or send a request to another host.
    """

    def visit(path="", address=server, **options):
        return Visitor(tabs.lend(address, **options), address, path)

    yield visit
    strays = tabs.strays
    tabs.take_back()
    assert strays == []
