"""Turns a table into an xarray Dataset."""

import math
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from bitwalk.axes import Axes, ordered, q_as_axis, varying

# The columns that tell one point's rows of one observable apart.
_OWN_AXES = {
    "averages": ["patch", "t"],
    "blocks": ["patch", "t", "block"],
    "correlations": ["t", "x"],
    "efficacy": ["t"],
    "fluctuations": ["patch", "t", "statistic"],
    "parts": ["patch", "t", "part"],
    "points": [],
    "profiles": ["t", "x"],
    "theory": ["model", "t"],
}
_MOST_CELLS = 10**8


def dataset(table: str, rows: pd.DataFrame, parameters: Axes, by_point: bool) -> xr.Dataset:
    """Each column of numbers becomes a variable; where there are observables, one for each."""
    if table not in _OWN_AXES:
        raise ValueError(f"{table} does not lie on a grid; these do: {', '.join(_OWN_AXES)}")
    rows = q_as_axis(rows)
    grid = ["point"] if by_point else varying(rows, parameters.names)
    axes = [axis for axis in grid + _OWN_AXES[table] if rows[axis].notna().any()]
    index = {axis: pd.Index(ordered(rows[axis].dropna())) for axis in axes}
    numbers = rows.select_dtypes(["number", "bool"]).columns
    numbers = numbers.drop([*parameters.columns, *axes], "ignore")

    variables = {}
    groups = rows.groupby("observable", sort=False) if "observable" in rows else [("", rows)]
    for observable, part in groups:
        dimensions = [axis for axis in axes if part[axis].notna().all()]
        shape = [len(index[axis]) for axis in dimensions]
        if math.prod(shape) > max(_MOST_CELLS, 2 * len(part)):
            raise ValueError(
                f"the axes {', '.join(dimensions)} span {math.prod(shape):,} cells for "
                f"{len(part):,} rows; filter the rows, or give by_point=True"
            )
        cells = tuple(index[axis].get_indexer(pd.Index(part[axis])) for axis in dimensions)
        for column in numbers:
            values = np.full(shape, np.nan)
            values[cells] = part[column].to_numpy(float) if cells else part[column].item()
            variables[_name(str(observable), column)] = (dimensions, values)

    coordinates: dict[str, Any] = {axis: _labels(list(index[axis])) for axis in axes}
    points = rows.drop_duplicates("point")
    for axis in parameters.names:
        if axis not in axes:
            labels = _labels(list(points[axis]))
            coordinates[axis] = ("point", labels) if by_point else labels[0]
    return xr.Dataset(variables, coordinates)


def _name(observable: str, column: str) -> str:
    if not observable:
        return column
    return observable if column in ("mean", "value") else f"{observable}_{column}"


def _labels(values: list[Any]) -> list[Any]:
    """Numbers among texts become texts, since files such as netCDF cannot hold a mixture."""
    if any(isinstance(value, str) for value in values):
        return [str(value).removesuffix(".0") for value in values]
    return values
