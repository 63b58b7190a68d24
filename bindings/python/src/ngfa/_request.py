"""One command: hands the user's objects to the engine, and raises its errors and warnings in Python."""

from __future__ import annotations

import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from ._engine import BAD_INPUT, DONE, SHARED
from ._errors import InputError, NgfaError, warn
from ._folders import TemporaryFolder
from ._options import flags
from ._types import File


class Request:
    """A context, whose temporary files are removed when it is left."""

    def __init__(self) -> None:
        self.folder = TemporaryFolder()
        self.scratch = self.folder.path
        self.objects: list[dict[str, object]] = []
        self.hidden: list[str] = []
        self.warnings: list[str] = []

    def __enter__(self) -> Request:
        return self

    def __exit__(self, *failure: object) -> None:
        self.folder.remove()

    def file_for(self, name: str, ending: str, auto_likelihood: bool = False) -> Path:
        """A new file for an object, which messages will call by this name."""
        file = self.scratch / f"object{len(self.objects)}.{ending}"
        self.objects.append({"file": str(file), "name": name, "auto": auto_likelihood})
        return file

    def results(self, out: File | None) -> Path:
        """The folder for results that are read before the request ends."""
        return self.scratch / "results" if out is None else Path(out)

    def hide(self, folder: TemporaryFolder | None) -> None:
        """Keeps a folder out of the messages."""
        self.hidden += [] if folder is None else [str(folder.path)]

    def run(self, command: str, arguments: Sequence[str], options: Mapping[str, object]) -> None:
        """Shows the command's progress and result on standard error, unless the option quiet is set."""
        self.send([command, *flags(options), "--", *arguments], options, {"notice", "result"})

    def text_of(self, command: str, arguments: Sequence[str], options: Mapping[str, object]) -> str:
        """As run, but returns the result and does not show it."""
        return "\n".join(self.send([command, *flags(options), "--", *arguments], options, {"notice"}))

    def send(self, words: Sequence[str], options: Mapping[str, object], shown: set[str]) -> list[str]:
        said: dict[str, list[str]] = {"result": [], "warning": self.warnings, "error": []}

        def listen(kind: str, text: str) -> None:
            said.get(kind, []).append(text)
            if kind in shown and not options.get("quiet"):
                print(text, file=sys.stderr, flush=True)

        request = {"arguments": words, "scratch": str(self.scratch), "objects": self.objects, "hidden": self.hidden}
        status = SHARED.ask(request, listen, bool(options.get("verbose")))
        for warning in self.warnings:
            warn(warning)
        if status != DONE:
            raise (InputError if status == BAD_INPUT else NgfaError)(" ".join(said["error"]))
        return said["result"]
