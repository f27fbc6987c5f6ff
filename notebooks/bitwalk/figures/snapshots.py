"""Draws kept realizations: which sites were visited, which spins point down, where agents are."""

import math
from collections.abc import Iterator

import numpy as np
import numpy.typing as npt
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from bitwalk.axes import varying
from bitwalk.figures import canvas, labels
from bitwalk.figures.layout import evenly
from bitwalk.figures.selection import Selection
from bitwalk.marks import COLORS, ink, paper

_MOST_PANELS = 12
_MOST_STRIPS = 16
_MOST_PIXELS = 300
_UP, _DOWN, _AGENT = "#BBBBBB", COLORS[0], COLORS[1]


def draw(chosen: Selection) -> Iterator[tuple[str, Figure]]:
    """A panel for each point. If there is room, each realization in d > 1 has its own."""
    ids = evenly(list(chosen.points["point"]), _MOST_PANELS)
    points = chosen.points[chosen.points["point"].isin(ids)]
    room = max(1, 6 // len(points))
    contents = []
    for _, point in points.iterrows():
        most = _MOST_STRIPS if point["d"] == 1 else room
        first = {} if "realization" in chosen.where else {"realization": range(most)}
        rows = chosen.rows("snapshots", point=point["point"], **first)
        if not rows.empty:
            rows = rows[rows["t"] == rows["t"].max()]  # Joined folders end at several times.
            kept = [part for _, part in rows.groupby(["seed", "realization"])][:most]
            contents += [kept] if point["d"] == 1 else [[one] for one in kept]
    if not contents:
        return

    axes, row = varying(points, chosen.axes), contents[0][0].iloc[0]
    title = labels.settings({key: row[key] for key in (*chosen.axes, "t") if key not in axes})
    if len(points) < len(chosen.points):
        title += f";  {len(points)} of {len(chosen.points):,} points; filter to see others"
    figure, groups = canvas.grid([1] * len(contents), "\n".join([title, *chosen.notes]))
    for kept, (panel,) in zip(contents, groups, strict=True):
        row = kept[0].iloc[0]
        panel.set_title(labels.settings({key: row[key] for key in axes}), fontsize=10)
        _panel(panel, kept)
    handles = [
        Patch(color=_DOWN, label="spin −1"),
        Patch(color=_UP, label="visited, spin +1"),
        Line2D([], [], color=_AGENT, marker="o", markersize=4, linestyle="", label="agent"),
        Line2D([], [], color=ink(), marker="+", linestyle="", label="origin"),
    ]
    figure.legend(handles=handles, loc="outside lower center", ncols=4)
    yield "snapshots", figure


def _panel(panel: Axes, kept: list[pd.DataFrame]) -> None:
    """On a line each realization is a strip. Past d = 2 a pixel averages over the other axes."""
    rows = pd.concat(kept)
    sites = np.stack(rows["site"].tolist())
    x, d = sites[:, 0], sites.shape[1]
    y = sites[:, 1] if d > 1 else np.repeat(np.arange(len(kept)), [len(one) for one in kept])
    pixel = math.ceil((max(np.ptp(x), np.ptp(y)) + 1) / _MOST_PIXELS)
    edges = [_edges(x, pixel), _edges(y, pixel if d > 1 else 1)]
    visited = np.histogram2d(x, y, edges)[0]
    down = np.histogram2d(x, y, edges, weights=(rows["spin"] < 0).to_numpy(float))[0]
    panel.imshow(
        (down / np.where(visited > 0, visited, np.nan)).T,
        cmap=LinearSegmentedColormap.from_list("spins", [_UP, _DOWN]),
        vmin=0,
        vmax=1,
        origin="lower",
        extent=(edges[0][0], edges[0][-1], edges[1][0], edges[1][-1]),
        interpolation="nearest",
        aspect="auto",
    )
    here = (rows["agents_here"] > 0).to_numpy()
    panel.plot(x[here], y[here], "o", color=_AGENT, markersize=6, markeredgecolor=paper())
    origins = range(len(kept))
    panel.plot([0] * len(kept), origins, "+", color=ink())
    panel.set_xlabel("$x$")
    panel.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    if d == 1:
        panel.hlines(np.array(origins[1:]) - 0.5, edges[0][0], edges[0][-1], paper(), linewidth=3)
        panel.set_yticks(origins, [str(one["realization"].iloc[0]) for one in kept])
        panel.set_ylabel("realization")
    else:
        panel.use_sticky_edges = False
        panel.set_aspect("equal", adjustable="datalim")
        panel.autoscale()
        panel.yaxis.set_major_locator(MaxNLocator(5, integer=True))
        panel.set_ylabel("$y$" if d == 2 else "$y$ (projection)")


def _edges(coordinates: npt.NDArray[np.int64], pixel: int) -> npt.NDArray[np.float64]:
    return np.arange(coordinates.min(), coordinates.max() + pixel + 1, pixel) - 0.5
