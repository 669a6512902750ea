"""An exercise as a worksheet for a calculator, and its answer key.

The key is worked as the sheet tells a student to work: each box is rounded, and later boxes use the rounded value.
That is why it does its own arithmetic, and why its last digits can differ from those of a ranking.
"""

import math
from collections.abc import Iterable, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple, TypeAlias

from ..model import listed
from ..results import compare
from .exercise import SETTINGS, SHEET_LEVEL, exercise

#: Rows of a matrix, by their names.
_Rows: TypeAlias = dict[str, list[Decimal]]

_LAST_PLACE = Decimal("0.0001")
_EXPONENT, _LOSS_FACTOR = Decimal(str(SETTINGS.exponent)), Decimal(str(SETTINGS.theta))
_NEWCOMER = "N"


class Box(NamedTuple):
    """One cell of a table. The sheet leaves it empty unless it is `given`, and the key shows its `working` too."""

    value: str
    working: str = ""
    given: bool = False


class Table(NamedTuple):
    title: str
    columns: Sequence[str]
    #: The boxes of each row, by its label.
    rows: dict[str, list[Box]]


class Question(NamedTuple):
    text: str
    answer: str


class Part(NamedTuple):
    """A section of the sheet. In its `instructions`, `^` raises the number that follows it."""

    title: str
    instructions: list[str]
    tables: list[Table]
    question: Question | None = None


def worksheet(number: int) -> list[Part]:
    """Return an exercise's matrix and its four parts, with every answer."""
    sheet = _Sheet(number)
    return [sheet.matrix(), sheet.weights(), sheet.scores(), sheet.reversal(), sheet.virtual_rows()]


class _Entropy:
    """The steps from some rows to their entropy weights. Each list has an entry for each criterion."""

    def __init__(self, rows: _Rows) -> None:
        self.rows = rows
        self.totals = _column_sums(rows.values())
        shares = {name: [x / total for x, total in zip(row, self.totals, strict=True)] for name, row in rows.items()}
        self.terms = {name: [_rounded(-p * _ln(p)) for p in row] for name, row in shares.items()}
        self.sums = _column_sums(self.terms.values())
        self.entropies = [_rounded(total / _ln(len(rows))) for total in self.sums]
        self.diversities = [1 - entropy for entropy in self.entropies]
        self.weights = [_rounded(diversity / sum(self.diversities)) for diversity in self.diversities]

    def table(self, criteria: Sequence[str]) -> Table:
        rows = {"Total of the values": [Box(_figure(total)) for total in self.totals]}
        for name, row in self.rows.items():
            shares = (f"p = {_figure(x)} / {_figure(total)}" for x, total in zip(row, self.totals, strict=True))
            rows[f"−p ln p of {name}"] = _boxes(self.terms[name], shares)
        rows["H"] = _boxes(self.sums)
        rows["e"] = _boxes(self.entropies, (f"{total} / ln {len(self.rows)}" for total in self.sums))
        rows["1 − e"] = _boxes(self.diversities, (f"1 − {entropy}" for entropy in self.entropies))
        rows["w"] = _boxes(self.weights, (f"{part} / {sum(self.diversities)}" for part in self.diversities))
        return Table("", criteria, rows)


class _Sheet:
    """The parts of one worksheet, each a method, and the rows that they share."""

    def __init__(self, number: int) -> None:
        found = exercise(number)
        problem = found.analysis.problem
        self.criteria, self.is_cost = problem.criteria, [direction == "cost" for direction in problem.directions]
        self.flats = _rows(problem.alternatives, problem.values.tolist())
        self.newcomer = _rows([_NEWCOMER], [found.on_sheet])
        reference = compare(found.analysis.using(guard="expanded", level=SHEET_LEVEL)).before.reference
        names = [f"V{step}" for step in range(1, SHEET_LEVEL + 1)]
        self.virtual = _rows(names, reference.tail(SHEET_LEVEL).to_numpy().tolist())
        self.ranges = [max(column) - min(column) for column in zip(*self.flats.values(), strict=True)]

    def matrix(self) -> Part:
        better = [Box("lower" if is_cost else "higher", given=True) for is_cost in self.is_cost]
        rows = _figure_boxes(self.flats, given=True) | {"Better is": better}
        instructions = [
            f"Rank {len(self.flats)} invented flats by entropy-weight TODIM, and see what a newcomer does to their "
            "order. You need a calculator with ln and powers.",
            "Round each box to 4 decimals (halves away from zero), and go on with the rounded number. "
            "Do not round p or d, which have no box.",
        ]
        return Part("The flats", instructions, [Table("", self.criteria, rows)])

    def weights(self) -> Part:
        entropy = _Entropy(self.flats)
        instructions = [
            "Take each criterion by itself, over its n rows.",
            "A flat's share is p = its value / the total of the values.",
            "H is the sum of the boxes −p ln p.",
            "The entropy is e = H / ln n, and the diversity is 1 − e.",
            "The weight is w = its diversity / the sum of all the criteria's diversities.",
        ]
        heaviest = self.criteria[entropy.weights.index(max(entropy.weights))]
        question = Question(
            "Which criterion weighs most, and why?", f"{heaviest}: its shares p are the least even, so its e is lowest."
        )
        return Part("1. The entropy weights", instructions, [entropy.table(self.criteria)], question)

    def scores(self) -> Part:
        instructions = [
            "A criterion's range R is its greatest value less its least. Set each row's flat against each column's: "
            "its lead is d = (its value − the other's) / R, with the sign turned where lower is better.",
            f"The box is d^{_EXPONENT} if d > 0, and −{_LOSS_FACTOR} × |d|^{_EXPONENT} if d < 0, and 0 if d = 0. "
            "T is the sum of a row's boxes. A flat's score is the sum of w × T over the criteria, rounded once.",
        ]
        ranges = Table("", self.criteria, {"R": [Box(_figure(span)) for span in self.ranges]})
        tables = [ranges, *self._term_tables(self.flats, {"T": self.flats}), self._score_table({"Score": self.flats})]
        question = Question("What is the order, highest score first?", f"{' > '.join(self._order(self.flats))}.")
        return Part("2. The scores", instructions, tables, question)

    def reversal(self) -> Part:
        present = self.flats | self.newcomer
        values = (f"{name} {_figure(x)}" for name, x in zip(self.criteria, present[_NEWCOMER], strict=True))
        instructions = [
            f"A newcomer, {_NEWCOMER}, arrives with {listed(values)}. The other flats do not change, nor does any R.",
            f"Work out the weights again, over all {len(present)} rows. Then set each flat against {_NEWCOMER}, and "
            "add that box to its T of part 2 to get T′. Score the flats with T′ and the new weights. "
            f"{_NEWCOMER} itself needs no score.",
        ]
        tables = [
            _Entropy(present).table(self.criteria),
            *self._term_tables(self.newcomer, {"T′": present}),
            self._score_table({"New score": present}),
        ]
        before, after = self._order(self.flats), self._order(present)
        swapped = listed(was for was, now in zip(before, after, strict=True) if was != now)
        answer = f"{' > '.join(before)} becomes {' > '.join(after)}, so {swapped} have swapped places."
        return Part("3. The reversal", instructions, tables, Question("Which pair has reversed?", answer))

    def virtual_rows(self) -> Part:
        before, after = self.flats | self.virtual, self.flats | self.virtual | self.newcomer
        instructions = [
            f"The guard adds {SHEET_LEVEL} virtual rows. V1 has the original flats' worst value on each criterion, V3 "
            "their best, and V2 lies halfway. Write them down, and set each flat against them as in part 2.",
            "Add a row's three boxes to its T to get U, and to its T′ to get U′. The weights with the virtual rows are "
            f"given. Score the flats before {_NEWCOMER} with U, and after it with U′.",
        ]
        weights = {
            label: [Box(str(weight), given=True) for weight in _Entropy(rows).weights]
            for label, rows in (("w before", before), ("w after", after))
        }
        tables = [
            Table("", self.criteria, _figure_boxes(self.virtual, given=False) | weights),
            *self._term_tables(self.virtual, {"U": before, "U′": after}),
            self._score_table({"Score before": before, "Score after": after}),
        ]
        order = " > ".join(self._order(before))
        answer = f"No. The order is {order} both before and after."
        if self._order(before) != self._order(self.flats):
            answer += " The drawback: that is not the order of part 2."
        return Part("4. The virtual rows", instructions, tables, Question("Does N still reverse a pair?", answer))

    def _lead(self, flat: str, other: list[Decimal], j: int) -> Decimal:
        """Return a flat's lead over another row on criterion `j`, in the criterion's own unit."""
        own = self.flats[flat][j]
        return other[j] - own if self.is_cost[j] else own - other[j]

    def _term(self, flat: str, other: list[Decimal], j: int) -> Decimal:
        lead = self._lead(flat, other, j) / self.ranges[j]
        size = Decimal(math.pow(abs(lead), _EXPONENT))
        return _rounded(size if lead >= 0 else -_LOSS_FACTOR * size)

    def _sum(self, flat: str, opponents: _Rows, j: int) -> Decimal:
        return sum((self._term(flat, other, j) for other in opponents.values()), Decimal(0))

    def _products(self, reference: _Rows) -> dict[str, list[tuple[Decimal, Decimal]]]:
        """Return the weight and the sum of terms that make each flat's score, on each criterion."""
        weights = _Entropy(reference).weights
        return {flat: [(w, self._sum(flat, reference, j)) for j, w in enumerate(weights)] for flat in self.flats}

    def _order(self, reference: _Rows) -> list[str]:
        products = self._products(reference)
        return sorted(self.flats, key=lambda flat: -_score(products[flat]))

    def _term_tables(self, opponents: _Rows, sums: dict[str, _Rows]) -> list[Table]:
        """Return a table for each criterion, with a column for each opponent and one for each of the `sums`."""
        tables = []
        for j, criterion in enumerate(self.criteria):
            rows = {}
            for flat in self.flats:
                terms = [self._term_box(flat, name, other, j) for name, other in opponents.items()]
                rows[flat] = terms + _boxes([self._sum(flat, reference, j) for reference in sums.values()])
            tables.append(Table(criterion, [*opponents, *sums], rows))
        return tables

    def _term_box(self, flat: str, opponent: str, other: list[Decimal], j: int) -> Box:
        if flat == opponent:
            return Box("0", given=True)
        working = f"d = {_figure(self._lead(flat, other, j))} / {_figure(self.ranges[j])}"
        return Box(_signed(self._term(flat, other, j)), working)

    def _score_table(self, references: dict[str, _Rows]) -> Table:
        """Return a table with a column of the flats' scores against each of the `references`."""
        rows: dict[str, list[Box]] = {flat: [] for flat in self.flats}
        for reference in references.values():
            for flat, products in self._products(reference).items():
                working = " + ".join(f"{w} × {_signed(total)}" for w, total in products)
                rows[flat].append(Box(_signed(_score(products)), working))
        return Table("All criteria", list(references), rows)


def _rows(names: Iterable[str], values: Iterable[Iterable[float]]) -> _Rows:
    return {name: [Decimal(f"{x:g}") for x in row] for name, row in zip(names, values, strict=True)}


def _column_sums(rows: Iterable[list[Decimal]]) -> list[Decimal]:
    return [sum(column, Decimal(0)) for column in zip(*rows, strict=True)]


def _score(products: Iterable[tuple[Decimal, Decimal]]) -> Decimal:
    return _rounded(sum((weight * total for weight, total in products), Decimal(0)))


def _ln(value: Decimal | int) -> Decimal:
    return Decimal(math.log(value))


def _rounded(value: Decimal) -> Decimal:
    return value.quantize(_LAST_PLACE, ROUND_HALF_UP)


def _signed(value: Decimal) -> str:
    """Return a rounded number with a true minus sign, and never as −0."""
    return str(value + 0).replace("-", "−")


def _figure(value: Decimal) -> str:
    """Return a value of the matrix, or a sum or difference of some, without needless zeros."""
    return f"{value.normalize():f}".replace("-", "−")


def _boxes(values: Sequence[Decimal], workings: Iterable[str] = ()) -> list[Box]:
    texts = list(workings) or [""] * len(values)
    return [Box(_signed(value), working) for value, working in zip(values, texts, strict=True)]


def _figure_boxes(rows: _Rows, *, given: bool) -> dict[str, list[Box]]:
    return {name: [Box(_figure(x), given=given) for x in row] for name, row in rows.items()}
