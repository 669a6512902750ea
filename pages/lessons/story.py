"""Rank reversal in eight steps, on the paper's small example. Every number is computed."""

from dataclasses import dataclass

import streamlit as st

from core import Analysis, Comparison, StressOptions, StressTest, compare, example, explain, stress_test
from core.classroom import STEPS, STORY
from core.decision import made_final
from core.model import figure, listed, named, quoted
from core.results import comparison_sentences, orders_sentence, winner_sentence
from core.writing import flat
from pages.charts import lessons, rankings
from pages.lessons import room
from pages.parts import changes, show, state

_GUESSES = ("No, it cannot", "Yes, it can")
_MAX_VIRTUAL = 60


def view() -> None:
    lesson = room.lesson()
    analysis = example(STORY).using(level=lesson.settings.level)
    story = _Story(analysis, compare(analysis), f"Step {lesson.step} of {STEPS}")
    steps = (story.ranking, story.guess, story.arrival, story.swap, story.why, story.virtual, story.gone, story.beaten)
    steps[lesson.step - 1]()


def buttons() -> None:
    step = room.lesson().step
    st.button("Back", disabled=step == 1, on_click=_move, args=(-1,), width=100)
    st.button("Next", type="primary", disabled=step == STEPS, on_click=_move, args=(1,), width=100)


def _move(steps: int) -> None:
    room.change(step=min(max(room.lesson().step + steps, 1), STEPS))


@st.cache_resource(max_entries=32, show_spinner=False)
def _search(level: int) -> StressTest:
    """A spoiler from ever wider ranges. A whole class shares this search, which holds nothing of any user's."""
    for widen in (0, 0.5, 1, 2, 5, 10):
        test = stress_test(example(STORY).using(level=level), StressOptions(widen=widen))
        if test.spoiler:
            break
    return test


@dataclass(frozen=True)
class _Story:
    analysis: Analysis
    guarded: Comparison
    context: str

    @property
    def plain(self) -> Comparison:
        return self.guarded.plain

    @property
    def pair(self) -> tuple[str, str]:
        return self.plain.before.order[0], self.plain.before.order[1]

    @property
    def newcomer(self) -> str:
        return self.analysis.added[0].name

    def ranking(self) -> None:
        about = (
            "Three alternatives, three criteria, and higher is better. Entropy sets the weights and TODIM the scores."
        )
        show.lead(winner_sentence(self.plain.before), about, context=self.context)
        left, right = st.columns(2, gap="large")
        with left:
            room.matrix(self.analysis.problem)
        with right:
            show.chart(rankings.scores(self.plain.before, height=220), "story-scores")

    def guess(self) -> None:
        first, second = map(quoted, self.pair)
        question = f"A fourth alternative is coming. Can it put {second} ahead of {first}?"
        show.lead(question, f"Nothing about {first} or {second} will change. Hands up!", context=self.context)
        st.segmented_control("The class says", _GUESSES, key="guess", persist_state="session")
        show.chart(rankings.scores(self.plain.before, height=200), "story-scores")

    def arrival(self) -> None:
        about = "The other rows are exactly as they were. Now everything is ranked again."
        show.lead(f"{quoted(self.newcomer)} arrives.", about, context=self.context)
        with st.columns(2, gap="large")[0]:
            room.matrix(made_final(self.analysis).problem)

    def swap(self) -> None:
        flips = [named(reversal[:2]) for reversal in self.plain.reversals]
        guess = state.value_of("guess")
        right_guess = guess == _GUESSES[bool(flips)]
        verdict = "" if guess is None else f" The class guessed {'right' if right_guess else 'wrong'}."
        answer = f"{flips[0]} swap places. That is rank reversal." if flips else "No pair swaps."
        show.lead(answer, orders_sentence(self.plain) + verdict, context=self.context)
        left, right = st.columns(2, gap="large")
        with left:
            changes.slopes(self.plain, "story-slopes")
        with right:
            show.chart(
                rankings.scores(self.plain.after, newcomers=frozenset([self.newcomer]), height=280), "story-scores"
            )

    def why(self) -> None:
        explanation = explain(self.analysis.using(guard="none"), *self.pair)
        about = "The alternatives are their own yardstick, so a newcomer moves every scale and every weight."
        show.lead(explanation.summary, about, context=self.context)
        changes.waterfalls(explanation)

    def virtual(self) -> None:
        level, problem = self.analysis.settings.level, self.analysis.problem
        about = "They are evenly spaced from the worst values to the best, and they stay put when a newcomer arrives."
        show.lead(
            f"The remedy: add {level:,} virtual alternatives to steady the yardstick.", about, context=self.context
        )
        self._level()
        reference = self.guarded.before.reference
        virtual = reference.iloc[len(problem.alternatives) :]
        left, right = st.columns(2, gap="large")
        with left:
            (show.large_table if len(reference) < 10 else show.table)(flat(reference.head(_MAX_VIRTUAL)))
        with right:
            show.chart(
                lessons.yardstick(problem.to_frame(), virtual.iloc[:: 1 + level // _MAX_VIRTUAL]), "story-yardstick"
            )

    def gone(self) -> None:
        answer = "At this level a pair still reverses." if self.guarded.reversal_count else "The swap is gone."
        same = self.guarded.before.order == self.plain.before.order
        price = "" if same else " The price: the virtual rows changed the order before anything was added."
        show.lead(answer, " ".join(comparison_sentences(self.guarded)) + price, context=self.context)
        self._level()
        changes.side_by_side(self.guarded)

    def beaten(self) -> None:
        test = _search(self.analysis.settings.level)
        answer = (
            "Yet another newcomer still beats the guard." if test.spoiler else "The guard held against this search."
        )
        moral = "The expanded matrix makes reversal rarer. Only a yardstick that ignores newcomers rules it out."
        show.lead(answer, f"{test.spoiler_summary} {moral}", context=self.context)
        self._level()
        if test.spoiler:
            for column, guard in zip(st.columns(2), ("expanded", "anchored"), strict=True):
                with column:
                    changes.slopes(compare(test.spoiler.analysis.using(guard=guard)), f"story-{guard}")
            beyond = " The search had to go beyond the originals' ranges." if test.options.widen > 0 else ""
            show.quiet(f"Its values are {listed(map(figure, test.spoiler.frame.iloc[0]))}.{beyond}")

    def _level(self) -> None:
        with st.container(width=170):
            room.settings_form().level(always=True)
