"""Opens the draws that DrawFilesTest wrote with ArviZ, and holds them against the tables beside them."""

import sys
from pathlib import Path

import arviz
import numpy as np
import pandas as pd

folder = Path(sys.argv[1])
draws = arviz.from_zarr(folder / "draws.zarr")
posterior = draws["posterior"]
assert dict(draws["sample_stats"]["lp"].sizes) == {"chain": 3, "draw": 10}
assert list(posterior["factor"].values) == ["factor1", "factor2"]

for variable, table in {
    "scores": "scores",
    "loadings_zeta": "loadings/zeta",
    "loadings_alpha": "loadings/alpha",
}.items():
    means = posterior[variable].mean(["chain", "draw"]).to_pandas().T
    expected = pd.read_csv(folder / f"{table}.csv", index_col=0).loc[means.index, means.columns]
    np.testing.assert_allclose(means, expected, rtol=1e-8, atol=1e-10)

summary = arviz.summary(draws, var_names=["factor_size", "log_noise_precision"], round_to="none")
assert len(summary) == 4
assert np.isfinite(summary["r_hat"]).all()
assert (summary["sd"] > 0).all()
