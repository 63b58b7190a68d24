"""Finds the program, and says what it needs if it does not start."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ._errors import NgfaError

PROGRAM = Path(__file__).parent / "program"
SERVE = "--serve-package-1"
READ_AT_START = re.compile("JAVA|^NGFA|^LOG4J|^PATH$")
GETTING_JAVA = (
    "To get Java, run 'conda install -c conda-forge openjdk', 'apt install default-jre-headless' or"
    " 'brew install --cask temurin', or download it from https://adoptium.net."
)


@dataclass(frozen=True)
class Start:
    """All that an engine takes from its parent when it starts. Once any of it changes, another engine is needed."""

    words: tuple[str, ...]
    folder: tuple[Path, int]
    variables: frozenset[tuple[str, str]]

    @staticmethod
    def now(verbose: bool) -> Start:
        variables = frozenset(item for item in dict(os.environ).items() if READ_AT_START.search(item[0]))
        folder = Path.cwd()
        return Start((*launcher(), SERVE, *["--verbose"] * verbose), (folder, folder.stat().st_ino), variables)


def launcher() -> list[str]:
    """The one that the variable NGFA names, or else the package's own, or else the one on the PATH."""
    named = os.environ.get("NGFA")
    if not named and PROGRAM.is_dir():
        # Not every installer keeps a file's permission to be run.
        return [str(PROGRAM / "ngfa.cmd")] if os.name == "nt" else ["/bin/sh", str(PROGRAM / "ngfa")]
    found = shutil.which(named or "ngfa")
    if found is None and named:
        raise NgfaError(f"The launcher '{named}', which the variable NGFA names, was not found. Mend or unset NGFA.")
    if found is None:
        raise NgfaError("The ngfa command was not found. Put its folder on the PATH, or set NGFA to its launcher.")
    return [found]


def failure_to_start(output: Sequence[str]) -> NgfaError:
    text = "\n".join(line.removeprefix("Error: ") for line in output[-10:])
    if SERVE in text:
        return NgfaError("The variable NGFA or the PATH names a launcher of another release. Unset NGFA, or update it.")
    advice = "\n" + GETTING_JAVA if re.search("Java 17|locate a Java Runtime", text) else ""
    return NgfaError(f"ngfa did not start: {text}{advice}")
