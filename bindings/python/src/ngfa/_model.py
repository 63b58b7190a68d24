"""The results of a fit."""

from __future__ import annotations

import json
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from ._annotate import annotate
from ._errors import InputError
from ._folders import TemporaryFolder
from ._html import summary_html
from ._tables import read_by_view, read_optional, read_optional_records, read_table

if TYPE_CHECKING:
    from anndata import AnnData
    from mudata import MuData

MODEL_FILE = "model.ngfa"


class Model:
    """The results of a fit, read from its folder when they are first used. A pickle carries the folder's files.

    A table that the fit did not write is None, or an empty dictionary if it is by view.

    Attributes:
        folder: the folder of the results, with report.html.
        summary: the content of summary.json.
        metadata: what was known of each sample, as ngfa joined it. A model from `load` has none.
    """

    def __init__(self, folder: Path) -> None:
        if not (folder / "summary.json").is_file() or not (folder / MODEL_FILE).is_file():
            raise InputError(f"'{folder}' does not hold the results of a fit.")
        self.folder = folder.resolve()
        self.summary: dict[str, Any] = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        self.metadata: pd.DataFrame | None = None
        self._temporary: TemporaryFolder | None = None

    def __repr__(self) -> str:
        views = ", ".join(view["name"] for view in self.summary["views"])
        place = "" if self._temporary else f", in {self.folder}"
        return f"<ngfa.Model: {self.summary['factors']} factors of {views}{place}>"

    def _repr_html_(self) -> str:
        return summary_html(self.summary, self.variance_explained, self.factors, self.associations, self.outcome)

    def __getstate__(self) -> dict[str, Any]:
        listed = self.folder / ".ngfa-files"
        if listed.is_file():
            files = [self.folder / name for name in listed.read_text(encoding="utf-8").splitlines()[1:]]
        else:
            files = [*self.folder.glob("*.*"), *self.folder.glob("*/*.csv")]
        contents = {file.relative_to(self.folder).as_posix(): file.read_bytes() for file in files if file.is_file()}
        return {"folder": None if self._temporary else str(self.folder), "files": contents, "metadata": self.metadata}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Opens the user's folder again if it still holds this fit. A pickle of release 1.1.0 has only that folder."""
        files: dict[str, bytes] = state.get("files", {})
        if state["folder"] is not None and (not files or holds(Path(state["folder"]), files[MODEL_FILE])):
            Model.__init__(self, Path(state["folder"]))
        else:
            kept = TemporaryFolder()
            for name, content in files.items():
                if (file := kept.path / name).resolve().is_relative_to(kept.path):
                    file.parent.mkdir(exist_ok=True)
                    file.write_bytes(content)
            Model.__init__(self, kept.path)
            self._temporary = kept
        self.metadata = state.get("metadata")

    @cached_property
    def scores(self) -> pd.DataFrame:
        """Sample x factor."""
        return self.table("scores")

    @cached_property
    def loadings(self) -> dict[str, pd.DataFrame]:
        """For each view, feature x factor."""
        return read_by_view(self.folder / "loadings", self.summary["views"])

    @cached_property
    def loadings_sd(self) -> dict[str, pd.DataFrame]:
        """For each view, the standard deviations of the loadings, if there were refits."""
        return read_by_view(self.folder / "loadings-sd", self.summary["views"])

    @cached_property
    def inclusion(self) -> dict[str, pd.DataFrame]:
        """For each view, the probability that each loading is not zero."""
        return read_by_view(self.folder / "inclusion", self.summary["views"])

    @cached_property
    def effects(self) -> dict[str, pd.DataFrame]:
        """For each view, feature x covariate."""
        return read_by_view(self.folder / "effects", self.summary["views"])

    @cached_property
    def effects_sd(self) -> dict[str, pd.DataFrame]:
        """For each view, the standard deviations of the effects."""
        return read_by_view(self.folder / "effects-sd", self.summary["views"])

    @cached_property
    def variance_explained(self) -> pd.DataFrame:
        """View x factor and total, as fractions."""
        return self.table("variance-explained")

    @cached_property
    def factors(self) -> pd.DataFrame | None:
        """Each factor's kind and stability, and whether it is reproducible."""
        return read_optional(self.folder / "factors.csv")

    @cached_property
    def held_out(self) -> pd.DataFrame | None:
        """How well each view is predicted in samples that were left out."""
        return read_optional(self.folder / "held-out.csv")

    @cached_property
    def sharing(self) -> pd.DataFrame | None:
        """The tests of which views share each factor."""
        return read_optional_records(self.folder / "sharing.csv")

    @cached_property
    def associations(self) -> pd.DataFrame | None:
        """The test of each factor against each column of the metadata."""
        return read_optional_records(self.folder / "associations.csv")

    @cached_property
    def outcome(self) -> pd.DataFrame | None:
        """How well the outcome is predicted in samples that were left out."""
        return read_optional_records(self.folder / "outcome.csv")

    @cached_property
    def enrichment(self) -> pd.DataFrame | None:
        """The tests of the sets that the fit was given."""
        return read_optional_records(self.folder / "enrichment.csv")

    def table(self, name: str) -> pd.DataFrame:
        """Any table of the fit, such as 'trace' or 'noise/rna', with its first column as the index."""
        return read_table(self.folder / f"{name}.csv")

    def annotate(self, data: AnnData | MuData, view: str | None = None) -> None:
        """Writes the results into an AnnData, or into a MuData and its modalities.

        The scores go into obsm['X_ngfa'] and the loadings into varm['ngfa_loadings'], with NaN for what was not fitted.
        uns['ngfa'] gets the tables 'factors' and 'variance_explained'.

        Args:
            data: the object, which is changed.
            view: the view whose loadings an AnnData gets. By default it is the one that has most of its features.
        """
        annotate(self, data, view)


def holds(folder: Path, model: bytes) -> bool:
    return (folder / MODEL_FILE).is_file() and (folder / MODEL_FILE).read_bytes() == model
