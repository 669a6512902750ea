"""Time and memory of each command, at a usual size and at ten times it.

    python -m tests.benchmarks.commands [--rows 3000] [--only stress report]

Each command runs as a process of its own, so its figures include starting Python and reading the file. Time is
CPU time, which a busy machine disturbs least. It needs Linux or macOS.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from tests.support import ROOT, frame_of

CRITERIA = 10
#: `{matrix}` has the rows, `{out}` is a folder, and `{replicates}` grows with the rows.
COMMANDS = {
    "rank": "rank {matrix}",
    "json": "rank {matrix} --format json",
    "workbook": "rank {matrix} --output {out}/result.xlsx",
    "report": "rank {matrix} --output {out}/report.html",
    "stress": "stress {matrix}",
    "simulate": "simulate --replicates {replicates}",
}


def measured(arguments):
    """The CPU seconds and the peak megabytes of one command."""
    command = [sys.executable, "-m", "core.cli", *arguments]
    with tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            errors.seek(0)
            raise SystemExit(f"{' '.join(arguments)} failed:\n{errors.read()}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rows", type=int, default=3_000, help="the smaller size")
    parser.add_argument("--only", nargs="+", choices=COMMANDS, default=list(COMMANDS))
    flags = parser.parse_args()
    sizes, ranking = (flags.rows, 10 * flags.rows), None
    print(f"| command | {sizes[0]:,} × {CRITERIA} | {sizes[1]:,} × {CRITERIA} | growth | against `rank` |")
    print("| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        places = [{"matrix": Path(folder, f"{rows}.csv"), "out": folder, "replicates": rows // 60} for rows in sizes]
        for rows, place in zip(sizes, places, strict=True):
            frame_of(np.random.default_rng(0).uniform(1, 100, (rows, CRITERIA)).round(3)).to_csv(place["matrix"])
        for name in dict.fromkeys(["rank", *flags.only]):
            small, large = (measured([word.format(**place) for word in COMMANDS[name].split()]) for place in places)
            ranking = ranking or large[0]
            label, ratio = name, f"{large[0] / ranking:.1f}×"
            if name == "simulate":
                label, ratio = f"simulate, {places[0]['replicates']} and {places[1]['replicates']} replicates", ""
            cells = (f"{seconds:.1f} s, {megabytes:.0f} MB" for seconds, megabytes in (small, large))
            print("|", " | ".join([label, *cells, f"{large[0] / small[0]:.1f}×", ratio]), "|", flush=True)


if __name__ == "__main__":
    main()
