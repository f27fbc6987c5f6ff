"""Draws the time per walk against t, beside C's, from the CSV of engine/src/bench/speed.sh."""

import csv
import sys
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

COLORS = {"1": "#0072b2", "0.3": "#d55e00", "uniform": "#009e73", "1 M=0": "#cc79a7"}
LABELS = {"uniform": "quenched, uniform", "1 M=0": "q = 1, without M"}
TIMES = {"1 µs": 1e-6, "1 ms": 1e-3, "1 s": 1.0, "1 min": 60.0, "1 h": 3600.0}


class Timing(NamedTuple):
    """The seconds that one walk of t steps takes."""

    t: float
    engine: float
    c: float
    c_measured: bool


def read(source: Path) -> dict[str, dict[str, list[Timing]]]:
    """The timings by dimension and coupling."""
    curves: dict[str, dict[str, list[Timing]]] = defaultdict(lambda: defaultdict(list))
    for row in csv.DictReader(source.read_text(encoding="utf-8").splitlines()):
        t, engine, c = (float(row[name]) for name in ("t", "engine_seconds", "c_seconds"))
        curves[row["d"]][row["q"]].append(Timing(t, engine, c, row["c_measured"] == "true"))
    return curves


def draw(axes: Axes, curves: dict[str, list[Timing]]) -> None:
    for q, timings in curves.items():
        label = LABELS.get(q, f"q = {q}")
        times = [timing.t for timing in timings]
        c = [timing.c for timing in timings]
        measured = sum(timing.c_measured for timing in timings)
        last = max(measured - 1, 0)
        axes.loglog(times, [timing.engine for timing in timings], "o-", c=COLORS[q], label=label)
        axes.loglog(times[:measured], c[:measured], "s-", c=COLORS[q], mfc="white", lw=0.8, ms=5)
        axes.loglog(times[last:], c[last:], ":", c=COLORS[q], lw=1.2)
    styles = [
        Line2D([], [], c="black", marker="o", label="bitwalk"),
        Line2D([], [], c="black", marker="s", mfc="white", lw=0.8, ms=5, label="C, measured"),
        Line2D([], [], c="black", ls=":", lw=1.2, label="C, extrapolated"),
    ]
    axes.legend(handles=[*axes.get_legend_handles_labels()[0], *styles], loc="upper left")
    axes.set_yticks(list(TIMES.values()), list(TIMES))
    axes.minorticks_off()
    axes.set_xlabel("steps t")
    axes.grid(alpha=0.3)


def main(source: Path, target: Path) -> None:
    panels = read(source)
    figure = Figure(figsize=(12, 4.5), layout="constrained")
    row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    for axes, (d, curves) in zip(row, panels.items(), strict=True):
        draw(axes, curves)
        axes.set_title(f"d = {d}")
    row[0].set_ylabel("time per walk, on one core")
    figure.savefig(target, dpi=110)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
