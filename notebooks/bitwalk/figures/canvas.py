"""A figure's grid of panels, and the scales of their axes."""

import math
from collections.abc import Sequence

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter, NullLocator

from bitwalk.axes import ordered
from bitwalk.figures import labels


def grid(groups: Sequence[int], title: str) -> tuple[Figure, list[list[Axes]]]:
    """Groups of panels of the given sizes. Unless all are single, each starts a new row."""
    single = max(groups) == 1
    most = len(groups) if single else max(groups)
    columns = {1: 1, 2: 2, 3: 3, 4: 2 if single else 4, 5: 3, 6: 3, 9: 3}.get(most, 4 + (most > 16))
    cells, used = [], 0
    for size in groups:
        cells.append(range(used, used + size))
        used += size if single else math.ceil(size / columns) * columns
    rows = math.ceil(used / columns)
    width = {1: 5.6, 2: 4.4, 3: 3.6}.get(columns, 3)
    size_in_inches = (width * columns + 0.6, 0.7 * width * rows + 0.9)
    figure = plt.figure(figsize=size_in_inches, layout="constrained")
    figure.suptitle(title)
    spec = figure.add_gridspec(rows, columns)
    return figure, [[figure.add_subplot(spec[cell]) for cell in group] for group in cells]


def scale_abscissa(panel: Axes, at: "pd.Series[float]", may_be_logarithmic: bool) -> None:
    """Makes the axis logarithmic if the values are spaced more evenly that way."""
    values = np.array(ordered(at), float)
    positive = values[values > 0]
    if not (
        may_be_logarithmic
        and len(positive) > 2
        and positive[-1] >= 10 * positive[0]
        and np.median(positive) < positive[0] + 0.35 * np.ptp(positive)
    ):
        if (values % 1 == 0).all():
            whole = MaxNLocator(6, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
            panel.xaxis.set_major_locator(whole)
        return
    margin = min(2, (positive[-1] / positive[0]) ** 0.04)
    if values[0] == 0:
        panel.set_xscale("symlog", linthresh=positive[0], linscale=0.5)
        panel.set_xlim(-0.3 * positive[0], margin * positive[-1])
    else:
        panel.set(xscale="log", xlim=(positive[0] / margin, margin * positive[-1]))
    _label_few_decades(panel.xaxis, positive[-1] / positive[0])
    if len(values) <= 8 and values[-1] < 1000 * positive[0] and (values % 1 == 0).all():
        panel.set_xticks(values, [labels.value(value) for value in values])
        panel.xaxis.set_minor_locator(NullLocator())


def scale_ordinate(panel: Axes, rows: pd.DataFrame, span: float) -> None:
    """Fits the axis to the values and not their errors. Past a ratio `span` it is logarithmic."""
    known = rows.reindex(columns=["value", "exact"]).astype(float)
    values = pd.Series(known.to_numpy().ravel()).dropna()
    low, high, positive = values.min(), values.max(), values[values > 0]
    peak = max(high, -low)
    # Where the curves are nearest to 0, anything under this is noise or too small to matter.
    small = np.fmax(known.abs().max(axis=1) / 10, 2 * rows["stderr"].astype(float))
    floors = pd.Series(small).groupby(rows["at"].to_numpy(), sort=False).max()
    floor = 10 ** np.ceil(np.log10(floors[floors > 0].min()))

    if low >= 0 and len(positive) > len(values) / 2 and high > span * positive.min():
        low = max(positive.min(), floor / 1e4)
        margin = min(3, (high / low) ** 0.05)
        panel.set(yscale="log", ylim=(low / margin, high * margin))
        _label_few_decades(panel.yaxis, high / low)
        for line in panel.lines:
            heights = np.asarray(line.get_ydata(), float)
            line.set_ydata(np.where(heights > 0, heights, np.nan))
    elif low <= 0 and peak >= max(span, 100) * floor:
        panel.set_yscale("symlog", linthresh=floor)
        panel.set_ylim(min(1.5 * low, -floor), max(1.5 * high, floor))
        decades = floor * 10.0 ** np.arange(0, np.log10(1.5 * peak / floor))
        decades = decades[:: -math.ceil(len(decades) / 4)]
        ticks = [tick for tick in (*-decades, 0, *decades) if 1.5 * low <= tick <= 1.5 * high]
        panel.set_yticks(ticks)
    elif high > low:
        bottom, top = panel.get_ylim()
        panel.set_ylim(max(bottom, low - (high - low)), min(top, high + (high - low)))


def _label_few_decades(axis: Axis, ratio: float) -> None:
    """A short logarithmic axis reads better with ticks at 1, 2, 5, 10."""
    if ratio < 100 and axis.get_scale() == "log":
        axis.set_major_locator(LogLocator(subs=(1, 2, 5), numticks=20))
        axis.set_major_formatter(lambda value, _: labels.value(value))
        axis.set_minor_formatter(NullFormatter())
