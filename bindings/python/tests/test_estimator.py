"""GroupFactorAnalysis among scikit-learn's tools."""

import pickle
from collections.abc import Callable

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import parametrize_with_checks

import ngfa

Views = dict[str, pd.DataFrame]


@parametrize_with_checks([ngfa.GroupFactorAnalysis(resamples=0)])
@pytest.mark.filterwarnings("ignore::ngfa.NgfaWarning")
def test_the_estimator_checks_pass(estimator: ngfa.GroupFactorAnalysis, check: Callable[..., None]) -> None:
    check(estimator)


def test_a_grid_search_tunes_a_pipeline(views: Views) -> None:
    table = pd.concat(views.values(), axis=1)
    factors = ngfa.GroupFactorAnalysis({"genes": slice(0, 20), "lipids": list(views["lipids"])}, resamples=0)
    grid = {"groupfactoranalysis__max_factors": [1, 4]}
    search = GridSearchCV(make_pipeline(factors, LogisticRegression()), grid, cv=2, error_score="raise")
    weaker = views["genes"]["g15"] > 0
    search.fit(table, weaker)
    assert search.best_params_ == {"groupfactoranalysis__max_factors": 4} and search.best_score_ > 0.8
    restored = pickle.loads(pickle.dumps(search.best_estimator_))
    assert np.array_equal(restored.predict(table), search.predict(table))


def test_components_follow_the_columns_and_rows_keep_their_order(views: Views) -> None:
    table = pd.concat(views.values(), axis=1).assign(unused=1.0)
    factors = ngfa.GroupFactorAnalysis({"lipids": slice("l0", "l19"), "genes": range(20)}, resamples=0).fit(table)
    assert np.array_equal(factors.components_[:, :20].T, factors.model_.loadings["genes"])
    assert not factors.components_[:, 40].any()
    holed = table[::-1].copy()
    holed.iloc[:40, :20] = np.nan
    holed.iloc[0] = np.nan
    scores = factors.set_output(transform="pandas").transform(holed)
    assert list(scores.index) == list(holed.index) and list(scores) == ["factor1", "factor2"]
    assert np.corrcoef(scores["factor1"][:0:-1], factors.model_.scores["factor1"][:-1])[0, 1] > 0.99


def test_sparse_and_dense_give_the_same_scores(views: Views) -> None:
    values = views["genes"].clip(lower=0).to_numpy()
    dense, thin = (ngfa.GroupFactorAnalysis(resamples=0).fit_transform(X) for X in [values, sparse.csr_array(values)])
    assert dense.shape[1] > 0 and np.allclose(dense, thin, atol=1e-4)


def test_columns_that_are_not_there_are_refused(views: Views) -> None:
    with pytest.raises(ngfa.InputError, match="View 'a' names columns that X does not have"):
        ngfa.GroupFactorAnalysis({"a": ["g0", "h1"]}).fit(views["genes"])
