"""Views and metadata of 80 patients with two factors, of which the first sets the arm and shortens life."""

import numpy as np
import pandas as pd
import pytest

import ngfa

PATIENTS = [f"p{number}" for number in range(80)]
TRUTH = np.random.default_rng(2).normal(size=(80, 2))


@pytest.fixture(scope="session")
def views() -> dict[str, pd.DataFrame]:
    random = np.random.default_rng(3)
    signal = np.repeat(TRUTH * [2, 1], 10, axis=1) * np.tile([1, -1], 10)
    return {
        name: pd.DataFrame(signal + random.normal(0, 0.3, (80, 20)), PATIENTS, [f"{name[0]}{i}" for i in range(20)])
        for name in ["genes", "lipids"]
    }


@pytest.fixture(scope="session")
def sheet() -> pd.DataFrame:
    arm = pd.Categorical(np.where(TRUTH[:, 0] > 0, "high", "low"), ["low", "high"])
    months = np.random.default_rng(4).exponential(np.exp(-TRUTH[:, 0]))
    return pd.DataFrame({"arm": arm, "months": months, "died": [True, True, True, False] * 20}, PATIENTS)


@pytest.fixture(scope="session")
def findings(views: dict[str, pd.DataFrame], sheet: pd.DataFrame) -> ngfa.Model:
    return ngfa.fit(views, metadata=sheet[::-1], survival=["months", "died"], outcome="arm", quiet=True)
