"""Upload, type, paste, reload, rank and download, in each browser, over plain http under a host name."""

import io

import pandas as pd
import pytest

from tests import oracle
from tests.browser import engines
from tests.browser.driver import HOST_NAME

#: The drivers of the other browsers warn of their own imports and calls.
OTHER = pytest.mark.ci, pytest.mark.filterwarnings("ignore::DeprecationWarning")


@pytest.fixture
def address(server):
    return server.replace("127.0.0.1", HOST_NAME)


@pytest.fixture(params=["chromium", pytest.param("firefox", marks=OTHER), pytest.param("webkit", marks=OTHER)])
def engine(request, address, tmp_path):
    if request.param == "chromium":
        yield engines.Chromium(request.getfixturevalue("visit")("matrix", address).page)
        return
    with getattr(engines, request.param)(tmp_path) as started:
        started.open(f"{address}/matrix")
        yield started


def sees(engine, selector, text=""):
    """Wait until the server rests and an element holds the text."""
    script = """return Boolean(document.querySelector("[data-test-script-state=notRunning]"))
        && [...document.querySelectorAll(arguments[0])].some((one) => one.textContent.includes(arguments[1]))"""
    engines.wait_for(
        lambda: engine.evaluate(script, selector, text),
        lambda: f"No {selector} has “{text}” in: {engine.evaluate('return document.body.innerText')}",
    )


def click(engine, selector):
    sees(engine, selector)
    engine.evaluate("document.querySelector(arguments[0]).scrollIntoView({ block: 'center' })", selector)
    engine.click(selector)


def cell(row, column):
    return f'[data-grid="originals"] [data-row="{row}"][data-column="{column}"]'


def copy(engine, text):
    """Put text on the browser's real clipboard, which no script may touch over plain http."""
    box = """const box = Object.assign(document.createElement("textarea"), { id: "source", value: arguments[0] });
        document.body.append(box);
        box.focus();
        box.select();"""
    engine.evaluate(box, text)
    engine.shortcut("c")
    engine.evaluate("document.getElementById('source').remove()")


def test_the_main_job(engine, tmp_path):
    sees(engine, "h1", "10 alternatives")
    assert engine.evaluate("return [isSecureContext, 'clipboard' in navigator]") == [False, False]
    file = tmp_path / "vans.csv"
    file.write_bytes(
        b"Van,Price,Load,Seats\nAsh,31000,900,2\nElm,38500,1200,3\nOak,27000,700,2\nDirection,min,max,max\n"
    )
    sees(engine, "input[type=file]")
    engine.upload(file)
    sees(engine, "h1", "3 alternatives on 3 criteria")

    click(engine, cell(0, 1))
    engine.type("29500\t950,5\t6\n")
    copy(engine, "1250\t5\n640\t4\n")
    click(engine, cell(1, 2))
    engine.shortcut("v")
    sees(engine, cell(2, 2), "640")
    sees(engine, ".sr-saved", "Saved")

    engine.reload()
    values = [[29_500, 950.5, 6], [38_500, 1_250, 5], [27_000, 640, 4]]
    for row, column in ((row, column) for row in range(3) for column in range(3)):
        sees(engine, cell(row, column + 1), str(values[row][column]))
    sees(engine, "h2", "How “vans.csv” was read")

    scores = oracle.scores(values, values, "monotone", "expanded", cost={0})
    expected = pd.Series(scores, ["Ash", "Elm", "Oak"]).sort_values(ascending=False)
    click(engine, 'header a[href$="/"]')
    sees(engine, "h1", f"“{expected.index[0]}” ranks first of 3")
    click(engine, 'header a[href$="/download"]')
    sees(engine, "h1", "Hand the results on")
    button = ".st-key-ranking-csv button"
    sees(engine, button)
    engine.evaluate("document.querySelector(arguments[0]).scrollIntoView({ block: 'center' })", button)
    found = pd.read_csv(io.BytesIO(engine.download(button)), index_col=0)["score"]
    assert found.to_dict() == pytest.approx(expected.to_dict(), rel=1e-12)
