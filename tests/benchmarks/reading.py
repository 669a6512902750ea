"""How long a clean CSV of 100,000 × 10 takes to read, beside pandas, and how soon a file past a limit is refused.

Run it with `python -m tests.benchmarks.reading`. Each time is the least wall time of five runs.
"""

import io
import time

import numpy as np
import pandas as pd

from core import ReadError, read_matrix

RUNS = 5


def least_time(function, data, runs=RUNS):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        function(data)
        times.append(time.perf_counter() - start)
    return min(times)


def clean_files():
    values = np.random.default_rng(0).uniform(1, 999, (100_000, 10))
    names, criteria = [f"Item {i}" for i in range(len(values))], [f"Criterion {j}" for j in range(10)]
    for label, rounded in (("whole", values.astype(int)), ("3 decimals", values.round(3)), ("17 digits", values)):
        yield label, rounded, pd.DataFrame(rounded, names, criteria).to_csv().encode()


def refuse(data):
    try:
        read_matrix(data)
    except ReadError:
        return
    raise AssertionError("The file was read.")


def main():
    for label, values, data in clean_files():
        assert np.array_equal(read_matrix(data).problem.values, values)
        ours, theirs = least_time(read_matrix, data), least_time(lambda data: pd.read_csv(io.BytesIO(data)), data)
        print(f"{label:>24}: {ours:.2f} s, {ours / theirs:.0f} times pandas.read_csv ({theirs:.3f} s)")
    too_large = {
        "60 MB": b"1,2\n" * 15_000_000,
        "200,001 alternatives": b"a,b,c,d,e,f,g,h,i,j\n" + b"1,2,3,4,5,6,7,8,9,5\n" * 200_001,
        "2 million rows": b"a,b\n" + b"1,2\n" * 2_000_000,
        "2,000 × 2,000": (b"7," * 1_999 + b"7\n") * 2_000,
        "1,000 × 2,000": (b"7," * 1_999 + b"7\n") * 1_000,
        "100,000 × 55": (b"7," * 54 + b"7\n") * 100_000,
        "100,000 × 100": (b"7," * 99 + b"7\n") * 100_000,
    }
    for label, data in too_large.items():
        print(f"{label:>24}: refused in {least_time(refuse, data, 1):.2f} s")


if __name__ == "__main__":
    main()
