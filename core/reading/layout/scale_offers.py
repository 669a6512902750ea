"""Numbers to propose for a file's words: those of a legend in the file, or else those of a usual scale."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ...decision import Value, ValueRange, mean_of
from ...model import listed, name_key, quoted
from ..cells.parsing import EMPTY, NUMBER, RANGE, TEXT
from ..cells.ranges import parse_range
from ..cells.sheet import Sheet
from ..cells.word_scales import usual_scale
from ..options import EVERY_COLUMN, ReadOptions
from ..survey import Survey
from ..typed.cells import cell_as_typed

_SEARCHED = slice(400), slice(100)


def propose_scales(sheets: Sequence[Sheet], options: ReadOptions, survey: Survey) -> None:
    """Propose one scale for all columns of words if there is one, or else a scale for each column that has one."""
    waiting = {name: words for name, words in survey.words.items() if not {name, EVERY_COLUMN} & options.words.keys()}
    if not waiting:
        return
    wanted = {name_key(word) for words in waiting.values() for word in words}
    sheets = [_beside_matrix(sheets[0], survey), *sheets[1:]]
    legends = [legend for sheet in sheets for legend in _legends(sheet.part(*_SEARCHED), wanted)]

    def from_legend(words: Sequence[str]) -> dict[str, Value]:
        legend = next((one for one in legends if len(words) > 1 and one.keys() >= set(map(name_key, words))), None)
        pairs = [(word, legend[name_key(word)]) for word in words] if legend else []
        return dict(sorted(pairs, key=lambda pair: mean_of(pair[1])))

    for scale_of in (from_legend, usual_scale):
        scales = {name: scale_of(words) for name, words in waiting.items()}
        # A column of descriptions must not keep the others from sharing a scale.
        for columns in (list(waiting), [name for name in waiting if scales[name]]):
            spellings = {name_key(word): word for name in columns for word in waiting[name]}
            if len(columns) > 1 and (common := scale_of(list(spellings.values()))):
                scales = {EVERY_COLUMN: common}
                break
        survey.scales = {name: dict(scale) for name, scale in scales.items() if scale}
        if survey.scales:
            survey.own_scales = scale_of is from_legend
            return


def _beside_matrix(sheet: Sheet, survey: Survey) -> Sheet:
    """Return the sheet without the matrix, in which the number beside a word is only another criterion."""
    taken = np.zeros(sheet.kinds.shape, dtype=bool)
    if plan := survey.plan:
        places = plan.sheet.rows[plan.body], plan.sheet.columns[plan.span]
        taken[np.ix_(*(places[::-1] if plan.sheet.transposed else places))] = True
    return sheet.part(*_SEARCHED).without(taken[_SEARCHED])


def _legends(sheet: Sheet, wanted: set[str]) -> Iterable[dict[str, Value]]:
    """Yield the meanings from each column in which the `wanted` words stand once, with figures beside them."""
    for j in np.flatnonzero((sheet.kinds == TEXT).sum(axis=0) > 1).tolist():
        rows = [
            (i, word)
            for i in np.flatnonzero(sheet.kinds[:, j] == TEXT).tolist()
            if (word := name_key(sheet.text(i, j))) in wanted
        ]
        for run in np.split(np.arange(len(rows)), np.flatnonzero(np.diff([i for i, _ in rows]) > 4) + 1):
            legend = {rows[k][1]: figure for k in run if (figure := _figure_beside(sheet, rows[k][0], j)) is not None}
            if len(legend) == len(run) == len(set(legend.values())) > 1:
                yield legend


def _figure_beside(sheet: Sheet, row: int, column: int) -> Value | None:
    """Return the number, range or triple that follows a word or its abbreviation, if one does."""
    kinds = [*sheet.kinds[row, column + 1 : column + 6].tolist(), *[EMPTY] * 5]
    start = column + 1 + (kinds[0] == TEXT)
    kinds = kinds[kinds[0] == TEXT :]
    if kinds[0] == RANGE:
        return parse_range(sheet.text(row, start))
    count = next(k for k, kind in enumerate(kinds) if kind != NUMBER)
    numbers = sheet.numbers([row], range(start, start + count))[0].tolist()
    if count == 3 and numbers == sorted(numbers):
        return ValueRange(numbers[0], numbers[2], numbers[1])
    return numbers[0] if count == 1 else None


def scale_as_typed(column: str, scale: Mapping[str, Value]) -> str:
    """Return a column's scale as `--words` takes it."""
    return f"{column}:{','.join(f'{word}={cell_as_typed(figure)}' for word, figure in scale.items())}"


def offer_of(survey: Survey) -> str:
    """Return a sentence that gives the proposed scales, or an empty text."""
    scales = listed((quoted(scale_as_typed(column, scale)) for column, scale in survey.scales.items()), 3)
    whose = "The file's own" if survey.own_scales else "A usual"
    return f"{whose} scale is {scales}." if scales else ""
