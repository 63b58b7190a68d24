"""The plots that papers use. Each is drawn from a model's tables, and returned as matplotlib's Axes.

Give `ax` to draw into a figure of your own, and call `.figure.savefig(...)` on the result to save it.
"""

from ._heatmaps import associations, variance_explained
from ._loadings import loadings
from ._scores import scores
from ._survival import hazard_ratios, survival

__all__ = ["associations", "hazard_ratios", "loadings", "scores", "survival", "variance_explained"]
