"""Runs the installed package against the launcher that NGFA names."""

import gc
from pathlib import Path

import anndata
import mudata
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import ngfa

SAMPLES = ["007", "NA", "=1+1", "Müller, A", *(f"s{i}" for i in range(56))]
TRUTH = np.random.default_rng(1).normal(size=len(SAMPLES))
QUICK = {"resamples": 0, "threads": 1, "quiet": True}


def view(prefix: str, seed: int) -> pd.DataFrame:
    random = np.random.default_rng(seed)
    values = np.outer(TRUTH, random.normal(size=12)) + random.normal(0, 0.3, (len(SAMPLES), 12))
    return pd.DataFrame(values, SAMPLES, ["-80C", *(f"{prefix}{i}" for i in range(11))])


def follows_truth(scores: np.ndarray) -> bool:
    return abs(np.corrcoef(scores[:, 0], TRUTH)[0, 1]) > 0.9


def test_frames_are_fitted_loaded_and_predicted(tmp_path: Path) -> None:
    genes, lipids = view("g", 2), view("l", 3)
    genes.iloc[5, 3] = np.nan
    metadata = pd.DataFrame({"sample": SAMPLES, "dose": TRUTH})
    ngfa.fit({"-genes": genes, "a/b": lipids[::-1]}, out=tmp_path, metadata=metadata, set={"search": False}, **QUICK)
    model = ngfa.load(tmp_path)
    assert list(model.scores.index) == SAMPLES
    assert follows_truth(model.scores.to_numpy())
    assert list(model.loadings["a/b"].index) == list(lipids.columns)
    assert model.summary["settings"]["search"] is False
    assert model.table("factors").loc["factor1", "kind"] == "main"
    assert "dose" in (tmp_path / "report.html").read_text(encoding="utf-8")

    prediction = ngfa.predict(model, {"-genes": genes[:10]}, quiet=True)
    assert ((prediction.mean["a/b"] - lipids[:10]).abs() < 4 * prediction.sd["a/b"]).all(axis=None)


def test_mudata_is_fitted_from_a_layer_and_left_as_it_was() -> None:
    rna = anndata.AnnData(view("g", 2) * 0, layers={"kept": sparse.csr_matrix(view("g", 2))})
    rna.obs["note"] = pd.Series(["a", None, 3] * 20, SAMPLES, dtype=object)
    with mudata.set_options(pull_on_update=False):
        data = mudata.MuData({"rna": rna, "protein": anndata.AnnData(view("p", 3).iloc[:50, 1:])})
    data.obs["donor_name"] = ["A", "B"] * 30
    model = ngfa.fit(data, layer="kept", **QUICK)
    model.annotate(data)
    assert follows_truth(data.obsm["X_ngfa"])
    assert model.table("variance-explained")["total"].gt(0.5).to_dict() == {"rna": True, "protein": True}
    assert "donor_name" in (model.folder / "report.html").read_text(encoding="utf-8")
    assert rna.obs["note"].dtype == object

    folder = model.folder
    del model
    gc.collect()
    assert not folder.exists()


def test_warnings_and_errors_are_raised_as_pythons_own(monkeypatch: pytest.MonkeyPatch) -> None:
    with pytest.warns(ngfa.NgfaWarning, match="max-iterations"):
        model = ngfa.fit(view("g", 2).to_numpy(), max_iterations=1, **QUICK)
    assert model.scores.index[0] == "sample1"
    with pytest.raises(ngfa.InputError, match="no option '--max-factor'"):
        ngfa.fit(view("g", 2), max_factor=3)
    with pytest.raises(ValueError, match="No view has the layer 'counts'"):
        ngfa.fit(anndata.AnnData(view("g", 2)), layer="counts")
    with pytest.raises(ngfa.InputError, match="does not hold the results"):
        ngfa.load("nowhere")
    monkeypatch.setenv("JAVA_OPTS", "-XX:NoSuchOption")
    with pytest.raises(ngfa.NgfaError, match="Unrecognized VM option"):
        ngfa.fit("genes.csv", quiet=True)
    monkeypatch.setenv("NGFA", "nowhere")
    with pytest.raises(ngfa.NgfaError, match="was not found"):
        ngfa.fit("genes.csv")
