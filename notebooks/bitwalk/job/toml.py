"""Writes Python's and NumPy's values as TOML, each on one line as `--set` needs it."""

import json
import re
from collections.abc import Mapping
from typing import Any

from bitwalk.job.failures import BadInput
from bitwalk.values import is_null, plain


def document(sweep: Mapping[str, Any]) -> str:
    return "".join(f"{entry}\n" for entry in _entries(sweep, ""))


def value(given: object, place: str) -> str:
    """`place` is the dotted key, for the message if the value has no form in TOML."""
    one = plain(given)
    if is_null(one):
        # Unlike None, a NaN is seldom meant, so it does not stand for the default.
        hint = '; for a point that is not symmetric give a text such as "uniform(0,1)"'
        raise BadInput(f"{place} holds a null, {one}" + (hint if place.endswith(".q") else ""))
    if isinstance(one, bool | str):
        return _text(one)
    if isinstance(one, int | float):
        return repr(one)
    if isinstance(one, dict):
        return "{" + ", ".join(_entries(one, f"{place}.")) + "}"
    if isinstance(one, list):
        return "[" + ", ".join(value(item, place) for item in one) + "]"
    raise BadInput(f"{place} = {given!r} cannot be in a sweep; use a number, text, list or dict")


def _entries(table: Mapping[Any, Any], prefix: str) -> list[str]:
    """A key whose value is None is left out, so that its default holds."""
    return [
        f"{_key(str(key))} = {value(given, f'{prefix}{key}')}"
        for key, given in table.items()
        if given is not None
    ]


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _text(key)


def _text(text: str | bool) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", r"\u007f")
