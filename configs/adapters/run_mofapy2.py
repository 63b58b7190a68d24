"""An installed mofapy2 as an external method of a study, with its own defaults; see docs/configs.md.

Usage: python3 run_mofapy2.py INPUT OUTPUT
"""
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from mofapy2.run.entry_point import entry_point

DEFAULT_FACTORS = 10


def read(file: Path) -> pd.DataFrame:
    """A view without its constant features, with names kept as text."""
    view = pd.read_csv(file, converters={0: str}, keep_default_na=False, na_values=["NA"])
    view = view.set_index(view.columns[0])
    return view.loc[:, view.nunique() > 1]


def is_binary(view: pd.DataFrame) -> bool:
    """Whether it was 0 and 1 before any standardising. mofapy2 gives such a view a Bernoulli likelihood."""
    return bool((view.nunique() == 2).all())


def entries(view: pd.DataFrame) -> np.ndarray:
    values = (view - view.min()) / (view.max() - view.min()) if is_binary(view) else view
    return values.to_numpy(dtype=float, copy=True)


def fit(views: list[pd.DataFrame], settings: dict[str, str]) -> dict[str, Any]:
    """The nodes of the fitted model."""
    mofa = entry_point()
    mofa.set_data_options()
    mofa.set_data_matrix(
        [[entries(view)] for view in views],
        likelihoods=["bernoulli" if is_binary(view) else "gaussian" for view in views],
    )
    ceiling = DEFAULT_FACTORS if settings["max-factors"] == "auto" else int(settings["max-factors"])
    # Its start from principal components needs no more factors than samples or features.
    mofa.set_model_options(factors=min(ceiling, len(views[0]), sum(view.shape[1] for view in views)))
    mofa.set_train_options(seed=int(settings["seed"]), quiet=True)
    mofa.build()
    mofa.run()
    return mofa.model.getNodes()


def write(values: np.ndarray, names: pd.Index, file: Path) -> None:
    pd.DataFrame(values, index=names).add_prefix("column").to_csv(file, index_label="name")


def write_view(view: pd.DataFrame, loadings: dict[str, np.ndarray], tau: np.ndarray, target: Path, name: str) -> None:
    precisions = np.ma.masked_array(tau, view.isna()).mean(axis=0).data
    # mofapy2 fits a 0 or 1 as the Gaussian value (x - 1/2) / precision, so this unit leads back to the input's.
    unit = precisions * (view.max() - view.min()).to_numpy() if is_binary(view) else np.ones(len(precisions))
    variances = np.maximum(loadings["E2"] - loadings["E"] ** 2, 0)
    write(unit[:, None] * loadings["E"], view.columns, target / "loadings" / f"{name}.csv")
    write(unit[:, None] ** 2 * variances, view.columns, target / "loading-variances" / f"{name}.csv")
    write(unit**2 / precisions, view.columns, target / "noise" / f"{name}.csv")


def main(source: Path, target: Path) -> None:
    rows = pd.read_csv(source / "settings.csv", dtype=str, keep_default_na=False)
    names = list(rows.value[rows.key == "view"])
    views = [read(source / "views" / f"{name}.csv") for name in names]
    nodes = fit(views, dict(zip(rows.key, rows.value)))
    write(nodes["Z"].getExpectation(), views[0].index, target / "scores.csv")
    for name, view, loadings, tau in zip(names, views, nodes["W"].getExpectations(), nodes["Tau"].getExpectation()):
        write_view(view, loadings, tau, target, name)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
