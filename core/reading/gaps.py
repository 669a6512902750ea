"""Blank and unreadable cells: named, and then dealt with only as the user says."""

from typing import NamedTuple

import numpy as np

from ..model import Bools, Floats, counted, listed, named, quoted
from .cells import BLANK
from .columns import Column
from .options import ReadError, Survey
from .sheet import Sheet

_MAX_LISTED = 1_000


class Block(NamedTuple):
    """A matrix as read, with NaN in each gap."""

    sheet: Sheet
    rows: list[int]
    names: list[str]
    columns: list[Column]
    values: Floats


def fill_gaps(block: Block, policy: str | None, cost: Bools, known: Floats | None, survey: Survey) -> Block:
    """The block without gaps. Worst values and medians come from `known`, or else from the block itself."""
    gaps = np.isnan(block.values)
    if not gaps.any():
        return block
    places = _describe(block, gaps, survey)
    rows, columns = np.asarray(gaps.any(axis=1)), np.asarray(gaps.any(axis=0))
    if policy is None:
        whole = int((~rows).sum())
        complete = f"{whole:,} of {len(rows):,} alternatives {'is' if whole == 1 else 'are'} complete. " * (
            len(rows) > 1
        )
        raise ReadError(
            f"{places} {complete}Correct the file, or choose what to do: leave out "
            "those alternatives or criteria, or fill the cells with the worst value or the median.",
            "missing",
        )
    if policy == "drop-rows":
        gone = [name for name, gap in zip(block.names, rows, strict=True) if gap]
        survey.note(f"{places} This leaves out {counted(len(gone), 'alternative')}: {named(gone)}.")
        kept = np.flatnonzero(~rows)
        if len(kept) < (2 if known is None else 1):
            raise ReadError(
                f"{places} Leaving out those alternatives leaves {'too few to rank' if known is None else 'none'}.",
                "missing",
            )
        return block._replace(
            rows=[block.rows[i] for i in kept], names=[block.names[i] for i in kept], values=block.values[kept]
        )
    if policy == "drop-criteria":
        if known is not None:
            raise ReadError(f"{places} Candidates need every criterion: leave out their rows, or fill them.", "missing")
        if columns.all():
            raise ReadError(f"{places} Leaving out those criteria leaves none.", "missing")
        gone = [column.name for column, gap in zip(block.columns, columns, strict=True) if gap]
        survey.note(f"{places} This leaves out {counted(len(gone), 'criterion', 'criteria')}: {named(gone, 12)}.")
        kept = np.flatnonzero(~columns)
        return block._replace(columns=[block.columns[j] for j in kept], values=block.values[:, kept])

    source = block.values if known is None else known
    if (empty := np.isnan(source).all(axis=0)).any():
        name = quoted(block.columns[int(empty.argmax())].name)
        raise ReadError(f"{name} has no number to fill its cells from. Leave that criterion out.", "missing")
    worst = np.where(cost, np.nanmax(source, axis=0), np.nanmin(source, axis=0))
    fill = worst if policy == "worst" else np.nanmedian(source, axis=0)
    survey.note(f"{places} Each is filled with its criterion's {'worst value' if policy == 'worst' else 'median'}.")
    return block._replace(values=np.where(gaps, fill, block.values))


def _describe(block: Block, gaps: Bools, survey: Survey) -> str:
    sheet = block.sheet
    unreadable = gaps & (sheet.kinds[np.ix_(block.rows, [column.index for column in block.columns])] > BLANK)
    # Mistyped cells come first: they are the ones that can be mended.
    cells = np.concatenate([np.argwhere(unreadable), np.argwhere(gaps & ~unreadable)])
    phrases = []
    for i, j in cells[:_MAX_LISTED]:
        row, column = block.rows[i], block.columns[j]
        place, text = sheet.place(row, column.index), sheet.text(row, column.index)[:40]
        survey.gaps.append((place, block.names[i], column.name, text))
        content = f" holds {quoted(text)}" if text else ""
        if unreadable[i, j] and column.words is not None:
            content += ", a word that has been given no number"
        elif unreadable[i, j] and (unit := column.parsed.unit):
            content += f" among values in {unit}"
        phrases.append(f"{place} ({quoted(block.names[i])} on {quoted(column.name)}){content}")
    fault = (
        "blank" if not unreadable.any() else "unreadable" if unreadable.sum() == len(cells) else "blank or unreadable"
    )
    shown = phrases[:5] + [f"{len(cells) - 5:,} more"] * (len(cells) > 5)
    return f"{counted(len(cells), 'cell')} {'is' if len(cells) == 1 else 'are'} {fault}: {listed(shown, 6)}."
