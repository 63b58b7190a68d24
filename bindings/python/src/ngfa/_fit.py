"""The command fit."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Literal

import pandas as pd

from ._errors import warn
from ._feather import as_labels
from ._folders import TemporaryFolder
from ._model import Model
from ._options import text
from ._request import Request
from ._tables import read_metadata
from ._types import File, Names, Sets, Table, Views
from ._views import Layer, described_in, view_arguments, with_files


def fit(
    views: Views,
    *,
    out: File | None = None,
    metadata: Table | None = None,
    layer: Layer = None,
    max_factors: int | None = None,
    likelihood: str | Mapping[str, str] | None = None,
    transform: str | Mapping[str, str] | None = None,
    top_features: int | Mapping[str, int] | None = None,
    scale: Literal["view", "feature"] | None = None,
    covariates: Names | None = None,
    groups: Names | None = None,
    survival: Names | None = None,
    outcome: str | None = None,
    sets: Sets | None = None,
    consensus: bool | None = None,
    resamples: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    **options: object,
) -> Model:
    """Finds the factors of the views. An argument that is None keeps ngfa's default.

    Args:
        views: a data frame, array or sparse matrix with a sample in each row, an AnnData or a file; a dictionary of
            those by name; a list of files; or a MuData.
        out: the folder for the results. Without one they last as long as the model that is returned.
        metadata: what is known about the samples. An AnnData's obs is used anyway.
        layer: the layer to take instead of X, in each AnnData that has it, or by view.
        max_factors: a ceiling on the factors. Their number is learned.
        likelihood: such as 'gaussian', 'binary', 'counts' or 'auto', for all views or by view.
        transform: such as 'log', 'log-normalise' or 'clr', for all views or by view.
        top_features: how many of the features that vary most to keep, for all views or by view.
        scale: whether each view or each feature is scaled to unit variance.
        covariates: columns of the metadata whose effects are fitted with the factors.
        groups: columns of the metadata by which each factor's mean and variance differ.
        survival: the column of times and the column of events, to test each factor against.
        outcome: a column of the metadata to learn to predict.
        sets: sets of features to test each factor against, as a file or as lists of members by name.
        consensus: whether the answer is the consensus of the refits, or one fit that they judge.
        resamples: the number of refits, which tell how stable each factor is. 0 gives one quick fit.
        seed: the seed of all randomness.
        threads: the most cores to keep busy. It changes no result.
        quiet: hides the progress and the summary, but no warning.
        options: any other flag of `ngfa fit`, as in smooth_over="month" or set={"search": False}.
    """
    named = {"max_factors": max_factors, "likelihood": likelihood, "transform": transform, "scale": scale}
    amounts = {"top_features": top_features, "consensus": consensus, "resamples": resamples, "seed": seed}
    design = {"covariates": covariates, "groups": groups, "survival": survival, "outcome": outcome, "sets": sets}
    given = {**options, **named, **amounts, **design, "metadata": metadata, "threads": threads, "quiet": quiet}
    return fitted(views, out, layer, given)


def fitted(views: Views, out: File | None, layer: Layer, options: Mapping[str, object]) -> Model:
    given = [options.get("metadata"), *described_in(views)]
    options = {**options, "covariates": against_first_levels(options.get("covariates"), given)}
    with Request() as request:
        folder = request.results(out)
        arguments = view_arguments(request, views, layer, options)
        request.run("fit", arguments, {**with_files(request, options), "out": folder})
        model = Model(folder) if out is not None else kept(folder)
        model.metadata = read_metadata(request.scratch / "metadata.json", model.scores.index, given)
    return model


def kept(results: Path) -> Model:
    """A model whose folder lasts as long as it does."""
    folder = TemporaryFolder()
    model = Model(results.rename(folder.path / "fit"))
    model._temporary = folder
    return model


def against_first_levels(covariates: object, given: list[object]) -> object:
    """The covariates, each categorical with its first level in use as the reference."""
    if not covariates:
        return covariates
    frames = [frame for frame in given if isinstance(frame, pd.DataFrame)]
    names = [name.strip() for name in text(covariates).split(",")]
    for place, name in enumerate(names):
        column = next((frame[name] for frame in frames if name in frame), None)
        if isinstance(column, pd.Series) and isinstance(column.dtype, pd.CategoricalDtype) and column.notna().any():
            first = as_labels(column).remove_unused_categories().categories[0]
            if "," in first:
                warn(f"Level '{first}' of '{name}' has a comma, so the reference is the level that sorts first.")
            else:
                names[place] = f"{name}:against={first}"
    return names
