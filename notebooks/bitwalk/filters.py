"""Matches filters to the values that a table holds, and names a value that matches nothing."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from bitwalk.axes import as_text, ordered, q_as_axis


def as_stored(rows: pd.DataFrame, where: Mapping[str, object]) -> dict[str, list[Any]]:
    """The filters with which `Sweep.table` finds what `where` means.

    `rows` has the columns of `where`, and those of a point if `q` is among them.
    """
    if "q" in where:
        rows = q_as_axis(rows)
    # A patch comes before the observables, so that one which it leaves with no row is named.
    for column in sorted(rows.columns, key=lambda column: column == "observable"):
        if column in where:
            rows = rows[matches(rows[column], where[column])]
    return {
        column: [None if pd.isna(value) else value for value in listed(rows[column].unique())]
        for column in rows.columns
        if column != "q"
    }


def matches(column: "pd.Series[Any]", wanted: object) -> "pd.Series[bool]":
    """Which rows hold a wanted value. 0.3 finds the 0.30000000000000004 of NumPy's ranges."""
    present = ordered(column.dropna())
    numbers = pd.to_numeric(column, errors="coerce").astype(float)
    keep = pd.Series(False, column.index)
    for value in listed(wanted):
        if value is None:
            found = column.isna()
        elif isinstance(value, str):
            found = column == value
        else:
            found = pd.Series(np.isclose(numbers, float(value), rtol=1e-14, atol=0), column.index)
        if not found.any():
            raise LookupError(
                f"nothing has {column.name} = {'None' if value is None else as_text(value)}; "
                f"there is {_nearest(present, value) or 'no such value'}"
            )
        keep |= found
    if not keep.any():
        raise LookupError(f"the filter on {column.name} is empty")
    return keep


def listed(value: object) -> list[Any]:
    """A filter's values, whether it is one value, a list, a range or an array."""
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        value = [value]
    return [one.item() if isinstance(one, np.generic) else one for one in value]


def _nearest(present: list[Any], value: Any) -> str:
    numbers = [one for one in present if not isinstance(one, str)]
    middle = np.searchsorted(numbers, value) if isinstance(value, int | float) else len(present)
    start = max(0, min(int(middle) - 4, len(present) - 8))
    texts = [as_text(one, digits=15) for one in present[start : start + 8]]
    return ", ".join(["…"] * (start > 0) + texts + ["…"] * (start + 8 < len(present)))
