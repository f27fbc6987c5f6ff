"""Reads the tables of a result folder."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import pandas as pd
import pyarrow.dataset as ds

from bitwalk import filters
from bitwalk.axes import Axes, q_as_axis
from bitwalk.folders import Folder


class MissingData(FileNotFoundError):
    """Data is absent or half written. The message gives the command that makes it."""

    def _render_traceback_(self) -> list[str]:
        """Jupyter shows this in place of a traceback."""
        return [str(self)]


@dataclass(frozen=True)
class Tables:
    folder: Folder

    def names(self) -> list[str]:
        return self.folder.tables()

    @cached_property
    def axes(self) -> Axes:
        data = self.dataset("points" if "points" in self.names() else "theory")
        return Axes.of(next(data.get_fragments()).metadata.metadata or {})

    def rows(self, name: str, /, **where: object) -> pd.DataFrame:
        keep = ds.scalar(True)
        for column, value in where.items():
            values = filters.listed(value)
            given = [one for one in values if one is not None]
            match = ds.field(column).is_null() if None in values else ds.scalar(False)
            if given:
                match |= ds.field(column).isin(given) if given[1:] else ds.field(column) == given[0]
            keep &= match
        frame: pd.DataFrame = self.dataset(name, where).to_table(filter=keep).to_pandas()
        return frame

    def some_rows(self, name: str, where: Mapping[str, object]) -> pd.DataFrame:
        """Filters as `plot` does, and gives `q` as an axis."""
        if self.dataset(name, where).count_rows() == 0:
            raise LookupError(f"{name} is empty")
        columns = [key for key in self.axes.columns if key in where or "q" in where]
        columns = list(dict.fromkeys([*columns, *where]))
        stored = filters.as_stored(self.distinct(name, columns), where) if where else {}
        return q_as_axis(self.rows(name, **stored))

    def distinct(self, name: str, columns: list[str]) -> pd.DataFrame:
        values = self.dataset(name).to_table(columns=columns)
        frame: pd.DataFrame = values.group_by(columns, use_threads=False).aggregate([]).to_pandas()
        return frame

    def dataset(self, name: str, needed: Iterable[str] = ()) -> ds.Dataset:
        folder = self.folder
        parts = folder.parts(name)
        if any("INCOMPLETE" in part.rpartition("/")[2] for part in parts):
            raise MissingData(f"{folder.shown}/{name} is half written. {folder.remedy()}")
        if not parts:
            raise MissingData(
                f"{folder.shown} has no table {name}, only {', '.join(self.names())}. "
                + folder.remedy()
            )
        data = ds.dataset(parts, format="parquet", filesystem=folder.filesystem)
        for column in needed:
            if column not in data.schema.names:
                raise KeyError(f"{name} has no column {column}; it has {data.schema.names}")
        return data
