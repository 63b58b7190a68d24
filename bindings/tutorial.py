"""The analysis of docs/tutorial.md, with a check of each finding. Run it in ngfa's folder."""

import pandas as pd

import ngfa

views = {name: pd.read_csv(f"examples/data/{name}.csv", index_col=0) for name in ["genes", "proteins", "metabolites"]}
model = ngfa.fit(views, metadata=pd.read_csv("examples/metadata.csv"))
found = model.associations.query("q < 0.001").sort_values("q").groupby("column")["factor"].first()
assert model.scores.shape == (120, 5)
assert set(found.index) == {"subtype", "age", "batch"}
ngfa.plot.scores(model, found["subtype"], found["age"], color="subtype").figure.canvas.draw()

outcomes = pd.read_csv("examples/outcomes.csv")
train = {name: view[:80] for name, view in views.items()}
new = {name: view[80:] for name, view in views.items()}
first = ngfa.fit(train, metadata=outcomes, survival=["months", "died"], outcome="subtype")
ngfa.plot.survival(first).figure.canvas.draw()

predicted = ngfa.predict(first, {name: new[name] for name in ["genes", "metabolites"]})
errors = ((new["proteins"] - predicted.mean["proteins"]) / predicted.sd["proteins"]).stack().dropna()
assert 0.85 < (errors.abs() < 1.645).mean() < 0.95

second = ngfa.predict(first, new, metadata=outcomes)
assert set(second.retests["holds"]) == {"yes"}
assert second.outcome.query("metric == 'auc'")["value"].iloc[0] > 0.75

cells = ngfa.fit("examples/cells.h5mu", resamples=0)
assert cells.scores.shape == (900, 4)
ngfa.plot.scores(cells, color="cell_type").figure.canvas.draw()
