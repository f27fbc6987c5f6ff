"""Weighted least squares, with errors from fitting again without each block."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import Bounds, least_squares

from bitwalk.axes import Axes, q_as_axis, varying
from bitwalk.caller import warn
from bitwalk.estimates import Array, Estimates, named

# With fewer blocks, two standard errors cover the truth less than 92 times in 100.
_ENOUGH_BLOCKS = 10


class _NoFit(ValueError):
    pass


@dataclass(frozen=True)
class Law:
    """A function of the abscissa and of the parameters that are sought."""

    names: list[str]
    function: Callable[..., Any] | None
    """None for a power law."""
    start: Sequence[float] | None
    bounds: Array
    """The lower ones, and the upper."""

    @staticmethod
    def of(function: Callable[..., Any] | None, p0: Sequence[float] | None, bounds: Any) -> "Law":
        if function is None:
            if p0 is not None or bounds is not None:
                raise ValueError("p0 and bounds are for a function of your own; give that too")
            return Law(["exponent", "amplitude"], None, None, _limits(None, 2))
        if not callable(function):
            raise TypeError(f"{function!r} is no function; give a statistic as statistic=…")
        _, *arguments = inspect.signature(function).parameters.values()
        names = [one.name for one in arguments if one.kind <= one.POSITIONAL_OR_KEYWORD]
        count = len(names) if p0 is None else np.size(p0)
        if not count:
            raise ValueError("the function names no parameters after its first; give p0")
        names = (names + [f"p{i}" for i in range(len(names), count)])[:count]
        return Law(names, function, p0, _limits(bounds, count))

    def solve(self, x: Array, y: Array, sigma: Array) -> tuple[Array, Array]:
        """The best parameters, and the change in each that would alter the curve by its size."""
        best = self._guess(x, y, sigma)
        units = np.where(best == 0, 1, abs(best))
        # A guess may be far off, so a second search uses the units that the first has found.
        for _ in range(2):
            best, slopes = self.search(x, y, sigma, best, units)
            units = np.fmax(abs(best), np.linalg.norm(y / sigma) / slopes)
        return best, units

    def search(
        self, x: Array, y: Array, sigma: Array, start: Array, units: Array
    ) -> tuple[Array, Array]:
        """The best parameters, and how steeply each moves the curve. SciPy's steps and tolerances
        suit numbers near 1, so it sees the parameters in `units`."""
        function, (low, high) = self.function or _power_law, self.bounds / units

        def curve(u: Array) -> Array:
            return np.asarray(function(x, *(u * units)) / sigma)

        def jacobian(u: Array) -> Array:
            # Of the curve and not the residuals, in which a guess far too small is lost.
            here, steps = curve(u), 1e-7 * np.fmax(abs(u), 1)
            steps = np.where(u + steps > high, -steps, steps)
            changes = np.column_stack([curve(u + step) - here for step in np.diag(steps)])
            return np.asarray(changes / steps)

        def residuals(u: Array) -> Array:
            return np.asarray(curve(u) - y / sigma)

        with np.errstate(all="ignore"):
            if not np.isfinite(curve(start / units)).all():
                raise _NoFit("the function is not finite where the search starts; give p0")
            found: Any = least_squares(
                residuals,
                start / units,
                jacobian,
                bounds=(low, high),
                method="trf" if np.isfinite(self.bounds).any() else "lm",
                x_scale="jac",
                # Leaving out a block moves the result by a fifth of its error, which may be tiny.
                ftol=1e-13,
                xtol=1e-13,
                gtol=1e-13,
            )
            slopes = np.linalg.norm(found.jac, axis=0)
            rank = np.linalg.matrix_rank(np.nan_to_num(found.jac / slopes), 1e-6)
        if not found.success or rank < len(start):
            remedy = "try another p0 or window" if self.function else "try another window"
            raise _NoFit(f"the values do not settle the parameters; {remedy}")
        return found.x * units, slopes / units

    def _guess(self, x: Array, y: Array, sigma: Array) -> Array:
        if self.function:
            ones = np.clip(np.ones(len(self.names)), *self.bounds)
            return np.atleast_1d(np.asarray(ones if self.start is None else self.start, float))
        sign = np.sign((y / sigma).sum())
        same = sign * y > 0
        if same.sum() < 2:
            raise _NoFit("fewer than two values have one sign")
        line = np.polyfit(np.log(x[same]), np.log(sign * y[same]), 1, w=abs(y / sigma)[same])
        return np.array([line[0], sign * np.exp(line[1])])


def _limits(bounds: Any, count: int) -> Array:
    pair = (bounds.lb, bounds.ub) if isinstance(bounds, Bounds) else bounds
    ends = (-np.inf, np.inf) if pair is None else pair
    return np.array([np.broadcast_to(end, count) for end in ends], float)


def _power_law(x: Array, exponent: float, amplitude: float) -> Array:
    return amplitude * x**exponent


def fit(
    estimates: Estimates, axes: Axes, against: str, law: Law, points: set[str], last: bool
) -> pd.DataFrame:
    """A row for each curve. `points` are the chosen ones, whatever their times. With `last`, only
    the values at the last time are fitted."""
    labels = estimates.labels
    keys = [column for column in labels if column in axes.columns]
    if against != "t":
        if against not in (possible := axes.numeric()):
            raise ValueError(f"cannot fit against {against}; choose from t, {', '.join(possible)}")
        keys = [*(key for key in keys if key not in ("point", against)), "t"]
    keys += ["patch"] * bool(labels["patch"].ne("").any())
    if taken := [name for name in law.names if name in keys]:
        raise ValueError(f"the function's parameter {taken[0]} is also a column; rename it")

    x = labels[against].to_numpy(float)
    usable = np.isfinite(x) & ((x > 0) | (law.function is not None))
    timely = labels["t"] == labels["t"][usable].max() if last else pd.Series(True, labels.index)
    usable &= timely.to_numpy()
    by_time = labels[timely].groupby("t" if against != "t" else "observable")["point"]
    if short := sorted({point for _, found in by_time for point in points - set(found)}):
        warn(f"{len(short)} of the points, such as {short[0]}, lack the chosen times: left out")
    if not usable.any():
        raise LookupError(f"none of the chosen values has a finite {against} that the law takes")
    estimates = estimates[np.asarray(usable)]
    _warn_of_errors(estimates, axes)

    curves = estimates.labels.groupby(keys, dropna=False, sort=False).ngroup().to_numpy()
    table = estimates.labels.iloc[np.unique(curves, return_index=True)[1]]
    results, failures = np.full((len(table), 2, len(law.names)), np.nan), {}
    for curve in range(len(table)):
        try:
            results[curve] = _one_curve(estimates[curves == curve], against, law)
        except _NoFit as failure:
            failures[curve] = str(failure)
    if failures:
        which = named(table.iloc[list(failures)], varying(table, keys)[:1] or keys[:1])
        message = f"no fit for {which}: {next(iter(failures.values()))}"
        if len(failures) == len(table):
            raise ValueError(message)
        warn(message)
    columns = {
        name + suffix: results[:, row, i]
        for i, name in enumerate(law.names)
        for row, suffix in enumerate(["", "_stderr"])
    }
    return table[keys].reset_index(drop=True).assign(**columns)


def _warn_of_errors(estimates: Estimates, axes: Axes) -> None:
    blocks = estimates.present.sum(axis=1)
    if (constant := ~(estimates.variances() > 0) & (blocks > 1)).any():
        labels = q_as_axis(estimates.labels)
        keys = varying(labels, [*axes.names, "patch", "t"]) or ["t"]
        warn(f"values with no error are left out of the fit: {named(labels[constant], keys)}")
    if (fewest := blocks.min()) < _ENOUGH_BLOCKS:
        warn(f"a sound error needs {_ENOUGH_BLOCKS} batches or more, and a point has {fewest}")


def _one_curve(curve: Estimates, against: str, law: Law) -> tuple[Array, Array]:
    """The parameters and their errors. With a single block the weights are equal."""
    lone = (curve.present.sum(axis=1) == 1) & np.isfinite(curve.values)
    curve = curve[lone | (curve.variances() > 0)]
    x, y, variances = curve.labels[against].to_numpy(float), curve.values, curve.variances()
    if len(x) < len(law.names):
        raise _NoFit(f"{len(law.names)} parameters need as many values of {against}, not {len(x)}")
    if lone.any():
        return law.solve(x, y, np.ones(len(x)))[0], np.full(len(law.names), np.nan)

    best, units = law.solve(x, y, np.sqrt(variances))
    spread = np.zeros(len(best))
    for family in curve.families():
        inside = np.isin(np.arange(len(x)), family)
        size = curve.present.sum(axis=1)
        blocks = np.flatnonzero(curve.present[family].any(axis=0))
        stretch = len(blocks) / (len(blocks) - 1)
        for block in blocks:
            # The values without this block, and their weights too: where a law fits only roughly,
            # the noise of the weights moves the result.
            deviation = curve.deviations[:, block] * inside
            rest = (variances - deviation**2).clip(variances / size) * size / (size - 1)
            sigma = np.sqrt(np.where(inside & curve.present[:, block], rest, variances))
            without = law.search(x, y - np.sqrt(stretch) * deviation, sigma, best, units)[0]
            spread += (without - best) ** 2 / stretch
    return best, np.sqrt(spread)
