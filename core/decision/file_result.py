"""Keeping the total or the rank that a file's author worked out, and telling whether the matrix has changed since."""

import zlib
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from .committee.means import with_committee_means
from .record import Decision, FileResult
from .table import ValueRange


def with_file_result(decision: Decision, label: str, values: Mapping[str, float], *, is_rank: bool) -> Decision:
    """Return a decision that was just read, with its file's totals or ranks. `values` are given by the rows' names."""
    table = decision.originals
    by_key = {key: float(values[name]) for key, name in zip(table.keys, table.names, strict=True) if name in values}
    weights = {one.key: one.weight for one in decision.criteria if one.weight is not None}
    has_plain_weights = len(weights) == len(decision.criteria) and not decision.group_weights
    # Whatever their heading, the numbers from 1 to n are places. As totals they would be read upside down.
    is_rank = is_rank or (len(by_key) > 2 and sorted(by_key.values()) == list(range(1, len(by_key) + 1)))
    result = FileResult(label, is_rank, by_key, weights if has_plain_weights else {}, matrix_checksum(decision))
    return replace(decision, file_result=result)


def matrix_checksum(decision: Decision) -> int:
    """Return a checksum of the originals' numbers, in which names and the order of the criteria play no part.

    It is saved, so it must never change: the CRC-32 of the columns in the order of their keys, as little-endian
    doubles with infinity for a blank. Rows and criteria that are still being typed are passed over.
    """
    table = with_committee_means(decision).originals
    if table.pending:
        table = table.without_rows(table.pending)
    checksum = 0
    for criterion in sorted(decision.finished_criteria, key=lambda criterion: criterion.key):
        numbers = table.column(criterion.key)
        if not table.is_numeric(criterion.key):
            values = table.values_of(criterion.key, criterion.words)
            numbers = np.array([one.computed_mean if isinstance(one, ValueRange) else one for one in values], float)
        checksum = zlib.crc32(np.where(np.isnan(numbers), np.inf, numbers).astype("<f8").tobytes(), checksum)
    return checksum
