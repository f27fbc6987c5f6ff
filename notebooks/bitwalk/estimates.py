"""Means and moments, with how each moves when one block of the sample is left out."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from bitwalk import filters
from bitwalk.axes import as_text, q_as_axis, varying
from bitwalk.caller import warn
from bitwalk.errorbars import Covariance
from bitwalk.tables import MissingData, Tables

Array = npt.NDArray[Any]

STATISTICS = ("mean", "variance", "skewness", "kurtosis")
# These are functions of the walk alone, so quenched rates do not tie them to other points.
_BLIND_TO_RATES = ("origin_departures", "origin_field", "cover_time", "covered")


@dataclass(frozen=True)
class Estimates:
    labels: pd.DataFrame
    """A row for each value: its parameters, observable, patch, t and folder, and `source`, which
    names its random numbers. A point's values share their walks, and quenched points with one rate
    law their rates, block by block."""
    values: Array
    deviations: Array
    """By value and block. Within a family, the product with its transpose is the covariance. They
    are NaN for a value with one block."""
    present: Array
    """Whether the value has that block."""
    seeds: Mapping[tuple[str, str], set[int]]

    @staticmethod
    def read(tables: Tables, statistic: str, where: Mapping[str, object]) -> "Estimates":
        if statistic not in STATISTICS:
            raise ValueError(f"statistic = {statistic!r}; choose from {', '.join(STATISTICS)}")
        name = "blocks" if statistic == "mean" else "parts"
        for folder in tables.folders if name == "parts" else ():
            older = folder.parts("fluctuations") and not folder.parts("parts")
            if older and Tables([folder]).has_rows("fluctuations"):
                raise MissingData(
                    f"{folder.shown} lacks the table parts, which a run writes without simulating "
                    f"again. {folder.remedy()}"
                )
        if not tables.has_rows(name):
            need = "" if name == "blocks" else " with fluctuations = true under [measure]"
            raise LookupError(f"{name} is empty; the {statistic} needs batches{need}")
        rows = tables.rows(name, where, filters.refuse).rename(columns={"part": "block"})
        return Estimates.of(rows, statistic, tables.seeds() if "folder" in rows else {})

    @staticmethod
    def of(
        rows: pd.DataFrame, statistic: str, seeds: Mapping[tuple[str, str], set[int]]
    ) -> "Estimates":
        """From rows of `blocks` or `parts`."""
        rows = rows.fillna({"patch": ""})
        which = rows.groupby(["point", "observable", "patch", "t"], sort=False).ngroup().to_numpy()
        labels = rows.iloc[np.unique(which, return_index=True)[1]].reset_index(drop=True)
        sees_rates = (~labels["observable"].isin(_BLIND_TO_RATES)).groupby(labels["point"])
        law = labels["disorder"].astype(object).where(sees_rates.transform("any"))
        labels["source"] = law.where(law.notna(), labels["point"])
        labels["folder"] = labels.get("folder", "")

        def by_block(column: str) -> Array:
            cells = np.zeros((len(labels), rows["block"].max() + 1))
            cells[which, rows["block"]] = rows.get(column, 0)
            return cells

        count, mean, m2, m3, m4 = map(by_block, ["realizations", "mean", "m2", "m3", "m4"])
        # Sums of powers about one block's mean: little cancels, and a constant gives exactly 0.
        origin = mean[np.arange(len(mean)), count.argmax(axis=1)][:, None]
        x = mean - origin
        powers = [
            x**0,
            x,
            m2 + x**2,
            m3 + 3 * x * m2 + x**3,
            m4 + 4 * x * m3 + 6 * x**2 * m2 + x**4,
        ]
        sums = count * np.array(powers)
        total = sums.sum(axis=2, keepdims=True)
        share, blocks = count / total[0], (count > 0).sum(axis=1, keepdims=True)
        with np.errstate(all="ignore"):
            value = _statistic(statistic, total)
            pseudo = (1 / share - 1) * (value - _statistic(statistic, total - sums))
            pseudo = np.where(count > 0, pseudo, 0)
            pseudo -= (share * pseudo).sum(axis=1, keepdims=True)
            # Both are unbiased for blocks of unequal size. The second is the fluctuations table's.
            freedom = blocks - 1 if statistic == "mean" else blocks * (1 - share)
            deviations = np.where(blocks > 1, pseudo * np.sqrt(share / freedom), np.nan)
        value += origin if statistic == "mean" else 0
        return Estimates(labels, value[:, 0], deviations, count > 0, seeds)

    def __getitem__(self, chosen: Array) -> "Estimates":
        arrays = self.values[chosen], self.deviations[chosen], self.present[chosen]
        return Estimates(self.labels.iloc[chosen], *arrays, self.seeds)

    def variances(self) -> Array:
        return np.asarray((self.deviations**2).sum(axis=1))

    def families(self) -> list[Array]:
        """The places of each set of values that is independent of all the others."""
        found = self.labels.groupby(["source", "folder"], sort=False).indices
        if self.labels["folder"].nunique() > 1:
            if not self.seeds:
                raise ValueError("these rows are from several folders; use Sweep.covariance")
            for source, rows in self.labels.groupby("source"):
                self._require_own_seeds(str(source), rows)
        return [np.asarray(places) for places in found.values()]

    def _require_own_seeds(self, source: str, rows: pd.DataFrame) -> None:
        used = {
            str(folder): {seed for point in set(points) for seed in self.seeds[str(folder), point]}
            for folder, points in rows.groupby("folder")["point"]
        }
        for one, other in combinations(used, 2):
            if shared := used[one] & used[other]:
                raise ValueError(
                    f"{one} and {other} both drew {source} from seed {min(shared)}, so they are "
                    "not independent and give no joint error; run one anew with another seed, "
                    "or choose values from one folder"
                )

    def covariance(self, axes: list[str], statistic: str) -> Covariance:
        """Independent pairs get 0, and not the blocks' noise."""
        labels = q_as_axis(self.labels)
        keys = varying(labels, [*axes, "observable", "patch", "t"]) or ["t"]
        matrix, noisy, trouble = np.zeros((len(labels),) * 2), self.variances() > 0, ""
        for family in self.families():
            deviations = self.deviations[family]
            matrix[np.ix_(family, family)] = deviations @ deviations.T
            trouble = trouble or self[family[noisy[family]]]._dependence(statistic)
        if (constant := ~noisy & (self.present.sum(axis=1) > 1)).any():
            warn(
                f"the matrix is singular, since the {statistic} has no error at "
                f"{named(labels[constant], keys)}; leave that out of a fit"
            )
        if trouble:
            warn(trouble)
        index = labels.set_index(keys).index
        values = pd.Series(self.values, index, name=statistic)
        return Covariance(values, pd.DataFrame(matrix, index, index))

    def _dependence(self, statistic: str) -> str:
        """Why the matrix of this one family is singular, if it is."""
        size, blocks = len(self.values), self.present.any(axis=0).sum()
        what = f"{size} correlated {'means' if statistic == 'mean' else 'values'}"
        if size >= blocks > 1:
            return (
                f"{blocks} blocks give a singular matrix for {what}; "
                "for a fit, choose far fewer times or points than there are blocks"
            )
        unit = self.deviations / np.sqrt(self.variances())[:, None]
        if size > 1 and np.linalg.matrix_rank(unit, 1e-8) < size:
            return f"the matrix is singular, since one of {what} follows from the others"
        return ""


def _statistic(name: str, sums: Array) -> Array:
    """From the sums of the powers 0 to 4, as the tables define it."""
    n, (mean, s2, s3, s4) = sums[0], sums[1:] / sums[0]
    # What is left of equal values is rounding.
    m2 = np.where(s2 - mean**2 > 1e-12 * s2, s2 - mean**2, 0)
    m3 = s3 - 3 * mean * s2 + 2 * mean**3
    m4 = s4 - 4 * mean * s3 + 6 * mean**2 * s2 - 3 * mean**4
    width = np.where(m2 > 0, np.sqrt(m2), np.nan)
    found = mean, m2 * n / (n - 1), m3 / width**3, m4 / width**4 - 3
    return np.array(found[STATISTICS.index(name)])


def named(labels: pd.DataFrame, keys: list[str]) -> str:
    """The first few rows, as in "q = 1, t = 1; q = 1, t = 2"."""
    rows = labels[keys].drop_duplicates().to_dict("records")
    texts = [
        ", ".join(
            f"{key} = {as_text(one)}" for key, one in row.items() if pd.notna(one) and one != ""
        )
        for row in rows[:4]
    ]
    return "; ".join(texts) + "; …" * (len(rows) > 4)
