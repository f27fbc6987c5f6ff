"""A result folder and its tables."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd
from pyarrow import fs

from bitwalk import errorbars, overview
from bitwalk.checkout import ROOT as ROOT
from bitwalk.folders import Folder, locate
from bitwalk.tables import MissingData as MissingData
from bitwalk.tables import Tables

if TYPE_CHECKING:
    import xarray

    from bitwalk.figures import Figures


@dataclass(frozen=True, repr=False)
class Sweep:
    """One result folder. `folder` is a Path if it is on this machine, and else its URI."""

    folder: Path | str
    filesystem: fs.FileSystem | None = field(default=None, compare=False)

    def tables(self) -> list[str]:
        """The names of the tables that it has."""
        return self._tables.names()

    def table(self, name: str, /, **where: object) -> pd.DataFrame:
        """The rows whose columns equal the given values. A list means any of; None means null."""
        return self._tables.rows(name, **where)

    def series(self, observable: str, /, **where: object) -> pd.DataFrame:
        """One point's averages of one observable, indexed by time."""
        return _by_time(self.table("averages", observable=observable, **where), observable, where)

    def curve(self, observable: str, model: str, /, **where: object) -> "pd.Series[float]":
        """One point's theory curve, indexed by time."""
        rows = self.table("theory", observable=observable, model=model, **where)
        return _by_time(rows, f"{observable} ({model})", where)["value"]

    def sql(self, query: str) -> pd.DataFrame:
        """Runs DuckDB SQL, in which each table goes by its name."""
        import duckdb

        with duckdb.connect() as database:
            for name in self.tables():
                database.register(name, self._tables.dataset(name))
            frame: pd.DataFrame = database.sql(query).df()
            return frame

    def plot(self, *kinds: str, against: str = "t", **where: object) -> "Figures":
        """Draws what the folder holds, and returns Matplotlib's figures by name.

        `kinds` picks among averages, efficacy, profiles, histograms, correlations, fluctuations,
        snapshots and theory. `where` filters by parameter, `t`, `observable`, `patch`,
        `statistic` or `realization`. With `against="q"`, or another parameter, that takes the place
        of time, which is then fixed at `t`, by default the last.
        """
        from bitwalk.figures import draw

        return draw(self._tables, kinds, against, where)

    def to_xarray(
        self, name: str = "averages", /, *, by_point: bool = False, **where: object
    ) -> "xarray.Dataset":
        """A table with an axis for each parameter that varies, and NaN where the grid has a gap.

        `by_point` gives one axis `point` instead, which suits paired parameters.
        """
        from bitwalk.xarrays import dataset

        return dataset(name, self._tables.some_rows(name, where), self._tables.axes, by_point)

    def covariance(self, observable: str | list[str], /, **where: object) -> errorbars.Covariance:
        """The means that match, and their covariance matrix: `mean, matrix = sweep.covariance(…)`.

        Both are indexed by whichever of the parameters, observable, patch and t vary.
        """
        blocks = self._tables.some_rows("blocks", {"observable": observable, **where})
        return errorbars.covariance(blocks, self._tables.axes.names)

    def __repr__(self) -> str:
        return f"Sweep({self._tables.folder.shown!r})"

    def _repr_html_(self) -> str:
        """Jupyter shows this short table."""
        return overview.as_html(self._tables)

    @cached_property
    def _tables(self) -> Tables:
        return Tables(Folder.at(self.folder, self.filesystem))


def load(sweep: str | Path, filesystem: fs.FileSystem | None = None) -> Sweep:
    """Opens a sweep by its name, as in "quickstart", or by the path or URI of its result folder.

    A name is looked up in $BITWALK_RESULTS, or else in results/ of the working folder and then of
    the checkout. `filesystem` is for settings that a URI cannot hold.
    """
    found = Sweep(sweep, filesystem) if filesystem else Sweep(locate(sweep))
    if not found.tables():
        folder = found._tables.folder
        raise MissingData(f"There are no tables in {folder.shown}. {folder.remedy()}")
    return found


def _by_time(rows: pd.DataFrame, what: str, where: dict[str, object]) -> pd.DataFrame:
    if rows.empty:
        raise LookupError(f"no rows of {what} match {where}")
    if rows["t"].duplicated().any():
        points = ", ".join(rows["point"].unique()[:6])
        raise LookupError(f"{what} with {where} is several series; pick a patch or one of {points}")
    return rows.set_index("t").sort_index()
