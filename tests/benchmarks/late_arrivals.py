"""What real late arrivals do to a ranking, and how many of them the proof covers.

    python -m tests.benchmarks.late_arrivals [--draws 50] [--seed 0]

It reads the corpus in the folder that STEADYRANK_SHARED names. In each draw, up to eight rows of a real matrix are the
originals, and another of its rows arrives late. The variant is `monotone`.
"""

import argparse
import os
from pathlib import Path

import numpy as np
import pandas as pd

from core import Analysis, Problem, ReadOptions, Settings, compare, read_matrix, stress_test
from core.decision import ranges_of
from core.stress.reach import WIDENINGS

MAX_ORIGINALS = 8
GUARDS = ("none", "expanded", "locked", "anchored")
#: The files with four alternatives or more, with the size and the options of their right reading.
FILES = {
    "bare_numbers_no_header_no_names.txt": ((4, 6), {}),
    "bare_weights_and_thresholds.csv": ((20, 6), {"cells": "A3:F22"}),
    "br_stocks_semicolon_decimal_comma.csv": ((48, 29), {"missing": "drop-rows"}),
    "br_todim_funds_dash_missing.xlsx": ((194, 5), {"missing": "drop-rows"}),
    "cars_id_name_units_typerow.csv": ((12, 11), {}),
    "cars_no_header.csv": ((10, 7), {}),
    "electre_steps.xlsx": ((4, 6), {}),
    "hdi_w_f_p_q_rows.csv": ((8, 4), {}),
    "header_one_short.csv": ((28, 16), {"transpose": True}),
    "id_phones_units_side_tables.xlsx": ((15, 4), {}),
    "id_promethee_workings_beside.xlsx": ((5, 7), {"cells": "D23:K28"}),
    "laptops_duplicate_names_units.csv": ((50, 4), {}),
    "models_time_and_size.csv": ((5, 5), {"cost": ("Train Time (s)", "Inference Time (s)", "Model Size (KB)")}),
    "scorecard_criteria_in_rows.xlsx": ((6, 4), {}),
    "semicolon_decimal_point_bom.csv": ((4, 6), {}),
    "supplier_scorecard.csv": ((12, 3), {"only": ("delivery_score", "quality_score", "price_score")}),
    "todim_rank_and_total_columns.xlsx": ((10, 10), {}),
    "topsis_weights_beside.xlsx": ((5, 4), {}),
    "tr_direction_rows_above_header.xlsx": ((7, 6), {}),
    "tr_weights_repeated.xlsx": ((10, 7), {}),
    "two_level_weights.xlsx": ((4, 6), {"ignore": ("overall weights",)}),
    "weights_and_type_rows_bottom.csv": ((6, 4), {}),
    "zh_routes_4511_rows.csv": ((4511, 7), {}),
    "zh_transposed_entropy.xls": ((65, 4), {"transpose": True}),
}


def matrices(corpus):
    for name, (shape, options) in FILES.items():
        problem = read_matrix(corpus / name, ReadOptions(**options)).problem
        if problem.values.shape != shape:
            raise SystemExit(f"{name} was read as {problem.values.shape}, and not as {shape}.")
        yield problem


def one_arrival(problem, random):
    """An analysis of some rows drawn at random, with one more as a candidate."""
    late, *rows = random.permutation(len(problem.values))[: MAX_ORIGINALS + 1]
    originals = Problem(tuple(f"row {i}" for i in rows), problem.criteria, problem.values[rows], problem.directions)
    arrival = pd.DataFrame(problem.values[[late]], ["late"], problem.criteria)
    return Analysis(originals, Settings(variant="monotone")).adding(arrival)


def effects(analysis):
    """A row for each weighting and guard: what the arrival did."""
    for weights in ("entropy", "equal"):
        results = {guard: compare(analysis.using(weights=weights, guard=guard)) for guard in GUARDS}
        for guard, result in results.items():
            yield {
                "weights": weights,
                "guard": guard,
                "some pair reverses": result.reversal_count > 0,
                "the originals' winner changes": result.winner_changed,
                "same final winner as `none`": result.after.winners == results["none"].after.winners,
                "as `expanded`": result.after.winners == results["expanded"].after.winners,
            }


def coverage(analysis):
    """A row for each widening: whether it holds the arrival, and whether the winner is proved that far."""
    proved, changed = stress_test(analysis).reach.widen, compare(analysis).winner_changed
    values = np.array(analysis.added[0].values)
    for widen in WIDENINGS:
        low, high, _ = ranges_of(analysis.problem, widen)
        is_covered, is_proved = ((low <= values) & (values <= high)).all(), proved is not None and proved >= widen
        yield {
            "widened by": f"{widen:.0%}",
            "arrivals covered": is_covered,
            "winners proved": is_proved,
            "proofs beaten": is_covered and is_proved and changed,
        }


def show_shares(rows, by):
    table = pd.DataFrame(rows).groupby(by, sort=False).mean().map("{:.1%}".format).reset_index()
    print()
    for cells in (table.columns, ["---"] * table.shape[1], *table.to_numpy()):
        print("|", " | ".join(cells), "|")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--draws", type=int, default=50, help="how many arrivals for each matrix")
    parser.add_argument("--seed", type=int, default=0)
    flags = parser.parse_args()
    corpus = Path(os.environ.get("STEADYRANK_SHARED", ""), "corpus")
    if not corpus.is_dir():
        raise SystemExit("STEADYRANK_SHARED must name a folder that holds corpus/.")
    random = np.random.default_rng(flags.seed)
    analyses = [one_arrival(problem, random) for problem in matrices(corpus) for _ in range(flags.draws)]
    print(f"{len(analyses):,} arrivals, from {len(FILES)} matrices.")
    show_shares([row for analysis in analyses for row in effects(analysis)], ["weights", "guard"])
    show_shares([row for analysis in analyses for row in coverage(analysis)], ["widened by"])


if __name__ == "__main__":
    main()
