"""The command on Download."""

import pytest
from streamlit.runtime.context import ContextProxy

from tests.support import MATRIX


@pytest.mark.parametrize(("system", "first"), [("Windows NT 10.0", "'it''s $5.csv'"), ("X11", "'it'\"'\"'s $5.csv'")])
def test_the_command_is_quoted_for_the_visitors_shell(dashboard, monkeypatch, system, first):
    monkeypatch.setattr(ContextProxy, "headers", {"User-Agent": f"Mozilla/5.0 ({system})"})
    dashboard.go("matrix").upload("it's $5.csv", MATRIX).go("download")
    assert dashboard.app.code[0].value.startswith(f"steadyrank rank {first} ")
    assert dashboard.pick("radio", "Quoted for", "cmd").app.code[0].value.startswith('steadyrank rank "it\'s $5.csv" ')
    dashboard.go("matrix").upload("plain one.csv", MATRIX).go("download")
    assert "Quoted for" not in [radio.label for radio in dashboard.app.radio]
