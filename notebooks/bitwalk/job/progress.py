"""A run's progress bar."""

import math
import sys
import warnings
from typing import Any

from tqdm import TqdmWarning

with warnings.catch_warnings():
    # Without ipywidgets Jupyter gets a bar of text, which needs no warning.
    warnings.simplefilter("ignore", TqdmWarning)
    from tqdm.auto import tqdm


class Progress:
    """Shows the job's events: the work that is stored, and the job's estimate of the time left."""

    def __init__(self, visible: bool) -> None:
        self._visible = visible
        self._bar: Any = None
        self._notes: set[str] = set()
        self._speed = ""

    def show(self, event: dict[str, Any]) -> None:
        kind = event["event"]
        if not self._visible:
            return
        if kind == "note":
            self._notes.add(event["message"])
        elif kind == "progress":
            self._advance(event)
        elif self._bar is not None and kind in ("tables", "end"):
            self._bar.set_postfix_str("writing tables" if kind == "tables" else self._speed)

    def _advance(self, event: dict[str, Any]) -> None:
        percent = math.floor(100 * event["done"])
        if self._bar is None:
            self._bar = tqdm(
                desc=event["name"],
                total=100,
                initial=percent,
                bar_format="{desc}: {percentage:3.0f}%|{bar}| {elapsed}{postfix}",
            )
        speed, left = event.get("steps_per_second"), event.get("seconds_left")
        self._speed = f"{speed:.2e} steps/s" if speed else ""
        ahead = f", {tqdm.format_interval(math.ceil(left))} left" if left and percent < 100 else ""
        self._bar.n = percent
        self._bar.set_postfix_str(self._speed + ahead)

    def say(self, line: str) -> None:
        """Jupyter paints stderr red, which suits a warning but not a note."""
        tqdm.write(line, file=sys.stdout if line in self._notes else sys.stderr)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
