"""With their own data, users meet the method's own terms only when they open the method."""

import re

import pytest

from core.reading import catalogue
from tests.pages.test_pages import TABS

TERMS = re.compile(r".{0,60}(variant|guard|kendall|the paper).{0,60}", re.IGNORECASE)
OFFERS = """Van,Price,Load,Range,Year,Towbar,Doors
Alder,31000,900,240,2021,1,4
Birch,38500,1250,310,2023,0,4
Cedar,27000,700,200,2019,0,4
Dogwood,33500,1100,220,2022,1,4
Elm,29900,950,260,2020,0,4
Fir,41000,1300,330,2024,1,4
"""
LATE = "Van,Price,Load,Range,Year,Towbar,Doors\nGlen,19000,600,420,2024,0,5\n"
PEOPLE = "Person,Van,Price,Load\n" + "".join(
    f"{person},{van},{price},{load + more * (van == 'Birch')}\n"
    for person, more in (("Ann", 0), ("Bo", 3), ("Cy", -4))
    for van, price, load in (("Alder", 31, 7), ("Birch", 33, 6), ("Cedar", 27, 4))
)
PAGES = TABS | {
    "weights": ("weights-view", ["Sliders", "Order", "Pairs", "Blend", "Must-haves", "Ideals", "Groups"]),
    "committee": ("", []),
}
EXAMPLES = {entry["title"] for entry in catalogue().values()}
#: These are the method, opened.
METHOD_TABS = "Step by step", "Formula"


def words_on(dashboard):
    """All text, labels, options, tooltips, tables and charts. The list of examples is not about the user's data."""
    yield dashboard.text
    for node in dashboard.app:
        proto = getattr(node, "proto", None)
        if getattr(proto, "label", "") in EXAMPLES:
            continue
        yield from (str(getattr(proto, field, "")) for field in ("label", "help", "placeholder", "options", "spec"))
        if node.type == "dataframe":
            yield node.value.to_csv() + proto.columns


def terms_met(dashboard):
    for page, (key, tabs) in PAGES.items():
        if page != "download":
            dashboard.go(page)
            for tab in [tab for tab in tabs if tab not in METHOD_TABS] or [None]:
                shown = words_on(dashboard.set(key, tab) if tab else dashboard)
                yield from ((page, tab, found[0]) for text in shown if (found := TERMS.search(text)))


def test_a_buyer_before_accepting(dashboard):
    assert list(terms_met(dashboard.go("matrix").upload("vans.csv", OFFERS))) == []


@pytest.mark.parametrize("locked", [False, True])
def test_a_buyer_with_a_late_offer(dashboard, locked):
    dashboard.go("matrix").upload("vans.csv", OFFERS).accept().go("before_after").upload("late.csv", LATE)
    assert dashboard.pick("toggle", "Lock the order", locked).analysis.added
    assert list(terms_met(dashboard)) == []


def test_a_chair(dashboard):
    assert dashboard.go("matrix").upload("scores.csv", PEOPLE).accept().session.work.decision.people
    assert list(terms_met(dashboard)) == []


def test_opening_the_method_brings_its_terms(dashboard):
    dashboard.go("matrix").upload("vans.csv", OFFERS).accept().go("before_after").upload("late.csv", LATE)
    assert "Adds 8 made-up" in dashboard.text
    shown = " ".join(words_on(dashboard.set("method-fold", True)))
    assert all(term in shown for term in ("Variant", "Guard", "Kendall", "the paper"))


def test_the_opening_example_says_that_its_values_are_scores(dashboard):
    assert "already scores" in dashboard.text


def test_no_chart_is_drawn_twice(dashboard):
    dashboard.go("matrix").upload("vans.csv", OFFERS).accept().go("before_after").upload("late.csv", LATE)
    places = {}
    for page, (key, tabs) in PAGES.items():
        dashboard.go(page)
        for tab in tabs or [None]:
            for chart in (dashboard.set(key, tab) if tab else dashboard).app.get("plotly_chart"):
                places.setdefault(chart.proto.spec, set()).add((page, chart.proto.id))
    assert len(places) > 10
    assert all(len(found) == 1 for found in places.values())


def test_the_manual_links_to_its_own_pages(dashboard):
    text = dashboard.go("manual").app.markdown[-1].value
    assert text.startswith("# The dashboard")
    assert "](?topic=answers#cautions)" in text
    assert ".md" not in text
