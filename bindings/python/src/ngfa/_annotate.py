"""Writes a model's results into AnnData and MuData objects."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import pandas as pd

from ._errors import InputError, warn

if TYPE_CHECKING:
    from anndata import AnnData
    from mudata import MuData

    from ._model import Model


def annotate(model: Model, data: AnnData | MuData, view: str | None) -> None:
    if not data.obs_names.is_unique or not data.obs_names.isin(model.scores.index).any():
        raise InputError("The object needs unique obs_names, among them samples of the fit.")
    if view is not None and view not in model.loadings:
        raise InputError(f"The model has no view '{view}'. It has {list(model.loadings)}.")
    modalities = getattr(data, "mod", None)
    for part in [data, *(modalities or {}).values()]:
        part.obsm["X_ngfa"] = model.scores.reindex(part.obs_names).to_numpy(dtype=float)
    parts = modalities or {view or likeliest_view(model.loadings, data.var_names): data}
    for name, part in parts.items():
        if name in model.loadings:
            part.varm["ngfa_loadings"] = aligned(model.loadings[name], part.var_names).to_numpy(dtype=float)
    tables = {"factors": model.factors, "variance_explained": model.variance_explained}
    data.uns["ngfa"] = {name: storable(table) for name, table in tables.items() if table is not None}


def likeliest_view(loadings: Mapping[str, pd.DataFrame], features: pd.Index[str]) -> str | None:
    shared = {name: table.index.isin(features).sum() for name, table in loadings.items()}
    best = [name for name, count in shared.items() if 0 < count == max(shared.values())]
    if len(best) > 1:
        warn(f"The views {best} have these features alike, so no loadings were written. Choose one with view=.")
    return best[0] if len(best) == 1 else None


def aligned(loadings: pd.DataFrame, features: pd.Index[str]) -> pd.DataFrame:
    """Features that share a name are matched in their order."""

    def counted(names: pd.Index[str]) -> pd.MultiIndex:
        column = pd.Series(list(names), dtype=object)
        return pd.MultiIndex.from_arrays([column, column.groupby(column).cumcount()])

    return loadings.set_axis(counted(loadings.index)).reindex(counted(features))


def storable(table: pd.DataFrame) -> pd.DataFrame:
    """anndata cannot write a column that mixes text with NaN."""
    texts = {name: column.fillna("").astype(object) for name, column in table.items() if column.dtype.kind == "O"}
    stored = table.assign(**{str(name): column for name, column in texts.items()})
    return stored.set_axis(table.index.astype(object))
