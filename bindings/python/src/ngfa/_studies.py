"""The commands that run studies and simulations."""

from __future__ import annotations

from collections.abc import Mapping
from os import fspath
from pathlib import Path

import pandas as pd

from ._request import Request
from ._results import Study
from ._tables import read_records, read_table
from ._types import File


def run(
    config: File,
    out: File,
    *,
    data: File | None = None,
    set: Mapping[str, object] | None = None,
    quiet: bool = False,
    **options: object,
) -> Study:
    """Compares methods as a config file says. Call it again with the same folder to resume after an interruption.

    `data` is the folder of the data sets, and `set` changes keys of the config, as in {"repeats": 1}.
    """
    folder = Path(out)
    with Request() as request:
        request.run("run", [fspath(config)], {**options, "data": data, "set": set, "out": folder, "quiet": quiet})
    return Study(folder, records(folder / "results.csv"), records(folder / "summary.csv"))


def paper(out: File, *, data: File | None = None, quick: bool = False, quiet: bool = False, **options: object) -> Path:
    """Makes the figures and tables of Yang and Koeppl (2018) again, and returns their folder.

    Without `data`, the folder of the real data sets, only the simulations run. `quick` takes minutes, for a first look.
    """
    with Request() as request:
        request.run("paper", [], {**options, "data": data, "quick": quick, "out": Path(out), "quiet": quiet})
    return Path(out)


def records(file: Path) -> pd.DataFrame:
    """A share of a study's jobs writes no tables."""
    return read_records(file) if file.is_file() else pd.DataFrame()


def simulate(
    config: File,
    *,
    out: File | None = None,
    set: Mapping[str, object] | None = None,
    quiet: bool = False,
    **options: object,
) -> dict[str, pd.DataFrame]:
    """Draws the simulated data sets of a config file.

    Returns each view and each table of true values by its path in the folder, without the ending.
    """
    with Request() as request:
        folder = request.results(out)
        request.run("simulate", [fspath(config)], {**options, "set": set, "out": folder, "quiet": quiet})
        names = (folder / ".ngfa-files").read_text(encoding="utf-8").splitlines()
        return {name.removesuffix(".csv"): read_table(folder / name) for name in names if name.endswith(".csv")}
