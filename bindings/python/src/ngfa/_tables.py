"""Reads the tables that the commands write."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

import pandas as pd

from ._feather import as_labels

# The apostrophe that keeps a spreadsheet from running a name as a formula.
GUARD = re.compile(r"^'(?='* *[=+\-@\t\r])(?!'*[+-]\d+(\.\d+)?([eE][+-]?\d+)?$)")
USERS_NAMES = ("column", "dataset", "direction", "from", "leading", "method", "set", "view")


def unguarded(name: str) -> str:
    return GUARD.sub("", name)


def read_table(file: Path) -> pd.DataFrame:
    """A table with its first column as the index. Names stay as they are, even 007, NA and those that repeat."""
    header = pd.read_csv(file, header=None, nrows=1, dtype=str, na_filter=False).iloc[0]
    table = pd.read_csv(file, converters={0: str}, float_precision="round_trip")
    rows = pd.Index([unguarded(name) for name in table.iloc[:, 0]], name=header.iloc[0])
    return table.iloc[:, 1:].set_axis(rows).set_axis([unguarded(name) for name in header.iloc[1:]], axis=1)


def read_optional(file: Path) -> pd.DataFrame | None:
    return read_table(file) if file.is_file() else None


def read_records(file: Path) -> pd.DataFrame:
    """A table with a test or a measure in each row."""
    return pd.read_csv(file, converters=dict.fromkeys(USERS_NAMES, unguarded), float_precision="round_trip")


def read_optional_records(file: Path) -> pd.DataFrame | None:
    return read_records(file) if file.is_file() else None


def read_by_view(folder: Path, views: Iterable[Mapping[str, str]]) -> dict[str, pd.DataFrame]:
    """The tables of those views that have one in the folder."""
    return {view["name"]: read_table(folder / view["file"]) for view in views if (folder / view["file"]).is_file()}


def read_metadata(file: Path, samples: pd.Index[str], given: Iterable[object]) -> pd.DataFrame | None:
    """The metadata as ngfa joined them with the samples. Labels are in the order of the given frames' categoricals."""
    if not file.is_file():
        return None
    orders: dict[str, list[str]] = {}
    for frame in given:
        for name, column in frame.items() if isinstance(frame, pd.DataFrame) else ():
            if isinstance(column.dtype, pd.CategoricalDtype):
                orders.setdefault(str(name), list(as_labels(column).categories))
    columns = json.loads(file.read_text(encoding="utf-8"))
    return pd.DataFrame({name: typed(cells, orders.get(name, [])) for name, cells in columns.items()}, samples)


def typed(cells: list[str | float | None], order: list[str]) -> object:
    labels = {cell for cell in cells if isinstance(cell, str)}
    if not labels:
        return pd.Series(cells, dtype=float).to_numpy()
    return pd.Categorical(cells, [level for level in order if level in labels] + sorted(labels.difference(order)))
