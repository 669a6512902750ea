"""Tables through every way of writing them, and bytes that are no table at all."""

import csv
import io
from dataclasses import asdict, replace

import numpy as np
from hypothesis import example, given, settings
from hypothesis import strategies as st

from core import Analysis, Problem, ReadError, ReadOptions, SteadyrankError, export, load_analysis, read_matrix
from core import example as bundled
from core.model import UNPRINTABLE
from tests.support import HOSTILE

STYLES = {
    "plain": lambda value: f"{value:.2f}",
    "comma": lambda value: f"{value:.2f}".replace(".", ","),
    "grouped": lambda value: f"{value:,.2f}",
    "continental": lambda value: f"{value:,.2f}".translate(str.maketrans(",.", ".,")),
    "spaced": lambda value: f"{value:,.2f}".translate(str.maketrans(",.", "\u00a0,")),
    "dollars": lambda value: f"{'-' * (value < 0)}${abs(value):,.2f}",
    "euros": lambda value: f"{value:.2f} €".replace(".", ","),
    "scientific": lambda value: f"{value:.10E}",
}
NAMES = ["Café Nord", "Müller, Söhne", 'The "Best"', "a;b", "São João", "Model 3"]


@settings(max_examples=250)
@given(
    seed=st.integers(0, 10**6),
    style=st.sampled_from(list(STYLES)),
    separator=st.sampled_from(",;\t|"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    title=st.booleans(),
)
def test_tables_survive_encodings_separators_and_number_styles(seed, style, separator, encoding, ending, title):
    random = np.random.default_rng(seed)
    shape = random.integers(2, 7), random.integers(1, 5)
    values = (random.uniform(-0.3, 1, shape) * 10.0 ** random.integers(0, 7, shape[1])).round(2)
    criteria = ["Coût", "Größe (m)", "Speed", "Fit, overall"][: shape[1]]
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=ending).writerows(
        [
            *([["Our suppliers"], []] * title),
            ["Supplier", *criteria],
            *([name, *map(STYLES[style], row)] for name, row in zip(NAMES, values.tolist(), strict=False)),
        ]
    )
    problem = read_matrix(text.getvalue().encode(encoding)).problem
    assert (list(problem.alternatives), list(problem.criteria)) == (NAMES[: shape[0]], criteria)
    assert problem.values.tolist() == values.tolist()


any_name = st.one_of(
    st.sampled_from(
        [*HOSTILE, "Total", "weight", "ID", "Rank", "1", "1.50", "n/a", "[weight]", "'x", "''=", " a ", "x\ny"]
    ),
    st.text(min_size=1, max_size=6).filter(lambda name: name.strip() and not UNPRINTABLE.search(name)),
)
any_number = st.one_of(st.floats(-1e150, 1e150), st.sampled_from([1.234, 1234.0, 1.0, 2.0]))


@st.composite
def problems(draw):
    rows, columns = (draw(st.lists(any_name, min_size=least, max_size=4, unique=True)) for least in (2, 1))

    def each(strategy):
        return draw(st.tuples(*[strategy] * len(columns)))

    return Problem(
        tuple(rows),
        tuple(columns),
        [each(any_number) for _ in rows],
        each(st.sampled_from(["benefit", "cost"])),
        each(st.floats(0, 100)) if draw(st.booleans()) else None,
        each(st.sampled_from([(None, None), (-1.234, 5.0), (-2e150, None)])),
    )


def fields(problem):
    return asdict(replace(problem, origin=None)) | {"values": problem.values.tolist()}


@settings(max_examples=300)
@given(problems(), st.booleans())
def test_an_exported_matrix_reads_back_unchanged(problem, decimal_comma):
    reading = read_matrix(export(Analysis(problem), "matrix", decimal_comma=decimal_comma))
    assert fields(reading.problem) == fields(problem)


PIECES = [
    *'0123456789,,;;\t\n\n\n\r."  -%$e',
    "weight",
    "type",
    "min",
    "Total",
    "n/a",
    "Name",
    "sep=",
    "[direction]",
    "Alternative",
    "é",
]
options = st.builds(
    ReadOptions,
    transpose=st.booleans(),
    header=st.sampled_from([None, True, False]),
    missing=st.sampled_from([None, "worst", "median", "drop-rows", "drop-criteria"]),
    names=st.sampled_from([None, None, "none", "B"]),
    cells=st.sampled_from([None, None, "B2:D9"]),
)


@settings(max_examples=600)
@given(
    st.one_of(st.binary(max_size=200), st.lists(st.sampled_from(PIECES), max_size=70).map("".join).map(str.encode)),
    options,
)
@example(b"PK\x03\x04", ReadOptions())
@example(b"\xd0\xcf\x11\xe0" + bytes(600), ReadOptions())
def test_any_bytes_give_a_matrix_or_our_own_error(data, options):
    try:
        outcome = np.isfinite(read_matrix(data, options).problem.values).all()
    except ReadError as error:
        outcome = str(error)
    assert outcome


SAVED = export(bundled("e_bikes"), "json")


@settings(max_examples=300)
@given(
    st.integers(0, SAVED.index(b'"removed"') + 60),
    st.integers(0, 12),
    st.sampled_from([b"", b"null", b"[]", b"{}", b'"', b"1e999", b"-"]),
)
def test_a_damaged_saved_analysis_opens_or_gives_our_own_error(start, length, patch):
    try:
        outcome = load_analysis(SAVED[:start] + patch + SAVED[start + length :])
    except SteadyrankError as error:
        outcome = str(error)
    assert outcome
