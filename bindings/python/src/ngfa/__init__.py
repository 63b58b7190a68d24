"""Group factor analysis of data frames, AnnData and MuData, through the ngfa command.

The launcher is the one that the variable NGFA names, or else the one on the PATH.
"""

from __future__ import annotations

import shutil
import tempfile
import weakref
from os import PathLike
from pathlib import Path

import pandas as pd

from ._command import InputError, NgfaError, NgfaWarning, run
from ._inputs import Views, arguments
from ._results import Model, Prediction

__all__ = ["InputError", "Model", "NgfaError", "NgfaWarning", "Prediction", "fit", "load", "predict"]


def fit(
    views: Views,
    *,
    out: str | PathLike[str] | None = None,
    metadata: pd.DataFrame | str | PathLike[str] | None = None,
    layer: str | None = None,
    **options: object,
) -> Model:
    """Finds the factors of the views.

    Args:
        views: a data frame or array with a sample in each row, an AnnData or a file; a dictionary of those by name;
            a list of files; or a MuData.
        out: the folder for the results. Without one they last as long as the model that is returned.
        metadata: what is known about the samples. An AnnData's obs is used anyway.
        layer: the layer to take instead of X, in each AnnData that has it.
        options: the flags of `ngfa fit`, as in max_factors=10, covariates=["age", "sex"] or set={"search": False}.
    """
    with tempfile.TemporaryDirectory(prefix="ngfa-") as scratch:
        folder = Path(scratch, "fit") if out is None else Path(out)
        run("fit", arguments(views, metadata, layer, Path(scratch)), {**options, "out": folder})
        if out is not None:
            return Model(folder)
        kept = Path(tempfile.mkdtemp(prefix="ngfa-"))
        model = Model(folder.rename(kept / "fit"))
    weakref.finalize(model, shutil.rmtree, kept, True)
    return model


def load(folder: str | PathLike[str]) -> Model:
    """Opens the results of an earlier fit, from Python or from the command line."""
    return Model(Path(folder))


def predict(
    model: Model,
    views: Views = (),
    *,
    metadata: pd.DataFrame | str | PathLike[str] | None = None,
    layer: str | None = None,
    **options: object,
) -> Prediction:
    """Scores new samples and predicts every view from those given, which are named as in the fit."""
    with tempfile.TemporaryDirectory(prefix="ngfa-") as scratch:
        folder = Path(scratch, "prediction")
        given = arguments(views, metadata, layer, Path(scratch))
        run("predict", [str(model.folder), *given], {**options, "out": folder})
        return Prediction.read(folder, model)
