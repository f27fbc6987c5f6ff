"""Finds a result folder and reads its tables."""

import os
import shlex
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow.dataset as ds

ROOT = Path(__file__).resolve().parents[2]


class MissingData(FileNotFoundError):
    """Data is absent or half written. The message gives the command that makes it."""

    def _render_traceback_(self) -> list[str]:
        """Jupyter shows this in place of a traceback."""
        return [str(self)]


@dataclass(frozen=True)
class Sweep:
    """One result folder."""

    folder: Path

    def tables(self) -> list[str]:
        """The names of the tables that it has."""
        return sorted({file.parent.name for file in self.folder.glob("[!.]*/*.parquet")})

    def table(self, name: str, /, **where: object) -> pd.DataFrame:
        """The rows whose columns equal the given values. A list means any of; None means null."""
        data = self._dataset(name)
        keep = ds.scalar(True)
        for column, value in where.items():
            if column not in data.schema.names:
                raise KeyError(f"{name} has no column {column}; it has {data.schema.names}")
            if value is None:
                keep &= ds.field(column).is_null()
            elif isinstance(value, list):
                keep &= ds.field(column).isin(value)
            else:
                keep &= ds.field(column) == value
        frame: pd.DataFrame = data.to_table(filter=keep).to_pandas()
        return frame

    def series(self, observable: str, /, **where: object) -> pd.DataFrame:
        """One point's averages of one observable, indexed by time."""
        return _by_time(self.table("averages", observable=observable, **where), observable, where)

    def curve(self, observable: str, model: str, /, **where: object) -> "pd.Series[float]":
        """One point's theory curve, indexed by time."""
        rows = self.table("theory", observable=observable, model=model, **where)
        return _by_time(rows, f"{observable} ({model})", where)["value"]

    def sql(self, query: str) -> pd.DataFrame:
        """Runs DuckDB SQL, in which each table goes by its name."""
        with duckdb.connect() as database:
            for name in self.tables():
                database.register(name, self._dataset(name))
            frame: pd.DataFrame = database.sql(query).df()
            return frame

    def _dataset(self, name: str) -> ds.Dataset:
        files = sorted((self.folder / name).glob("*.parquet"))
        if any("INCOMPLETE" in file.name for file in files):
            raise MissingData(f"{self.folder / name} is half written. {_remedy(self.folder)}")
        if not files:
            raise MissingData(
                f"{self.folder} has no table {name}, only {', '.join(self.tables())}. "
                + _remedy(self.folder)
            )
        return ds.dataset([str(file) for file in files], format="parquet")


def load(sweep: str | Path) -> Sweep:
    """Opens a sweep by its name, as in "quickstart", or by the path of its result folder.

    A name is looked up in $BITWALK_RESULTS, or else in the checkout's results/.
    """
    folder = Path(sweep).expanduser()
    if isinstance(sweep, str) and folder.name == sweep:
        folder = Path(os.environ.get("BITWALK_RESULTS") or ROOT / "results") / sweep
    found = Sweep(folder.resolve())
    if not found.tables():
        raise MissingData(f"There are no tables in {found.folder}. {_remedy(found.folder)}")
    return found


def _by_time(rows: pd.DataFrame, what: str, where: dict[str, object]) -> pd.DataFrame:
    if rows.empty:
        raise LookupError(f"no rows of {what} match {where}")
    if rows["t"].duplicated().any():
        points = ", ".join(rows["point"].unique()[:6])
        raise LookupError(f"{what} with {where} is several series; pick a patch or one of {points}")
    return rows.set_index("t").sort_index()


def _remedy(folder: Path) -> str:
    files = [file for file in (ROOT / "conf").rglob("*.toml") if file.stem == folder.name]
    file = str(files[0].relative_to(ROOT)) if files else f"{folder.name}.toml"
    command = ["./submit.sh", "run", file]
    if files and files[0].parent.name == "theory":
        command = ["./submit.sh", "theory", file, "--until", "1e100"]
    if folder.parent != (ROOT / "results").resolve():
        command += ["--out", str(folder.parent)]
    return f"In {ROOT}, run:\n\n    {shlex.join(command)}"
