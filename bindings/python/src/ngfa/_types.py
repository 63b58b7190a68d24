"""What the functions take."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    from anndata import AnnData
    from mudata import MuData
    from numpy.typing import NDArray
    from scipy.sparse import sparray, spmatrix

File: TypeAlias = str | PathLike[str]
Matrix: TypeAlias = "NDArray[np.generic] | sparray | spmatrix"
View: TypeAlias = "pd.DataFrame | Matrix | AnnData | File"
Views: TypeAlias = "View | MuData | Mapping[str, View] | Sequence[File]"
Table: TypeAlias = "pd.DataFrame | File"
Sets: TypeAlias = "Mapping[str, Iterable[str]] | File"
Names: TypeAlias = str | Sequence[str]
