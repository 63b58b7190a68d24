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


def fitted(views: dict[str, pd.DataFrame], **options: object) -> ngfa.Model:
    return ngfa.fit(views, max_factors=3, set={"search": False}, **options, **QUICK)


def is_shared(model: ngfa.Model) -> bool:
    return bool(model.table("variance-explained")["factor1"].gt(0.5).all())


@pytest.mark.parametrize("rows", [slice(None, None, -1), TRUTH > -1, np.argsort(TRUTH)])
def test_a_sorted_or_filtered_frame_is_joined_by_its_index(rows: slice | np.ndarray) -> None:
    genes, lipids = (view(name, seed).reset_index(drop=True) for name, seed in [("g", 2), ("l", 3)])
    sheet = pd.DataFrame({"arm": ["a", "b"] * 30})
    model = fitted({"genes": genes, "lipids": lipids.iloc[rows]}, metadata=sheet, covariates="arm")
    assert list(model.scores.index) == [str(row) for row in range(60)]
    assert is_shared(model)


@pytest.mark.parametrize("names", [SAMPLES[4:], range(1001, 1057)])
@pytest.mark.parametrize("renumbered", [False, True])
def test_a_column_of_names_comes_before_row_numbers(names: list[str] | range, renumbered: bool) -> None:
    genes, lipids = (view(name, seed)[4:].set_axis(list(names)) for name, seed in [("g", 2), ("l", 3)])
    genes, lipids = (frame.reset_index(names="sample_id") for frame in [genes, lipids[::-1]])
    model = fitted({"genes": genes, "lipids": lipids.sort_values("l0", ignore_index=renumbered)})
    assert list(model.scores.index) == list(map(str, names))
    assert len(model.loadings["lipids"]) == 12
    assert is_shared(model)


def test_untouched_frames_are_matched_by_position_and_levels_of_an_index_are_names() -> None:
    for names in [SAMPLES, list(range(1, 61)), list(range(1060, 1000, -1))]:
        model = fitted({"genes": view("g", 2).set_axis(names), "lipids": view("l", 3).reset_index(drop=True)})
        assert list(model.scores.index) == list(map(str, names))
        assert is_shared(model)
    model = fitted({"genes": view("g", 2).set_axis(pd.MultiIndex.from_product([["P1", "P2"], range(30)]))})
    assert (model.scores.index[31], len(model.loadings["genes"])) == ("P2_1", 12)


@pytest.mark.parametrize("named_by_column", [False, True])
def test_a_categorical_holds_labels_in_fit_and_prediction(named_by_column: bool) -> None:
    batch = np.arange(60) % 3 + 1
    genes = view("g", 2).add(5.0 * (batch == 2), axis=0).assign(plate=pd.Categorical(batch))
    sheet = pd.DataFrame({"batch": pd.Categorical(batch / 1), "age": np.arange(60) % 7}, SAMPLES)
    sheet = sheet.assign(sample=SAMPLES).reset_index(drop=True) if named_by_column else sheet
    model = fitted({"genes": genes}, metadata=sheet, covariates=["batch", "age"])
    effects = model.table("effects/genes")
    assert list(effects.columns) == ["batch=2", "batch=3", "age"]
    assert "plate" not in effects.index
    assert abs(effects["batch=2"].mean() - 5) < 0.3
    predicted = ngfa.predict(model, metadata=sheet, quiet=True).mean["genes"].mean(axis=1)
    assert abs(predicted[batch == 2].mean() - predicted[batch == 3].mean() - 5) < 0.3
    assert sheet["batch"].iloc[0] == 1 and genes["plate"].iloc[0] == 1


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
