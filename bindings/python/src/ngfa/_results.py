"""What the commands other than fit return."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from ._model import Model
from ._tables import read_by_view, read_optional, read_optional_records, read_table


@dataclass(frozen=True)
class Prediction:
    """What a model says about new samples.

    Attributes:
        scores: sample x factor.
        mean: for each view of the model, the predicted values.
        sd: their standard deviations, noise included.
        filled: with fill=True, each view given, with its holes filled.
        corrected: with remove=, each view given, less those covariates and factors.
        predicted_outcome: the outcome of each sample, if the fit learned one.
        associations: with metadata, the test of each factor against each column in these samples.
        retests: with metadata, whether each association of the fit holds in these samples.
        outcome: with metadata, how well the outcome is predicted in these samples.
    """

    scores: pd.DataFrame
    mean: dict[str, pd.DataFrame]
    sd: dict[str, pd.DataFrame]
    filled: dict[str, pd.DataFrame] = field(default_factory=dict)
    corrected: dict[str, pd.DataFrame] = field(default_factory=dict)
    predicted_outcome: pd.DataFrame | None = None
    associations: pd.DataFrame | None = None
    retests: pd.DataFrame | None = None
    outcome: pd.DataFrame | None = None

    @staticmethod
    def read(folder: Path, model: Model) -> Prediction:
        """Reads the folder of a prediction from this model."""
        views = model.summary["views"]
        return Prediction(
            read_table(folder / "scores.csv"),
            read_by_view(folder / "predicted", views),
            read_by_view(folder / "predicted-sd", views),
            read_by_view(folder / "filled", views),
            read_by_view(folder / "corrected", views),
            read_optional(folder / "predicted-outcome.csv"),
            read_optional_records(folder / "associations.csv"),
            read_optional_records(folder / "retests.csv"),
            read_optional_records(folder / "outcome.csv"),
        )


@dataclass(frozen=True, repr=False)
class Inspection:
    """How the views were read, in words, and the warnings that a fit would give about them."""

    text: str
    warnings: list[str]

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Study:
    """A study's folder, its measurements one in each row, and their means over the repeats."""

    folder: Path
    results: pd.DataFrame
    summary: pd.DataFrame
