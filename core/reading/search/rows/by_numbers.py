"""Rows that pass for alternatives, and whose formulas or numbers show them to be workings, weights or directions."""

import numpy as np

from ....model import Ints
from ... import vocabulary as words
from ...cells.sheet import DERIVED
from ...labels import are_shares, series_stem
from ...layout.plan import NO_ALTERNATIVE, STATEMENTS, WORKINGS, Doubt, Plan, Role, Why
from ...vocabulary import label_key
from ..arithmetic import RARE, UNUSUAL, Statistic, gives_totals, is_multiple, is_rescaled, is_unlike, statistic_in
from ..blocks import SAMPLE
from ..outline import Outline
from .by_label import EDGE, LONG_TABLE

_MAY_BELONG = Doubt("left out, may belong among the alternatives", Role.ALTERNATIVES)
_MAY_NOT_BELONG = Doubt("kept, may not belong among the alternatives", Role.NOTHING)
#: Statistics that an alternative in a list of small, medium and large ones can hold too.
_CENTRES = ("the mean", "the median")
#: The longest table in which every row is compared with the others.
_SHORT_TABLE = 60
#: The share of a line of products that must be right. The rest may be the author's slips.
_MOSTLY = 0.6


def sort_out_workings(plan: Plan, outline: Outline) -> None:
    """Take such rows from the alternatives, going from the strongest kind of evidence to the weakest."""
    if not outline.is_long_form:
        rows = _Rows(plan, outline)
        rows.find_products()
        rows.find_formulas()
        rows.find_weights_of_total()
        rows.find_copy()
        rows.find_settings()
        rows.find_statistics()
        rows.find_unlabelled_statements()
        rows.find_strays()
        rows.question_ends()


class _Rows:
    """The alternatives' rows of a plan. Each `find_` method gives those of one kind another role."""

    def __init__(self, plan: Plan, outline: Outline) -> None:
        self.plan, self.lines, self.outline = plan, plan.rows, outline

    @property
    def body(self) -> list[int]:
        """The rows of the alternatives. Of a long table, only those near its two ends."""
        rows = self.all_rows
        ends: list[int] = (
            rows if len(rows) <= LONG_TABLE + EDGE else np.append(rows[:LONG_TABLE], rows[-EDGE:])
        ).tolist()
        return ends

    @property
    def all_rows(self) -> Ints:
        return np.flatnonzero(self.lines.are(Role.ALTERNATIVES))

    def open(self, first: int = LONG_TABLE, last: int = EDGE) -> list[int]:
        """Return the first and the last alternatives, less those of which the user has spoken."""
        body = self.body
        first = first if len(body) <= LONG_TABLE else min(first, 2)
        return [row for row in dict.fromkeys(body[:first] + body[-last:]) if row not in self.lines.told]

    def is_odd(self, row: int, others: list[int]) -> bool | None:
        """Tell whether a row's label sets it apart. False if it continues a series such as P1, P2. None if neither."""
        label, labels = self.outline.label(row), [self.outline.label(other) for other in others[:SAMPLE]]
        if not label or not any(labels):
            is_numbered = bool(self.plan.sheet.text(row, self.outline.span[0]))
            return True if label or (all(labels) and not is_numbered) else None
        # Several labels, such as a region and a town, say more than a series does.
        if len(self.outline.labels(row)) > 1:
            return None
        return None if series_stem(labels) is None else series_stem([*labels, label]) is None

    def is_unlike(self, row: int, others: list[int]) -> bool:
        return is_unlike(*self.outline.numbers_and_others(row, others[:SAMPLE]))

    def names_statistic(self, row: int) -> bool:
        labels = self.outline.labels(row)
        return any(label_key(one) in words.STATISTIC_ROWS or words.TOTAL_LABEL.search(one.lower()) for one in labels)

    def find_products(self) -> None:
        """Leave out each row that is another times the weights. That also shows which row holds the weights."""
        stated = self.lines.of(Role.WEIGHTS)
        if len(self.body) > _SHORT_TABLE:
            return
        for weights in stated[:3] or self.open(2, 1):
            rows = [row for row in self.body if row != weights]
            # Each product follows its scores, or all products follow all scores.
            for distance in {1, max(len(rows) // 2, 1)}:
                if products := self._products(weights, rows, distance):
                    self.lines[weights], self.plan.products = Role.WEIGHTS, products
                    self.lines.leave(products.values(), WORKINGS)
                    self._leave_out_other_parts(products)
                    return

    def _products(self, weights: int, rows: list[int], distance: int) -> dict[int, int]:
        """Return, for each row of scores, the row at this distance that holds its products."""
        products, are_exact = dict[int, int](), True
        for factor, row in zip(rows, rows[distance:], strict=False):
            own, (weight, scores) = self.outline.numbers_and_others(row, [weights, factor])
            # Under equal weights, an alternative with the same scores would fit too.
            is_open = factor not in products.values() and row not in self.lines.told and not np.array_equal(own, scores)
            if is_open and is_multiple(own, weight * scores, share=_MOSTLY):
                products[factor] = row
                is_computed = bool((self.plan.sheet.formulas[row, self.outline.numeric] >= DERIVED).all())
                are_exact = are_exact and (is_computed or is_multiple(own, weight * scores, share=0.8))
        # Among small ratings a few products fit by chance, so slips are forgiven only where the labels agree too.
        labels = [self.outline.labels(row)[-1:] for row in products.values()]
        is_labelled = len(set(labels)) == 1 or labels == [self.outline.labels(row)[-1:] for row in products]
        is_labelled = is_labelled and any(map(self.outline.label, rows)) and 4 * len(products) >= len(rows)
        return products if len(products) > 1 and (is_labelled or (are_exact and 2 * len(products) == len(rows))) else {}

    def _leave_out_other_parts(self, products: dict[int, int]) -> None:
        """Among scores with their products, find the products that have slips, and the measurements behind scores."""
        product_labels = {self.outline.labels(row)[-1:] for row in products.values()}
        score_labels = {self.outline.labels(row)[-1:] for row in products}
        for row in self.open():
            label = self.outline.labels(row)[-1:]
            if row not in products and len(product_labels) == 1 and label in product_labels:
                products[row - 1] = row
                self.lines.leave([row], WORKINGS)
            elif row not in products and len(score_labels) == 1 and label not in score_labels:
                self.lines.leave([row], NO_ALTERNATIVE, _MAY_BELONG)

    def find_formulas(self) -> None:
        """Leave out the rows that a workbook computes, where the others are typed in."""
        body, sheet = self.all_rows, self.plan.sheet
        if not sheet.formulas[self.outline.block.slices].any():
            return
        counts = (sheet.formulas[body][:, self.outline.numeric] >= DERIVED).sum(axis=1)
        is_computed = counts > self.outline.numbers[body] * _MOSTLY
        typed, computed = body[~is_computed].tolist(), body[is_computed].tolist()
        # In a scorecard, each line of scores is followed by one of its own workings.
        alternate = len({row - 1 for row in computed}.intersection(typed)) >= max(len(typed) / 2, 2)
        for row in computed if len(typed) > 1 else ():
            if row in self.lines.told:
                continue
            is_again = self.outline.labels(row)[-1:] in [self.outline.labels(one)[-1:] for one in typed[:SAMPLE]]
            is_apart = is_again or self.names_statistic(row) or self.is_odd(row, typed) or self.is_unlike(row, typed)
            sums_up = row > typed[-1] and statistic_in(*self.outline.numbers_and_others(row, typed))
            if alternate or is_apart or sums_up:
                self.lines.leave([row], WORKINGS)
            else:
                self.lines.doubts[row] = Doubt("kept, may be workings, being formulas", Role.NOTHING)

    def find_weights_of_total(self) -> None:
        """Take the first row as the weights if the last column is Σ weight × value for all the other rows."""
        first, *others = self.body or [0]
        if self.lines.of(Role.WEIGHTS) or first in self.lines.told or not 1 < len(others) <= _SHORT_TABLE:
            return
        own, rest = self.outline.numbers_and_others(first, others)
        if gives_totals(own[:-1], rest[:, :-1], rest[:, -1]):
            self.lines[first] = Role.WEIGHTS

    def find_settings(self) -> None:
        """Leave out the thresholds of outranking methods, which only their labels show."""
        labels = {row: self.outline.labels(row) for row in self.open(EDGE)}
        letters = {own[0] for own in labels.values() if len(own) == 1 and len(own[0]) == 1}
        thresholds = letters if {"p", "q"} <= letters <= set("pqvsf") else set()
        found = [
            row
            for row, own in labels.items()
            if thresholds.intersection(own) or any(words.SETTING_LABEL.search(label_key(label)) for label in own)
        ]
        if len(self.body) - len(found) > 1:
            self.lines.leave(found, Why("the settings or the workings of a method"), _MAY_BELONG)

    def find_statistics(self) -> None:
        """Leave out the rows that hold the sum, the mean, the best or the like of others."""
        claims = [row for row in self.open() if self.names_statistic(row)]
        claims += [row for row in self.lines.of(Role.IDEALS) if row in self.lines.doubts]
        plain = np.setdiff1d(self.all_rows, claims, assume_unique=True) if claims else self.all_rows
        for row in claims:
            start = max((other for other in claims if other < row - 1), default=-1)
            above = plain[plain < row]
            # A subtotal sums up the rows since the last one.
            groups = (above, above[above > start], plain)
            fits = (
                statistic_in(*self.outline.numbers_and_others(row, rows), share=0.51)
                for rows in groups
                if len(rows) > 1
            )
            if found := next(filter(None, fits), None):
                self.lines.leave([row], WORKINGS, None if found.chance < UNUSUAL else _MAY_BELONG)
        body = self.all_rows
        for place in range(2 if len(body) <= _SHORT_TABLE else len(body) - 3, len(body)):
            if body[place] not in self.lines.told and self._ends_alternatives(body[:place], body[place:].tolist()):
                return

    def _ends_alternatives(self, above: Ints, rest: list[int]) -> bool:
        """Leave out the first of `rest`, and others like it, if it holds a statistic under a label that is strange."""
        if len(above) > LONG_TABLE:
            # One column is enough to clear nearly every row, at a fraction of the cost.
            column = self.plan.sheet.numbers(np.append(above, rest[0]), self.outline.numeric[-1:])
            if np.isfinite(column[-1, 0]) and not statistic_in(column[-1], column[:-1]):
                return False

        def fit(row: int) -> Statistic | None:
            return statistic_in(*self.outline.numbers_and_others(row, above))

        first = fit(rest[0])
        odd = self.is_odd(rest[0], above[:SAMPLE].tolist()) if first else None
        if first is None or odd is False:
            return False
        following = fit(rest[1]) if len(rest) > 1 else None
        # Among many rows, some will fit by chance, so no ordinary row may follow.
        if len(rest) > 1 and not following and not self.is_unlike(rest[1], above[:SAMPLE].tolist()):
            return False
        chance = first.chance * (following.chance if following and following.name != first.name else 1)
        # Halfway between two alternatives, or on only two criteria, a third is soon their mean.
        is_weak = first.name in _CENTRES and not odd and min(len(above), len(self.outline.numeric)) < 3
        if is_weak or chance >= (1 if odd else RARE):
            return False
        if first.name in _CENTRES and len(above) < 3:
            self.lines.doubts[rest[0]] = Doubt(f"kept, may only be {first.name} of the others", Role.NOTHING)
            return False
        is_sure = chance < RARE and bool(odd or "squares" in first.name)
        self.lines.leave(set(filter(fit, rest[:EDGE])) - self.lines.told, WORKINGS, None if is_sure else _MAY_BELONG)
        return True

    def find_unlabelled_statements(self) -> None:
        """Find weights and directions under a label that we do not know, or under none."""
        header, directions = self.plan.header, self.lines.of(Role.DIRECTIONS)
        above = [row for row, doubt in self.lines.doubts.items() if doubt.instead is Role.WEIGHTS]
        ends = self.open(2, 3)
        for row in [*above, *ends]:
            numbers = self.outline.given(row)
            if len(numbers) < max(len(self.outline.texts(row)), len(self.outline.numeric) - 1, 2):
                continue
            is_between = any({row - 1, row + 1} == {header, other} for other in directions)
            is_signs = set(numbers) == {1, -1}
            if not (is_signs or is_between or are_shares(numbers)) or set(numbers) <= {0, 1}:
                continue
            role = Role.DIRECTIONS if is_signs else Role.WEIGHTS
            others = [one for one in self.body[:SAMPLE] if one != row]
            others = [one for one in others if one not in ends or not are_shares(self.outline.given(one))]
            is_apart = is_between or row in above
            if len(others) > 1 and (is_apart or self._is_statement(row, role, others)):
                if self.lines.of(role):
                    self.lines.leave([row], NO_ALTERNATIVE, Doubt(f"left out, may be the {role}", role))
                    continue
                self.lines[row] = role
                self.lines.doubts.pop(row, None)
                if self.outline.label(row) and not (self.is_odd(row, others) or is_apart):
                    self.lines.doubts[row] = Doubt(f"taken as the {role}, may be an alternative", Role.ALTERNATIVES)

    def _is_statement(self, row: int, role: Role, others: list[int]) -> bool:
        """Tell whether anything sets a row of shares or of signs apart from the alternatives."""
        own, rest = self.outline.numbers_and_others(row, others)
        if role is Role.DIRECTIONS:
            is_common, is_unlike_rest = np.isin(rest, (-1, 0, 1)).mean() > 0.5, not (rest < 0).any()
        else:
            is_common = sum(map(are_shares, rest[:20])) > len(rest[:20]) / 3
            size = np.median(np.nansum(np.abs(rest), axis=1)) / max(np.nansum(own), 0.5)
            is_unlike_rest = is_unlike(own, rest) and not 0.4 < size < (2.5 if len(own) > 2 else 8)
        odd = self.is_odd(row, others)
        is_suspect = words.SUSPECT_LABEL.search(label_key(self.outline.label(row)))
        is_set_off = row > others[1] and (not self.outline.filled[row - 1] or row + 1 in self.lines.of(Role.DIRECTIONS))
        return not is_common and odd is not False and any((odd, is_suspect, is_set_off, is_unlike_rest))

    def find_copy(self) -> None:
        """Leave out a normalised copy of the first rows, and all else below those."""
        body = self.body[: 2 * _SHORT_TABLE]
        values = self.plan.sheet.numbers(body, self.outline.numeric)
        are_fractions = np.asarray((np.abs(np.nan_to_num(values)) <= 1).all(axis=1))
        if not are_fractions.any() or are_fractions[0]:
            return
        # A few rows of divisors may stand between the two.
        for start in (np.flatnonzero(are_fractions[1:] & ~are_fractions[:-1]) + 1).tolist():
            for count in range(start, max(start - 4, 2), -1):
                first, copy = values[:count], values[start : start + count]
                varying = (np.ptp(first, axis=0) > 0) & np.isfinite(copy).all(axis=0)
                is_whole = len(copy) == count and are_fractions[start : start + count].all()
                fits = is_whole and varying.sum() > 1 and all(map(is_rescaled, copy.T[varying], first.T[varying]))
                if fits:
                    doubt = None if count == start and len(self.body) == 2 * count else _MAY_BELONG
                    self.lines.leave(set(self.body[count:]) - self.lines.told, WORKINGS, doubt)
                    return

    def find_strays(self) -> None:
        """Leave out the rows beyond a gap, workings or a statement, unless they carry on the alternatives."""
        body = self.body
        for row in self.open(1, 1) if len(body) > 2 else ():
            is_sparse = self.outline.filled[row] < len(self.outline.numeric) / 2 < self.outline.numbers[body[1]]
            if is_sparse and not self.outline.label(row):
                self.lines.leave([row], NO_ALTERNATIVE, _MAY_BELONG)
        rows = self.all_rows
        places = (np.flatnonzero(np.diff(rows) > 1)[-SAMPLE:] + 1).tolist()
        # The last steps of a calculation, such as entropies, are fractions, and may follow at once.
        places += [k for k in range(max(len(rows) - 3, 3), len(rows)) if all(map(self._are_fractions, rows[k:]))]
        for place in sorted(set(places) - {1}):
            above, row = rows[: min(place, SAMPLE)].tolist(), int(rows[place])
            above = [one for one in above if not self._are_fractions(one)] or above
            odd = self.is_odd(row, above)
            if odd is False or row in self.plan.products or row in self.lines.told:
                continue
            between = range(rows[place - 1] + 1, row)
            is_closed = any(self.lines[one] in STATEMENTS or self.lines.reasons.get(one) is WORKINGS for one in between)
            is_nameless = not self.outline.label(row) and not self.outline.filled[row - 1]
            is_sparse = self.outline.numbers[row] < len(self.outline.numeric) / 2
            differs = is_sparse or self.is_unlike(row, above)
            if (odd or differs or is_nameless) if is_closed else (odd and differs):
                strays = (one for one in rows[place : place + SAMPLE].tolist() if self.is_odd(one, above) is not False)
                self.lines.leave(set(strays) - self.lines.told, NO_ALTERNATIVE, _MAY_BELONG)
                return

    def _are_fractions(self, row: int) -> bool:
        return bool((np.abs(self.outline.given(row)) < 1).all())

    def question_ends(self) -> None:
        """Raise a doubt about a first or last alternative whose label or numbers set it apart from all the rest."""
        body = self.body
        for row in self.open(2, 3) if len(body) > 2 else ():
            others = [other for other in body[:SAMPLE] if (other < row if row > body[2] else other > row)]
            if row in self.lines.doubts:
                continue
            own, rest = self.outline.numbers_and_others(row, others)
            is_suspect = any(words.SUSPECT_LABEL.search(label_key(label)) for label in self.outline.labels(row))
            odd = self.is_odd(row, others) if len(others) > 1 else None
            is_end = row in (body[0], body[-1]) and len(others) > 2 and len(own) > 2 and not self.lines.of(Role.WEIGHTS)
            is_tiny = is_end and own.any() and ((own >= 0) & (own <= 10) & (own < rest.min(axis=0) / 4)).all()
            if is_end and row == body[0] and not any(map(self.outline.label, body[:SAMPLE])):
                # Where no row has a label, one of directions suggests one of weights.
                is_tiny = is_tiny or bool(self.lines.of(Role.DIRECTIONS))
            if is_tiny and odd is not False:
                may_be_weights = Doubt("taken as an alternative, may be the weights", Role.WEIGHTS)
                self.lines.doubts[row] = _MAY_NOT_BELONG if set(own) <= {0, 1} else may_be_weights
            elif (
                is_suspect
                or (row == body[-1] and self.names_statistic(row))
                or (odd and (is_unlike(own, rest) or not self.outline.label(row)))
            ):
                self.lines.doubts[row] = _MAY_NOT_BELONG
