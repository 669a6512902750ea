"""How the time grows with ten times the people, sheets or uncertain cells. The target is about twelve times at most.

Run it with `python -m tests.benchmarks.growth`. Each time is the least CPU time of three runs of `rank --format json`,
which reads the file, pools it, and compares the people or draws the cells. Starting Python is not counted.
"""

import io
import random
import tempfile
import time
from contextlib import redirect_stdout
from pathlib import Path

from core.cli import main as steadyrank
from core.model.rounding import without_rounding_error
from tests.support import xlsx

RUNS = 3
CRITERIA = [f"Criterion {letter}" for letter in "ABCDEFGHIJ"]


def scores(rng, alternatives):
    return [[f"Bid {i}", *(rng.randint(1, 10) for _ in CRITERIA)] for i in alternatives]


def as_csv(rows):
    return "\n".join(",".join(map(str, row)) for row in rows).encode()


def people(count, rng, each=20):
    rows = ([f"Assessor {p}", *row] for p in range(count) for row in scores(rng, sorted(rng.sample(range(20), each))))
    return as_csv([["Assessor", "Bid", *CRITERIA], *rows])


def sheets(count, rng):
    return xlsx(**{f"Expert {p}": [["Bid", *CRITERIA], *scores(rng, range(20))] for p in range(count)})


def ranges(count, rng):
    lows = ([rng.randint(10, 900) / 10 for _ in CRITERIA] for _ in range(count))
    rows = ([f"Bid {i}", *(f"{low}..{low + rng.randint(1, 9):.1f}" for low in row)] for i, row in enumerate(lows))
    return as_csv([["Bid", *CRITERIA], *rows])


WORK = {
    "people × 20 × 10": (people, 100, []),
    "judges, who each score 8 of 20": (lambda count, rng: people(count, rng, 8), 100, ["--even-judges"]),
    "sheets of 20 × 10": (sheets, 25, []),
    "rows × 10 ranges": (ranges, 1_000, []),
}


def cpu_time(path, flags):
    # A command starts with an empty cache. A full one would flatter the smaller input, which fits in it.
    without_rounding_error.cache_clear()
    start = time.process_time()
    with redirect_stdout(io.StringIO()):
        assert steadyrank(["rank", str(path), "--variant", "monotone", "--format", "json", *flags]) == 0
    return time.process_time() - start


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
        for label, (make, count, flags) in WORK.items():
            times = []
            for size in (count, 10 * count):
                path.write_bytes(make(size, random.Random(0)))
                times.append(min(cpu_time(path, flags) for _ in range(RUNS)))
            small, large = times
            print(f"{count:,} and {10 * count:,} {label}: {small:.2f} s and {large:.2f} s, {large / small:.1f} times")


if __name__ == "__main__":
    main()
