"""The points, times and observables that a call of `plot` asks for."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from bitwalk.axes import ordered, q_as_axis
from bitwalk.filters import as_stored, matches
from bitwalk.tables import Tables

# Filters on what is not a parameter, and the tables that they apply to.
_FILTERS = {
    "observable": ("averages", "fluctuations", "histograms", "theory"),
    "patch": ("averages", "fluctuations", "histograms"),
    "statistic": ("fluctuations",),
    "model": ("theory",),
    "realization": ("snapshots",),
}


@dataclass(frozen=True)
class Selection:
    tables: Tables
    axes: list[str]
    """Those worth naming in a figure."""
    against: str
    points: pd.DataFrame
    """The parameters of the chosen points."""
    times: list[Any]
    """The chosen measuring times, rising."""
    where: Mapping[str, object]

    @staticmethod
    def of(tables: Tables, against: str, where: Mapping[str, object]) -> "Selection":
        columns = tables.axes.columns
        possible = ["t", *(column for column in columns if column not in ("point", "coupling"))]
        if against not in possible:
            raise ValueError(f"cannot plot against {against}; choose from {', '.join(possible)}")
        for key in where:
            if key not in (known := (*columns, "t", *_FILTERS)):
                raise ValueError(f"cannot filter by {key}; choose from {', '.join(known)}")
        names = tables.names()
        simulated = "points" in names
        points = tables.rows("points" if simulated else "theory").drop_duplicates("point")
        if simulated and (points["batches"] > 0).any():
            points = points[points["batches"] > 0]
            times = tables.rows("averages", point=points["point"].iloc[0])["t"]
        else:
            times = tables.rows("theory", point=points["point"].head(1))["t"]
        points = q_as_axis(points[columns])
        for column in columns:
            if column in where:
                points = points[matches(points[column], where[column])]
        if "t" in where:
            times = times[matches(times, where["t"])]
        if against != "t":
            points = points[points[against].notna()]
            if points.empty:
                raise LookupError(f"none of the chosen points has a {against}")
        stored = dict(where)
        for key in where:
            if key in _FILTERS:
                found = [tables.distinct(name, [key]) for name in _FILTERS[key] if name in names]
                values = [value for rows in found for value in rows[key]]
                stored |= as_stored(pd.DataFrame({key: values}), {key: where[key]})
        return Selection(tables, tables.axes.used(points), against, points, ordered(times), stored)

    def rows(self, table: str, **more: object) -> pd.DataFrame:
        """The chosen rows of a table. It has none if the folder is older than that table."""
        if table not in self.tables.names():
            return pd.DataFrame()
        where = {key: self.where[key] for key in self.where if table in _FILTERS.get(key, ())}
        if "t" in self.where:
            where["t"] = self.times
        return q_as_axis(self.tables.rows(table, **{"point": self.points["point"]} | where | more))

    def fixed_times(self, several: bool = False) -> list[Any]:
        """The times of a figure with no time axis: the last, or `several` for a single point."""
        if "t" in self.where:
            return self.times
        if not several or len(self.points) > 1 or not self.times:
            return self.times[-1:]
        times = np.array([t for t in self.times if t > 0] or self.times)
        targets = [target for target in times[-1] / np.array([1000, 100, 10]) if target >= 10]
        return ordered([*(times[np.abs(times - t).argmin()] for t in targets), times[-1]])
