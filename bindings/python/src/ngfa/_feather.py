"""Writes data frames as Feather files. How their rows are named and joined is for ngfa's reader to decide."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError

ROWS_IN_BATCH = 4096


def written_frame(frame: pd.DataFrame, file: Path, name: str) -> str:
    """The argument by which the command reads the frame."""
    import pyarrow

    if frame.empty:
        raise InputError(f"There are no {'columns' if len(frame) else 'rows'} in {name}.")
    # Arrow's own conversion takes no heading twice and is slow on wide frames, so it gets only the index.
    index = pyarrow.Table.from_pandas(pd.DataFrame(index=plain_index(frame.index)))
    columns = [pyarrow.array(values, from_pandas=True) for values in plain_columns(frame, name)]
    headings = [*map(label, frame.columns), *index.column_names]
    table = pyarrow.Table.from_arrays([*columns, *index.columns], headings, metadata=index.schema.metadata)
    with pyarrow.OSFile(str(file), "wb") as sink, pyarrow.ipc.new_file(sink, table.schema) as writer:
        writer.write_table(table, ROWS_IN_BATCH)
    # Unnamed numbers may be no more than row numbers, but text such as '007' is always a name.
    return str(file) + ("#row-names=yes" if frame.index.dtype.kind not in "iu" else "")


def written_metadata(frame: pd.DataFrame, file: Path, name: str) -> str:
    """As written_frame. True and False are labels there, and keep Python's spelling."""
    frame = frame.copy(deep=False)
    for place, dtype in enumerate(frame.dtypes):
        if dtype.kind == "b":
            frame.isetitem(place, as_labels(frame.iloc[:, place]))
    return written_frame(frame, file, name)


def plain_columns(frame: pd.DataFrame, name: str) -> Iterable[object]:
    types = set(frame.dtypes)
    if len(types) == 1 and all(isinstance(dtype, np.dtype) and dtype.kind in "biuf" for dtype in types):
        return list(np.ascontiguousarray(frame.to_numpy().T))
    return (plain_values(column, name) for _, column in frame.items())


def plain_values(column: pd.Series[Any], name: str) -> pd.Series[Any] | pd.Categorical:
    """A column of a type that the reader knows."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        return as_labels(column)
    if isinstance(column.dtype, pd.SparseDtype):
        column = pd.Series(column.to_numpy(), name=column.name)
    if column.dtype.kind == "c":
        raise InputError(f"Column '{column.name}' of {name} holds complex numbers.")
    if column.dtype.kind not in "biufmM":
        column = column.astype(object).map(str, na_action="ignore").astype("string")
    return column


def plain_index(index: pd.Index[Any]) -> pd.Index[Any]:
    if isinstance(index, pd.MultiIndex):
        return pd.MultiIndex.from_arrays([plain_index(index.get_level_values(i)) for i in range(index.nlevels)])
    named = index.rename(None if index.name is None else str(index.name))
    return named if index.dtype.kind in "iuM" else named.astype(object).map(str, na_action="ignore")


def as_labels(column: pd.Series[Any]) -> pd.Categorical:
    """Labels as text, in the order of a categorical's levels."""
    coded = pd.Categorical(column if isinstance(column.dtype, pd.CategoricalDtype) else column.astype(object))
    places, levels = pd.factorize(pd.Index([label(level) for level in coded.categories], dtype=object))
    return pd.Categorical.from_codes(np.append(places, -1)[coded.codes].tolist(), levels)


def label(value: object) -> str:
    """A missing value turns whole numbers into floats, but level 1.0 is still the level 1 of other tables."""
    if isinstance(value, tuple):
        return "_".join(map(label, value))
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
