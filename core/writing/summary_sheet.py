"""The workbook's first sheet: the answer, the ranking and its chart, the reasons, and last the method."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from ..decision import origin_of
from ..methods import METHODS
from ..model import quoted_list
from ..results import Comparison, conclusion, guard_sentences, has_points, notes_of, points_key, ranks_by_name
from . import colours, tables
from .model_scope import why_no_model
from .prose_sheet import TITLE_STYLE, ProseSheet, text_height
from .section import Section
from .sheets import HEADER_STYLE, REMARK_STYLE, points_format, write_cell

#: The ranking shows this many alternatives.
_MAX_SHOWN = 20
#: The widths in characters of the rank, the name, the points, the earlier rank, a gap and the chart.
_WIDTHS = (6, 34, 9, 14, 2, 68)
_NAME, _POINTS, _CHART = 1, 2, 5
#: The chart's width, and the least height of the ranking beside it, in pixels. A point is 4/3 of a pixel.
_CHART_WIDTH, _LEAST_HEIGHT, _PIXELS_PER_POINT = 478, 150, 4 / 3
#: The least height of a row of the ranking, in points.
_ROW_HEIGHT = 21

_ANSWER_STYLE = {"bold": True, "font_size": 13}
_CAUTION_STYLE = {"bg_color": "#FFF3CD"}


def write_summary(
    excel: Any,
    worksheet: Any,
    comparison: Comparison,
    sections: Mapping[Section, Sequence[str]],
    omissions: Sequence[str],
) -> None:
    """Fill the empty first sheet. `sections` come with the names of their sheets, and `omissions` say what is cut."""
    sheet, settings = ProseSheet(excel, worksheet, _WIDTHS), comparison.analysis.settings
    worksheet.hide_gridlines(2)
    worksheet.fit_to_pages(1, 0)
    decision = origin_of(comparison.analysis.problem).decision
    sheet.paragraph(decision.question or comparison.analysis.title or "Ranking", TITLE_STYLE)
    if decision.author:
        sheet.paragraph(decision.author)

    headline, *about_changes = conclusion(comparison)
    sheet.heading("The answer")
    sheet.paragraph(headline, _ANSWER_STYLE)
    for caution in comparison.cautions:
        sheet.paragraph(f"Caution: {caution}", _CAUTION_STYLE)
    _add_ranking(excel, worksheet, sheet, comparison)
    for section, names in sections.items():
        pointer = [f"See the sheet{'s' * (len(names) > 1)} {quoted_list(names)}."] if names else []
        sheet.section(section.title, [*section.sentences, *pointer])
    sheet.section("What the changes did", about_changes)
    sheet.section("How to check it", [*_guide(comparison), *omissions])

    formula = METHODS[settings.method].formula(settings)
    in_force = [f"{name}: {value}" for name, value in tables.settings_table(comparison.before).to_numpy()]
    sheet.section("Settings", in_force)
    sheet.section("The formula", [*formula.steps, *filter(None, [formula.note])])
    sheet.section("The guard", guard_sentences(settings))
    sheet.section("Notices", notes_of(comparison, without=["screened"]))


def _guide(comparison: Comparison) -> list[str]:
    """Return what the other sheets are for."""
    model = why_no_model(comparison) or (
        "The sheet “Model” works out the ranking by live formulas. Change a value there, and its ranks follow. "
        "This sheet and the others stay as they are."
    )
    return [model, "The sheet “Matrix” holds the input, and those after it hold each step as Steadyrank worked it out."]


def _add_ranking(excel: Any, worksheet: Any, sheet: ProseSheet, comparison: Comparison) -> None:
    """Add the top of the final ranking, with its chart beside it if there are points."""
    ranking, with_points = comparison.after, has_points(comparison.after)
    top = ranking.table.head(_MAX_SHOWN)
    columns: dict[str, Sequence[object]] = {"Rank": top["rank"].tolist(), "Alternative": top.index.tolist()}
    if with_points:
        columns["Points"] = top["points"].tolist()
    if comparison.changed:
        before = ranks_by_name(comparison.before)
        columns["Rank before"] = [before.get(name, "new") for name in top.index]
    styles: dict[str, dict[str, object]] = {
        "Rank": {"align": "center"},
        "Alternative": {"align": "left", "text_wrap": True},
        "Points": {"align": "right", "num_format": points_format(top["points"])},
        "Rank before": {"align": "center"},
    }

    sheet.heading("The ranking after the changes" if comparison.changed else "The ranking")
    heights = [max(text_height(name, _WIDTHS[_NAME], {}), _ROW_HEIGHT) for name in ("", *top.index)]
    stretch = max(_LEAST_HEIGHT / _PIXELS_PER_POINT / sum(heights), 1)
    header_row = sheet.row
    rows = [tuple(columns), *zip(*columns.values(), strict=True)]
    for cells, height in zip(rows, heights, strict=True):
        worksheet.set_row(sheet.row, height * stretch)
        look = HEADER_STYLE if sheet.row == header_row else {"bold": cells[0] == 1}
        for column, (heading, cell) in enumerate(zip(columns, cells, strict=True)):
            style = sheet.style({**look, **styles[heading], "valign": "vcenter"})
            write_cell(worksheet, sheet.row, column, cell, style)
        sheet.row += 1

    if with_points:
        chart = _chart(excel, worksheet.name, top, header_row + 1)
        chart.set_size({"width": _CHART_WIDTH, "height": int(sum(heights) * stretch * _PIXELS_PER_POINT)})
        worksheet.insert_chart(
            header_row, _CHART, chart, {"y_offset": 2, "description": "The points of each alternative, as bars."}
        )
        sheet.paragraph(points_key(top["points"]), REMARK_STYLE)
    if len(ranking.order) > len(top):
        whole = "Ranking after" if comparison.changed else "Ranking"
        sheet.paragraph(
            f"These are the first {len(top)}. The sheet “{whole}” has all {len(ranking.order):,}.", REMARK_STYLE
        )


def _chart(excel: Any, sheet_name: str, top: pd.DataFrame, first_row: int) -> Any:
    """Return a bar chart of the points in the rows from `first_row`, with first place picked out."""
    last_row, points = first_row + len(top) - 1, top["points"]
    chart = excel.add_chart({"type": "bar"})
    chart.add_series(
        {
            "name": "Points",
            "categories": [sheet_name, first_row, _NAME, last_row, _NAME],
            "values": [sheet_name, first_row, _POINTS, last_row, _POINTS],
            # A large workbook no longer has these cells at hand when the chart is written.
            "categories_data": top.index.tolist(),
            "values_data": points.tolist(),
            "points": [{"fill": {"color": colours.MAIN if rank == 1 else colours.QUIET}} for rank in top["rank"]],
            "data_labels": {"value": True, "num_format": points_format(points), "font": {"size": 9}},
            "gap": 50,
        }
    )
    # An end of the axis is left open only if some points lie beyond it.
    ends = {"min": 0 if points.min() >= 0 else None, "max": 100 if points.max() <= 100 else None}
    ends["major_unit"] = None if None in ends.values() else 25
    grid = {"visible": True, "line": {"color": "#E3E7EB"}}
    chart.set_x_axis(
        {**ends, "major_gridlines": grid, "line": {"none": True}, "num_format": "0", "num_font": {"size": 9}}
    )
    chart.set_y_axis({"reverse": True, "label_position": "low", "interval_unit": 1, "num_font": {"size": 9}})
    chart.set_title({"none": True})
    chart.set_legend({"none": True})
    chart.set_chartarea({"border": {"none": True}})
    return chart
