"""Reads the tables that the command writes."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from ._command import InputError

if TYPE_CHECKING:
    from anndata import AnnData
    from mudata import MuData

# The apostrophe that keeps a spreadsheet from running a name as a formula.
GUARD = re.compile(r"^'(?='* *[=+\-@\t\r])(?!'*[+-]\d+(\.\d+)?([eE][+-]?\d+)?$)")


def read_table(file: Path) -> pd.DataFrame:
    """Names stay as they are, even 007, NA and those that repeat."""
    header = pd.read_csv(file, header=None, nrows=1, dtype=str, na_filter=False).iloc[0]
    table = pd.read_csv(file, converters={0: str}, float_precision="round_trip")
    rows = pd.Index([GUARD.sub("", name) for name in table.iloc[:, 0]], name=header.iloc[0])
    return table.iloc[:, 1:].set_axis(rows).set_axis([GUARD.sub("", name) for name in header.iloc[1:]], axis=1)


class Model:
    """The results of a fit, read from its folder when they are first used."""

    def __init__(self, folder: Path) -> None:
        if not (folder / "summary.json").is_file() or not (folder / "model.ngfa").is_file():
            raise InputError(f"'{folder}' does not hold the results of a fit.")
        self.folder = folder.resolve()
        self.summary: dict[str, Any] = json.loads((folder / "summary.json").read_text(encoding="utf-8"))

    def __repr__(self) -> str:
        views = ", ".join(view["name"] for view in self.summary["views"])
        return f"<ngfa.Model: {self.summary['factors']} factors of {views}, in {self.folder}>"

    @cached_property
    def scores(self) -> pd.DataFrame:
        """Sample x factor."""
        return self.table("scores")

    @cached_property
    def loadings(self) -> dict[str, pd.DataFrame]:
        """For each view, feature x factor."""
        return by_view(self.folder / "loadings", self)

    def table(self, name: str) -> pd.DataFrame:
        """Any table of the fit, such as 'factors', 'variance-explained' or 'inclusion/rna'."""
        return read_table(self.folder / f"{name}.csv")

    def annotate(self, data: AnnData | MuData) -> None:
        """Puts the scores into data.obsm['X_ngfa'], with NaN for samples that were not fitted."""
        if not data.obs_names.is_unique or not data.obs_names.isin(self.scores.index).any():
            raise InputError("The object needs unique obs_names, among them samples of the fit.")
        data.obsm["X_ngfa"] = self.scores.reindex(data.obs_names).to_numpy()


@dataclass(frozen=True)
class Prediction:
    """The new samples' scores, and for each view of the model the predicted values and their standard deviations."""

    scores: pd.DataFrame
    mean: dict[str, pd.DataFrame]
    sd: dict[str, pd.DataFrame]

    @staticmethod
    def read(folder: Path, model: Model) -> Prediction:
        scores = read_table(folder / "scores.csv")
        return Prediction(scores, by_view(folder / "predicted", model), by_view(folder / "predicted-sd", model))


def by_view(folder: Path, model: Model) -> dict[str, pd.DataFrame]:
    return {view["name"]: read_table(folder / view["file"]) for view in model.summary["views"]}
