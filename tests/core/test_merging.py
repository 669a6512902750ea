from core import Problem
from core.merging import merged

READ = Problem(("a", "b", "c"), ("x", "y"), [[1, 2], [3, 4], [5, 6]])


def test_edits_outlast_a_new_reading():
    edited = Problem(("a", "b", "d"), ("x", "y"), [[9, 2], [3, 4], [7, 8]], (), (2, 1), ((0, None), (None, None)))
    reread = Problem(("a", "b", "c", "e"), ("x", "y"), [[1, 2], [3, 40], [5, 6], [0, 0]], ("benefit", "cost"))
    found = merged(READ, edited, reread)
    assert found.alternatives == ("a", "b", "d", "e")
    assert found.values.tolist() == [[9, 2], [3, 40], [7, 8], [0, 0]]
    assert (found.directions, found.weights, found.bounds[0]) == (("benefit", "cost"), (2, 1), (0, None))


def test_a_typed_row_does_not_fit_a_transposed_reading():
    edited = Problem(("a", "b", "c", "d"), ("x", "y"), [[1, 2], [3, 4], [5, 6], [7, 8]])
    assert merged(READ, edited, Problem(READ.criteria, READ.alternatives, READ.values.T)) is None
