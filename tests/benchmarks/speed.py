"""Print the speed ratios of docs/speed.md. Run it as `python -m tests.benchmarks.speed`."""

import argparse
import gc
import json
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
from playwright.sync_api import expect, sync_playwright

from core import Settings, Study, rank, simulate
from tests.browser.driver import Visitor, find_chromium, launch, new_tab, serving
from tests.support import ROOT, column, frame_of, large_frame

HERE = Path(__file__).parent
PAPER = Study()
ROUNDS = 10

#: Resolves with the milliseconds from a click on the level's plus button to the finished, painted page.
CLICK = """level => new Promise(done => {
    const began = performance.now();
    document.querySelector('[data-testid=stNumberInputStepUp]').click();
    const look = () => {
        const shown = document.querySelector('[data-testid=stMain]').textContent.includes(`level ${level}`);
        const idle = document.querySelector('[data-test-script-state=notRunning]');
        requestAnimationFrame(shown && idle ? () => setTimeout(() => done(performance.now() - began)) : look);
    };
    look();
})"""


def seconds(work, repeats=3):
    """The median of some runs."""
    times = []
    for _ in range(repeats):
        # An earlier run's results must be gone, or this one would share their sums.
        gc.collect()
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return statistics.median(times)


def report(what, figure, target, met):
    print(f"  {what:<58}{figure:>12}   target {target:<10} {'met' if met else 'MISSED'}")


def grid_draws(replicates, seed=0):
    """Each replicate of the paper's study: its number of originals, and its matrices by level and number added."""
    random = np.random.default_rng(seed)
    for count, criteria, _ in product(PAPER.alternatives, PAPER.criteria, range(replicates)):
        rows = random.random((count + PAPER.added[-1], criteria))
        low, high = rows[:count].min(axis=0), rows[:count].max(axis=0)
        blocks = (np.linspace(low, high, level) for level in (0, *PAPER.levels))
        yield count, [[np.vstack([rows[: count + added], block]) for added in (0, *PAPER.added)] for block in blocks]


def numpy_scores(matrix):
    """One ranking's scores under the published variant, vectorised as anyone would."""
    shares = matrix / matrix.sum(axis=0)
    spread = 1 + (shares * np.log(shares)).sum(axis=0) / np.log(len(matrix))
    relative = spread / spread.max()
    leads = shares[:, None] - shares[None]
    terms = (np.abs(leads) * np.where(leads > 0, relative, 2.25 / relative)) ** 0.88
    return (np.sign(leads) * terms).sum(axis=(1, 2))


def numpy_study(replicates, seed, found):
    """The study, one matrix at a time. What it finds in each replicate goes into `found`."""
    for count, levels in grid_draws(replicates, seed):
        plain = None
        for matrices in levels:
            scores = [numpy_scores(matrix)[:count] for matrix in matrices]
            before, *afters = (np.sign(each[:, None] - each) for each in scores)
            side = "plain" if plain is None else "guarded"
            found[f"reversal_{side}"] += [(before != after).any() for after in afters]
            found[f"winner_change_{side}"] += [scores[0].argmax() != after.argmax() for after in scores[1:]]
            if plain is None:
                plain = before
            else:
                found["reversed_pairs"].append((plain != before).sum() / 2)


def peer(python, matrices):
    with tempfile.TemporaryDirectory() as folder:
        np.savez(Path(folder) / "matrices.npz", *matrices)
        return json.loads(subprocess.check_output([python, HERE / "peer.py", Path(folder) / "matrices.npz"]))


def the_grid(flags):
    # A shared machine's pace drifts by the second, so the contestants take turns.
    times, means, share = [], defaultdict(list), -(-flags.loop // ROUNDS)
    for seed in range(ROUNDS):
        turns = partial(numpy_study, share, seed, means), simulate, partial(simulate, workers=1)
        times.append([seconds(work, 1) for work in turns])
    loop, ours, alone = np.mean(times, axis=0) * [PAPER.replicates / share, 1, 1]
    print(f"The paper's grid: {ours:.2f} s, or {alone:.2f} s on one thread")
    how = "in full" if share * ROUNDS >= PAPER.replicates else f"extrapolated from {share * ROUNDS} replicates"
    report(f"NumPy loop, {loop:.0f} s {how}", f"{loop / ours:,.0f}×", "≥ 60×", loop >= 60 * ours)
    summary = simulate().summary
    for name, values in means.items():
        print(f"    {name}: {np.mean(values):.3f} by the loop, {summary[name]:.3f} by Steadyrank")
    if flags.peer:
        found = peer(flags.peer, (matrix for _, levels in grid_draws(1) for row in levels for matrix in row))
        whole = found["seconds"] * PAPER.replicates
        what = f"pyDecision {found['version']}, {whole / 3600:.1f} h extrapolated from 1 replicate"
        report(what, f"{whole / ours:,.0f}×", "≥ 5,000×", whole >= 5_000 * ours)


def one_ranking(flags):
    frame, settings = frame_of(np.random.default_rng(1).random((1_000, 15))), Settings(variant="classic", guard="none")
    ours = seconds(lambda: rank(frame, settings).table, 15)
    print(f"1,000 × 15, classic: {1e3 * ours:.0f} ms")
    if flags.peer:
        found = peer(flags.peer, [frame.to_numpy()])
        ratio = found["seconds"] / ours
        report(f"pyDecision, {found['seconds']:.0f} s in full", f"{ratio:,.0f}×", "≥ 1,000×", ratio >= 1_000)
        error = np.abs(column(rank(frame, settings), "scaled", frame.index) - found["scores"]).max()
        report("largest difference in the scaled scores", f"{error:.0e}", "the same", error < 1e-10)


def scaling(_):
    values = np.random.default_rng(2).random((100_000, 10))
    large, settings = frame_of(values), Settings(guard="none")
    short, long = (seconds(lambda frame=frame: rank(frame, settings).table) for frame in (large.iloc[:10_000], large))
    print(f"100,000 × 10: {long:.2f} s")
    report(f"against 10,000 × 10, {short:.2f} s", f"{long / short:.1f}×", "≤ 15×", long <= 15 * short)

    alone = "import numpy, pandas, core; core.rank(pandas.DataFrame(numpy.random.rand(100_000, 10))).table"
    status = subprocess.check_output(
        [sys.executable, "-c", f"{alone}; print(open('/proc/self/status').read())"], cwd=ROOT
    )
    peak = int(status.partition(b"VmHWM:")[2].split()[0]) / 1024
    report("peak memory of a process that does only this", f"{peak:.0f} MB", "< 1 GB", peak < 1_000)

    shares = values / values.sum(axis=0)
    spread = (shares * np.log(shares * len(values))).sum(axis=0)
    relative, direct = spread / spread.max(), []
    for leads in (row - shares for row in shares[:50]):
        direct.append((np.sign(leads) * (np.abs(leads) * np.where(leads > 0, relative, 2.25 / relative)) ** 0.88).sum())
    error = np.abs(column(rank(large, settings), "score", large.index[:50]) / direct - 1).max()
    report("relative error against the direct sum, on 50 rows", f"{error:.0e}", "< 1e-10", error < 1e-10)


def opened(browser, address, page, matrix):
    user = Visitor(new_tab(browser.new_context()), address, "matrix" if matrix else page)
    if matrix:
        user.upload("large.csv", matrix)
        user.go({"ranking": "Ranking", "before-after": "Before and after"}[page])
        if page == "before-after":
            user.click("Draw at random")
            user.press("Add or edit candidates")
    return user


def clicks_in_turn(*users):
    """Each one's median. The machine's pace drifts by the second, so they take turns at every click."""
    times = [[] for _ in users]
    for level in range(9, 25):
        for user, own in zip(users, times, strict=True):
            # The verdict that follows a click must not slow the other's next one.
            for each in users:
                expect(each.page.get_by_text("Working it out")).to_have_count(0, timeout=120_000)
            user.settle()
            own.append(user.page.evaluate(CLICK, level))
    return map(statistics.median, times)


def clicks(_):
    print("A click on the level, in Chromium and with saving on, until the page is painted")
    large = large_frame().to_csv().encode()
    bare = [sys.executable, "-m", "streamlit", "run", HERE / "ready_page.py"]
    with sync_playwright() as playwright, launch(playwright) as browser, serving() as ours, serving(bare) as ready:
        for page in ("ranking", "before-after"):
            for name, matrix in (("the case study", None), ("4,511 × 6", large)):
                yardstick = Visitor(
                    new_tab(browser.new_context()), ready, f"?page={page}&large={'yes' if matrix else ''}"
                )
                user = opened(browser, ours, page, matrix)
                least, own = clicks_in_turn(yardstick, user)
                user.saved()
                for each in (yardstick, user):
                    each.page.context.close()
                what = f"{page} on {name}, {own:.0f} ms against {least:.0f} ms from ready results"
                report(what, f"{own / least:.2f}×", "≤ 2×", own <= 2 * least)


if __name__ == "__main__":
    parts = {"grid": the_grid, "ranking": one_ranking, "scaling": scaling, "clicks": clicks}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", metavar="PYTHON", help="the Python of an environment that has pyDecision")
    parser.add_argument("--loop", type=int, default=100, metavar="N", help="replicates of the NumPy loop, up to 500")
    parser.add_argument("--only", choices=parts)
    flags = parser.parse_args()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, NumPy {np.__version__}")
    for name, part in parts.items():
        if name == "clicks" and not find_chromium():
            print("The clicks are not measured: no Chromium is found.")
        elif flags.only in (None, name):
            part(flags)
