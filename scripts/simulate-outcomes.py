"""Writes examples/outcomes.csv: the example's subtypes, with made-up times of survival. Subtype C dies soonest."""

import numpy as np
import pandas as pd

random = np.random.default_rng(1)
known = pd.read_csv("examples/metadata.csv", index_col="sample")
death = random.exponential(known.subtype.map({"A": 120.0, "B": 40.0, "C": 12.0}))
last_seen = random.uniform(24, 72, len(known))
outcomes = known[["subtype"]].assign(months=np.minimum(death, last_seen).round(1), died=(death < last_seen).astype(int))
outcomes.to_csv("examples/outcomes.csv")
