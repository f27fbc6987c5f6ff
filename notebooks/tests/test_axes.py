"""An axis that Python has never heard of works, since the folder lists it."""

import json
import math

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import bitwalk as bw
from bitwalk.axes import q_as_axis

M = "global_magnetization"


@pytest.fixture
def sweep(results, tmp_path):
    """The quickstart, with its points told apart by `width` alone, and ids of another form."""
    axis = dict(name="width", symbol="W", default="inf", columns=["width"])
    for name in ("points", "averages", "blocks"):
        rows = bw.load("quickstart").table(name)
        width = rows["agents"].map({1: 4, 2: 8, 3: 16, 4: math.inf})
        table = pa.Table.from_pandas(rows.assign(point=width.astype(str), width=width, agents=1))
        (tmp_path / name).mkdir()
        footer = {"bitwalk.axes": json.dumps([axis])}
        pq.write_table(table.replace_schema_metadata(footer), tmp_path / name / "part.parquet")
    return bw.load(tmp_path)


def test_it_filters_labels_and_indexes(sweep):
    widths = [4, 8, 16, math.inf]
    assert sweep.to_xarray()["width"].values.tolist() == widths
    assert sweep.covariance(M, t=1000).mean.index.tolist() == widths
    assert "<th>width</th>" in sweep._repr_html_()
    legend = sweep.plot("averages", width=[8, math.inf])["averages"].legends[0]
    assert {"width = 8", r"width = $\infty$"} < {text.get_text() for text in legend.texts}


def test_it_is_not_named_while_it_has_its_default(sweep):
    assert "width = 8" in sweep.plot(width=8)["averages"].get_suptitle()
    assert "width" not in sweep.plot(width=math.inf)["averages"].get_suptitle()


def test_it_takes_the_place_of_time_with_infinity_set_apart(sweep):
    figure = sweep.plot(against="width", observable=M)["averages-against-width"]
    figure.canvas.draw()
    (panel,) = figure.axes
    assert panel.lines[0].get_xdata().tolist() == [4, 8, 16]
    assert [text.get_text() for text in panel.child_axes[0].get_xticklabels()] == [r"$\infty$"]


def test_a_coupling_is_spelled_as_in_the_job_s_ids(results):
    points = bw.load("everything").table("points")
    assert all(one.point.endswith(f"q={one.q}") for one in q_as_axis(points).itertuples())
    rates = points[points["coupling"] == "asymmetric"].head(1)
    assert q_as_axis(rates.assign(q_plus=1.0, q_minus=1e-6))["q"].item() == "(1,0.000001)"
    assert q_as_axis(rates.assign(q_plus=0.0, q_minus=2.5e-7))["q"].item() == "(0,2.5e-7)"
