"""Turns Python's objects into the command's arguments. anndata and mudata are never imported."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike, fspath
from typing import TYPE_CHECKING, Any, cast

import numpy as np
import pandas as pd

from ._errors import InputError
from ._feather import label, written_frame, written_metadata
from ._h5ad import NamedMatrix, as_numbers, is_sparse, require_real_matrix, written_matrix
from ._options import file_suffixes
from ._request import Request
from ._types import Table, View, Views

if TYPE_CHECKING:
    from anndata import AnnData
    from mudata import MuData

LONE_VIEW = "data"
Layer = str | Mapping[str, str] | None


def view_arguments(request: Request, views: Views, layer: Layer, options: Mapping[str, object]) -> list[str]:
    if isinstance(views, (str, PathLike)):
        views = [views]
    if isinstance(views, Sequence):
        if layer is not None or not all(isinstance(file, (str, PathLike)) for file in views):
            raise InputError("A list holds only files, with a layer as in 'FILE#counts'. Give others in a dictionary.")
        file_suffixes(options, [])
        return list(map(fspath, views))
    named = by_name(views)
    if any("=" in name or not name.strip() for name in named):
        raise InputError("A view's name cannot be empty or hold '='.")
    layers = chosen_layers(named, layer)
    suffixes = file_suffixes(options, named)
    arguments = []
    for name, view in named.items():
        if hasattr(view, "obs_names"):
            view = matrix_of(view, layers.get(name), shared_columns(views), name)
        arguments.append(f"{name}={written_view(request, view, f'view {name!r}')}{suffixes[name]}")
    return arguments


def is_mudata(views: object) -> bool:
    return not isinstance(views, pd.DataFrame) and hasattr(views, "mod")


def by_name(views: View | MuData | Mapping[str, View]) -> dict[str, Any]:
    named = getattr(views, "mod", None) if is_mudata(views) else views
    return {str(key): view for key, view in named.items()} if isinstance(named, Mapping) else {LONE_VIEW: views}


def shared_columns(views: MuData) -> pd.DataFrame | None:
    """What a MuData knows of its samples beyond its modalities."""
    if not is_mudata(views):
        return None
    shared: pd.DataFrame = views.obs[[name for name in views.obs if str(name).split(":")[0] not in views.mod]]
    return shared


def described_in(views: Views) -> list[pd.DataFrame]:
    """The obs of each AnnData and MuData among the views."""
    return [view.obs for view in [*by_name(views).values(), views] if hasattr(view, "obs_names")]


def chosen_layers(views: Mapping[str, Any], layer: Layer) -> Mapping[str, str]:
    def has(name: str, wanted: str) -> bool:
        return hasattr(views.get(name), "obs_names") and wanted in views[name].layers

    if isinstance(layer, str):
        if not any(has(name, layer) for name in views):
            raise InputError(f"No view has the layer '{layer}'.")
        return {name: layer for name in views if has(name, layer)}
    for name, wanted in (layer or {}).items():
        if not has(name, wanted):
            raise InputError(f"There is no view '{name}' with the layer '{wanted}'.")
    return layer or {}


def matrix_of(data: AnnData, layer: str | None, shared: pd.DataFrame | None, name: str) -> NamedMatrix:
    values = data.X if layer is None else data.layers[layer]
    if values is None:
        raise InputError(f"View '{name}' has no X. Choose a layer.")
    # The matrix may still lie in a file, or wait to be computed.
    for loader in ("to_memory", "compute"):
        values = getattr(values, loader)() if hasattr(values, loader) else values
    obs = data.obs if shared is None else data.obs.join(shared[[key for key in shared if key not in data.obs]])
    return NamedMatrix(values if is_sparse(values) else np.asarray(values), obs, data.var_names)


def written_view(request: Request, view: View | NamedMatrix, name: str) -> str:
    """The argument by which the command reads the view."""
    if isinstance(view, (str, PathLike)):
        return str(fspath(view))
    if isinstance(view, pd.DataFrame) and is_named_and_sparse(view):
        matrix = NamedMatrix(cast("Any", view).sparse.to_coo(), view[[]], [label(heading) for heading in view.columns])
        return written_matrix(matrix, request.file_for(name, "h5ad"), name)
    if isinstance(view, pd.DataFrame):
        return written_frame(view, request.file_for(name, "feather"), name)
    if isinstance(view, np.ndarray):
        return written_array(request, view, name)
    if isinstance(view, NamedMatrix) or is_sparse(view):
        matrix = view if isinstance(view, NamedMatrix) else NamedMatrix(view)
        return written_matrix(matrix, request.file_for(name, "h5ad", auto_likelihood=True), name)
    raise TypeError(f"A view is a data frame, an array, an AnnData or a file, not a {type(view).__name__}.")


def is_named_and_sparse(frame: pd.DataFrame) -> bool:
    """Whether all that the frame leaves out is zero, and its index is surely the samples' names."""
    sparse = all(isinstance(dtype, pd.SparseDtype) and dtype.fill_value == 0 for dtype in frame.dtypes)
    return sparse and not frame.empty and frame.index.inferred_type == "string" and frame.index.is_unique


def written_array(request: Request, array: np.ndarray[Any, Any], name: str) -> str:
    array = array.reshape(-1, 1) if array.ndim == 1 else array
    if array.ndim == 2 and array.dtype.kind in "OSU":
        array = parsed(pd.DataFrame(array), name)
    require_real_matrix(array, name)
    file = request.file_for(name, "npy")
    np.save(file, np.ma.filled(array.astype(float), np.nan) if np.ma.isMaskedArray(array) else as_numbers(array))
    return str(file)


def parsed(cells: pd.DataFrame, name: str) -> np.ndarray[Any, Any]:
    try:
        return np.asarray(cells.apply(pd.to_numeric), dtype=float)
    except (TypeError, ValueError) as failure:
        raise InputError(f"The array of {name} holds more than numbers: {failure}.") from failure


def metadata_argument(request: Request, metadata: Table) -> str:
    if isinstance(metadata, pd.DataFrame):
        return written_metadata(metadata, request.file_for("the metadata", "feather"), "the metadata")
    if isinstance(metadata, (str, PathLike)):
        return str(fspath(metadata))
    raise TypeError(f"The metadata are a data frame or a file, not a {type(metadata).__name__}.")


def with_files(request: Request, options: Mapping[str, Any]) -> dict[str, object]:
    """The options, with a file in the place of each table and each dictionary of sets."""
    given = dict(options)
    if given.get("metadata") is not None:
        given["metadata"] = metadata_argument(request, given["metadata"])
    if isinstance(frame := given.get("sample_map"), pd.DataFrame):
        given["sample_map"] = file = request.file_for("the sample map", "feather")
        is_numbered = frame.index.name is None and frame.index.dtype.kind in "iu"
        written_frame(frame.reset_index(drop=is_numbered).apply(as_texts), file, "the sample map")
    for key in ("sets", "informed_by"):
        if isinstance(given.get(key), Mapping):
            given[key] = written_sets(request, given[key], key)
    return given


def as_texts(column: pd.Series[Any]) -> pd.Series[Any]:
    return column.astype(object).map(label, na_action="ignore")


def written_sets(request: Request, sets: Mapping[str, Iterable[str]], key: str) -> str:
    lines = []
    for name, members in sets.items():
        fields = [str(name), "", *map(str, members)]
        if isinstance(members, str) or any(mark in field for field in fields for mark in "\t\r\n"):
            raise InputError(f"Set '{name}' of {key} must be a list of names, with no tab or line break in any.")
        lines.append("\t".join(fields) + "\n")
    file = request.file_for(f"the argument '{key}'", "gmt")
    file.write_text("".join(lines), encoding="utf-8")
    return str(file)
