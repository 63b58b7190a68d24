"""Opens the files of ExportsInPythonTest with anndata, mudata, scanpy and mofax. The model is SmallModel's."""

import sys
import warnings
from pathlib import Path

import anndata
import matplotlib
import mofax
import mudata
import numpy as np
import scanpy
from numpy.testing import assert_array_equal
from scipy import sparse

SAMPLES = ["S1", "Müller", "S3"]
FEATURES = ["a", "a-1", "β/x:a"]
SCORES = [[0, 1], [10, 11], [20, 21]]
DATA = np.array([[1, 0, 8], [0, np.nan, np.nan], [5, 6, 7]])


def check_model(data: anndata.AnnData | mudata.MuData) -> None:
    assert list(data.obs_names) == SAMPLES
    assert list(data.var_names) == FEATURES
    assert list(data.var["view"]) == ["rna", "rna", "β/x"]
    assert_array_equal(data.obsm["X_ngfa"], SCORES)
    assert_array_equal(data.obs["factor2"], [1, 11, 21])
    assert_array_equal(data.varm["LFs"], [[0, 1], [100, 101], [0, 1]])
    assert list(data.obs["kind"].astype(object).fillna("none")) == ["Tα", "B", "none"]
    assert_array_equal(data.obs["rna_mg_kg"], [2.5, np.nan, 4])
    about = data.uns["ngfa"]
    assert about["method"] == "cvi"
    assert about["variance_explained"].loc["rna"].to_dict() == {"factor1": 0.25, "factor2": -0.01, "total": 0.5}
    assert list(about["views"]["likelihood"]) == ["counts", "gaussian"]
    assert list(about["factors"]["kind"]) == ["main", "main"]


def check_h5ad(folder: Path) -> None:
    data = anndata.read_h5ad(folder / "data.h5ad")
    assert sparse.issparse(data.X)
    assert_array_equal(data.X.toarray(), DATA)
    bare = scanpy.read_h5ad(folder / "bare.h5ad")
    assert bare.X is None
    for one in [data, bare]:
        check_model(one)
        axes = scanpy.pl.embedding(one, "ngfa", color=["kind", "factor1"], show=False)
        assert sorted(axes[1].collections[0].get_offsets().tolist()) == SCORES
        one.write_h5ad(folder / "again.h5ad")


def check_h5mu(folder: Path) -> None:
    for name in ["bare", "data"]:
        data = mudata.read_h5mu(folder / f"{name}.h5mu")
        check_model(data)
        assert list(data.mod) == ["rna", "beta_x"]
        assert list(data["beta_x"].obs_names) == ["S1", "S3"]
        assert_array_equal(data["beta_x"].obsm["X_ngfa"], [SCORES[0], SCORES[2]])
        assert_array_equal(data[["S3", "Müller"]]["beta_x"].obsm["X_ngfa"], [SCORES[2]])
        data.write(folder / "again.h5mu")
    assert_array_equal(data["rna"].X.toarray(), DATA[:, :2])
    assert_array_equal(data["beta_x"].X, [[8], [7]])


def check_wide(folder: Path) -> None:
    for data in [anndata.read_h5ad(folder / "wide.h5ad"), mudata.read_h5mu(folder / "wide.h5mu")]:
        assert_array_equal(data.obs.loc["S1"].iloc[:700], range(700))
        given = data.uns["ngfa"]["renamed_columns"]["name"]
        assert given.to_dict() == {data.obs.columns[i]: "question " * 20 + str(i) for i in range(2)}


def check_mofa(folder: Path) -> None:
    whole, bare = (mofax.mofa_model(str(folder / f"{name}.hdf5")) for name in ["data", "bare"])
    for model in [whole, bare]:
        assert_array_equal(model.get_factors(), SCORES)
        assert_array_equal(model.get_weights(views="rna"), [[0, 1], [100, 101]])
        assert model.likelihoods == ["poisson", "gaussian"]
        assert [label.decode() for label in model.samples_metadata["kind"]] == ["Tα", "B", "NA"]
        assert model.get_r2()["R2"].max() == 25
        assert model.shape == (3, 3)
        model.samples_metadata = model.samples_metadata
    assert_array_equal(whole.data["rna"]["group1"], DATA[:, :2])
    assert np.isnan(bare.data["rna"]["group1"]).all()


def check_groups(folder: Path) -> None:
    model = mofax.mofa_model(str(folder / "groups.hdf5"))
    assert model.groups == ["a_b", "ungrouped"]
    assert model.shape == (3, 3)
    assert model.samples_metadata["group"].to_dict() == {"S1": "a_b", "S3": "a_b", "Muller": "ungrouped"}
    assert_array_equal(model.samples_metadata["rna:mg_kg"], [2.5, 4, np.nan])
    assert_array_equal(model.get_factors(groups="a_b"), [SCORES[0], SCORES[2]])
    assert_array_equal(model.data["rna"]["a_b"], DATA[[0, 2], :2])
    assert model.get_r2().groupby("Group")["R2"].max().to_dict() == {"a_b": 25, "ungrouped": 0}


if __name__ == "__main__":
    matplotlib.use("agg")
    warnings.simplefilter("ignore", FutureWarning)
    warnings.simplefilter("error", UserWarning)
    warnings.simplefilter("error", anndata.OldFormatWarning)
    for check in [check_h5ad, check_h5mu, check_wide, check_mofa, check_groups]:
        check(Path(sys.argv[1]))
