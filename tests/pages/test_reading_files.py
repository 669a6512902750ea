"""Uploading files, and correcting how they are read."""

from dataclasses import replace

from tests.support import MATRIX, xlsx


def test_a_refused_file_changes_nothing_until_a_policy_is_chosen(dashboard):
    dashboard.go("matrix").upload("m.csv", MATRIX.replace("30", "n/a"))
    assert "B3 (“Elm” on “Price”)" in dashboard.text
    assert dashboard.analysis.title == "Energy storage"
    dashboard.go("ranking").go("matrix")
    dashboard.pick("radio", "What should happen where a cell is blank or unreadable?", "worst")
    dashboard.accept()
    assert dashboard.analysis.problem.values[:, 0].tolist() == [12.5, 21, 21]
    assert (
        dashboard.click("Undo accepting the matrix").click("Undo opening the matrix").analysis.title == "Energy storage"
    )


def test_each_guess_can_be_corrected(dashboard):
    dashboard.go("matrix").upload("m.csv", "Name,Price,Speed,Rank\nAsh,12.5,7,2\nElm,30,9,1\nOak,21,4,3\n")
    dashboard.pick("multiselect", "Columns that are criteria", ["Price", "Rank"])
    dashboard.pick("multiselect", "Rows to leave out", ["Elm"])
    assert dashboard.analysis.problem.values.tolist() == [[12.5, 2], [21, 3]]
    assert dashboard.pick("toggle", "Criteria are in rows", True).analysis.problem.criteria == ("Ash", "Elm", "Oak")


def test_a_candidate_waits_for_a_criterion_that_a_correction_brings(dashboard):
    dashboard.go("matrix").upload("m.csv", "Name,Price,Speed,Rank\nAsh,12.5,7,2\nElm,30,9,1\n")
    dashboard.go("before_after").upload("new.csv", "Name,Price,Speed\nYew,5,6\n").go("matrix")
    assert dashboard.pick("multiselect", "Columns that are criteria", ["Price"]).analysis.added[0].values == (5,)
    dashboard.pick("multiselect", "Columns that are criteria", ["Price", "Rank"]).go("download")
    assert "“Yew” counts once it has a value on “Rank”" in dashboard.text


def test_a_wrong_file_leaves_the_last_reading_to_go_back_to(dashboard):
    dashboard.go("matrix").upload("m.csv", MATRIX).upload("wrong.csv", "hello")
    assert "How “m.csv” was read" in dashboard.click("Go back to the last reading").text


def test_a_file_replaces_only_its_own_candidates(dashboard):
    dashboard.go("matrix").upload("m.csv", MATRIX).go("before_after")
    for name, row in (("a.csv", "Yew,5,6"), ("b.csv", "Box,7,7"), ("a.csv", "Yew,5,8")):
        dashboard.upload(name, f"Name,Price,Speed\n{row}\n")
    assert [(row.name, row.values) for row in dashboard.analysis.added] == [("Box", (7, 7)), ("Yew", (5, 8))]


def typed_over(dashboard, cell, value):
    work = dashboard.session.work
    edited = replace(work.decision, originals=work.decision.originals.with_cells({cell: value}))
    dashboard.session.work = replace(work, decision=edited)
    return dashboard.run()


def test_edits_and_candidates_outlast_a_turn_of_the_table_and_another_sheet(dashboard):
    rows = [["Name", "Price", "Speed"], ["Ash", 1, 2], ["Elm", 3, 5]]
    dashboard.go("matrix").upload("m.xlsx", xlsx(First=rows, Second=[[row[0], row[2], row[1]] for row in rows]))
    typed_over(dashboard, ("2", "C"), 9.0).go("before_after").upload("new.csv", "Name,Price,Speed\nYew,5,6\n")
    turned = dashboard.go("matrix").pick("toggle", "Criteria are in rows", True).analysis
    assert turned.problem.values.tolist() == [[1, 3], [9, 5]]
    assert dashboard.pick("toggle", "Criteria are in rows", False).analysis.added[0].values == (5, 6)
    second = dashboard.pick("selectbox", "Sheet", ("Second",)).analysis
    assert (second.problem.values.tolist(), second.added[0].values) == ([[2, 1], [5, 3]], (6, 5))
    first = dashboard.pick("selectbox", "Sheet", ("First",)).analysis
    assert (first.problem.values.tolist(), first.added[0].values) == ([[1, 9], [3, 5]], (5, 6))


def test_an_edit_comes_back_with_its_row(dashboard):
    typed_over(dashboard.go("matrix").upload("m.csv", MATRIX), ("3", "B"), 99.0)
    dashboard.pick("multiselect", "Rows to leave out", ["Elm"]).pick("selectbox", "Names", ("none",))
    assert dashboard.pick("multiselect", "Rows to leave out", []).analysis.problem.values[1].tolist() == [99, 9]


def test_a_usual_scale_is_one_click_away(dashboard):
    dashboard.go("matrix").upload("m.csv", "Firm,Quality,Service\nNorth,Good,Poor\nSouth,Fair,Good\n")
    assert "Poor = 1, Fair = 2 and Good = 3" in dashboard.text
    assert dashboard.click("Use these numbers").analysis.problem.values.tolist() == [[3, 1], [2, 3]]


def test_one_year_of_a_panel(dashboard):
    dashboard.go("matrix").upload("m.csv", "town,year,a\nNess,2021,5\nHolm,2021,3\nNess,2022,1\nHolm,2022,2\n")
    for year, values in (("2022", [[1], [2]]), ("2021", [[5], [3]])):
        assert dashboard.pick("selectbox", "Rank only the rows with", year).analysis.problem.values.tolist() == values


def test_work_without_its_file_still_says_how_that_was_read(dashboard):
    dashboard.go("matrix").upload("m.csv", f"{MATRIX}Total,63.5,20\n")
    dashboard.session.work = replace(dashboard.session.work, uploads={})
    assert "Left out as workings" in dashboard.run().text
