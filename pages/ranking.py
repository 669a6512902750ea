"""The answer: who wins, what puts that in doubt, why it wins, and every step behind it."""

from functools import partial

import pandas as pd
import streamlit as st

from core import Analysis, Comparison, Ranking, Settings
from core.methods import RECOMMENDED_VARIANT_NOTE
from core.model import quoted_list
from core.results import (
    answer,
    compare_settings,
    every_method,
    featured,
    marks_key,
    notes_of,
    ranks_by_level,
    scope_phrase,
    stated_criteria,
)
from core.writing import dominated_sentence, steadiness_sentence, tables
from pages.charts import rankings as charts
from pages.charts.base import MAX_ROWS, chart_height
from pages.charts.weights import weights
from pages.parts import frame, show, state
from pages.parts.cautions import beside_csv, show_cautions, use_settings
from pages.parts.changes.views import show_sensitivity
from pages.parts.committee.agreement import show_agreement
from pages.parts.ranking import workings
from pages.parts.ranking.preferences import preference_tabs, show_set_aside
from pages.parts.ranking.welcome import show_welcome
from pages.parts.ranking.why import why_it_wins

comparison = frame.open_page()
analysis = comparison.analysis


def sound_start() -> None:
    if state.session().work.sound_start and analysis.settings.method == Settings.method:
        with st.container(horizontal=True, vertical_alignment="center", gap="small"):
            with st.container(width="content"):
                show.quiet(RECOMMENDED_VARIANT_NOTE)
            to_paper = use_settings(variant=Settings.variant, exponent=None, theta=None)
            st.button("Use the paper's variant", type="tertiary", icon=":material/swap_horiz:", on_click=to_paper)


def choices() -> tuple[Ranking, bool]:
    """Which ranking to show, and whether criteria are summed by group."""
    shown, grouped = featured(comparison), False
    has_groups = any(criterion.group for criterion in stated_criteria(shown))
    if comparison.changed or has_groups:
        with st.container(horizontal=True):
            if comparison.changed:
                final = shown is comparison.after
                about = "With candidates added and removals made."
                after = st.toggle("After the changes", final, f"after-{final}", about, persist_state="session")
                shown = comparison.after if after else comparison.before
            if has_groups:
                grouped = st.toggle("Sum by group", key="by-group", persist_state="session")
    return shown, grouped


def top_of(count: int) -> str:
    return f" The top {MAX_ROWS} of {count:,}." if count > MAX_ROWS else ""


def overview() -> None:
    count, criteria = len(ranking.order), stated_criteria(ranking)
    height = chart_height(min(max(count, len(criteria)), MAX_ROWS), 40)
    added = frozenset(candidate.name for candidate in analysis.added)
    left, right = st.columns(2)
    with left, st.container(border=True, height="stretch"):
        marked = " ✚ is a candidate." if added.intersection(ranking.order[:MAX_ROWS]) else ""
        show.heading(f"Scores{scope}", f"Higher is better.{top_of(count)}{marked}")
        show.chart(charts.scores(ranking, newcomers=added, height=height), "scores", f"Scores{scope}")
    with right, st.container(border=True, height="stretch"):
        about = "Influence is the share in setting the scores apart."
        show.heading(
            f"Weight and influence{scope}",
            about if grouped else f"{about} {marks_key(criteria)}{top_of(len(criteria))}",
        )
        show.chart(weights(ranking, height, grouped=grouped), "weights", f"Weight and influence{scope}")


def table() -> None:
    show.table(tables.ranking_table(ranking))
    show.quiet(dominated_sentence(ranking))
    name = "ranking.csv" if ranking is comparison.before else "ranking-after.csv"
    show.download_table("Ranking as CSV", name, lambda: ranking.table.reset_index(), state.session().decimal_comma)
    beside_csv(comparison)


def by_level() -> None:
    show.quiet(
        "Each alternative's rank as the expanded matrix gets more virtual rows. Flat lines mean a steady ranking."
    )
    ranks = state.cached(ranks_by_level, analysis, ranking is not comparison.before)
    show.chart(charts.bump_chart(ranks, ranking.order), "levels", f"Rank by level{scope}")


def under_every_method(analysis: Analysis) -> tuple[dict[str, Comparison], list[str]]:
    return compare_settings(analysis, every_method(analysis.settings))


def by_method() -> None:
    comparisons, refusals = state.cached(under_every_method, analysis)
    rankings = {label: one.before if ranking is comparison.before else one.after for label, one in comparisons.items()}
    winners = dict.fromkeys(name for other in rankings.values() for name in other.winners)
    if len({other.winners for other in rankings.values()}) == 1:
        verdict = f"Every method puts {quoted_list(winners)} first{scope}."
    else:
        verdict = f"The methods disagree{scope}: {quoted_list(winners)} each come first."
    show.text(f"{verdict} All use your guard and your choice of weights.")
    ranks = pd.DataFrame({label: other.table["rank"] for label, other in rankings.items()})
    show.chart(charts.bump_chart(ranks, ranking.order), "methods", f"Rank under every method{scope}")
    if comparison.changed:
        show.heading("What your candidates and removals do under each")
        show_sensitivity(comparisons, "Method")
    show.quiet(*refusals)


with st.container():
    show_welcome()
show.lead(*answer(comparison), context=frame.context())
show_cautions(comparison)
with st.container(gap="xsmall"):
    sound_start()
    show_set_aside(comparison)
    show_agreement(comparison)
    show.quiet(state.cached(steadiness_sentence, comparison))
    ranking, grouped = choices()
scope = scope_phrase(comparison, ranking)
overview()
why_it_wins(comparison, ranking, grouped=grouped)
views = {"Table": table, **preference_tabs(comparison), "Rank by level": by_level, "Every method": by_method}
views |= {"Step by step": partial(workings.steps, ranking), "Formula": partial(workings.formula, ranking)}
frame.tabs("ranking-view", views)
show.notices(notes_of(comparison, without=["screened", "many-pairs"]))
st.page_link("before_after.py", label="See what a newcomer does to it", icon=":material/arrow_forward:")
