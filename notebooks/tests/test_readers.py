"""The tables open with no options in the readers that people use."""

import shutil
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pytest


def test_every_table_opens_alike_in_pandas_duckdb_and_polars(results: Path) -> None:
    tables = [path for path in results.glob("*/*/") if path.is_dir() and path.name != "store"]
    filled: set[str] = set()
    empty: set[str] = set()
    for table in tables:
        frame = pd.read_parquet(table)
        duck = duckdb.read_parquet(f"{table}/*.parquet")
        polar = pl.read_parquet(table)
        assert list(frame.columns) == duck.columns == polar.columns, table
        assert len(frame) == len(duck) == len(polar), table
        for column in polar.select(pl.col(pl.Float64)):
            values = column.drop_nulls().to_numpy()
            assert (np.isfinite(values) | (column.name == "side")).all(), (table, column.name)
        (filled if len(frame) else empty).add(table.name)
    assert filled == {table.name for table in tables}
    assert len(filled) == 13
    assert {"efficacy", "profiles", "histograms", "snapshots"} <= empty


def test_no_reader_opens_a_table_that_is_being_replaced(results: Path, tmp_path: Path) -> None:
    table = shutil.copytree(results / "quickstart" / "averages", tmp_path / "averages")
    marker = table / f"0-INCOMPLETE-TABLE-run-the-command-again-{'0' * 24}.parquet"
    marker.write_text("This table is being replaced, or the command that was replacing it died.")
    with pytest.raises(ValueError, match="INCOMPLETE"):
        pd.read_parquet(table)
    with pytest.raises(duckdb.Error, match="INCOMPLETE"):
        duckdb.read_parquet(f"{table}/*.parquet").df()
    with pytest.raises(pl.exceptions.PolarsError):
        pl.read_parquet(table)
