"""Writes Python's objects as files for the command. anndata is imported only if one of its objects is given."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._command import InputError
from ._frames import RowNumbers, level_text, written_metadata, written_view

if TYPE_CHECKING:
    from anndata import AnnData
    from mudata import MuData

File: TypeAlias = "str | PathLike[str]"
View: TypeAlias = "pd.DataFrame | NDArray[np.generic] | AnnData | File"
Views: TypeAlias = "View | MuData | Mapping[str, View] | Sequence[File]"

LONE_VIEW = "data"


def arguments(views: Views, metadata: pd.DataFrame | File | None, layer: str | None, folder: Path) -> list[str]:
    numbers = RowNumbers.of(views.values() if isinstance(views, Mapping) else [views])
    if isinstance(metadata, pd.DataFrame):
        metadata = written_metadata(metadata, numbers, f"{folder / 'metadata'}.csv")
    words = [] if metadata is None else ["--metadata=" + written(metadata, None, numbers, folder / "metadata")]
    if isinstance(views, (str, PathLike)):
        views = [views]
    if isinstance(views, Sequence):
        if layer is not None or not all(isinstance(file, (str, PathLike)) for file in views):
            raise InputError("A list holds only files, with a layer as in 'FILE#counts'. Give others in a dictionary.")
        return [*words, "--", *map(fspath, views)]
    named = by_name(views)
    if layer is not None and not any(layer in getattr(view, "layers", ()) for view in named.values()):
        raise InputError(f"No view has the layer '{layer}'.")
    if any("=" in name for name in named):
        raise InputError("A view's name cannot hold '='.")
    return [
        *words,
        "--",
        *(f"{name}={written(named[name], layer, numbers, folder / f'view{i}')}" for i, name in enumerate(named)),
    ]


def by_name(views: View | MuData | Mapping[str, View]) -> Mapping[str, View]:
    modalities = None if isinstance(views, pd.DataFrame) else getattr(views, "mod", None)
    if modalities is not None:
        return {name: with_shared_columns(data, views) for name, data in modalities.items()}
    return views if isinstance(views, Mapping) else {LONE_VIEW: views}


def with_shared_columns(modality: AnnData, whole: MuData) -> AnnData:
    from anndata import AnnData

    shared = [name for name in whole.obs if name not in modality.obs and str(name).split(":")[0] not in whole.mod]
    layers = {name: matrix for name, matrix in modality.layers.items() if name is not None}
    return AnnData(modality.X, modality.obs.join(whole.obs[shared]), modality.var[[]], layers=layers)


def written(view: View, layer: str | None, numbers: RowNumbers, stem: Path) -> str:
    """The argument by which the command reads the view."""
    if isinstance(view, (str, PathLike)):
        return fspath(view)
    if isinstance(view, np.ndarray):
        pd.DataFrame(view).to_csv(f"{stem}.csv", header=False, index=False, na_rep="NA")
        return f"{stem}.csv#separator=comma#decimal=point#header=no#row-names=no"
    if isinstance(view, pd.DataFrame):
        return written_view(view, numbers, f"{stem}.csv")
    if not hasattr(view, "obs_names"):
        raise TypeError(f"A view is a data frame, an array, an AnnData or a file, not a {type(view).__name__}.")
    import anndata

    # A new object leaves out all that is not needed, and writing cannot change the user's own.
    matrix = view.layers[layer] if layer is not None and layer in view.layers else view.X
    obs = view.obs.apply(lambda column: column if column.dtype.kind in "biuf" else as_labels(column))
    slim = anndata.AnnData(matrix, obs, view.var[[]])
    slim.obs_names, slim.var_names = slim.obs_names.astype(object), slim.var_names.astype(object)
    slim.write_h5ad(f"{stem}.h5ad")
    return f"{stem}.h5ad"


def as_labels(column: pd.Series[str]) -> pd.Categorical:
    labels = column.astype(object).map(level_text, na_action="ignore")
    return pd.Categorical(labels, pd.Index(labels.dropna().unique(), dtype=object))
