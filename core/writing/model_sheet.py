"""The Model sheet: the final ranking worked out from the input by live formulas (docs/workbook.md).

Each step gives its formulas, in the notation of `formula_sheet.py`, beside the library's own values for the same
cells. Those are stored for viewers that cannot calculate. The formulas keep to functions that Excel 2016 and
LibreOffice share.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..decision import Criterion, distance_decimals, own_values
from ..engine import FROZEN_GUARDS, TIE, divergence_term
from ..methods import VARIANTS, relative_weights, todim_parameters
from ..model import ROUNDING, Floats, divide, shares
from ..results import Comparison, context_of, settings_sentence
from . import colours
from .formula_sheet import Block, FormulaSheet
from .model_scope import note_on_own_weights, notes_on_values, uses_entropy
from .sheets import points_format

#: What the results show for an alternative that is switched off, and the points where there are none.
_OUT, _NO_POINTS = "out", "none"
_AGREES = "The scores below equal those that Steadyrank worked out."
_DIFFERS = "The scores below now differ from those that Steadyrank worked out. The other sheets do not follow."
_INCOMPLETE = "A value is blank or is no number, so the results below mean nothing."
_SHARE = "0.00%"


def add_model_sheet(excel: Any, comparison: Comparison) -> None:
    """Add the sheet to an XlsxWriter workbook that is kept in memory. `why_no_model` must have found no reason."""
    model = _Model(excel, comparison)
    model.inputs()
    model.distances()
    model.reference_rows()
    model.scales()
    if uses_entropy(comparison.after):
        model.entropy()
    model.weights()
    model.scores()
    model.points()
    model.sheet.finish()


class _Model:
    """Writes the steps. Its rows are the originals and then all candidates, whether or not they are ranked."""

    def __init__(self, excel: Any, comparison: Comparison) -> None:
        self._excel, self._analysis, self._ranking = excel, comparison.analysis, comparison.after
        self._context = context = context_of(self._ranking)
        scorer, basis = context.scorer, context.basis(context.after, context.guard)
        self._reference, self._weights = basis.scales, basis.weights
        self._scores = scorer.score(context.after.values, basis)
        problem, candidates = self._analysis.problem, self._analysis.candidates
        self.sheet = FormulaSheet(excel, "Model", problem.criteria)

        self._names = (*problem.alternatives, *(candidate.name for candidate in candidates))
        self._values = np.array([*problem.values, *(candidate.values for candidate in candidates)])
        self._is_ranked = np.array([name in context.after.names for name in self._names])
        self._level = context.guard.level or 0
        self._is_frozen = context.guard.name in FROZEN_GUARDS
        self._real_names = problem.alternatives if self._is_frozen else self._names
        self._virtual_names = [f"virtual {step}" for step in range(1, self._level + 1)]
        #: Whether each real and then each virtual row is a reference row.
        self._counts = np.ones(len(self._real_names) + self._level, dtype=int)
        if not self._is_frozen:
            self._counts[: len(self._names)] = self._is_ranked

        self._variant = scorer.settings.variant
        self._exponent, self._loss_factor = todim_parameters(scorer.settings)
        self._scale = self._reference.scale(VARIANTS[self._variant].scale)
        self._gain, self._loss = VARIANTS[self._variant].factors(
            basis.weights, relative_weights(basis.weights), self._exponent, self._loss_factor
        )
        self._blend = scorer.weighting_inputs.blend
        self._has_ideals = any(criterion.ideal for criterion in self._context.criteria)

    def inputs(self) -> None:
        """Add the values with the results beside them, and all else that may be changed."""
        sheet = self.sheet
        sheet.title(
            "The ranking, worked out by formulas",
            "Change a yellow cell, and the ranks follow. The numbered steps lead from the input to the points. "
            + settings_sentence(self._ranking),
        )
        check = (
            f'IF(COUNT(input_values)<ROWS(input_values)*COLUMNS(input_values),"{_INCOMPLETE}",'
            f'IF(SUMPRODUCT(--(ABS({{score:all}}-{{exported:all}})>0.000001*{{size:all}}))=0,"{_AGREES}","{_DIFFERS}"))'
        )
        sheet.status(Block("status", _AGREES, check))
        order = "The originals come first, and then the candidates. " if self._analysis.candidates else ""
        switch = "Type 1 under “Included” to rank an alternative, or 0 to leave it out."
        sheet.step("Input and result", " ".join([order + switch, *notes_on_values(self._analysis)]))
        self._values_and_results()
        sheet.gap()
        self._statements()
        sheet.gap()
        self._settings()

    def _values_and_results(self) -> None:
        sheet, table = self.sheet, self._ranking.table.loc[list(self._context.after.names)]
        points = [_NO_POINTS if np.isnan(value) else value for value in table["points"]]
        clearly_ahead = (
            "{on:all}*({score:all}-{score}>tie_tolerance*{size})*({score:all}-{score}>tie_tolerance*{size:all})"
        )
        on_scale = f'IF({{best}}>{{worst}},100*({{score}}-{{worst}})/({{best}}-{{worst}}),"{_NO_POINTS}")'

        def result(name: str, values: list[Any], formula: str, style: str = "") -> Block:
            cells = np.full(len(self._names), _OUT, dtype=object)
            cells[self._is_ranked] = np.array(values, dtype=object)
            return Block(name, cells, f'IF({{on}}=1,{formula},"{_OUT}")', number_format=style)

        sheet.header("Alternative", "Rank", "Points", "Score", "Included")
        sheet.table(
            self._names,
            Block("input_values", own_values(self._analysis).to_numpy(), is_input=True),
            result("rank", table["rank"].tolist(), f"1+SUMPRODUCT({clearly_ahead})"),
            result("points", points, on_scale, points_format(table["points"])),
            result("model_scores", table["score"].tolist(), "{score}"),
            Block("on", self._is_ranked.astype(int), is_input=True),
        )
        sheet.publish("input_values", "model_scores")
        self._allow_only("on", [0, 1])
        first_place = self._excel.add_format({"bold": True, "font_color": "#FFFFFF", "bg_color": colours.MAIN})
        rule = {"type": "cell", "criteria": "==", "value": 1, "format": first_place}
        sheet.worksheet.conditional_format(*sheet.areas["rank"], rule)

    def _statements(self) -> None:
        sheet, problem, criteria = self.sheet, self._analysis.problem, self._context.criteria
        sheet.header("About each criterion")
        about = "1 if higher is better, −1 if lower is." + (" An ideal has −1." if self._has_ideals else "")
        sheet.line("Direction", about, Block("direction", np.where(self._context.scorer.cost, -1, 1), is_input=True))
        self._allow_only("direction", [1, -1])
        if self._ranking.weighting == "given":
            sheet.line(
                "Own weight", note_on_own_weights(self._analysis), Block("given", problem.weights, is_input=True)
            )
        if self._has_ideals:
            lows, highs = zip(*(criterion.ideal or (None, None) for criterion in criteria), strict=True)
            has_ideal = [low is not None for low in lows]
            sheet.line("Ideal, from", "The best values start here.", Block("from", lows, is_input=has_ideal))
            sheet.line("Ideal, to", "They end here.", Block("to", highs, is_input=has_ideal))
        if self._level:
            lowers, uppers = [one.lower for one in criteria], [one.upper for one in criteria]
            about = "For the virtual rows. It may be blank."
            sheet.line("Stated lower bound", about, Block("stated_lower", lowers, is_input=True))
            sheet.line("Stated upper bound", about, Block("stated_upper", uppers, is_input=True))

    def _settings(self) -> None:
        settings = [
            ("exponent", self._exponent, "α, from 0.01 to 1. Below 1, large gaps count for less than their size."),
            ("loss_factor", self._loss_factor, "θ, above 0. The higher it is, the more a shortfall costs."),
            ("rounding", ROUNDING, "Values that differ by no more than this share of their size count as equal."),
            ("tie_tolerance", TIE, "Scores tie if they differ by no more than this share of their gains plus losses."),
        ]
        if self._blend < 1:
            settings.insert(0, ("blend", self._blend, "The own weights' share, from 0 to 1. Entropy has the rest."))
        for name, value, about in settings:
            self.sheet.number(name.replace("_", " ").capitalize(), about, Block(name, value, is_input=True))
            self.sheet.publish(name)

    def _allow_only(self, name: str, choices: list[int]) -> None:
        self.sheet.worksheet.data_validation(*self.sheet.areas[name], {"validate": "list", "source": choices})

    def distances(self) -> None:
        """Name the values that are ranked, which need a step of their own if any criterion has an ideal."""
        sheet, criteria = self.sheet, self._context.criteria
        if self._has_ideals:
            sheet.step(
                "Distances from the ideal",
                "On a criterion with an ideal, the distance from it is ranked, and lower is better. It is rounded at "
                "the ideal's 14th digit, so that values equally far above and below it tie.",
            )
            sheet.header("Alternative")
            formulas = [_distance(one, "{input_values}", "{input_values}") or "{input_values}" for one in criteria]
            sheet.table(self._names, Block("values", self._values, formulas))
        else:
            sheet.join("values", "input_values")
        for name, whole in ("originals", "values"), ("own_originals", "input_values"):
            area = sheet.areas[whole]
            sheet.areas[name] = area._replace(bottom=area.top + len(self._analysis.problem.alternatives) - 1)

    def reference_rows(self) -> None:
        sheet, real = self.sheet, len(self._real_names)
        who = (
            "the originals, whether or not they are included"
            if self._is_frozen
            else "the alternatives that are included"
        )
        if self._level:
            who += f", and {self._level} virtual rows that climb in equal steps from the worst bound to the best"
        sheet.step(
            "Reference rows",
            f"Every alternative is compared with these rows, which also set the scales. They are {who}.",
        )
        if self._level:
            self._bounds()
        sheet.header("Reference row", *(["Step"] if self._level else []), "Counts")
        counts = Block("real_counts", self._counts[:real], "" if self._is_frozen else "{on}")
        sheet.table(self._real_names, Block("real", self._values[:real], "{values}"), counts)
        kinds = ["real"]
        if self._level:
            kinds.append("virtual")
            last = "MAX({step:all})"
            formula = f"{{lower}}+IF({{direction}}=1,{{step}},{last}-{{step}})/{last}*({{upper}}-{{lower}})"
            sheet.table(
                self._virtual_names,
                Block("virtual", self._reference.rows()[-self._level :], formula),
                Block("step", np.arange(self._level)),
                Block("virtual_counts", self._counts[real:]),
            )
        sheet.join("reference", *kinds)
        sheet.join("counts", *(f"{kind}_counts" for kind in kinds))

    def _bounds(self) -> None:
        """Add the bounds of the virtual rows. With an ideal, stated bounds are turned into distances."""
        sheet, builder = self.sheet, self._context.reference_builder
        lower = "IF(ISNUMBER({stated_lower}),{stated_lower},MIN({own_originals:column}))"
        upper = "IF(ISNUMBER({stated_upper}),{stated_upper},MAX({own_originals:column}))"
        lowers, uppers = [], []
        for criterion in self._context.criteria:
            if criterion.ideal:
                nearest, furthest = _distance(criterion, upper, lower), _distance(criterion, lower, upper)
                is_stated = f"AND(COUNT({{stated_lower}},{{stated_upper}})>0,{furthest}>0)"
                lowers.append(f"IF({is_stated},{nearest},MIN({{originals:column}}))")
                uppers.append(f"IF({is_stated},{furthest},MAX({{originals:column}}))")
            else:
                lowers.append(lower)
                uppers.append(upper)
        about = "As stated, or else the originals' {0}."
        if self._has_ideals:
            about += " With an ideal, the {0} distance from it."
        sheet.header("Bounds")
        sheet.line("Lower bound", about.format("least"), Block("lower", builder.low, lowers))
        sheet.line("Upper bound", about.format("greatest"), Block("upper", builder.high, uppers))
        noise = Block("noise", ROUNDING * np.maximum(builder.high, -builder.low), "rounding*MAX({upper},-{lower})")
        sheet.line("Rounding error", "A value this near a virtual row equals it.", noise)
        sheet.gap()

    def scales(self) -> None:
        sheet, reference = self.sheet, self._reference
        sheet.step(
            "Scales",
            "Differences are divided by a scale, so that the unit of a criterion does not matter. A criterion on which "
            "all reference rows are equal has the scale 0, and adds nothing to any score.",
        )
        sheet.number("Reference rows", "N, the rows that count.", Block("count", reference.count, "SUM({counts:all})"))
        sheet.header("Over the rows that count")
        counted = "IF({counts:all}=1,{reference:column})"
        sheet.line("Least", "", Block("low", reference.low, f"MIN({counted})", is_array=True))
        sheet.line("Greatest", "", Block("high", reference.high, f"MAX({counted})", is_array=True))
        span = Block("range", reference.span, "IF({high}-{low}>rounding*ABS({high}),{high}-{low},0)")
        sheet.line("Range", "Greatest − least.", span)
        is_by_sum = VARIANTS[self._variant].scale == "sum"
        if is_by_sum or uses_entropy(self._ranking):
            zero = Block("zero", np.minimum(reference.low, 0), "MIN({low},0)")
            sheet.line("Zero point", "0, or the least value if that is negative.", zero)
            total = "IF({range}>0,SUMPRODUCT({counts:all}*({reference:column}-{zero})),0)"
            about = "Of x = value − zero point. 0 if all are equal."
            sheet.line("Sum", about, Block("sum", reference.scale("sum"), total))
        kind = "sum" if is_by_sum else "range"
        sheet.line("Scale", f"The {kind}.", Block("scale", self._scale, f"{{{kind}}}"))

    def entropy(self) -> None:
        sheet, reference, entropies = self.sheet, self._reference, self._ranking.entropies
        names, total = [*self._real_names, *self._virtual_names], reference.scale("sum")
        excess = np.zeros((len(names), len(total)))
        excess[self._counts == 1] = divide(reference.rows() - reference.mean, total / reference.count)
        sheet.step(
            "Entropy",
            "The more a criterion varies, the more weight entropy gives it. With p = x / sum, the entropy is "
            "e = −Σ p·ln p / ln N, and the weights are in proportion to 1 − e. Taking e from 1 would lose digits on "
            "values such as years. So 1 − e is worked out in an equal form, from u = x / mean − 1. "
            "A row that does not count has u = 0.",
        )
        sheet.header("u")
        mean = "{sum}/{count}"
        formula = f"IF({{counts}}*{{sum}}>0,({{reference}}-{{zero}}-{mean})/({mean}),0)"
        sheet.table(names, Block("u", excess, formula))
        sheet.remark(
            "Each u gives the term (1 + u)·ln(1 + u) − u. Near u = 0 its series takes over, and 0·ln 0 counts as 0."
        )
        sheet.header("Term")
        series = "{u}^2*(1/2-{u}*(1/6-{u}*(1/12-{u}*(1/20-{u}/30))))"
        # Taking away (1 + u) − 1 in place of u cancels the error of rounding 1 + u.
        formula = f"IF(ABS({{u}})<0.001,{series},IF({{u}}>-1,(1+{{u}})*LN(1+{{u}})-((1+{{u}})-1),1))"
        sheet.table(names, Block("term", divergence_term(excess), formula))
        sheet.gap()
        sheet.header("Entropy weights")
        formula = "IF({sum}>0,SUM({term:column})/({count}*LN({count})),0)"
        sheet.line("1 − e", "The sum of the terms / (N·ln N).", Block("diversity", entropies["diversity"], formula))
        share = "({reference:column}-{zero})/{sum}"
        formula = f"IF({{sum}}>0,-SUM(IF({{counts:all}}*{share}>0,{share}*LN({share}),0))/LN({{count}}),1)"
        textbook = Block("textbook", entropies["entropy"], formula, is_array=True)
        sheet.line("e, as a check", "−Σ p·ln p / ln N. Nothing uses this row.", textbook)
        weights = Block("entropy_weight", entropies["weight"], _share_of("diversity"), number_format=_SHARE)
        sheet.line("Entropy weight", "1 − e, as a share of all.", weights)

    def weights(self) -> None:
        sheet, weights, weighting = self.sheet, self._weights, self._ranking.weighting
        sheet.step("Weights", "The weights give each criterion one factor for its leads, and one for its shortfalls.")
        sheet.header("Weights and factors")
        if weighting == "entropy":
            about, formula = "The entropy weight.", "{entropy_weight}"
        elif weighting == "equal":
            about, formula = "The same for all criteria.", "1/COLUMNS(input_values)"
        elif self._blend == 1:
            about, formula = "The own weight, as a share of all.", _share_of("given")
        else:
            own = shares(np.array(self._analysis.problem.weights))
            mixed = self._blend * own + (1 - self._blend) * self._ranking.entropies["weight"].to_numpy()
            formula = f"blend*{_share_of('given')}+(1-blend)*{{entropy_weight}}"
            about = "Blend × the own weight's share + (1 − blend) × the entropy weight."
            sheet.line("Blended weight", about, Block("mixed", mixed, formula, number_format=_SHARE))
            about, formula = "The blended weight, as a share of all.", _share_of("mixed")
        sheet.line("Weight, w", about, Block("w", weights, formula, number_format=_SHARE))
        gain, loss = ("w", "{w}"), ("θ·w", "loss_factor*{w}")
        if self._variant == "published":
            relative = Block("r", relative_weights(weights), "IF({w}>0,{w}/MAX({w:all}),0)")
            sheet.line("Relative weight, r", "w / the greatest w", relative)
            gain, loss = ("r^α", "{r}^exponent"), ("θ^α / r^α", "IF({r}>0,loss_factor^exponent/{r}^exponent,0)")
        sheet.line("Factor for leads", gain[0], Block("gain", self._gain, gain[1]))
        sheet.line("Factor for shortfalls", loss[0], Block("loss", self._loss, loss[1]))

    def scores(self) -> None:
        sheet, scores = self.sheet, self._scores
        leads, shortfalls = map(self._on_every_row, self._leads_and_shortfalls(self._context.after.values))
        sheet.step(
            "Leads",
            "On each criterion, an alternative leads every reference row that it beats, by d = difference / scale. "
            "Each cell is the sum of d^α over those rows. An alternative that is not included has 0.",
        )
        sheet.header("Alternative")
        self._sums_table(self._names, "leads", leads, "values", ">", "{on}*{scale}")
        sheet.step("Shortfalls", "The same sum, over the reference rows that beat the alternative.")
        sheet.header("Alternative")
        self._sums_table(self._names, "shortfalls", shortfalls, "values", "<-", "{on}*{scale}")
        sheet.step(
            "Scores",
            "A criterion's part of a score is the leads times their factor, less the shortfalls times theirs. "
            "The score is the sum of the parts. A rank is 1 plus the number of higher scores that do not tie with it.",
        )
        sheet.header("Alternative", "Steadyrank's score", "Gains plus losses", "Score")
        total = self._on_every_row(scores.total)
        size = "SUMPRODUCT({gain:all},{leads:row})+SUMPRODUCT({loss:all},{shortfalls:row})"
        parts = self._on_every_row(scores.parts())
        sheet.table(
            self._names,
            Block("parts", parts, "{gain}*{leads}-{loss}*{shortfalls}"),
            Block("exported", total),
            Block("size", self._on_every_row(scores.size), size),
            Block("score", total, "SUM({parts:row})"),
        )

    def points(self) -> None:
        sheet, reference, cost = self.sheet, self._reference, self._context.scorer.cost
        worst, best = np.where(cost, reference.high, reference.low), np.where(cost, reference.low, reference.high)
        leads, shortfalls = self._leads_and_shortfalls(np.stack([worst, best]))
        sheet.step(
            "Points",
            "Two imaginary alternatives are scored in the same way. One has the reference rows' worst value on every "
            "criterion, and so no leads. The other has their best, and no shortfalls. "
            "Points = 100 × (score − worst score) / (best score − worst score).",
        )
        sheet.header("Imaginary alternatives")
        sheet.table(["Worst values"], Block("worst_values", worst, "IF({direction}=1,{low},{high})"))
        self._sums_table(["Their shortfalls"], "worst_shortfalls", shortfalls[0], "worst_values", "<-", "{scale}")
        sheet.table(["Best values"], Block("best_values", best, "IF({direction}=1,{high},{low})"))
        self._sums_table(["Their leads"], "best_leads", leads[1], "best_values", ">", "{scale}")
        sheet.gap()
        formula = "-SUMPRODUCT({loss:all},{worst_shortfalls:all})"
        sheet.number("Worst score", "0 points.", Block("worst", -self._loss @ shortfalls[0], formula))
        formula = "SUMPRODUCT({gain:all},{best_leads:all})"
        sheet.number("Best score", "100 points.", Block("best", self._gain @ leads[1], formula))

    def _sums_table(self, labels: Sequence[str], name: str, sums: Floats, of: str, beyond: str, active: str) -> None:
        """Add Σ d^α for the block of values `of`, wherever the expression `active` is positive.

        `beyond` is `>` for leads and `<-` for shortfalls. As in the library, a difference within rounding is none:
        the power would magnify it.
        """
        value = f"{{{of}}}"

        def total(rows: str, noise: str, counts: str = "") -> str:
            difference = f"{value}-{{{rows}:column}}"
            return f"SUMPRODUCT({counts}({{direction}}*({difference}){beyond}{noise})*ABS({difference})^exponent)"

        formula = total("real", f"rounding*ABS({value})", "{real_counts:all}*")
        if self._level:
            formula = f"({formula}+{total('virtual', '{noise}')})"
        formula = f"IF({active}>0,{formula}/{{scale}}^exponent,0)"
        self.sheet.table(labels, Block(name, sums, formula))

    def _leads_and_shortfalls(self, values: Floats) -> tuple[Floats, Floats]:
        """Return the library's Σ d^α over the reference rows that each value beats, and over those that beat it."""
        unit, cost = divide(1.0, self._scale) ** self._exponent, self._context.scorer.cost
        above, below = self._reference.power_sums(values, self._exponent)
        return np.where(cost, below, above) * unit, np.where(cost, above, below) * unit

    def _on_every_row(self, of_ranked: Floats) -> Floats:
        """Return an array with a row for each ranked alternative, with rows of 0 put in for the others."""
        result = np.zeros((len(self._names), *of_ranked.shape[1:]))
        result[self._is_ranked] = of_ranked
        return result


def _share_of(name: str) -> str:
    """Return the formula for a cell's share of its block, which is 0 if the whole block is."""
    return f"IF({{{name}}}>0,{{{name}}}/SUM({{{name}:all}}),0)"


def _distance(criterion: Criterion, below: str, above: str) -> str:
    """Return the formula for how far `below` is under a criterion's ideal or `above` over it, or "" with no ideal."""
    if not criterion.ideal:
        return ""
    distance, decimals = f"MAX({{from}}-{below},{above}-{{to}},0)", distance_decimals(criterion)
    return distance if decimals is None else f"ROUND({distance},{decimals})"
