"""Draws curves: simulation as markers in a band, exact values solid, predictions dashed."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bitwalk.axes import ordered
from bitwalk.figures import canvas, labels, legend
from bitwalk.figures.layout import Key, Layout, evenly
from bitwalk.figures.quantities import Quantity, Sheet
from bitwalk.marks import COLORS

_MOST_PANELS_IN_A_FIGURE = 12
_MOST_MARKERS = 60


def draw(sheet: Sheet, points: pd.DataFrame) -> Iterator[tuple[str, Figure]]:
    """One figure, or one for each quantity if there would be too many panels."""
    quantities = [one for one in sheet.quantities if not _ordinates(one.rows).empty]
    if not quantities:
        return
    # Laid out for all chosen points, so that a point has one colour in every figure.
    curves = points[[key for key in sheet.keys if key in points]]
    for key in sheet.keys:
        if key not in points:
            values = ordered(value for one in quantities for value in one.rows[key])
            curves = curves.merge(pd.DataFrame({key: values}), how="cross")
    layout = Layout.of(curves.drop_duplicates())
    if len(quantities) * len(layout.panels) <= _MOST_PANELS_IN_A_FIGURE or len(quantities) == 1:
        yield sheet.name, _figure(sheet, quantities, layout)
    else:
        for one in quantities:
            yield f"{sheet.name}-{one.name}", _figure(sheet, [one], layout)


def _figure(sheet: Sheet, quantities: list[Quantity], layout: Layout) -> Figure:
    contents, left_out = [], False
    for quantity in quantities:
        rows = quantity.rows[
            [key in layout.styles for key in _keys(quantity.rows, layout.color_keys)]
        ]
        parts = _split(rows, layout.panel_keys)
        shown = {key: parts[key] for key in layout.panels if key in parts}
        left_out |= sum(map(len, shown.values())) < len(quantity.rows)
        contents.append({key: part for key, part in shown.items() if len(_ordinates(part))})

    title = [sheet.title, labels.settings(layout.fixed)]
    if layout.paired:
        title.append(f"also varying: {', '.join(map(labels.axis, layout.paired))}")
    if left_out:
        title.append("an evenly spaced part of the points is shown; filter to see others")
    figure, groups = canvas.grid(
        [max(1, len(one)) for one in contents], ";  ".join(filter(None, title))
    )
    for quantity, parts, panels in zip(quantities, contents, groups, strict=True):
        for (key, rows), panel in zip(parts.items(), panels, strict=False):
            panel.set_title(labels.settings(dict(zip(layout.panel_keys, key, strict=True))))
            _panel(panel, quantity, rows, layout)
    drawn = pd.concat(rows for parts in contents for rows in parts.values())
    legend.add(figure, layout, set(_keys(drawn, layout.color_keys)), drawn, sheet.prediction)
    return figure


def _panel(panel: Axes, quantity: Quantity, rows: pd.DataFrame, layout: Layout) -> None:
    panel.set(xlabel=quantity.xlabel, ylabel=quantity.ylabel)
    abscissas = ordered(rows["at"])
    texts = [value for value in abscissas if isinstance(value, str) or value == np.inf]
    if texts and len(abscissas) - len(texts) < 3:
        texts = abscissas
    numbers = rows[~rows["at"].isin(texts)].astype({"at": float})
    curves = _split(numbers.sort_values("at"), layout.color_keys)
    for key, curve in curves.items():
        _curve(panel, curve, *layout.styles[key], curves=len(curves))
    if not numbers.empty:
        canvas.scale_abscissa(panel, numbers["at"], quantity.logarithmic)
    if texts:
        _categories(panel, rows[rows["at"].isin(texts)], texts, layout, alone=numbers.empty)
    canvas.scale_ordinate(panel, rows, quantity.span if quantity.logarithmic else np.inf)


def _curve(panel: Axes, rows: pd.DataFrame, color: str, marker: str, curves: int) -> None:
    """The more curves share the panel, the fainter are the bands and the smaller the markers."""
    crowded, shade = curves > len(COLORS), min(0.22, 0.9 / curves)
    known = rows.reindex(columns=["at", "value", "stderr", "exact", "prediction"]).astype(float)
    measured = known.dropna(subset="value")
    at, value, reach = measured["at"], measured["value"], 2 * measured["stderr"]
    panel.fill_between(at, value - reach, value + reach, color=color, alpha=shade, linewidth=0)
    if len(measured) == 1:
        panel.vlines(at, value - reach, value + reach, color=color, alpha=0.3, linewidth=5)
    panel.plot(
        at,
        value,
        color=color,
        marker=marker,
        markersize=1.2 if crowded else 2 if len(at) > _MOST_MARKERS else 3.6,
        markerfacecolor=color if crowded else "white",
        markeredgewidth=0.8,
        linestyle="none" if known["exact"][measured.index].notna().all() else ":",
        linewidth=0.7,
        zorder=1.5 if crowded else 3,
    )
    # A lone value makes no line, so it gets a stroke.
    stroke: dict[str, Any] = {"marker": "_", "markersize": 12} if len(known) == 1 else {}
    panel.plot(
        known["at"], known["exact"], color=color, linewidth=0.8 if crowded else 1.1, **stroke
    )
    if not crowded:
        panel.plot(known["at"], known["prediction"], color=color, linestyle="--", linewidth=0.8)


def _categories(
    panel: Axes, rows: pd.DataFrame, texts: list[Any], layout: Layout, alone: bool
) -> None:
    """Values that are no finite number stand side by side, to the right of those that are."""
    if not alone:
        width = min(1, 0.13 * len(texts))
        panel = panel.inset_axes((1.02, 0, width, 1), sharey=panel)
        panel.tick_params(which="both", labelleft=False)
    for place, text in enumerate(texts):
        for key, row in _split(rows[rows["at"] == text], layout.color_keys).items():
            _curve(panel, row.assign(at=place), *layout.styles[key], curves=1)
    places = evenly(range(len(texts)), 12)
    panel.set_xticks(places, [labels.value(texts[place]) for place in places], fontsize=9)
    panel.tick_params(axis="x", labelrotation=0 if alone and len(texts) < 4 else 90)
    panel.set_xlim(-0.5, len(texts) - 0.5)


def _ordinates(rows: pd.DataFrame) -> "pd.Series[float]":
    return pd.Series(rows.reindex(columns=["value", "exact"]).to_numpy(float).ravel()).dropna()


def _keys(rows: pd.DataFrame, columns: list[str]) -> list[Key]:
    return list(rows[columns].itertuples(index=False, name=None)) if columns else [()] * len(rows)


def _split(rows: pd.DataFrame, columns: list[str]) -> dict[Key, pd.DataFrame]:
    if not columns:
        return {(): rows} if len(rows) else {}
    return dict(iter(rows.groupby(columns, sort=False)))
