"""A figure's legend: the colours, by the parameters that vary, and then the kinds of mark."""

import math
from typing import Any

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from bitwalk.figures import labels
from bitwalk.figures.layout import Key, Layout

_GREY = "0.3"


def add(
    figure: Figure, layout: Layout, drawn: set[Key], rows: pd.DataFrame, prediction: str
) -> None:
    """Explains what is in `rows`, whose colours are those of the keys `drawn`."""
    has = rows.reindex(columns=["value", "stderr", "exact", "prediction"]).notna().any()
    colors: list[Artist] = [
        _line(
            labels.settings(dict(zip(layout.color_keys, key, strict=True))),
            color=color,
            marker=marker if has["value"] else "",
        )
        for key, (color, marker) in layout.styles.items()
        if key and key in drawn and key not in layout.scale
    ]
    marks: list[Artist] = []
    if has["value"]:
        marks.append(_line("simulation", color=_GREY, marker="o", linestyle=""))
        if has["stderr"]:
            marks.append(Patch(color=_GREY, alpha=0.22, linewidth=0, label="± 2 standard errors"))
        if has["exact"]:
            marks.append(_line("exact", color=_GREY))
    if layout.scale:
        _color_bar(figure, layout)
    elif has["prediction"]:
        marks.append(_line(prediction, color=_GREY, linestyle="--"))
    if colors or marks:
        _in_rows(figure, [colors, marks])


def _line(label: str, **style: Any) -> Line2D:
    return Line2D([], [], label=label, markersize=4, markerfacecolor="white", **style)


def _in_rows(figure: Figure, groups: list[list[Artist]]) -> None:
    """Starts a row for each group. Matplotlib fills a legend column by column."""
    longest = max(len(str(one.get_label()).replace("$", "")) for group in groups for one in group)
    fitting = max(1, int(figure.get_figwidth() / (0.4 + 0.05 * longest)))
    most = max(map(len, groups))
    columns = math.ceil(most / math.ceil(most / fitting))
    blank = _line(" ", linestyle="")
    cells = [one for group in groups for one in group + [blank] * (-len(group) % columns)]
    handles = [one for column in range(columns) for one in cells[column::columns]]
    figure.legend(handles=handles, loc="outside lower center", ncols=columns, columnspacing=1.2)


def _color_bar(figure: Figure, layout: Layout) -> None:
    """One step for each value, however the values are spaced."""
    steps = len(layout.scale)
    shades = ListedColormap([layout.styles[key][0] for key in layout.scale])
    bar = figure.colorbar(
        ScalarMappable(Normalize(-0.5, steps - 0.5), shades),
        ax=figure.axes,
        shrink=min(1, 4 / figure.get_figheight()),
        aspect=25,
        pad=0.02,
    )
    ticks = range(steps)[:: -math.ceil(steps / 10)]
    bar.set_ticks(ticks, labels=[labels.value(layout.scale[tick][0]) for tick in ticks])
    bar.set_label(labels.axis(layout.color_keys[0]))
