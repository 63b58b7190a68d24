"""Writes data frames as text, in a way that keeps their rows' names and their categoricals."""

from __future__ import annotations

import re
from collections.abc import Iterable
from enum import Enum
from pathlib import Path

import pandas as pd

ID_HEADING = re.compile(r"(?i:(.*[ _.-])?id|(sample|patient|subject|donor)([ _.-]?(id|no|number))?)|.*[a-z]I[dD]")


class RowNumbers(Enum):
    """What the views' indices mean where they are whole numbers without a name, as by default."""

    UNTOUCHED = "No frame was sorted or filtered, so those that count from 0 say no more than the rows' order."
    KEY = "Some frame was sorted or filtered, and the frames have nothing else to be joined by."
    FALLBACK = "Some frame was sorted or filtered, but each may have a column of names, which then comes first."

    @staticmethod
    def of(views: Iterable[object]) -> RowNumbers:
        numbered = [view for view in views if isinstance(view, pd.DataFrame) and is_numbered(view)]
        if all(is_untouched(frame) or has_own_numbers(frame, numbered) for frame in numbered):
            return RowNumbers.UNTOUCHED
        return RowNumbers.FALLBACK if all(map(may_have_names, numbered)) else RowNumbers.KEY


def is_numbered(frame: pd.DataFrame) -> bool:
    return frame.index.name is None and frame.index.dtype.kind in "iu"


def is_untouched(frame: pd.DataFrame) -> bool:
    return isinstance(frame.index, pd.RangeIndex) and frame.index.equals(pd.RangeIndex(len(frame)))


def has_own_numbers(frame: pd.DataFrame, others: Iterable[pd.DataFrame]) -> bool:
    """Whether the index names the rows of an untouched frame in its own way: from 1, or by other numbers entirely."""
    own = frame.index.equals(pd.RangeIndex(1, len(frame) + 1)) or frame.index.min() >= len(frame)
    return bool(own) and any(is_untouched(other) and len(other) == len(frame) for other in others)


def may_have_names(frame: pd.DataFrame) -> bool:
    return any(
        dtype.kind not in "biuf" or (dtype.kind in "iu" and ID_HEADING.fullmatch(str(name)) is not None)
        for name, dtype in frame.dtypes.items()
    )


def written_view(frame: pd.DataFrame, numbers: RowNumbers, file: str) -> str:
    """The argument by which the command reads the frame. It leaves categoricals out, since they come as text."""
    if not is_numbered(frame) or numbers is RowNumbers.KEY:
        index, names = True, "yes"
    else:
        index = numbers is RowNumbers.FALLBACK or not is_untouched(frame)
        names = "auto" if may_have_names(frame) else "yes" if index else "no"
    if any(dtype.kind in "biuf" for dtype in frame.dtypes):
        frame = frame.copy(deep=False)
        for place, dtype in enumerate(frame.dtypes):
            column = frame.iloc[:, place]
            if isinstance(dtype, pd.CategoricalDtype) and not column.is_unique:
                frame.isetitem(place, column.map(lambda level: f"level {level}", na_action="ignore").array)
    return written(frame, index, names, file)


def written_metadata(frame: pd.DataFrame, numbers: RowNumbers, file: str) -> str:
    """As written_view. Categoricals are declared in a row of types, as QIIME does."""
    frame = frame.copy(deep=False)
    types = ["categorical" if isinstance(dtype, pd.CategoricalDtype) else "" for dtype in frame.dtypes]
    for place in (place for place, kind in enumerate(types) if kind):
        frame.isetitem(place, frame.iloc[:, place].map(level_text, na_action="ignore").array)
    # An untouched frame has its names in a column, unless the views go by their numbers and its first cannot be names.
    first = frame.iloc[:, 0] if frame.shape[1] else pd.Series([0.0])
    by_column = numbers is RowNumbers.UNTOUCHED or (first.is_unique and first.dtype.kind != "f")
    index = not (is_numbered(frame) and is_untouched(frame) and by_column)
    certain = not is_numbered(frame) or (numbers is RowNumbers.KEY and not is_untouched(frame))
    declared = ",".join([*[""] * index, *types, "#q2:types\n"]) if any(types) else ""
    return written(frame, index, "yes" if certain else "auto", file, declared)


def level_text(level: object) -> str:
    """A missing value turns whole numbers into floats, but level 1.0 is still the level 1 of other tables."""
    return str(int(level) if isinstance(level, float) and level.is_integer() else level)


def written(frame: pd.DataFrame, index: bool, names: str, file: str, below_header: str = "") -> str:
    if frame.index.nlevels > 1:
        first = frame.index.get_level_values(0)
        frame = frame.set_axis(first if first.is_unique else ["_".join(map(str, row)) for row in frame.index])
    with Path(file).open("w", encoding="utf-8", newline="") as text:
        frame.iloc[:0].to_csv(text, index=index, index_label="", lineterminator="\n")
        text.write(below_header)
        frame.to_csv(text, header=False, index=index, na_rep="NA", lineterminator="\n")
    return f"{file}#separator=comma#decimal=point#header=yes#row-names={names}"
