"""Writes data frames as Feather files. How their rows are named and joined is for ngfa's reader to decide."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.extensions import ExtensionArray

from ._errors import InputError

ROWS_IN_BATCH = 4096


def written_frame(frame: pd.DataFrame, file: Path, name: str) -> str:
    """The argument by which the command reads the frame."""
    import pyarrow

    if frame.empty:
        raise InputError(f"There are no {'columns' if len(frame) else 'rows'} in {name}.")
    # Arrow takes no heading twice, so the columns get theirs only once they are converted.
    plain = frame.copy(deep=False).set_axis([f"__column_{place}__" for place in range(frame.shape[1])], axis=1)
    for place, dtype in enumerate(frame.dtypes):
        if not isinstance(dtype, np.dtype) or dtype.kind not in "biufmM":
            plain.isetitem(place, plain_values(frame.iloc[:, place], name))
    table = pyarrow.Table.from_pandas(plain.set_axis(plain_index(frame.index)), nthreads=1)
    headings = [*map(label, frame.columns), *table.column_names[frame.shape[1] :]]
    table = table.rename_columns(headings).replace_schema_metadata(table.schema.metadata)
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


def plain_values(column: pd.Series[Any], name: str) -> ExtensionArray:
    """A column of a type that the reader knows."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        return as_labels(column)
    if isinstance(column.dtype, pd.SparseDtype):
        column = pd.Series(column.to_numpy(), name=column.name)
    if column.dtype.kind == "c":
        raise InputError(f"Column '{column.name}' of {name} holds complex numbers.")
    if column.dtype.kind not in "biufmM":
        column = column.astype(object).map(str, na_action="ignore").astype("string")
    values: ExtensionArray = column.array
    return values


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
