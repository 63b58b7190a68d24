"""Folders that are removed when nothing needs them any more."""

from __future__ import annotations

import os
import shutil
import tempfile
import weakref
from pathlib import Path


class TemporaryFolder:
    """It lasts as long as this object does in the process that made it. A fork never removes its parent's."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="ngfa-")).resolve()
        self.remove = weakref.finalize(self, remove_own, self.path, os.getpid())


def remove_own(folder: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)
