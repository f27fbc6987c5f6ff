"""`to_xarray` puts every row of a table where its parameters say."""

import numpy as np
import pytest

import bitwalk as bw
from bitwalk import xarrays

pytestmark = pytest.mark.usefixtures("results")


def test_the_axes_are_the_parameters_that_vary():
    sweep = bw.load("hundred")
    data = sweep.to_xarray()
    assert dict(data.sizes) == {"agents": 5, "q": 20, "t": 3}
    assert (data["d"].item(), data["p"].item()) == (1, 1)
    rows = sweep.series("global_magnetization", agents=4, q=0.35)
    for suffix, column in [("", "mean"), ("_stderr", "stderr"), ("_exact", "exact")]:
        found = data[f"global_magnetization{suffix}"].sel(agents=4, q=0.35)
        assert found.values.tolist() == rows[column].tolist()


def test_couplings_share_the_axis_q_and_only_patches_have_the_axis_patch():
    sweep = bw.load("everything")
    data = sweep.to_xarray(d=2)
    assert data["q"].values.tolist() == ["0.3", "(0.8,0.2)", "uniform(0,1)"]
    assert data["origin_magnetization"].dims == ("agents", "q", "t")
    found = data["patch_magnetization"].sel(agents=3, q="uniform(0,1)", patch="5-edge")
    rows = sweep.series("patch_magnetization", d=2, agents=3, coupling="quenched", patch="5-edge")
    assert found.values.tolist() == rows["mean"].tolist()


@pytest.mark.parametrize("table", xarrays._OWN_AXES)
def test_no_row_of_any_table_is_lost(table):
    sweep = bw.load("everything")
    rows, data = sweep.table(table), sweep.to_xarray(table)
    column = next(name for name in ("mean", "value", "efficacy", "batches") if name in rows)
    names = rows["observable"].unique() if "observable" in rows else [column]
    values = np.concatenate([data[name].values.ravel() for name in names])
    assert sorted(values[~np.isnan(values)]) == sorted(rows[column].dropna())


def test_a_union_of_grids_has_gaps_or_one_axis_of_points():
    sweep = bw.load("paired")
    m = sweep.to_xarray(t=100)["global_magnetization"].squeeze()
    assert m["q"].values.tolist() == [0.2, 0.4, 0.8]
    assert m.notnull().values.tolist() == [[False, True, True], [True, False, False]]
    listed = sweep.to_xarray(by_point=True, t=100)["global_magnetization"].squeeze()
    assert listed.dims == ("point",)
    assert listed.values.tolist() == m.sel(agents=listed["agents"], q=listed["q"]).values.tolist()


def test_what_is_on_no_grid_is_refused():
    with pytest.raises(ValueError, match="snapshots does not lie on a grid"):
        bw.load("everything").to_xarray("snapshots")
    with pytest.raises(LookupError, match="nothing has d = 5; there is 1, 2"):
        bw.load("everything").to_xarray(d=5)


def test_filters_forgive_the_last_bit_and_take_any_coupling():
    assert bw.load("hundred").to_xarray(q=[0.1, 0.1 + 0.2])["q"].values.tolist() == [0.1, 0.3]
    sweep = bw.load("everything")
    assert sweep.to_xarray(q="uniform(0,1)").identical(sweep.to_xarray(coupling="quenched"))
    assert "patch" not in sweep.to_xarray(patch=None).dims
    assert sweep.to_xarray("points", complete=True).identical(sweep.to_xarray("points"))


def test_a_label_names_its_point_to_the_last_bit():
    assert xarrays._labels([1 / 3, 1.0, "beta(1,2)"]) == ["0.3333333333333333", "1", "beta(1,2)"]
