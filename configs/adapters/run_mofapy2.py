"""An installed mofapy2 as an external method of a study, with its own defaults; see docs/configs.md.

Usage: python3 run_mofapy2.py INPUT OUTPUT
"""
import sys
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
from mofapy2.run.entry_point import entry_point

GROUP = "all"
DEFAULT_FACTORS = 10


def read(file: Path) -> pd.DataFrame:
    """A view without its constant features, with names kept as text."""
    view = pd.read_csv(file, converters={0: str}, keep_default_na=False, na_values=["NA"])
    view = view.set_index(view.columns[0])
    return view.loc[:, view.std() > 0]


def fit(views: list[pd.DataFrame], settings: dict[str, str], model_file: Path) -> None:
    mofa = entry_point()
    mofa.set_data_options()
    mofa.set_data_matrix(
        [[view.to_numpy(dtype=float, copy=True)] for view in views],
        likelihoods=["gaussian"] * len(views),
        views_names=[f"view{m}" for m in range(len(views))],
        groups_names=[GROUP],
    )
    ceiling = DEFAULT_FACTORS if settings["max-factors"] == "auto" else int(settings["max-factors"])
    # Its start from principal components needs no more factors than samples or features.
    mofa.set_model_options(factors=min(ceiling, len(views[0]), sum(view.shape[1] for view in views)))
    mofa.set_train_options(seed=int(settings["seed"]), quiet=True)
    mofa.build()
    mofa.run()
    mofa.save(str(model_file), save_data=False, expectations=["W", "Z", "Tau"])


def write(values: np.ndarray, names: pd.Index, file: Path) -> None:
    pd.DataFrame(values, index=names).add_prefix("column").to_csv(file, index_label="name")


def main(source: Path, target: Path) -> None:
    rows = pd.read_csv(source / "settings.csv", dtype=str, keep_default_na=False)
    names = list(rows.value[rows.key == "view"])
    views = [read(source / "views" / f"{name}.csv") for name in names]
    fit(views, dict(zip(rows.key, rows.value)), target / "model.hdf5")
    with h5py.File(target / "model.hdf5") as model:
        expected = model["expectations"]
        write(expected["Z"][GROUP][:].T, views[0].index, target / "scores.csv")
        for m, (name, view) in enumerate(zip(names, views)):
            write(expected["W"][f"view{m}"][:].T, view.columns, target / "loadings" / f"{name}.csv")
            precisions = np.nanmean(expected["Tau"][f"view{m}"][GROUP][:], axis=0)
            write(1 / precisions, view.columns, target / "noise" / f"{name}.csv")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
