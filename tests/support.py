"""Inputs that many tests share."""

import io
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd

from core import Analysis, Problem, Settings

ROOT = Path(__file__).parent.parent
VARIANTS = ("published", "appendix", "classic", "monotone")
GUARDS = ("none", "expanded", "limit", "anchored", "locked")
#: Every formula that the product has.
FORMULAS = [
    *({"variant": variant} for variant in VARIANTS),
    {"method": "topsis"},
    {"method": "vikor"},
    *({"method": "promethee", "preference": preference} for preference in ("usual", "linear")),
    *({"method": "weighted-sum", "scale": scale} for scale in ("sum", "max", "range", "ratio", "none")),
]
HOSTILE = ["=1+1", "<script>alert(1)</script>", "![](x)", "50%_a", "@SUM(A1)", '-2+"3",;', "北京 & <b>é</b>"]


def label(formula):
    return "-".join(map(str, formula.values()))


def frame_of(values, stem="a"):
    values = np.asarray(values, dtype=float)
    rows, columns = values.shape
    return pd.DataFrame(values, [f"{stem}{i + 1}" for i in range(rows)], [f"c{j + 1}" for j in range(columns)])


def analysis_of(values, added=None, *, cost=(), given=None, bounds=None, **settings):
    problem = Problem.from_frame(frame_of(values), cost=cost, weights=given, bounds=bounds)
    analysis = Analysis(problem, Settings(**settings))
    return analysis if added is None else analysis.adding(frame_of(added, "new"))


def column(ranking, name, names):
    return ranking.table.loc[list(names), name].to_numpy()


def hostile_analysis():
    """Every name is one that some format would like to run, and some pair reverses."""
    values = np.random.default_rng(0).uniform(1, 9, (len(HOSTILE), 3)).round(2)
    problem = Problem(tuple(HOSTILE), tuple(HOSTILE[:3]), values, ("benefit", "cost", "benefit"))
    added = pd.DataFrame([[40, 1, 0.5]], ["+cmd|x"], HOSTILE[:3])
    return Analysis(problem, title=HOSTILE[1]).adding(added)


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


MATRIX = "Name,Price,Speed\nAsh,12.5,7\nElm,30,9\nOak,21,4\n"


def large_frame():
    """As many alternatives as the largest real file that was tried."""
    return frame_of(np.random.default_rng(3).random((4_511, 6)).round(3))
