"""Bayesian group factor analysis of data frames, arrays, AnnData and MuData.

Each command of ngfa is a function here, and `ngfa.plot` draws the results. The work is done by a Java process, which
starts at the first call and ends with Python.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from ._commands import compare, enrich, export, inspect, load, methods, predict
from ._engine import stop_engine
from ._errors import InputError, NgfaError, NgfaWarning
from ._fit import fit
from ._model import Model
from ._results import Inspection, Prediction, Study
from ._studies import paper, run, simulate

if TYPE_CHECKING:
    from . import plot
    from ._estimator import GroupFactorAnalysis

__all__ = [
    "GroupFactorAnalysis",
    "InputError",
    "Inspection",
    "Model",
    "NgfaError",
    "NgfaWarning",
    "Prediction",
    "Study",
    "compare",
    "enrich",
    "export",
    "fit",
    "inspect",
    "load",
    "methods",
    "paper",
    "plot",
    "predict",
    "run",
    "simulate",
    "stop_engine",
]


def __getattr__(name: str) -> object:
    """matplotlib and scikit-learn are slow to import, so what needs them is loaded when it is first used."""
    if name == "plot":
        return import_module(".plot", __name__)
    if name == "GroupFactorAnalysis":
        return import_module("._estimator", __name__).GroupFactorAnalysis
    raise AttributeError(f"module '{__name__}' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
