"""An exercise's worksheet, or its answer key, laid out for the screen and for paper."""

import re
from html import escape

import streamlit as st

from core.classroom import Box, Lesson, Part, Table, worksheet
from pages.parts.classroom import controls
from pages.parts.classroom.lesson_state import address_of, current_lesson


def sheet_controls() -> None:
    """Draw the exercise's number, the switch to the key, and Print, whose click `projector.js` takes."""
    controls.exercise_picker()
    st.toggle("Answer key", **controls.bound_to_lesson("key"))
    st.button("Print", icon=":material/print:", key="print-worksheet")


def view() -> None:
    lesson = current_lesson()
    number, is_key = lesson.number or 1, lesson.key
    title = f"{'Answer key' if is_key else 'Worksheet'} {number}: rank reversal by hand"
    name = "" if is_key else '<p class="sr-worksheet-line">Name</p>'
    parts = "".join(_part(part, is_key) for part in worksheet(number))
    address = escape(address_of(Lesson.on_exercise(number)))
    closing = (
        f'<p>Now design your own newcomer for these flats: <a href="{address}">{address}</a><br>'
        f"Or open Classroom, Playground, Break the ranking, and choose exercise {number}. "
        "The page does not round as it goes, so its numbers can differ a little from yours.</p>"
    )
    style = "sr-worksheet sr-key" if is_key else "sr-worksheet"
    st.html(f'<article class="{style}"><header><h1>{title}</h1>{name}</header>{parts}{closing}</article>')


def _part(part: Part, is_key: bool) -> str:
    lines = (re.sub(r"\^([\d.]+\d)", r"<sup>\1</sup>", escape(line)) for line in part.instructions)
    instructions = "".join(f"<p>{line}</p>" for line in lines)
    first, *others = (_table(table, is_key) for table in part.tables)
    question = ""
    if part.question:
        answer = f" <strong>{escape(part.question.answer)}</strong>" if is_key else ""
        question = f'<p class="{"" if is_key else "sr-worksheet-line"}">{escape(part.question.text)}{answer}</p>'
    rows = [
        f'<div class="sr-worksheet-words"><h2>{escape(part.title)}</h2>{instructions}</div>{first}',
        "".join(others),
    ]
    body = "".join(f'<div class="sr-worksheet-row">{row}</div>' for row in rows if row)
    return f"<section>{body}{question}</section>"


def _table(table: Table, is_key: bool) -> str:
    headings = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in table.columns)
    rows = "".join(
        f'<tr><th scope="row">{escape(label)}</th>{"".join(_box(box, is_key) for box in boxes)}</tr>'
        for label, boxes in table.rows.items()
    )
    caption = f"<caption>{escape(table.title)}</caption>" if table.title else ""
    return f'<div class="sr-wide"><table>{caption}<tr><th></th>{headings}</tr>{rows}</table></div>'


def _box(box: Box, is_key: bool) -> str:
    if not (box.given or is_key):
        return "<td></td>"
    working = f"<small>{escape(box.working)}</small>" if box.working else ""
    return f"<td>{working}{escape(box.value)}</td>"
