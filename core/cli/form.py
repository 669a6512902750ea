"""`rank --form`: writing the score form for a committee, from a file that may have too little to rank."""

import argparse
from pathlib import Path

from ..decision import score_ranges
from ..model import SteadyrankError, listed, number_text, quoted
from ..writing import score_form
from .files import stated_for_scoring
from .inputs import with_criterion_flags
from .terminal import say, write_file


def write_form(flags: argparse.Namespace) -> None:
    """Write the form that --form names, and say what it asks for."""
    if Path(flags.form).suffix.lower() != ".xlsx":
        raise SteadyrankError(f"The name {quoted(flags.form)} must end in .xlsx.")
    if flags.output is not None or flags.add:
        raise SteadyrankError("--form ranks nothing, so it cannot go with --output or --add. Run those separately.")
    decision = with_criterion_flags(stated_for_scoring(flags), flags)
    write_file(flags.form, score_form(decision), [flags.file, *flags.person])
    ranges = score_ranges(decision)
    asked = [
        f"{quoted(one.name)} from {' to '.join(map(number_text, ranges[one.key]))}"
        for one in decision.criteria
        if one.key in ranges
    ]
    say(
        f"{quoted(flags.form)} asks for scores on {listed(asked, 12)}. [--bounds CRITERION=LOW:HIGH]",
        "It asks for the columns that are empty, if there are any. Give each filled form with --person FILE.",
        *(f"Caution: {notice.text}" for notice in decision.notices if notice.severity == "caution"),
        aside=flags.format != "table",
    )
