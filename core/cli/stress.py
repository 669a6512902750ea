"""Stress-test a decision: a proof against one newcomer, the risk of reversal, the standard checks, the weights."""

import argparse
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import fields, replace

import pandas as pd

from ..decision import Analysis, Decision, Table, made_final
from ..model import Notice, quoted
from ..reading import Survey
from ..results import ScoringContext, assumed_directions, general_advice
from ..stress import QUESTION, RISKS, StressOptions, StressTest, Verdict, VerdictLine, neighbours_scope
from ..writing import (
    ENCODING,
    checks_table,
    neighbours_table,
    newcomer_table,
    preference_document,
    risk_table,
    spoiler_table,
    stress_document,
    table_csv,
    to_json,
    with_index_column,
    with_readable_headings,
)
from .files import with_changes
from .inputs import add_analysis_arguments, original_decision, unused_flag_notices
from .terminal import (
    clear_progress_bar,
    draw_progress_bar,
    say,
    show_assumed_directions,
    show_notices,
    show_readings,
    show_table,
    write_file,
)

#: The seconds after which progress shows on a terminal, and in a log.
_SECONDS_BEFORE_BAR, _SECONDS_BEFORE_LINES = 1, 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_analysis_arguments(parser)
    group = parser.add_argument_group("the stress test")
    for flag, kind, text in (
        ("seed", int, "the same seed gives the same result"),
        ("newcomers", int, "how many arrive together in each draw"),
        ("draws", int, "how many times they are drawn"),
        ("widen", float, "how far they may go beyond each range, as a share of it"),
        ("target", float, "the highest acceptable probability"),
        ("weight-noise", float, "how far each weight may vary, as a share of it"),
        ("value-noise", float, "how far each evaluation may vary, as a share of the range"),
    ):
        default = getattr(StressOptions, flag.replace("-", "_"))
        group.add_argument(
            f"--{flag}",
            type=kind,
            default=default,
            metavar="N" if kind is int else "SHARE",
            help=f"{text}; default {default}",
        )
    group.add_argument("--risk", choices=RISKS, default=StressOptions.risk, help="what the target is for")
    group.add_argument("--pair", nargs=2, metavar="NAME", help="a pair for the spoiler to overturn")
    group.add_argument("--spoiler-out", metavar="FILE.csv", help="write the spoiler, if one is found, for rank --add")
    group.add_argument("--format", choices=("table", "json"), default="table")


def run(flags: argparse.Namespace) -> None:
    options = StressOptions(**{field.name: getattr(flags, field.name) for field in fields(StressOptions)})
    decision, survey = original_decision(flags)
    analysis = _analysis_to_test(decision, flags)
    verdict = Verdict(analysis, options)
    test = verdict.test
    # The parts of a test are worked out when first read, so all are read here, where progress is shown.
    with _showing_progress(test):
        document = stress_document(test) | preference_document(ScoringContext(analysis))
        neighbours = neighbours_table(test.proof) if flags.format == "table" else None
        lines = verdict.lines if flags.format == "table" else ()
    notices = [*test.notes, *test.notices, *unused_flag_notices(flags, analysis.settings)]
    if flags.spoiler_out and test.spoiler:
        content = table_csv(with_index_column(test.spoiler.frame)).encode(ENCODING)
        write_file(flags.spoiler_out, content, [flags.file, *flags.add, *flags.person, *flags.pairs_files])
    elif flags.spoiler_out:
        notices.append(f"No spoiler was found, so {quoted(flags.spoiler_out)} is not written.")
    if neighbours is None:
        print(to_json(document | {"notices": [*(caution.text for caution in test.cautions), *notices]}), end="")
    else:
        assumed = assumed_directions(ScoringContext(analysis))
        _show(test, lines, neighbours, assumed, survey)
        show_notices(text for text in notices if not (assumed and text == assumed.text))


def _analysis_to_test(saved: Decision, flags: argparse.Namespace) -> Analysis:
    """Return FILE's originals with --add and --remove made final, and without any saved candidates and removals."""
    originals = replace(saved, originals=replace(saved.originals, off=()), candidates=Table())
    analysis = made_final(with_changes(originals, flags))
    notices = list(analysis.notices)
    if flags.add or flags.remove:
        notices.append("The matrix is tested as it stands after --add and --remove: whoever is present is an original.")
    has_active_candidates = len(saved.candidates.off) < len(saved.candidates)
    if saved.originals.off or has_active_candidates:
        notices.append("The saved candidates and removals play no part.")
    return replace(analysis, notices=tuple(notices))


@contextmanager
def _showing_progress(test: StressTest) -> Iterator[None]:
    """Once the test has taken a while, say what it is doing: with a bar on a terminal, and otherwise line by line."""
    on_terminal, start, said = sys.stderr.isatty(), time.monotonic(), set[str]()

    def tell(task: str, done: float) -> None:
        seconds = time.monotonic() - start
        if on_terminal and seconds > _SECONDS_BEFORE_BAR:
            draw_progress_bar(done, task)
        elif not on_terminal and seconds > _SECONDS_BEFORE_LINES and task not in said:
            said.add(task)
            print(f"{task}…", file=sys.stderr, flush=True)

    try:
        with test.followed_by(tell):
            yield
    finally:
        if on_terminal:
            clear_progress_bar()


def _show(
    test: StressTest,
    lines: Sequence[VerdictLine],
    neighbours: pd.DataFrame,
    assumed: Notice | None,
    survey: Survey | None,
) -> None:
    """Print the verdict, and then a table for each part of the test."""
    say(test.headline, *(f"Caution: {caution.text}" for caution in test.cautions))
    show_readings(survey)
    show_assumed_directions(assumed)
    say("", QUESTION, *(f"{line.against}: {line.answer.lower()}. {line.text}" for line in lines))
    *findings, advice = test.findings
    lock = general_advice(ScoringContext(test.proof.analysis).scorer).guard
    say("", *findings, f"{advice} [--guard {lock}]" if lock else advice)
    if test.proof.is_covered:
        show_table(f"Each pair of neighbours{neighbours_scope(test.proof)} against one newcomer", neighbours)
    if finding := test.proof.gravest:
        show_table("The worst newcomer, beside the pair that it reverses", newcomer_table(finding))
    show_table(f"Risk in {test.risk.draws:,} draws, with 95% intervals", risk_table(test.risk))
    if len(test.risk.fragile_pairs):
        show_table("Most fragile pairs: the probability of reversal", with_readable_headings(test.risk.fragile_pairs))
    if test.spoiler:
        show_table("Spoiler", spoiler_table(test.spoiler))
    show_table("Standard checks", checks_table(test.checks))
    show_table(
        "The winner holds while each weight stays between low and high", with_readable_headings(test.weight_ranges)
    )
    show_table("TODIM's winner by loss factor", with_index_column(test.variants))
    firsts = with_readable_headings(test.acceptability[[1]].set_axis(["share"], axis=1))
    show_table(f"How often each is first. {test.noise_summary}", firsts)
