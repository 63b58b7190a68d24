"""The commands that look at views, or work with a fitted model."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Literal

import pandas as pd

from ._model import MODEL_FILE, Model
from ._request import Request
from ._results import Inspection, Prediction
from ._tables import read_records, read_table
from ._types import File, Names, Sets, Table, Views
from ._views import Layer, view_arguments, with_files


def load(folder: File) -> Model:
    """Opens the results of an earlier fit, from Python or from the command line."""
    return Model(Path(folder))


def model_argument(request: Request, model: Model) -> str:
    if not isinstance(model, Model):
        raise TypeError(f"A model comes from ngfa.fit or ngfa.load, but this is a {type(model).__name__}.")
    request.hide(model._temporary)
    return str(model.folder / MODEL_FILE)


def inspect(
    views: Views,
    *,
    metadata: Table | None = None,
    layer: Layer = None,
    out: File | None = None,
    quiet: bool = False,
    **options: object,
) -> Inspection:
    """Reads and checks the views as `fit` does, without fitting. With `out`, it writes them there as they were read."""
    with Request() as request:
        given = with_files(request, {**options, "metadata": metadata, "out": out, "quiet": quiet})
        return Inspection(
            request.text_of("inspect", view_arguments(request, views, layer, given), given), request.warnings
        )


def predict(
    model: Model,
    views: Views = (),
    *,
    metadata: Table | None = None,
    layer: Layer = None,
    fill: bool = False,
    remove: Names | None = None,
    out: File | None = None,
    quiet: bool = False,
    **options: object,
) -> Prediction:
    """Scores new samples and predicts every view, and any outcome, from the views given.

    Args:
        model: the fitted model.
        views: any of the model's views, as for `fit` and named as there.
        metadata: what is known about the new samples. The fit's findings are tested again with it.
        layer: the layer to take instead of X, in each AnnData that has it, or by view.
        fill: hands the views back with each hole at its prediction.
        remove: hands the views back less these covariates or factors.
        out: a folder to keep the tables and the report in.
        quiet: hides the progress and the summary, but no warning.
        options: any other flag of `ngfa predict`.
    """
    given = {**options, "metadata": metadata, "fill": fill, "remove": remove, "quiet": quiet}
    with Request() as request:
        return Prediction.read(predicted(request, model, views, layer, {**given, "out": request.results(out)}), model)


def predicted(request: Request, model: Model, views: Views, layer: Layer, options: Mapping[str, object]) -> Path:
    """Runs the command, and returns the folder that the option out names."""
    arguments = [model_argument(request, model), *view_arguments(request, views, layer, options)]
    request.run("predict", arguments, with_files(request, options))
    return Path(str(options["out"]))


def compare(
    first: Model,
    second: Model,
    *,
    by: Literal["loadings", "scores"] | None = None,
    out: File | None = None,
    quiet: bool = False,
    **options: object,
) -> pd.DataFrame:
    """Pairs the factors of two fits, and returns each factor of the first with its partner and their correlation."""
    with Request() as request:
        folder = request.results(out)
        models = [model_argument(request, first), model_argument(request, second)]
        request.run("compare", models, {**options, "by": by, "out": folder, "quiet": quiet})
        return read_table(folder / "matches.csv")


def enrich(
    model: Model,
    sets: Sets,
    *,
    min_size: int | None = None,
    max_size: int | None = None,
    match_features: Literal["exact", "loose"] | None = None,
    out: File | None = None,
    quiet: bool = False,
    **options: object,
) -> pd.DataFrame:
    """Tests which sets of features each factor loads on, and returns a row for each test.

    The sets are a file, such as a GMT file, or a dictionary of their members by name. Those with `min_size` to
    `max_size` members in a view are tested.
    """
    given = {**options, "sets": sets, "min_size": min_size, "max_size": max_size, "match_features": match_features}
    with Request() as request:
        folder = request.results(out)
        arguments = [model_argument(request, model)]
        request.run("enrich", arguments, {**with_files(request, given), "out": folder, "quiet": quiet})
        return read_records(folder / "enrichment.csv")


def export(
    model: Model,
    out: File,
    views: Views = (),
    *,
    format: Literal["h5ad", "h5mu", "mofa"] | None = None,
    metadata: Table | None = None,
    layer: Layer = None,
    force: bool = False,
    quiet: bool = False,
    **options: object,
) -> Path:
    """Writes the model as a file that scanpy, muon, MOFA2 or mofax opens, and returns its path.

    Give the fit's views to add their data. The metadata default to the fit's, and the format to the file's ending.
    """
    given = {**options, "format": format, "out": Path(out), "force": force, "quiet": quiet}
    with Request() as request:
        arguments = [model_argument(request, model), *view_arguments(request, views, layer, given)]
        known = model.metadata if metadata is None else metadata
        request.run("export", arguments, with_files(request, {**given, "metadata": known}))
    return Path(out)


def methods(*names: str, **options: object) -> str:
    """Describes these methods, or else all methods and priors, with each setting that `set=` takes. Print the text."""
    with Request() as request:
        return request.text_of("methods", names, options)
