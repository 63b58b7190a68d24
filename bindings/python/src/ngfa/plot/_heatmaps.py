"""The plots with a row for each factor and a coloured cell for each view or column."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from .._model import Model
from ._drawing import FALSE_DISCOVERY_RATE, GREY, all_plain, axes
from ._tables import chosen_factors, tests_of

SMALLEST_SHOWN = 0.0005


def variance_explained(model: Model, factors: Sequence[str] | None = None, *, ax: Axes | None = None) -> Axes:
    """The share of each view that each factor explains, beside its stability. By default, the first 20 factors."""
    chosen = chosen_factors(model, factors)
    shares = model.variance_explained[chosen].T
    labels = shares.apply(lambda view: view.map(lambda share: f"{share:.1%}" if share >= SMALLEST_SHOWN else ""))
    largest = max(100 * float(np.nanmax(shares.to_numpy())), 1)
    ax = heatmap(ax, 100 * shares, labels, "Blues", (0, largest), "Variance explained (%)")
    trust = model.factors
    if trust is not None and "stability" in trust and trust["stability"].notna().any():
        place = shares.shape[1]
        for row, (_, factor) in enumerate(trust.loc[chosen].iterrows()):
            holds = factor["reproducible"] == "yes"
            text = "" if pd.isna(factor["stability"]) else f"{factor['stability']:.2f}" + ("*" if holds else "")
            ax.text(place - 0.25, row, text, va="center", color=None if holds else GREY)
        label_columns(ax, [*shares.columns, "stability"])
        ax.set_xlim(-0.5, place + 0.5)
        ax.set_xlabel("* reproducible in refits")
    return ax


def associations(model: Model, factors: Sequence[str] | None = None, *, ax: Axes | None = None) -> Axes:
    """How each factor goes with each column of the metadata. For more than two groups the effect has no sign."""
    chosen = chosen_factors(model, factors)
    tests = tests_of(model, survival=False)
    found = tests["q"] < FALSE_DISCOVERY_RATE
    tests = tests.assign(label=tests["effect"].map("{:.2f}".format).where(found, ""))
    effects, labels = (
        tests.pivot(index="factor", columns="column", values=key).reindex(chosen, columns=tests["column"].unique())
        for key in ("effect", "label")
    )
    ax = heatmap(ax, effects, labels.fillna(""), "RdBu_r", (-1, 1), "Rank correlation")
    ax.set_xlabel("Numbers mark q < 0.05")
    return ax


def heatmap(
    ax: Axes | None, values: pd.DataFrame, labels: pd.DataFrame, colours: str, limits: tuple[float, float], title: str
) -> Axes:
    rows, columns = values.shape
    ax = axes(ax, 3 + 0.7 * columns, 1.6 + 0.3 * max(rows, 3))
    cells = values.to_numpy(dtype=float)
    image = ax.imshow(cells, cmap=colours, vmin=limits[0], vmax=limits[1], aspect="auto", interpolation="nearest")
    for (row, column), label in np.ndenumerate(labels.to_numpy()):
        if label:
            ink = "white" if abs(cells[row, column]) > 0.6 * limits[1] else "black"
            ax.text(column, row, label, ha="center", va="center", color=ink, fontsize="small")
    ax.set_yticks(range(rows), list(values.index))
    label_columns(ax, list(values.columns))
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    ax.figure.colorbar(image, ax=ax, label=title)
    return ax


def label_columns(ax: Axes, names: Sequence[str]) -> None:
    ax.set_xticks(range(len(names)), all_plain(names), rotation=35, ha="right", rotation_mode="anchor")
