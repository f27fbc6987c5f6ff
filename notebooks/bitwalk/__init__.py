"""Loads and plots the tables of bitwalk sweeps."""

from bitwalk.errors import jackknife, ratio
from bitwalk.plots import COLORS, band, dots, exact, figure, prediction, show, sizes, with_error
from bitwalk.results import MissingData, Sweep, load

__all__ = [
    "COLORS",
    "MissingData",
    "Sweep",
    "band",
    "dots",
    "exact",
    "figure",
    "jackknife",
    "load",
    "prediction",
    "ratio",
    "show",
    "sizes",
    "with_error",
]
