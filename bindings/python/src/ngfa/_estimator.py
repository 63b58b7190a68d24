"""ngfa as a transformer of scikit-learn."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils import check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from ._annotate import aligned
from ._commands import predicted
from ._errors import InputError
from ._fit import fitted
from ._h5ad import NamedMatrix, numbered
from ._request import Request
from ._tables import read_table
from ._types import Matrix
from ._views import LONE_VIEW

if TYPE_CHECKING:
    from sklearn.utils import Tags

Columns = slice | Sequence[int] | Sequence[str]
ACCEPTED = {"accept_sparse": ["csr", "csc"], "ensure_all_finite": "allow-nan"}


class GroupFactorAnalysis(TransformerMixin, BaseEstimator):
    """Finds sparse factors that groups of columns share, and how many there are, and transforms samples to scores.

    X is an array, a sparse matrix or a data frame, with NaN where a value is missing. A parameter that is None keeps
    ngfa's default. There is a column of scores for each factor found, so data without structure give none.

    Args:
        views: the columns of each view by its name, as a slice, a list of places or a list of a data frame's headings.
            By default all columns are one view.
        max_factors: a ceiling on the factors.
        likelihood: such as 'binary', 'counts' or 'auto', for all views or by view. Other views are Gaussian.
        view_transform: the `transform` of `ngfa.fit`, such as 'log1p', for all views or by view.
        top_features: how many of the features that vary most to keep, for all views or by view.
        scale: whether each view or each feature is scaled to unit variance.
        resamples: the number of refits, of which the answer is the consensus. 0 gives one quick fit.
        random_state: the seed, or a generator that draws it. None is ngfa's fixed default.
        n_jobs: the most cores to keep busy. None and -1 mean all.
        options: any other flags of `ngfa fit`, as in {"noise": "feature"}.

    Attributes:
        model_: the fitted `ngfa.Model`.
        n_components_: the number of factors.
        components_: factor x column of X, with zeros for a column that was not fitted.
    """

    def __init__(
        self,
        views: Mapping[str, Columns] | None = None,
        *,
        max_factors: int | None = None,
        likelihood: str | Mapping[str, str] = "gaussian",
        view_transform: str | Mapping[str, str] | None = None,
        top_features: int | Mapping[str, int] | None = None,
        scale: Literal["view", "feature"] | None = None,
        resamples: int | None = None,
        random_state: int | np.random.RandomState | None = None,
        n_jobs: int | None = None,
        options: Mapping[str, object] | None = None,
    ) -> None:
        self.views = views
        self.max_factors = max_factors
        self.likelihood = likelihood
        self.view_transform = view_transform
        self.top_features = top_features
        self.scale = scale
        self.resamples = resamples
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.options = options

    def fit(self, X: ArrayLike | Matrix, y: object = None) -> GroupFactorAnalysis:
        """Finds the factors. y is not used."""
        values = validate_data(self, X, ensure_min_samples=2, **ACCEPTED)
        self._places = self._places_by_view()
        views = self._split(values)
        self.model_ = fitted(views, None, None, self._fit_options())
        self.n_components_ = int(self.model_.summary["factors"])
        self.components_ = np.zeros((self.n_components_, self.n_features_in_))
        for name, places in self._places.items():
            if name in self.model_.loadings:
                loadings = aligned(self.model_.loadings[name], self._headings()[places])
                self.components_[:, places] = np.nan_to_num(loadings.to_numpy(dtype=float)).T
        return self

    def transform(self, X: ArrayLike | Matrix) -> NDArray[np.float64]:
        """The scores, sample x factor. Each sample is scored on its own, from whichever values it has."""
        check_is_fitted(self)
        views = self._split(validate_data(self, X, reset=False, **ACCEPTED))
        with Request() as request:
            options = {**self._common_options(), "out": request.results(None)}
            folder = predicted(request, self.model_, views, None, options)
            return read_table(folder / "scores.csv").to_numpy(dtype=float)

    def get_feature_names_out(self, input_features: Sequence[str] | None = None) -> NDArray[np.object_]:
        """The names of the factors."""
        check_is_fitted(self)
        if input_features is not None:
            if hasattr(self, "feature_names_in_") and list(input_features) != list(self.feature_names_in_):
                raise InputError("input_features is not equal to feature_names_in_.")
            if len(input_features) != self.n_features_in_:
                raise InputError(f"input_features should have length equal to the fit's {self.n_features_in_}.")
        return np.array(numbered("factor", self.n_components_), dtype=object)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.input_tags.sparse = True
        return tags

    def _headings(self) -> pd.Index[str]:
        names: list[str] = list(getattr(self, "feature_names_in_", numbered("feature", self.n_features_in_)))
        return pd.Index(names)

    def _places_by_view(self) -> dict[str, NDArray[np.intp]]:
        views = {LONE_VIEW: slice(None)} if self.views is None else self.views
        if not isinstance(views, Mapping) or not views:
            raise InputError("views must be a dictionary with the columns of each view, such as {'rna': slice(0, 80)}.")
        return {str(name): self._places_of(name, columns) for name, columns in views.items()}

    def _places_of(self, view: str, columns: Columns) -> NDArray[np.intp]:
        places = pd.Series(np.arange(self.n_features_in_), self._headings())
        wanted: Any = columns if isinstance(columns, slice) else list(columns)
        first = [wanted.start, wanted.stop] if isinstance(wanted, slice) else wanted[:1]
        try:
            chosen = places.loc[wanted] if any(isinstance(item, str) for item in first) else places.iloc[wanted]
        except (KeyError, IndexError) as failure:
            raise InputError(f"View '{view}' names columns that X does not have: {failure}") from failure
        if chosen.empty:
            raise InputError(f"View '{view}' has no columns in X.")
        return np.asarray(chosen, dtype=np.intp)

    def _split(self, values: Matrix) -> dict[str, Any]:
        rows = pd.DataFrame(index=numbered("sample", values.shape[0]))
        headings = self._headings()
        return {name: NamedMatrix(values[:, places], rows, headings[places]) for name, places in self._places.items()}

    def _common_options(self) -> dict[str, object]:
        """A transformer has to keep every row, even one that looks like the sum of others."""
        threads = None if self.n_jobs is None or self.n_jobs < 0 else self.n_jobs
        return {"quiet": True, "keep": "*", "threads": threads, "plugins": (self.options or {}).get("plugins")}

    def _fit_options(self) -> dict[str, object]:
        likelihood, seed = self.likelihood, self.random_state
        if isinstance(likelihood, Mapping):
            likelihood = {**dict.fromkeys(self._places, "gaussian"), **likelihood}
        if seed is not None and not isinstance(seed, Integral):
            seed = check_random_state(seed).randint(2**31 - 1)
        named = {"max_factors": self.max_factors, "likelihood": likelihood, "transform": self.view_transform}
        amounts = {"top_features": self.top_features, "scale": self.scale, "resamples": self.resamples}
        return {**self._common_options(), **named, **amounts, "seed": seed, **(self.options or {})}
