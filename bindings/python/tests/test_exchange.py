"""Names, labels, missing values and sparsity arrive as they were."""

from pathlib import Path

import anndata
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import ngfa

Views = dict[str, pd.DataFrame]


def as_read(view: object, folder: Path) -> pd.DataFrame:
    ngfa.inspect({"v": view}, out=folder, force=True, quiet=True)
    return pd.read_csv(folder / "as-read" / "v.csv", index_col=0, float_precision="round_trip")


@pytest.mark.parametrize(
    "kind",
    [np.asarray, np.asfortranarray, np.ma.masked_invalid, sparse.csr_matrix, sparse.csc_array, sparse.coo_array]
    + [pd.DataFrame, lambda values: values.astype(object), lambda values: pd.DataFrame(values).convert_dtypes()],
)
def test_numbers_arrive_exactly(kind: type, views: Views, tmp_path: Path) -> None:
    values = views["genes"].clip(lower=0).to_numpy(copy=True)
    values[3, 4] = np.nan
    assert np.array_equal(as_read(kind(values), tmp_path), values, equal_nan=True)


def test_distinct_whole_numbers_in_the_first_column_are_values(views: Views, tmp_path: Path) -> None:
    frame = views["genes"].reset_index(drop=True).rename(columns={"g0": "TP53"}).assign(TP53=np.arange(80)[::-1] * 3)
    assert np.array_equal(as_read(frame, tmp_path), frame)


def test_a_heading_may_repeat_and_a_sparse_frame_keeps_its_names(views: Views, tmp_path: Path) -> None:
    twice = views["genes"].rename(columns={"g1": "g0"})
    assert list(ngfa.fit(twice, resamples=0, quiet=True).loadings["data"].index) == list(twice.columns)
    thin = views["genes"].clip(lower=0)
    assert as_read(thin.astype(pd.SparseDtype(float, 0)), tmp_path).to_dict() == thin.to_dict()


def test_a_sparse_matrix_is_never_made_dense(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_OPTS", "-Xmx300m -XX:TieredStopAtLevel=1")
    counts = sparse.eye(12_000, format="csr") + sparse.eye(12_000, k=1, format="csr")
    assert "12000 features" in ngfa.inspect(counts, quiet=True).text.replace(",", "")


def test_metadata_keep_their_types(views: Views) -> None:
    sheet = pd.DataFrame(
        {
            "band": pd.cut(np.arange(80), 2),
            "smoker": [True, False] * 40,
            "visits": pd.array([1, None, 2, 7] * 20, dtype="Int64"),
            "plate": pd.Categorical([10, 2, None, 2] * 20),
            "mixed": ["a", 3, None, "a"] * 20,
        },
        views["genes"].index,
    )
    for model in [
        ngfa.fit(views, metadata=sheet, resamples=0, quiet=True),
        ngfa.fit(anndata.AnnData(views["genes"], obs=sheet), resamples=0, quiet=True),
    ]:
        known = model.metadata
        assert list(known["band"].cat.categories) == list(map(str, sheet["band"].cat.categories))
        assert list(known["smoker"].str.lower()[:2]) == ["true", "false"]
        assert np.array_equal(known["visits"][:4], [1, np.nan, 2, 7], equal_nan=True)
        assert list(known["plate"].cat.categories) == ["2", "10"] and known["plate"].isna().sum() == 20
        assert known["mixed"].value_counts().to_dict() == {"a": 40, "3": 20}


def test_settings_go_by_view_and_only_sparse_matrices_have_their_likelihood_chosen(views: Views) -> None:
    counts = np.exp(views["genes"] / 2).round()
    given = {"dense": counts, "sparse": sparse.csr_matrix(counts), "turned": np.exp(views["lipids"]).T}
    by_view = {"samples_in": {"turned": "columns"}, "top_features": {"turned": 7}, "transform": {"turned": "log"}}
    with pytest.warns(ngfa.NgfaWarning, match="View 'sparse' has no sample names"):
        model = ngfa.fit(given, **by_view, resamples=0, quiet=True)
    assert model.summary["settings"]["likelihood"] == "gaussian,sparse=counts"
    assert [len(model.loadings[name]) for name in given] == [20, 20, 7]
    with pytest.raises(ngfa.InputError, match="top_features names a view 'gens'"):
        ngfa.fit(views, top_features={"gens": 5})


def test_a_sample_map_may_be_a_frame(views: Views) -> None:
    lipids = views["lipids"].set_axis(range(101, 181))
    tubes = pd.DataFrame({"lipids": lipids.index, "genes": views["genes"].index}, views["genes"].index)
    assert "Read 2 views of 80 samples" in ngfa.inspect({**views, "lipids": lipids}, sample_map=tubes).text


@pytest.mark.parametrize(
    ("view", "words"),
    [
        (np.zeros((3, 3, 3)), r"view 'v' has the shape \(3, 3, 3\)"),
        (np.array([["a", "b"]]), "view 'v' holds more than numbers"),
        (pd.DataFrame({"z": [1j, 2j]}), "Column 'z' of view 'v' holds complex"),
        (pd.DataFrame(), "no rows in view 'v'"),
        (anndata.AnnData(shape=(3, 2)), "View 'v' has no X"),
    ],
)
def test_an_unusable_view_is_refused_by_name(view: object, words: str) -> None:
    with pytest.raises(ngfa.InputError, match=words):
        ngfa.fit({"v": view})
