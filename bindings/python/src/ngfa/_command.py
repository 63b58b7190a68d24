"""Runs the ngfa command, and raises its errors and warnings in Python."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence

BAD_INPUT = 2
SWITCHES = {"force", "resume", "quiet", "verbose"}


class NgfaError(RuntimeError):
    """The command failed."""


class InputError(NgfaError, ValueError):
    """The command refused the data or an option."""


class NgfaWarning(UserWarning):
    """Something that may make the result wrong."""


def run(command: str, arguments: Sequence[str], options: Mapping[str, object]) -> None:
    """Shows the command's progress on standard error, unless the option quiet is set."""
    launcher = shutil.which(os.environ.get("NGFA", "ngfa"))
    if launcher is None:
        raise NgfaError("The ngfa command was not found. Put its folder on the PATH, or set NGFA to its launcher.")
    words = [launcher, command, *flags(options), *arguments]
    lines: list[str] = []
    with subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace"
    ) as process:
        try:
            for line in process.stdout or ():
                lines.append(line.rstrip("\n"))
                if not line.startswith(("Warning: ", "Error: ")) and not options.get("quiet"):
                    sys.stderr.write(line)
        except BaseException:
            # A notebook's interrupt reaches only Python.
            process.terminate()
            raise
    for warning in after("Warning: ", lines):
        warnings.warn(warning, NgfaWarning, stacklevel=3)
    if process.returncode == BAD_INPUT:
        raise InputError(" ".join(after("Error: ", lines)))
    if process.returncode != 0:
        # Java's own failures give their cause above the line of the error.
        raise NgfaError("\n".join([f"ngfa ended with status {process.returncode}:", *lines[-5:]]))


def after(prefix: str, lines: Iterable[str]) -> list[str]:
    return [line.removeprefix(prefix) for line in lines if line.startswith(prefix)]


def flags(options: Mapping[str, object]) -> Iterator[str]:
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if key in SWITCHES:
            yield from [flag] if value else []
        elif key == "set" and isinstance(value, Mapping):
            yield from (f"{flag}={text({name: setting})}" for name, setting in value.items())
        elif value is not None:
            yield f"{flag}={text(value)}"


def text(value: object) -> str:
    if isinstance(value, Mapping):
        return ",".join(f"{key}={text(item)}" for key, item in value.items())
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(text, value))
    return str(value).lower() if isinstance(value, bool) else str(value)
