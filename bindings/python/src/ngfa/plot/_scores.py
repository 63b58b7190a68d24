"""The samples' scores, against each other or against the metadata."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import NDArray

from .._errors import InputError
from .._model import Model
from .._types import Table
from ._drawing import BLUE, GREY, all_plain, axes, colours, plain, require
from ._tables import NO_METADATA, by_sample, chosen_factors

MOST_LABELS = 40


def scores(
    model: Model,
    across: str = "factor1",
    up: str | None = None,
    *,
    color: str | None = None,
    metadata: Table | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A point for each sample. With labels on an axis, each label gets a box plot.

    Args:
        model: the fitted model.
        across: a factor or a column of the metadata.
        up: the same. By default it is the first factor other than `across`.
        color: a factor or a column of the metadata to colour the points by.
        metadata: what is known about the samples, if not the fit's own.
        ax: the axes to draw into.
    """
    up = up or next((factor for factor in chosen_factors(model, None) if factor != across), across)
    table = by_sample(model, metadata)
    for name in filter(None, [across, up, color]):
        if name not in table and metadata is None and model.metadata is None and not name.startswith("factor"):
            raise InputError(f"There is no factor '{name}'. {NO_METADATA}")
        require(name, table.columns, "factor or column")
        if len(levels(table[name])) > MOST_LABELS:
            raise InputError(f"Column '{name}' has more than {MOST_LABELS} labels, which are too many to draw.")
    table = table.dropna(subset=[across, up])
    ax = axes(ax, 6 if color else 5, 4.2)
    draw_boxes(ax, table[across], table[up])
    draw_points(ax, positions(table[across], 0), positions(table[up], 1), None if color is None else table[color])
    for axis, name in [(ax.xaxis, across), (ax.yaxis, up)]:
        axis.set_label_text(plain(name))
        if labels := levels(table[name]):
            slanted = axis is ax.xaxis and sum(map(len, labels)) > 30
            style: dict[str, Any] = {"rotation": 35, "ha": "right", "rotation_mode": "anchor"} if slanted else {}
            axis.set_ticks(range(len(labels)), all_plain(labels), **style)
    return ax


def levels(column: pd.Series[Any]) -> list[str]:
    return list(map(str, column.cat.categories)) if isinstance(column.dtype, pd.CategoricalDtype) else []


def positions(column: pd.Series[Any], seed: int) -> NDArray[np.float64]:
    """Numbers as they are, and labels at their places, spread a little so that the points do not hide each other."""
    if not levels(column):
        return column.to_numpy(dtype=float)
    return column.cat.codes.to_numpy(dtype=float) + np.random.default_rng(seed).uniform(-0.2, 0.2, len(column))


def draw_boxes(ax: Axes, across: pd.Series[Any], up: pd.Series[Any]) -> None:
    upright = bool(levels(across))
    if upright == bool(levels(up)):
        return
    labels, numbers = (across, up) if upright else (up, across)
    groups = [numbers[labels.cat.codes == place].to_numpy() for place in range(len(levels(labels)))]
    boxes = ax.boxplot(
        groups,
        positions=range(len(groups)),
        widths=0.6,
        showfliers=False,
        manage_ticks=False,
        orientation="vertical" if upright else "horizontal",
        zorder=3,
    )
    for median in boxes["medians"]:
        median.set(color="black", linewidth=1.5)


def draw_points(ax: Axes, x: NDArray[np.float64], y: NDArray[np.float64], color: pd.Series[Any] | None) -> None:
    size = float(np.clip(8000 / max(len(x), 1), 2, 22))
    style: dict[str, Any] = {"s": size, "linewidths": 0, "alpha": 0.85, "rasterized": len(x) > 5000}
    if color is None:
        ax.scatter(x, y, color=BLUE, **style)
        return
    known = color.notna().to_numpy()
    entries = [] if known.all() else [(ax.scatter(x[~known], y[~known], color=GREY, **style), "missing")]
    if labels := levels(color):
        for place, colour in enumerate(colours(len(labels))):
            own = color.cat.codes.to_numpy() == place
            entries.insert(place, (ax.scatter(x[own], y[own], color=colour, **style), plain(labels[place])))
        handles, texts = zip(*entries, strict=True)
        place_of_legend: dict[str, Any] = {
            "loc": "upper left",
            "bbox_to_anchor": (1, 1),
            "ncols": 1 + len(labels) // 18,
        }
        ax.legend(
            handles, texts, title=plain(color.name), frameon=False, markerscale=(30 / size) ** 0.5, **place_of_legend
        )
    else:
        points = ax.scatter(x[known], y[known], c=color[known], cmap="viridis", **style)
        ax.figure.colorbar(points, ax=ax, label=plain(color.name))
