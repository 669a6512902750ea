"""The Download page: its buttons, the texts for the report, and the command."""

import pytest
from streamlit.runtime.context import ContextProxy

from core.decision import decision_of
from tests.support import MATRIX


@pytest.mark.parametrize(("system", "first"), [("Windows NT 10.0", "'it''s $5.csv'"), ("X11", "'it'\"'\"'s $5.csv'")])
def test_the_command_is_quoted_for_the_visitors_shell(dashboard, monkeypatch, system, first):
    monkeypatch.setattr(ContextProxy, "headers", {"User-Agent": f"Mozilla/5.0 ({system})"})
    dashboard.go("matrix").upload("it's $5.csv", MATRIX).go("download")
    assert dashboard.app.code[0].value.startswith(f"steadyrank rank {first} ")
    assert dashboard.pick("radio", "Quoted for", "cmd").app.code[0].value.startswith('steadyrank rank "it\'s $5.csv" ')
    dashboard.go("matrix").upload("plain one.csv", MATRIX).go("download")
    assert "Quoted for" not in [radio.label for radio in dashboard.app.radio]


def test_three_files_lead_and_the_rest_are_folded_away(dashboard):
    app = dashboard.go("download").app
    fold = next(one for one in app.expander if one.label.startswith("More files"))
    folded = [button.proto.label for button in fold.get("download_button")]
    labels = [button.proto.label for button in app.get("download_button")]
    assert [label for label in labels if label not in folded] == ["Report", "Excel workbook", "Ranking as CSV"]
    assert "Saved analysis" in folded
    assert len(set(labels)) == len(labels)


def test_the_texts_for_the_report_reach_the_preview_and_can_be_undone(dashboard):
    dashboard.go("matrix").upload("mine.csv", MATRIX).accept().go("download")
    dashboard.pick("text_input", "The question", "Which <b>one</b>?")
    dashboard.pick("text_input", "The reason for criterion 1", "It is *our* money")
    page = dashboard.app.get("iframe")[0].proto.srcdoc
    assert "<h1>Which &lt;b&gt;one&lt;/b&gt;?</h1>" in page
    assert "It is *our* money" in page
    decision = decision_of(dashboard.click("Undo the reason").analysis)
    assert (decision.question, decision.criteria[0].reason) == ("Which <b>one</b>?", "")
