"""Error bars for quantities made from several means."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd


class Covariance(NamedTuple):
    """Means or moments, and the covariance matrix of their errors, in one order."""

    mean: "pd.Series[float]"
    matrix: pd.DataFrame


def jackknife(
    blocks: pd.DataFrame, by: str | list[str], quantity: Callable[["pd.Series[float]"], float]
) -> tuple[float, float]:
    """The value and standard error of any function of means, however they are correlated.

    `blocks` is rows of the blocks table, and `by` the columns that tell its means apart.
    `quantity` gets those means, indexed by `by`. With one block the error is NaN.
    """
    rows = blocks.assign(total=blocks["mean"] * blocks["realizations"])
    totals = rows.pivot(index=by, columns="block", values="total").fillna(0)
    counts = rows.pivot(index=by, columns="block", values="realizations").fillna(0)
    total, count = totals.sum(axis=1), counts.sum(axis=1)
    value = float(quantity(total / count))
    if len(totals.columns) < 2:
        return value, float("nan")
    without = [quantity((total - totals[block]) / (count - counts[block])) for block in totals]
    return value, float(np.std(without) * np.sqrt(len(without) - 1))


def ratio(top: pd.DataFrame, bottom: pd.DataFrame, minus: float = 0) -> pd.DataFrame:
    """(top - minus) / bottom, for two series of different points that share no quenched rates.

    Where the bottom is within three errors of 0, a ratio has no useful error bar and is NaN.
    """
    divisor = bottom["mean"].where(bottom["mean"].abs() > 3 * bottom["stderr"])
    mean = (top["mean"] - minus) / divisor
    return pd.DataFrame(
        {
            "mean": mean,
            "stderr": np.hypot(top["stderr"], mean * bottom["stderr"]) / divisor.abs(),
            "exact": (top["exact"] - minus) / bottom["exact"].where(bottom["exact"] != 0),
        }
    )


def with_error(value: float, error: float) -> str:
    """A value with the error in its last two digits, as in 1.41360(62)."""
    if not error > 0 or not math.isfinite(error):
        return f"{value:.5g}"
    error = float(f"{error:.1e}")
    decimals = 1 - math.floor(math.log10(error))
    if decimals < 0:
        value, decimals = round(value, decimals), 0
    digits = f"{error:.1f}" if decimals == 1 else f"{error * 10**decimals:.0f}"
    return f"{value:.{decimals}f}({digits})"
