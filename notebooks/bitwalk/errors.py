"""The released home of the error bars' names."""

import pandas as pd

from bitwalk.axes import Axes
from bitwalk.errorbars import Covariance, jackknife, ratio, with_error
from bitwalk.estimates import Estimates

__all__ = ["Covariance", "covariance", "jackknife", "ratio", "with_error"]


def covariance(blocks: pd.DataFrame) -> Covariance:
    """As `Sweep.covariance`, for rows of one folder's blocks table."""
    return Estimates.of(blocks, "mean", {}).covariance(Axes.of([]).names, "mean")
