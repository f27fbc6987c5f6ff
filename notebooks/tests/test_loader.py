"""The loader finds what is there, and says how to make what is not."""

import math
import shutil
from pathlib import Path

import pytest

import bitwalk as bw


def test_missing_data_names_the_command(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("BITWALK_RESULTS", str(tmp_path / "my results"))
    with pytest.raises(bw.MissingData, match=r"submit.sh run conf/paper/fig2.toml --out '.*my res"):
        bw.load("fig2")
    with pytest.raises(bw.MissingData, match="theory conf/theory/origin_2d.toml --until 1e100"):
        bw.load("origin_2d")


def test_any_folder_name_works_until_a_table_is_half_written(results: Path, tmp_path: Path) -> None:
    folder = shutil.copytree(results / "quickstart", tmp_path / "l'été [100%] *, a:b")
    assert bw.load(folder).sql("SELECT count(*) AS n FROM points")["n"].item() == 4
    (folder / "points" / "0-INCOMPLETE-TABLE.parquet").touch()
    with pytest.raises(bw.MissingData, match="half written"):
        bw.load(folder).table("points")


def test_filters_select_rows_and_a_series_must_be_one_point(results: Path) -> None:
    sweep = bw.load(results / "quickstart")
    assert sweep.table("points", agents=[2, 4], disorder=None)["agents"].tolist() == [2, 4]
    with pytest.raises(LookupError, match="several series"):
        sweep.series("global_magnetization")
    with pytest.raises(KeyError, match="no column N"):
        sweep.table("points", N=2)


def test_the_jackknife_reproduces_the_efficacy_table(results: Path) -> None:
    sweep = bw.load(results / "quickstart")
    row = sweep.table("efficacy", agents=3).iloc[-1]
    blocks = sweep.table("blocks", observable="global_magnetization", t=row["t"])
    found = bw.jackknife(blocks, "agents", lambda m: m[3] / m[1])
    assert found == pytest.approx((row["efficacy"], row["stderr"]), rel=1e-9)


def test_an_error_stands_in_the_last_digits() -> None:
    assert bw.with_error(1.413604, 0.00062) == "1.41360(62)"
    assert bw.with_error(504.26, 1.26) == "504.3(1.3)"
    assert bw.with_error(2, math.nan) == "2"
