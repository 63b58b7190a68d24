"""Turns keyword arguments into the command's flags."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from os import PathLike, fspath

import numpy as np

from ._errors import InputError

SWITCHES = {"allow_external", "collect", "fill", "force", "full", "quick", "resume", "verbose"}
# The command takes these for one view only behind the name of its file.
OF_ONE_FILE = {
    *("top_features", "samples_in", "layout", "header", "row_names", "skip", "separator", "decimal", "encoding"),
    *("missing", "sheet", "drop", "keep", "name_column", "long_columns", "match_names"),
}


def flags(options: Mapping[str, object]) -> Iterator[str]:
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if value is None or key == "quiet" or is_by_file(key, value):
            continue
        if key in SWITCHES:
            yield from [flag] if value else []
        elif key == "set" and isinstance(value, Mapping):
            yield from (f"{flag}={text({name: setting})}" for name, setting in value.items())
        elif key == "plugins" and isinstance(value, (list, tuple)):
            yield from (f"{flag}={text(place)}" for place in value)
        else:
            yield f"{flag}={text(value)}"


def is_by_file(key: str, value: object) -> bool:
    return key in OF_ONE_FILE and isinstance(value, Mapping)


def file_suffixes(options: Mapping[str, object], views: Iterable[str]) -> dict[str, str]:
    """For each view, its settings from the dictionaries, as in '#top-features=500'."""
    suffixes = dict.fromkeys(views, "")
    for key, by_view in options.items():
        for view, value in by_view.items() if key in OF_ONE_FILE and isinstance(by_view, Mapping) else ():
            if view not in suffixes:
                known = f"The views are {list(suffixes)}." if suffixes else "Give the views in a dictionary, by name."
                raise InputError(f"{key} names a view '{view}' that is not there. {known}")
            if "#" in text(value):
                raise InputError(f"{key} cannot hold '#' for the view '{view}' alone. Give it for all views.")
            suffixes[view] += "" if value is None else f"#{key.replace('_', '-')}={text(value)}"
    return suffixes


def text(value: object) -> str:
    if isinstance(value, Mapping):
        return ",".join(f"{key}={text(item)}" for key, item in value.items())
    if isinstance(value, PathLike):
        return str(fspath(value))
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(text, value))
    return str(value).lower() if isinstance(value, (bool, np.bool_)) else str(value)
