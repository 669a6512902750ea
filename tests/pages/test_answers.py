import pytest


def test_it_opens_on_the_case_study(dashboard):
    assert "“Lithium iron phosphate battery” ranks first of 10" in dashboard.text
    assert dashboard.app.dataframe[0].value.iloc[0, 2] == pytest.approx(-5.455338, abs=5e-7)


def test_one_click_switches_to_monotone(dashboard):
    assert "Weight paradox" in dashboard.text
    assert "Weight paradox" not in dashboard.click("Switch to monotone").text
    assert dashboard.app.selectbox(key="settings-variant").value == "monotone"
