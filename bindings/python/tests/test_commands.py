"""Each command as a function, and its results as data frames."""

import pickle
import shutil
import tempfile
from pathlib import Path

import anndata
import mudata
import numpy as np
import pandas as pd
import pytest

import ngfa

Views = dict[str, pd.DataFrame]


def test_a_model_has_the_tables_of_its_findings(findings: ngfa.Model, sheet: pd.DataFrame) -> None:
    assert list(findings.metadata["arm"]) == list(sheet["arm"])
    assert list(findings.metadata["arm"].cat.categories) == ["low", "high"]
    assert set(findings.associations.query("q < 0.05")["column"]) == {"arm", "months"}
    assert findings.outcome.query("metric == 'auc'")["value"].iloc[0] > 0.9
    assert (findings.sharing["q"] < 0.05).all() and (findings.held_out["r2"] > 0.8).all()
    assert findings.loadings_sd["genes"].shape == findings.inclusion["genes"].shape == (20, 2)
    assert findings.enrichment is None and findings.effects == {}


def test_a_prediction_has_the_outcome_the_retests_and_the_data_handed_back(
    findings: ngfa.Model, views: Views, sheet: pd.DataFrame
) -> None:
    genes = views["genes"].copy()
    genes.iloc[0, 0] = np.nan
    new = ngfa.predict(findings, {"genes": genes}, metadata=sheet, fill=True, remove=["factor1"], quiet=True)
    assert abs(new.filled["genes"].iloc[0, 0] - views["genes"].iloc[0, 0]) < 1.2
    assert np.array_equal(new.filled["genes"][1:], genes[1:])
    assert new.corrected["genes"]["g1"].std() < 0.5
    assert ((new.predicted_outcome["arm=high"] > 0.5) == (sheet["arm"] == "high")).mean() > 0.9
    assert set(new.retests["holds"]) == {"yes"}


def test_a_pickled_model_needs_no_folder(findings: ngfa.Model, views: Views, tmp_path: Path) -> None:
    stored = pickle.dumps(ngfa.fit(views, out=tmp_path / "fit", resamples=0, quiet=True))
    assert pickle.loads(stored).folder == tmp_path / "fit"
    shutil.rmtree(tmp_path / "fit")
    assert (ngfa.compare(pickle.loads(stored), findings, quiet=True)["r"].abs() > 0.95).tolist() == [True, True]


def test_sets_are_tested_a_model_is_exported_and_views_are_inspected(
    findings: ngfa.Model, views: Views, tmp_path: Path
) -> None:
    sets = {"007": [f"g{i}" for i in range(0, 10, 2)], "=mixed": [f"g{i}" for i in range(7, 13)]}
    tests = ngfa.enrich(findings, sets, quiet=True)
    assert tests.loc[tests["p"].idxmin(), "set"] == "007" and "=mixed" in set(tests["set"])
    exported = anndata.read_h5ad(ngfa.export(findings, tmp_path / "fit.h5ad", views, quiet=True))
    assert exported.shape == (80, 40) and set(exported.obs["arm"]) == {"low", "high"}
    assert "Read 2 views of 80 samples" in repr(ngfa.inspect(views))
    assert "max-factors" in ngfa.methods("cvi")


def test_a_config_is_simulated_and_run(tmp_path: Path) -> None:
    config = tmp_path / "study.yaml"
    config.write_text(
        "repeats: 3\nmethods: [cvi]\nmetrics: [factors]\n"
        "datasets: {tiny: {simulator: sparse-factors, samples: 30, features: 20, views: {a: ss, b: s.}}}\n"
    )
    drawn = ngfa.simulate(config, set={"repeats": 1}, quiet=True)
    shapes = {name.split("/", 1)[1]: table.shape for name, table in drawn.items()}
    assert shapes == {"a": (30, 20), "b": (30, 20), "truth/a": (20, 2), "truth/b": (20, 2)}
    assert ngfa.run(config, tmp_path / "study", set={"repeats": 2}, quiet=True).summary["n"].tolist() == [2]


def test_the_papers_configs_come_with_the_package(tmp_path: Path) -> None:
    (tmp_path / "file").touch()
    with pytest.raises(ngfa.InputError, match="--quick or --full"):
        ngfa.paper(tmp_path, quick=True, full=True)
    with pytest.raises(ngfa.NgfaError, match=str(tmp_path / "file")):
        ngfa.paper(tmp_path / "file", quick=True, quiet=True)


def test_annotations_have_the_loadings_and_can_be_stored(findings: ngfa.Model, views: Views, tmp_path: Path) -> None:
    lipids = anndata.AnnData(views["lipids"].assign(new=0.0).iloc[::-1, ::-1].copy())
    findings.annotate(lipids)
    assert np.isnan(lipids.varm["ngfa_loadings"][0]).all()
    assert np.array_equal(lipids.varm["ngfa_loadings"][1:], findings.loadings["lipids"][::-1])
    with mudata.set_options(pull_on_update=False):
        both = mudata.MuData({name: anndata.AnnData(view) for name, view in views.items()})
    findings.annotate(both)
    assert np.array_equal(both["genes"].varm["ngfa_loadings"], findings.loadings["genes"])
    lipids.write_h5ad(tmp_path / "lipids.h5ad")
    assert list(anndata.read_h5ad(tmp_path / "lipids.h5ad").uns["ngfa"]["factors"]["reproducible"]) == ["yes", "yes"]


def test_the_summary_for_a_notebook_keeps_text_as_text(views: Views, sheet: pd.DataFrame) -> None:
    metadata = sheet[["arm"]].rename(columns={"arm": "<i>arm"})
    page = ngfa.fit({"<b>genes": views["genes"]}, metadata=metadata, resamples=0, quiet=True)._repr_html_()
    assert "2 factors in 80 samples of &lt;b&gt;genes" in page and "&lt;i&gt;arm" in page
    assert "<b>" not in page and "<i>" not in page


def test_messages_name_the_views_and_no_temporary_file(views: Views, capsys: pytest.CaptureFixture[str]) -> None:
    with pytest.warns(ngfa.NgfaWarning, match="^View 'lipids' has no sample names") as caught:
        model = ngfa.fit({**views, "lipids": views["lipids"].to_numpy()}, resamples=0)
    assert caught[0].filename == __file__
    ngfa.predict(model, {"genes": views["genes"]})
    shown = capsys.readouterr().err
    assert "Found 2 factors" in shown and "Scored 80 samples" in shown
    assert tempfile.gettempdir() not in shown + repr(model) + str(model.summary)
    with pytest.raises(ngfa.InputError, match="^View 'genes', row 1, "):
        ngfa.fit({"genes": views["genes"].assign(g3=np.inf)})
    with pytest.raises(ngfa.InputError, match="view 'lipids' looks transposed; if so, transpose it"):
        ngfa.fit({**views, "lipids": views["lipids"].T})


def test_quiet_hides_no_warning_about_the_joining_of_samples(
    views: Views, sheet: pd.DataFrame, capsys: pytest.CaptureFixture[str]
) -> None:
    with pytest.warns(ngfa.NgfaWarning) as caught:
        ngfa.fit({**views, "lipids": views["lipids"][10:]}, metadata=sheet[["arm"]][5:], resamples=0, quiet=True)
    said = " ".join(str(warning.message) for warning in caught)
    assert "70 of 80 samples are in every view" in said and "no row for 5 of 80" in said
    assert capsys.readouterr().err == ""


def test_the_first_level_of_a_categorical_is_the_reference(views: Views, sheet: pd.DataFrame) -> None:
    effects = ngfa.fit(views, metadata=sheet[["arm"]], covariates="arm", resamples=0, quiet=True).effects["genes"]
    assert list(effects) == ["arm=high"] and effects.loc["g0", "arm=high"] > 1
