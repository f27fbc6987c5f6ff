"""Error bars for quantities made from several means."""

import math
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

from bitwalk.axes import varying

# These are functions of the walk alone, so quenched rates do not tie them to other points.
_BLIND_TO_RATES = ("origin_departures", "origin_field")


class Covariance(NamedTuple):
    """Means, and the covariance matrix of their errors, in one order."""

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


def covariance(blocks: pd.DataFrame, axes: list[str]) -> Covariance:
    """The means in rows of the blocks table, and their covariance. One block alone gives NaN.

    One point's means come from the same walks, and quenched points with one rate law share their
    rates block by block. All other pairs are independent, and get 0 and not the blocks' noise.
    """
    rows = blocks.fillna({"patch": ""})
    which = rows.groupby(["point", "observable", "patch", "t"], sort=False).ngroup().to_numpy()
    means = rows.iloc[np.unique(which, return_index=True)[1]]
    values, counts = np.zeros((2, len(means), rows["block"].max() + 1))
    values[which, rows["block"]] = rows["mean"]
    counts[which, rows["block"]] = rows["realizations"]

    weights = counts / counts.sum(axis=1, keepdims=True)
    mean = (weights * values).sum(axis=1)
    freedom = (counts > 0).sum(axis=1) - 1
    # A block's variance goes as 1 / weight, so this is unbiased for blocks of unequal size too.
    scale = np.sqrt(weights / np.where(freedom > 0, freedom, np.nan)[:, None])
    deviations = scale * (values - mean[:, None])

    sees_rates = (~means["observable"].isin(_BLIND_TO_RATES)).groupby(means["point"].to_numpy())
    law = means["disorder"].where(sees_rates.transform("any"))
    family = pd.factorize(law.fillna(means["point"]))[0]
    matrix = np.where(family[:, None] == family, deviations @ deviations.T, 0)
    for one in np.unique(family):
        size, rank = (family == one).sum(), freedom[family == one].max()
        if size > rank > 0:
            warnings.warn(
                f"{rank + 1} blocks give a singular matrix for {size} correlated means; "
                "for a fit, choose far fewer times or points than there are blocks",
                stacklevel=3,
            )
            break

    index = means.set_index(varying(means, [*axes, "observable", "patch", "t"]) or ["t"]).index
    return Covariance(pd.Series(mean, index, name="mean"), pd.DataFrame(matrix, index, index))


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
    decimals = max(0, 1 - math.floor(math.log10(error)))
    digits = f"{error:.1f}" if decimals == 1 else f"{error * 10**decimals:.0f}"
    return f"{value:.{decimals}f}({digits})"
