"""A dict reaches the job as the same values."""

import sys
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import bitwalk as bw
from bitwalk.job import toml

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


@pytest.mark.parametrize(
    ("given", "read"),
    [
        (np.int64(2**63 - 1), 2**63 - 1),
        (np.float32([0.1, 1e-7]), [0.1, 1e-7]),
        (np.linspace(0.1, 0.5, 5), np.linspace(0.1, 0.5, 5).tolist()),
        (np.array(1e16), 1e16),
        (np.True_, True),
        (2 ** np.arange(3), [1, 2, 4]),
        (range(2), [0, 1]),
        (pd.Series([3, 4]), [3, 4]),
        (xr.DataArray([0.1, 1]), [0.1, 1.0]),
        (xr.DataArray([0.1, 1])[0], 0.1),
        (["1e-3", "12", "inf", "edge"], [0.001, 12, float("inf"), "edge"]),
        (["(0.8,0.2)", "beta(2,1e-1)"], [{"plus": 0.8, "minus": 0.2}, {"beta": [2.0, 0.1]}]),
        (Fraction(1, 4), 0.25),
        ([{"uniform": (0, 1), "unset": None}], [{"uniform": [0, 1]}]),
    ],
    ids=str,
)
def test_a_value_reads_back_with_its_type(given, read):
    assert repr(tomllib.loads(toml.document({"key": given}))) == repr({"key": read})


def test_text_stays_text():
    text = 'a.b = "1"\n[grid] # \\ \x00\x7f é 😀'
    assert tomllib.loads(toml.document({text: {text: text}})) == {text: {text: text}}


def test_a_value_with_no_form_in_toml_is_named():
    with pytest.raises(bw.BadInput, match=r"grid\.q = 1j cannot be in a sweep"):
        toml.document({"grid": {"q": [1, 1j]}})


@pytest.mark.parametrize("null", [np.nan, pd.NA, [0.3, None]])
def test_a_null_rate_does_not_become_the_default(null):
    with pytest.raises(bw.BadInput, match=r"grid\.q holds a null.*uniform"):
        toml.document({"grid": {"q": null}})
