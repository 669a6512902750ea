"""The Simulation page."""

from core import compare
from core.simulation.results import LABELS
from tests.support import MATRIX


def test_a_replicate_opens_without_losing_the_users_matrix(dashboard):
    dashboard.go("matrix").upload("m.csv", MATRIX).go("simulation").session.run.wait(60)
    dashboard.set("study-view", "Open a replicate").app.session_state["study-view"] = "Open a replicate"
    dashboard.click("Open it in Before and after")
    assert compare(dashboard.analysis).plain.reversals
    assert dashboard.go("before_after").click("Back to my matrix").analysis.problem.alternatives == (
        "Ash",
        "Elm",
        "Oak",
    )


def test_every_view_of_a_simulation(dashboard):
    dashboard.go("simulation").pick("text_input", "Levels", "8").pick("text_input", "Criteria", "1")
    dashboard.pick("selectbox", "Data", "ratings").pick("selectbox", "Guard against reversal", "limit")
    dashboard.session.run.wait(60)
    dashboard.run().click("Run").session.run.wait(60)
    for tab in ("By level", "By size", "Promise and drawback", "Other methods", "Beside the paper"):
        assert "in 0% with the limit guard" in dashboard.set("study-view", tab).text


def test_too_large_a_simulation_gets_an_estimate_and_a_command(dashboard):
    dashboard.go("simulation").pick("number_input", "Replicates", 5_000_000)
    assert "too long for a live run" in dashboard.text
    assert "--replicates 5000000" in dashboard.app.code[0].value
    assert "not “x”" in dashboard.pick("text_input", "Levels", "2, x").text


def test_pairs_that_the_guard_reorders_are_not_called_reversed(dashboard):
    dashboard.go("simulation").session.run.wait(60)
    labels = [metric.label for metric in dashboard.run().app.metric]
    assert "Pairs reordered" in labels
    assert "reversed pairs" not in " ".join([*labels, *LABELS.values()]).lower()


def test_a_stopped_run_says_how_many_replicates_it_has(dashboard):
    dashboard.go("simulation").session.run.wait(60)
    run = dashboard.pick("number_input", "Replicates", 90_000).click("Run").session.run
    while not run.results:
        run.wait(0.05)
    dashboard.run().click("Stop")
    done = run.results[0].cells["replicates"]
    assert done.max() < 90_000
    assert f"{done.max():,} of 90,000 replicates" in dashboard.text
    assert "Stopped at" in dashboard.text
