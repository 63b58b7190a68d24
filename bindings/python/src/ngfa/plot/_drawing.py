"""What the plots have in common."""

from __future__ import annotations

from collections.abc import Collection, Iterable

import matplotlib
import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.colors import to_hex

from .._errors import InputError

# The colours of Okabe and Ito, which most colour-blind readers can tell apart.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#F0E442", "#000000"]
BLUE, RED = COLOURS[:2]
GREY = "#999999"
FALSE_DISCOVERY_RATE = 0.05
# An interval of 95% reaches so many standard deviations to either side.
REACH = 1.96


def axes(ax: Axes | None, width: float, height: float) -> Axes:
    """The user's axes, or new ones in a figure of this size in inches."""
    if ax is None:
        _, ax = plt.subplots(figsize=(width, height), layout="constrained")
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def plain(text: object) -> str:
    """A user's text, of which matplotlib would take all between two dollar signs for a formula."""
    return str(text).replace("$", r"\$")


def all_plain(texts: Iterable[object]) -> list[str]:
    return [plain(text) for text in texts]


def colours(count: int) -> list[str]:
    if count <= len(COLOURS):
        return COLOURS[:count]
    return [to_hex(matplotlib.colormaps["turbo"]((place + 0.5) / count)) for place in range(count)]


def require(name: str, known: Collection[str], kind: str) -> None:
    if name not in known:
        raise InputError(f"There is no {kind} '{name}'. Choose among: {', '.join(list(known)[:40]) or 'none'}.")
