"""Writes matrices, sparse or dense, as the parts of an h5ad file that ngfa reads. It takes no anndata to do so."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ._errors import InputError
from ._feather import as_labels
from ._types import Matrix

if TYPE_CHECKING:
    import h5py


@dataclass(frozen=True)
class NamedMatrix:
    """A matrix with a sample in each row. The index of obs names the samples, and its columns describe them."""

    values: Matrix
    obs: pd.DataFrame | None = None
    features: list[str] | pd.Index[str] | None = None


def is_sparse(matrix: object) -> bool:
    return hasattr(matrix, "tocsr")


def require_real_matrix(matrix: Matrix, name: str) -> None:
    if matrix.ndim != 2:
        raise InputError(f"The array of {name} has the shape {matrix.shape}, but needs rows and columns.")
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"The array of {name} holds {matrix.dtype}, but needs real numbers.")


def written_matrix(matrix: NamedMatrix, file: Path, name: str) -> str:
    """The argument by which the command reads the matrix."""
    import h5py

    require_real_matrix(matrix.values, name)
    height, width = matrix.values.shape
    obs = pd.DataFrame(index=numbered("sample", height)) if matrix.obs is None else matrix.obs
    features = numbered("feature", width) if matrix.features is None else matrix.features
    with h5py.File(file, "w") as root:
        write_values(root, matrix.values)
        write_frame(root.create_group("obs"), obs)
        write_frame(root.create_group("var"), pd.DataFrame(index=features))
    return str(file) + "#row-names=no" * (matrix.obs is None) + "#header=no" * (matrix.features is None)


def numbered(word: str, count: int) -> list[str]:
    return [f"{word}{number}" for number in range(1, count + 1)]


def write_values(root: h5py.Group, values: Matrix) -> None:
    if not is_sparse(values):
        root["X"] = as_numbers(np.asarray(values))
        return
    compressed: Any = values
    compressed = compressed if compressed.format == "csc" else compressed.tocsr()
    group = root.create_group("X")
    group.attrs["encoding-type"] = f"{compressed.format}_matrix"
    group.attrs["shape"] = compressed.shape
    group["data"] = as_numbers(compressed.data[: compressed.nnz])
    group["indices"] = compressed.indices[: compressed.nnz]
    group["indptr"] = compressed.indptr


def as_numbers(values: np.ndarray[Any, Any]) -> np.ndarray[Any, Any]:
    return values if values.dtype.name in ("int32", "int64", "float32", "float64") else values.astype(float)


def write_frame(group: h5py.Group, frame: pd.DataFrame) -> None:
    headings = stored_headings(frame.columns)
    group.attrs["_index"] = "_index"
    group["_index"] = texts(frame.index)
    if headings:
        group.attrs["column-order"] = texts(headings)
    for heading, (_, column) in zip(headings, frame.items(), strict=True):
        if column.dtype == bool:
            group[heading] = column.to_numpy()
        elif column.dtype.kind in "iuf":
            group[heading] = column.to_numpy(dtype=float, na_value=np.nan)
        else:
            labels = as_labels(column)
            group[f"{heading}/codes"] = labels.codes.astype("int32")
            group[f"{heading}/categories"] = texts(labels.categories if len(labels.categories) else [""])


def stored_headings(columns: Iterable[object]) -> list[str]:
    """HDF5 takes a slash for a folder, and no name twice."""
    headings: dict[str, None] = {}
    for column in columns:
        heading = str(column).replace("/", "_")
        while heading in headings or heading in ("", ".", "_index"):
            heading += "_"
        headings[heading] = None
    return list(headings)


def texts(names: Iterable[object]) -> np.ndarray[Any, Any]:
    import h5py

    return np.array([str(name) for name in names], dtype=h5py.string_dtype())
