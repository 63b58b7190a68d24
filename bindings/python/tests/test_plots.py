"""The plots show what the tables hold."""

from collections.abc import Iterator

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from statsmodels.duration.survfunc import SurvfuncRight

import ngfa


@pytest.fixture(autouse=True)
def closed_figures() -> Iterator[None]:
    yield
    plt.close("all")


def test_the_heat_maps_show_the_tables(findings: ngfa.Model) -> None:
    ax = ngfa.plot.variance_explained(findings)
    assert np.allclose(ax.images[0].get_array(), 100 * findings.variance_explained.drop(columns="total").T)
    assert [text.get_text() for text in ax.texts[-2:]] == [f"{value:.2f}*" for value in findings.factors["stability"]]
    effects = findings.associations.query("column == 'arm'")["effect"]
    ax = ngfa.plot.associations(findings)
    assert np.allclose(ax.images[0].get_array()[:, 0], effects)
    assert [text.get_text() for text in ax.texts] == [f"{effects.iloc[0]:.2f}"]


def test_scores_are_drawn_by_the_metadata_also_for_a_loaded_model(findings: ngfa.Model, sheet: pd.DataFrame) -> None:
    ax = ngfa.plot.scores(findings, color="arm")
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["low", "high"]
    assert np.allclose(ax.collections[1].get_offsets(), findings.scores[sheet["arm"] == "high"])
    loaded = ngfa.load(findings.folder)
    _, own = plt.subplots()
    assert ngfa.plot.scores(loaded, "arm", metadata=sheet[::-1], ax=own) is own
    assert np.array_equal(own.collections[0].get_offsets()[:, 0].round(), sheet["arm"].cat.codes)
    with pytest.raises(ngfa.InputError, match="keeps no metadata"):
        ngfa.plot.scores(loaded, color="arm")
    with pytest.raises(ngfa.InputError, match="no factor or column 'arms'"):
        ngfa.plot.scores(findings, color="arms")


def test_the_top_loadings_are_the_largest(findings: ngfa.Model) -> None:
    values = findings.loadings["lipids"]["factor2"]
    expected = values[values.abs().nlargest(4).index].sort_values()
    ax = ngfa.plot.loadings(findings, "factor2", "lipids", top=4)
    assert [label.get_text() for label in ax.get_yticklabels()] == list(expected.index)
    assert np.allclose([bar.get_width() for bar in ax.patches], expected)


def test_curves_agree_with_statsmodels(findings: ngfa.Model, sheet: pd.DataFrame) -> None:
    high = sheet[findings.scores["factor1"] > findings.scores["factor1"].median()]
    expected = SurvfuncRight(high["months"], high["died"])
    curve = next(line for line in ngfa.plot.survival(findings).lines if line.get_label() == "High score")
    shares = pd.Series(curve.get_ydata(), curve.get_xdata())
    assert np.allclose(shares[expected.surv_times], expected.surv_prob)
    ratios = ngfa.plot.hazard_ratios(findings).collections[1].get_offsets()[:, 0]
    assert np.allclose(ratios, np.exp(findings.associations.query("test == 'cox'")["effect"]))


def test_names_are_not_taken_for_formulas(views: dict[str, pd.DataFrame], sheet: pd.DataFrame) -> None:
    broken = r"$\frac$"
    metadata = pd.DataFrame({broken: sheet["arm"].cat.rename_categories([broken, "_hidden"])})
    model = ngfa.fit({broken: views["genes"].add_prefix(broken)}, metadata=metadata, resamples=0, quiet=True)
    plots = [ngfa.plot.variance_explained, ngfa.plot.associations, ngfa.plot.loadings]
    drawn = [*(plot(model) for plot in plots), ngfa.plot.scores(model, broken, color=broken)]
    for ax in drawn:
        ax.figure.canvas.draw()
    assert drawn[-1].get_legend().get_texts()[1].get_text() == "_hidden"
    with pytest.raises(ngfa.InputError, match="Fit it with survival="):
        ngfa.plot.survival(model)
