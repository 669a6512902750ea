from tests.support import MATRIX


def test_a_refused_file_changes_nothing_until_a_policy_is_chosen(dashboard):
    dashboard.go("matrix").upload("m.csv", MATRIX.replace("30", "n/a"))
    assert "B3 (“Elm” on “Price”)" in dashboard.text
    assert dashboard.analysis.title == "Energy storage"
    dashboard.go("ranking").go("matrix")
    dashboard.pick("radio", "What should happen where a cell is blank or unreadable?", "worst")
    dashboard.pick("multiselect", "Which criteria are better when lower?", ["Price"])
    assert dashboard.analysis.problem.values[:, 0].tolist() == [12.5, 21, 21]
    assert dashboard.click("Undo the change").click("Undo opening the matrix").analysis.title == "Energy storage"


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
