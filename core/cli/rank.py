"""Rank a matrix, and compare the rankings before and after any changes."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from ..methods import METHODS
from ..model import SteadyrankError, quoted
from ..reading import Survey
from ..results import (
    UNDER_HEADLINE,
    Comparison,
    HeadToHead,
    advice_for,
    assumed_directions,
    compare,
    conclusion,
    context_of,
    featured_ranking,
    file_result_of,
    guard_phrase,
    notes_of,
    scope_phrase,
    settings_sentence,
)
from ..writing import (
    FORMATS,
    ExportOptions,
    comparison_document,
    extra_sections,
    result_csv,
    tables,
    tau_text,
    to_json,
    why_document,
    why_section,
    with_percentages,
)
from .command import flags_for_recipe
from .files import reading_document, with_changes
from .form import write_form
from .inputs import add_analysis_arguments, original_decision, unused_flag_notices
from .terminal import (
    say,
    show_assumed_directions,
    show_cautions,
    show_csv,
    show_notices,
    show_readings,
    show_section,
    show_table,
    write_file,
)

_SUFFIXES = [f".{name}" for name in FORMATS]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_analysis_arguments(parser)
    output = parser.add_argument_group("output")
    output.add_argument("--format", choices=("table", "csv", "json"), default="table")
    output.add_argument(
        "--output", metavar=f"NAME{'|'.join(_SUFFIXES)}", help="also write a file; .json saves the analysis"
    )
    output.add_argument(
        "--form", metavar="NAME.xlsx", help="write a score form for people to fill in, and rank nothing"
    )
    output.add_argument("--why", metavar="NAME", help="set it against the winner, and say what it would take to win")
    output.add_argument("--decimal-comma", action="store_true", help="write CSV with semicolons and decimal commas")


def run(flags: argparse.Namespace) -> None:
    """Rank as the flags say, write any output file, and print the results."""
    if flags.form is not None:
        write_form(flags)
        return
    suffix = Path(flags.output or "").suffix.lower()
    if flags.output is not None and suffix not in _SUFFIXES:
        raise SteadyrankError(f"The name {quoted(flags.output)} must end in one of {', '.join(_SUFFIXES)}.")
    decision, survey = original_decision(flags)
    analysis = with_changes(decision, flags)
    comparison = compare(analysis)
    # An unknown name is refused here, before any file is written.
    why = None if flags.why is None else comparison.after.why(flags.why)
    if flags.output:
        content = FORMATS[suffix[1:]].write(comparison, ExportOptions(flags.decimal_comma, why=flags.why))
        # Input files must not be overwritten, except that saving an analysis over itself loses nothing.
        protected = [] if suffix == ".json" else [flags.file, *flags.add, *flags.person, *flags.pairs_files]
        write_file(flags.output, content, protected)
    flag_notices = unused_flag_notices(flags, analysis.settings)
    if flags.format == "json":
        _print_json(comparison, why, flag_notices, survey)
    elif flags.format == "csv":
        _print_csv(comparison, why, flag_notices, decimal_comma=flags.decimal_comma)
        show_readings(survey, aside=True)
    else:
        _print_tables(comparison, flags.why, survey)
        show_notices([*notes_of(comparison, without=["screened", *UNDER_HEADLINE]), *flag_notices])


def _print_json(
    comparison: Comparison, why: HeadToHead | None, flag_notices: Sequence[str], survey: Survey | None
) -> None:
    document = comparison_document(comparison) | {"notices": [*comparison.notices, *flag_notices]}
    for section in extra_sections(comparison):
        document |= section.json
    document["reading"] = reading_document(survey) if survey else None
    if why:
        document["why"] = why_document(why)
    print(to_json(document), end="")


def _print_csv(
    comparison: Comparison, why: HeadToHead | None, flag_notices: Sequence[str], *, decimal_comma: bool
) -> None:
    """Print the CSV on standard output, and all else on standard error."""
    show_csv(result_csv(comparison, decimal_comma=decimal_comma))
    show_cautions(comparison, aside=True)
    if why:
        say(why.summary, aside=True)
    show_notices([*notes_of(comparison), *flag_notices], aside=True)


def _print_file_result(comparison: Comparison) -> None:
    """Print how the file's own result compares, with the flags that give it."""
    if check := file_result_of(comparison):
        flags = f" [{flags_for_recipe(check.recipe, comparison.analysis.settings)}]" if check.recipe else ""
        say(check.notice.text + flags)


def _print_tables(comparison: Comparison, why: str | None, survey: Survey | None) -> None:
    """Print the results for people to read. `why` names an alternative to set against the winner."""
    before, shown, settings = comparison.before, featured_ranking(comparison), comparison.analysis.settings
    say(*conclusion(comparison))
    show_cautions(comparison)
    show_readings(survey)
    show_assumed_directions(assumed_directions(context_of(before)))
    _print_file_result(comparison)
    if comparison.reversal_count and (advice := advice_for(comparison)).guard:
        say(f"{advice.text} [--guard {advice.guard}]")
    say("", f"{settings_sentence(before)} {METHODS[settings.method].formula(settings).note}".rstrip())
    criteria = with_percentages(tables.criteria_table(shown), ["Weight", "Influence"])
    show_table(f"Criteria{scope_phrase(comparison, shown)}", criteria)
    show_table("Before" if comparison.changed else "Ranking", tables.points_table(before), even=True)
    if comparison.changed:
        show_table("After", tables.points_table(comparison.after), even=True)
        if len(pairs := tables.pairs_table(comparison)):
            show_table("Reversed pairs", pairs)
        print()
        for side in tables.plain_and_guarded(comparison):
            print(f"Kendall's tau {guard_phrase(side.before.settings)}: {tau_text(side.kendall_tau, 4)}")
    if why is not None:
        show_section(why_section(comparison, comparison.after, why))
    for section in extra_sections(comparison):
        show_section(section)
