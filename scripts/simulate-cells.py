"""Writes examples/cells.h5mu, the tutorial's simulated CITE-seq counts. Needs mudata."""

import anndata
import mudata
import numpy as np
import pandas as pd
from scipy import sparse

CELLS = 900
random = np.random.default_rng(1)
obs = pd.DataFrame(
    {
        "cell_type": pd.Categorical(random.choice(["B", "T", "monocyte"], CELLS, p=[0.25, 0.5, 0.25])),
        "batch": pd.Categorical(random.choice(["first", "second"], CELLS)),
        "activation": random.normal(size=CELLS).round(2),
    },
    index=[f"cell{n + 1}" for n in range(CELLS)],
)
causes = np.column_stack([obs.cell_type == "B", obs.cell_type == "monocyte", obs.activation / 2, obs.batch == "second"])


def modality(prefix: str, features: int, level: float, shares: list[float]) -> anndata.AnnData:
    """Negative binomial counts, in which each cause acts on its share of the features."""
    effects = random.normal(0, 1.2, (len(shares), features)) * (random.random((len(shares), features)) < np.c_[shares])
    mean = np.exp(causes @ effects + random.normal(level, 0.8, features) + random.normal(0, 0.3, (CELLS, 1)))
    counts = sparse.csr_matrix(random.poisson(random.gamma(5, mean / 5)), dtype="int32")
    return anndata.AnnData(counts, obs[[]], pd.DataFrame(index=[f"{prefix}{d + 1}" for d in range(features)]))


mudata.set_options(pull_on_update=False)
data = mudata.MuData(
    {
        "rna": modality("gene", 400, -1.5, [0.2, 0.2, 0.15, 0.15]),
        "protein": modality("protein", 24, 2.5, [0.4, 0.4, 0.3, 0]),
    }
)
data.obs = obs
data.write("examples/cells.h5mu", compression="gzip")
