"""A real server and a real Chromium. With STEADYRANK_REQUIRE_BROWSER set, a missing browser is a failure."""

import os
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Visitor, find_chromium, launch, serving


def pytest_collection_modifyitems(items):
    """A busy machine can make a browser miss a click. The summary lists each test that needed another try."""
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            item.add_marker(pytest.mark.flaky(reruns=2))


@pytest.fixture(scope="package")
def browser():
    if not find_chromium():
        reason = "no Chromium or Chrome is on PATH, and STEADYRANK_BROWSER names none"
        (pytest.fail if os.environ.get("STEADYRANK_REQUIRE_BROWSER") else pytest.skip)(reason)
    with sync_playwright() as playwright, launch(playwright) as chromium:
        yield chromium


@pytest.fixture(scope="package")
def server(browser):
    with serving() as address:
        yield address


@pytest.fixture
def visit(browser, server):
    """Open a page as a new visitor. No visitor may see an exception, or send a request to another host."""
    visitors = []

    def visit(path="", address=server, **options):
        visitors.append(Visitor(browser, address, path, **options))
        return visitors[-1]

    yield visit
    strays = [url for visitor in visitors for url in visitor.strays]
    for visitor in visitors:
        visitor.page.context.close()
    assert strays == []
