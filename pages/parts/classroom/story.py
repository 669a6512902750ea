"""Rank reversal step by step, on an invented choice or the paper's small example. Every number is computed."""

from dataclasses import dataclass

import streamlit as st

from core import Analysis, Comparison, compare, example, explain
from core.classroom import (
    STEPS,
    STORIES,
    Challenge,
    Lesson,
    Proved,
    challenge,
    challenge_sentences,
    late_offer,
    late_offer_sentences,
    lessons_learnt,
    lock_sentences,
    proof_sentences,
    proved,
)
from core.decision import made_final
from core.model import MAX_LEVEL, counted, quoted, quoted_list
from core.reading import catalogue
from core.results import comparison_sentences, orders_sentence, winner_sentence
from core.writing import with_index_column
from pages.charts import changes, classroom, rankings
from pages.parts import show, state
from pages.parts.classroom import controls, slide, stepping
from pages.parts.classroom.lesson_state import (
    WHERE,
    change_lesson,
    current_lesson,
    keep_lesson,
    start_lesson,
)

_GUESS_LABELS = ("No, it cannot", "Yes, it can")
#: The steps that depend on the level.
_STEPS_WITH_LEVEL = range(6, 10)
#: How many virtual rows the table lists, and how many the chart draws.
_MAX_LISTED, _MAX_DRAWN = 6, 60


def view() -> None:
    """Draw the slide of the current step."""
    lesson = current_lesson()
    analysis = example(lesson.story).using(level=lesson.settings.level)
    hint = " · Arrow and page keys step the story" if lesson.step == 1 else ""
    story = _Story(lesson.story, analysis, compare(analysis), f"Step {lesson.step} of {STEPS}{hint}")
    slides = (
        story.first_ranking,
        story.class_guess,
        story.newcomer_arrives,
        story.reversal,
        story.explanation,
        story.virtual_rows,
        story.guarded_ranking,
        story.worst_newcomer,
        story.proof,
        story.summary,
        story.late_arrival,
        story.lock,
    )
    with st.container(key="slide"):
        slides[lesson.step - 1]()


def step_controls() -> None:
    """Draw Back and Next, with the level or the choice of story on the steps where those matter."""
    lesson = current_lesson()
    stepping.buttons()
    if lesson.step in _STEPS_WITH_LEVEL:
        level = state.bound("story-level", lesson.settings.level, _set_level, WHERE)
        controls.number_in_bar("Level", 2, MAX_LEVEL, **level)
    elif lesson.step in (1, STEPS):
        st.selectbox(
            "Story",
            STORIES,
            format_func=lambda key: catalogue()[key]["title"],
            label_visibility="collapsed",
            width=260,
            **state.bound("story-example", lesson.story, _open_story),
        )


def _open_story(key: str) -> None:
    if key != current_lesson().story:
        start_lesson(Lesson.on(key))


def _set_level(level: int) -> None:
    change_lesson(settings=current_lesson().analysis.using(level=level).settings)


# A whole class shares these two, which hold nothing of any user's.
@st.cache_resource(max_entries=64, show_spinner=False)
def _challenge(story: str, level: int) -> Challenge:
    return challenge(example(story).using(level=level))


@st.cache_resource(show_spinner=False)
def _proved(story: str) -> Proved:
    return proved(example(story))


@dataclass(frozen=True)
class _Story:
    """The slides of one story, each a method, and the results that they share."""

    key: str
    analysis: Analysis
    #: The comparison under the expanded matrix, at the lesson's level.
    guarded: Comparison
    #: The line above each slide's headline.
    context: str

    @property
    def plain(self) -> Comparison:
        return self.guarded.plain

    @property
    def pair(self) -> tuple[str, str]:
        """The winner and the runner-up with no guard, before the newcomer."""
        return self.plain.before.order[0], self.plain.before.order[1]

    @property
    def newcomer(self) -> str:
        return self.analysis.added[0].name

    @property
    def level(self) -> int:
        return self.analysis.settings.level

    def first_ranking(self) -> None:
        """Show the matrix and its ranking, before anything is added."""
        about = f"{catalogue()[self.key]['opening']} Entropy sets the weights, and TODIM the scores."
        show.lead(winner_sentence(self.plain.before), about, context=self.context)
        left, right = st.columns(2, gap="medium", vertical_alignment="center")
        with left:
            slide.matrix(self.analysis.problem)
        with right:
            self._scores_before()

    def class_guess(self) -> None:
        """Ask the class whether a newcomer can swap the first two."""
        first, second = map(quoted, self.pair)
        question = f"A fourth is coming. Can it put {second} ahead of {first}?"
        show.lead(question, f"Nothing about {first} or {second} will change. Hands up!", context=self.context)
        left, right = st.columns(2, gap="medium", vertical_alignment="center")
        with left:
            st.segmented_control(
                "The class says",
                _GUESS_LABELS,
                key=f"guess-{self.key}",
                persist_state="session",
                width="stretch",
                on_change=keep_lesson,
            )
        with right:
            self._scores_before()

    def newcomer_arrives(self) -> None:
        """Show the matrix with the newcomer's row."""
        about = "The other rows are exactly as they were. Now everything is ranked again."
        show.lead(f"{quoted(self.newcomer)} arrives.", about, context=self.context)
        with st.container(key="whole-slide"):
            slide.matrix(made_final(self.analysis).problem, newcomers=1)

    def reversal(self) -> None:
        """Show the ranks before and after with no guard, and whether the class guessed right."""
        flips = [quoted_list(reversal[:2]) for reversal in self.plain.reversals]
        guess = state.value_of(f"guess-{self.key}")
        no, yes = _GUESS_LABELS
        right_guess = guess == (yes if flips else no)
        verdict = "" if guess is None else f" The class guessed {'right' if right_guess else 'wrong'}."
        answer = f"{flips[0]} swap places. That is rank reversal." if flips else "No pair swaps."
        last = " The newcomer itself comes last." if self.plain.after.order[-1] == self.newcomer else ""
        show.lead(answer, orders_sentence(self.plain) + last + verdict, context=self.context)
        left, right = st.columns(2)
        with left:
            slide.slopes(self.plain, "story-slopes")
        with right:
            bars = rankings.scores(self.plain.after, newcomers=frozenset([self.newcomer]))
            slide.chart(bars, "story-scores", "Points with the newcomer")

    def explanation(self) -> None:
        """Split the change in the pair's gap by cause and by criterion."""
        explanation = explain(self.analysis.using(guard="none"), *self.pair)
        first, second = map(quoted, self.pair)
        about = f"The gap is the score of {first} less that of {second}. {explanation.summary}"
        show.lead("Why? The alternatives are their own yardstick, so a newcomer moves it.", about, context=self.context)
        waterfalls = {"cause": changes.by_cause(explanation), "criterion": changes.by_criterion(explanation)}
        for column, (by, figure) in zip(st.columns(2), waterfalls.items(), strict=True):
            with column:
                slide.chart(figure, f"story-by-{by}", f"By {by}", f"Why the pair reversed, by {by}")

    def virtual_rows(self) -> None:
        """Show the expanded matrix, and where its virtual rows lie."""
        problem = self.analysis.problem
        answer = f"The remedy: add {self.level:,} virtual alternatives to steady the yardstick."
        about = "They are evenly spaced from the worst values to the best, and they stay put when a newcomer arrives."
        show.lead(answer, about, context=self.context)
        reference, count = self.guarded.before.reference, len(problem.alternatives)
        left, right = st.columns(2, gap="medium", vertical_alignment="center")
        with left, st.container(key="long-table"):
            decimals = 1 if (problem.values % 1 == 0).all() else 4
            show.large_table(with_index_column(reference.head(count + _MAX_LISTED).round(decimals)))
            if self.level > _MAX_LISTED:
                show.quiet(f"And {counted(self.level - _MAX_LISTED, 'more virtual alternative')}.")
        with right:
            figure = classroom.reference_rows(problem.to_frame(), reference.iloc[count:], _MAX_DRAWN)
            slide.chart(figure, "story-yardstick", "The yardstick", f"The yardstick at level {self.level:,}")

    def guarded_ranking(self) -> None:
        """Show the same newcomer with no guard and under the expanded matrix."""
        answer = "At this level a pair still reverses." if self.guarded.reversal_count else "The swap is gone."
        same = self.guarded.before.order == self.plain.before.order
        drawback = "" if same else " The drawback: the virtual rows changed the order before anything was added."
        show.lead(answer, comparison_sentences(self.guarded, both=False)[0] + drawback, context=self.context)
        self._side_by_side(self.plain, self.guarded)

    def worst_newcomer(self) -> None:
        """Show a newcomer that reverses a pair even at this level, if one is found, beside the anchored guard."""
        found = _challenge(self.key, self.level)
        show.lead(*challenge_sentences(found), context=self.context)
        if found.comparison:
            self._side_by_side(found.comparison, compare(found.comparison.analysis.using(guard="anchored")))

    def proof(self) -> None:
        """Show what is proved about every possible newcomer, level by level."""
        found = _proved(self.key)
        status = _challenge(self.key, self.level).within_ranges
        answer, about = proof_sentences(found, self.level, status)
        show.lead(answer, f"{about} {found.scope}", context=self.context)
        figure = classroom.worst_gaps(found.levels, found.scope)
        slide.chart(figure, "story-proof", "The closest pair's score gap, after the worst newcomer")

    def summary(self) -> None:
        """List the conclusions, each with its evidence."""
        show.lead("What we learnt", context=self.context)
        with st.container(key="learnt"):
            for point, evidence in lessons_learnt(self.plain, _proved(self.key)):
                show.heading(point, evidence)

    def late_arrival(self) -> None:
        """Show an offer from outside the ranges, at the level that was proved safe within them."""
        late = late_offer(self.key, _proved(self.key))
        show.lead(*late_offer_sentences(late), context=self.context)
        left, right = st.columns(2, gap="medium", vertical_alignment="center")
        with left:
            slide.matrix(made_final(late.analysis).problem, newcomers=1)
        with right:
            slide.slopes(late, "story-slopes")

    def lock(self) -> None:
        """Show the same late offer without the lock and with it."""
        late = late_offer(self.key, _proved(self.key))
        locked = compare(late.analysis.using(guard="locked"))
        show.lead(*lock_sentences(late, locked), context=self.context)
        self._side_by_side(late, locked)

    def _scores_before(self) -> None:
        slide.chart(rankings.scores(self.plain.before), "story-scores", "Points", "Points before the newcomer")

    def _side_by_side(self, *comparisons: Comparison) -> None:
        for place, (column, comparison) in enumerate(zip(st.columns(2), comparisons, strict=True)):
            with column:
                slide.slopes(comparison, f"story-slopes-{place}")
