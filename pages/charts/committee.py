"""The chart of a committee's rankings."""

from plotly.graph_objects import Figure

from core import Committee
from pages.charts.base import wrapped_names
from pages.charts.rankings import bump_chart

#: More people than this do not fit across a chart.
MAX_PEOPLE = 8
#: The chart follows this many of the leading alternatives, and anybody's winner.
MAX_LINES = 10


def ranks_by_person(committee: Committee) -> Figure:
    """Return a line for each leading alternative, through its rank for the committee and for each person."""
    ranks = committee.table
    figure = bump_chart(ranks, committee.ranking.order[:MAX_LINES])
    figure.update_xaxes(ticktext=wrapped_names(ranks.columns, 12, 36))
    return figure
