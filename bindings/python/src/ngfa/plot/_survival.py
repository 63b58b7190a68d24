"""The factors against a censored time."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter, StrMethodFormatter

from .._errors import InputError
from .._model import Model
from .._types import Table
from ._drawing import BLUE, FALSE_DISCOVERY_RATE, GREY, REACH, RED, axes, plain, require
from ._tables import chosen_factors, joined_tables, tests_of

HALVES = {"Low": BLUE, "High": RED}
# A larger standard error means that the regression found no finite estimate.
LARGEST_ERROR = 10


def cox_tests(model: Model, time: str | None) -> pd.DataFrame:
    """The tests against one time, by factor, with the hazard ratios and their intervals."""
    tests = tests_of(model, survival=True)
    time = tests["column"].iloc[0] if time is None else time
    require(time, list(tests["column"].unique()), "time of survival")
    tests = tests[tests["column"] == time].set_index("factor")
    effect, reach = tests["effect"].where(tests["se"] < LARGEST_ERROR), REACH * tests["se"]
    return tests.assign(ratio=np.exp(effect), lower=np.exp(effect - reach), upper=np.exp(effect + reach))


def hazard_ratios(
    model: Model, factors: Sequence[str] | None = None, *, time: str | None = None, ax: Axes | None = None
) -> Axes:
    """Each factor's hazard ratio with its 95% interval. `time` chooses among several times of survival."""
    tests = cox_tests(model, time).reindex(chosen_factors(model, factors))
    rows = np.arange(len(tests))
    inks = [BLUE if q < FALSE_DISCOVERY_RATE else GREY for q in tests["q"]]
    ax = axes(ax, 5.5, 1.4 + 0.26 * len(tests))
    ax.axvline(1, color="black", linewidth=0.8)
    ax.hlines(rows, tests["lower"], tests["upper"], colors=inks)
    ax.scatter(tests["ratio"], rows, color=inks, zorder=3)
    ax.set_xscale("log")
    is_narrow = tests["upper"].max() < 30 * tests["lower"].min()
    ax.xaxis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 5, 7) if is_narrow else (1, 3)))
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    ax.xaxis.set_minor_formatter(NullFormatter())
    ax.set_yticks(rows, list(tests.index))
    ax.set_ylim(len(tests) - 0.5, -0.5)
    ax.set_xlabel("Hazard ratio for one unit of score, with its 95% interval")
    ax.set_title(f"{plain(tests['column'].iloc[0])} (blue: q < 0.05)")
    return ax


def survival(
    model: Model,
    factor: str | None = None,
    *,
    time: str | None = None,
    metadata: Table | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Kaplan-Meier curves of the halves with the lower and the higher scores, and the numbers at risk.

    Args:
        model: a model that was fitted with `survival`.
        factor: by default, the one with the clearest effect.
        time: one of several times of survival.
        metadata: the fit's metadata, for a model from `load`.
        ax: the axes to draw into.
    """
    tests = cox_tests(model, time)
    factor = str(tests["p"].fillna(1).idxmin()) if factor is None else factor
    require(factor, tests.index, "factor")
    test = tests.loc[[factor]].iloc[0]
    curves = joined_tables(model, metadata)[1]
    curves = curves[(curves["factor"] == factor) & (curves["column"] == test["column"])]
    if curves.empty:
        raise InputError(f"The metadata have no usable times and events for '{test['column']}'.")
    ax = axes(ax, 5.5, 4.6)
    longest = curves["time"].max()
    ticks = [tick for tick in MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(0, longest) if 0 <= tick <= longest]
    for line, half in enumerate(HALVES):
        draw_curve(ax, curves[curves["group"] == half], half)
        write_at_risk(ax, curves[curves["group"] == half], ticks, line, HALVES[half])
    write_below(ax, "At risk", 0, -1, "black")
    ax.set(xticks=ticks, ylim=(0, 1.03), xlabel=plain(test["column"]), ylabel="Share without the event")
    interval = f"{test['ratio']:.2f} ({test['lower']:.2f} to {test['upper']:.2f})"
    ax.set_title(f"{factor}: hazard ratio {interval} per unit, q = {test['q']:.2g}", fontsize="medium")
    ax.legend(frameon=False, loc="lower left")
    return ax


def draw_curve(ax: Axes, curve: pd.DataFrame, half: str) -> None:
    ax.step([0, *curve["time"]], [1, *curve["share"]], where="post", color=HALVES[half], label=f"{half} score")
    censored = curve[curve["censored"] > 0]
    ax.plot(censored["time"], censored["share"], "|", color=HALVES[half], markersize=5)


def write_at_risk(ax: Axes, curve: pd.DataFrame, ticks: Sequence[float], line: int, colour: str) -> None:
    for tick in ticks:
        later = curve["at_risk"][curve["time"] >= tick]
        write_below(ax, str(int(later.iloc[0]) if len(later) else 0), tick, line, colour)


def write_below(ax: Axes, text: str, time: float, line: int, colour: str) -> None:
    ax.annotate(
        text,
        (time, 0),
        (0, -56 - 13 * line),
        xycoords=("data", "axes fraction"),
        textcoords="offset points",
        ha="center",
        color=colour,
        fontsize="small",
    )
