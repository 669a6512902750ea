"""Run the paper's simulation study, or one of your own."""

import argparse
import sys
from typing import Any

import pandas as pd

from ..model import Settings, SteadyrankError, counted, duration
from ..simulation import (
    AXES,
    DATA_MODELS,
    QUICK,
    Study,
    StudyResult,
    cell_count,
    estimated_seconds,
    labels_of,
    paper,
    partial_results,
    seconds_left,
    whole_numbers,
)
from ..writing import STARS, correlation_table, study_document, table_csv, to_json, with_readable_headings
from .inputs import add_method_arguments, settings_of
from .terminal import clear_progress_bar, draw_progress_bar, show_csv, show_table

#: A run that is estimated to take longer says so first.
_LONG_SECONDS = 5
#: JSON is built in memory with an object for each cell, so a larger grid must use CSV.
_MAX_JSON_CELLS = 100_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--paper", action="store_true", help="start from the paper's grid, not from a quick one")
    for axis, (what, _, _) in AXES.items():
        parser.add_argument(f"--{axis}", metavar="N,N,...", help=f"each {what} to try")
    parser.add_argument("--replicates", type=int, metavar="N", help="random matrices of each size")
    parser.add_argument("--seed", type=int, metavar="N", help="default 0")
    parser.add_argument("--data", metavar="|".join(DATA_MODELS), help="default uniform")
    parser.add_argument("--workers", type=int, metavar="N", help="threads; the result does not depend on it")
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")
    add_method_arguments(parser).add_argument(
        "--weights", metavar="entropy|entropy-minmax|equal|critic", help="default entropy"
    )


def run(flags: argparse.Namespace) -> None:
    chosen: dict[str, Any] = {} if flags.paper else dict(QUICK)
    chosen |= {axis: whole_numbers(axis, text) for axis in AXES if (text := getattr(flags, axis)) is not None}
    chosen |= {name: value for name in ("replicates", "seed", "data") if (value := getattr(flags, name)) is not None}
    study = Study(**chosen, settings=settings_of(flags, Settings()))
    if flags.format == "json" and cell_count(study) > _MAX_JSON_CELLS:
        raise SteadyrankError(
            f"This grid has {cell_count(study):,} cells, and JSON is written for {_MAX_JSON_CELLS:,} at most. "
            "Use --format csv, or a smaller grid."
        )
    result = _run_with_progress(study, flags.workers)
    if flags.format == "json":
        print(to_json(study_document(result)), end="")
    elif flags.format == "csv":
        show_csv(table_csv(result.cells))
    else:
        _show(result)


def _run_with_progress(study: Study, workers: int | None) -> StudyResult:
    """Run the study and return its result. On a terminal, show an estimate and a progress bar meanwhile."""
    on_terminal, seconds = sys.stderr.isatty(), estimated_seconds(study)
    if on_terminal and seconds > _LONG_SECONDS:
        print(f"This takes about {duration(seconds)} on one core.", file=sys.stderr)
    try:
        for result in partial_results(study, workers=workers):
            if on_terminal:
                _draw_bar(result)
    finally:
        if on_terminal:
            clear_progress_bar()
    return result


def _draw_bar(result: StudyResult) -> None:
    progress = result.progress
    left = seconds_left(result.seconds, progress)
    outlook = "" if left is None else f"  about {duration(left)} left"
    draw_progress_bar(progress, f"{progress:4.0%}{outlook}")


def _show(result: StudyResult) -> None:
    """Print the conclusion and the tables, and the paper's figures if the grid is the paper's."""
    print(result.conclusion)
    summary = result.summary
    labels = labels_of(result.study)
    rows = [(label, *(summary[name + end] for end in ("", "_low", "_high"))) for name, label in labels.items()]
    show_table("Summary", pd.DataFrame(rows, columns=["Measure", "Mean", "95% from", "to"]).round(4))
    print(f"The gap is positive in {summary['positive_gaps']:,} of {counted(int(summary['cells']), 'cell')}.")
    shown = "consistency", "reversal_guarded", "winner_change_guarded", "same_final_winner", "lock_changes_winner"
    guards = result.by_guard.filter(["guard", "level", *shown])
    guards = guards.round(4).rename(columns=lambda name: name.removesuffix("_guarded"))
    show_table("By guard", with_readable_headings(guards))
    if len(result.correlations):
        show_table("Correlation of the gap with each factor", correlation_table(result.correlations))
        print(STARS)
    if paper.on_paper_grid(result.study):
        show_table("Beside the paper", with_readable_headings(paper.beside_paper(result).round(4)))
        print("", *paper.hypotheses(result), paper.NOTE, sep="\n")
