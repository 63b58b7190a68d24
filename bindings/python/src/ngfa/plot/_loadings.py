"""The features that a factor is made of."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from .._errors import InputError
from .._model import Model
from ._drawing import BLUE, GREY, REACH, RED, all_plain, axes, plain, require
from ._tables import chosen_factors


def loadings(
    model: Model, factor: str = "factor1", view: str | None = None, *, top: int = 15, ax: Axes | None = None
) -> Axes:
    """A factor's largest loadings, with their 95% intervals if there were refits.

    The view defaults to the one of which the factor explains most.
    """
    chosen_factors(model, [factor])
    view = str(model.variance_explained[factor].idxmax()) if view is None else view
    require(view, model.loadings, "view")
    if top < 1:
        raise InputError(f"top must be at least 1, not {top}.")
    values = model.loadings[view][factor].to_numpy(dtype=float)
    largest = np.argsort(-np.abs(values), kind="stable")[:top]
    shown = largest[np.argsort(values[largest], kind="stable")]
    rows = np.arange(len(shown))
    ax = axes(ax, 5.5, 1.2 + 0.22 * len(shown))
    ax.barh(rows, values[shown], color=[RED if value > 0 else BLUE for value in values[shown]], height=0.7)
    if view in model.loadings_sd:
        reach = REACH * model.loadings_sd[view][factor].to_numpy(dtype=float)[shown]
        ax.errorbar(values[shown], rows, xerr=reach, fmt="none", ecolor="black", elinewidth=0.8)
    ax.axvline(0, color=GREY, linewidth=0.8)
    ax.set_yticks(rows, all_plain(model.loadings[view].index[shown]))
    ax.set_ylim(-0.7, len(shown) - 0.3)
    ax.set_xlabel("Loading, with its 95% interval" if view in model.loadings_sd else "Loading")
    ax.set_title(f"{factor} in {plain(view)}")
    return ax
