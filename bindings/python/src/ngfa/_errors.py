"""The package's errors and warnings."""

from __future__ import annotations

import inspect
import warnings


class NgfaError(RuntimeError):
    """The command failed."""


class InputError(NgfaError, ValueError):
    """The command refused the data or an option."""


class NgfaWarning(UserWarning):
    """Something that may make the result wrong."""


def warn(text: str) -> None:
    """Warns at the line that called the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and str(frame.f_globals.get("__name__")).split(".")[0] == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, NgfaWarning, stacklevel=level)
