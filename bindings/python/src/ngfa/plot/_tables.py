"""The parts of a model's tables that the plots draw."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from .._commands import model_argument
from .._errors import InputError
from .._model import Model
from .._request import Request
from .._tables import read_metadata, read_records
from .._types import Table
from .._views import metadata_argument
from ._drawing import require

MOST_FACTORS = 20
NO_METADATA = "The model keeps no metadata. Give them as metadata=."


def chosen_factors(model: Model, factors: Sequence[str] | None) -> list[str]:
    known = list(model.scores.columns)
    if not known:
        raise InputError("The model has no factors, so there is nothing to draw.")
    chosen = [factors] if isinstance(factors, str) else list(factors or known[:MOST_FACTORS])
    for factor in chosen:
        require(factor, known, "factor")
    return chosen


def tests_of(model: Model, survival: bool) -> pd.DataFrame:
    """The tests against censored times, or all others."""
    tests = model.associations
    chosen = None if tests is None else tests[(tests["test"] == "cox") == survival]
    if chosen is None or chosen.empty:
        needed = "survival=[TIME, EVENT]" if survival else "metadata that have a column to test"
        raise InputError(f"The model has no such tests. Fit it with {needed}.")
    return chosen


def joined_tables(model: Model, metadata: Table | None) -> tuple[pd.DataFrame | None, pd.DataFrame]:
    """The metadata by sample, and the Kaplan-Meier curves, both from ngfa itself."""
    given = model.metadata if metadata is None else metadata
    if given is None:
        raise InputError(NO_METADATA)
    with Request() as request:
        request.send(["plot-tables", model_argument(request, model), metadata_argument(request, given)], {}, set())
        joined = read_metadata(request.scratch / "metadata.json", model.scores.index, [given])
        return joined, read_records(request.scratch / "curves.csv")


def by_sample(model: Model, metadata: Table | None) -> pd.DataFrame:
    """The scores beside the metadata."""
    known = model.metadata if metadata is None else joined_tables(model, metadata)[0]
    return model.scores if known is None else model.scores.join(known[known.columns.difference(model.scores.columns)])
