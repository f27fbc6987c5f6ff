"""The released home of the error bars' names."""

from bitwalk.errorbars import Covariance, jackknife, ratio, with_error

__all__ = ["Covariance", "jackknife", "ratio", "with_error"]
