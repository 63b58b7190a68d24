"""Writes the small files beside it, but for R's. Needs pandas, pyarrow and h5py. All hold the table of Tables.CLEAN."""
import bz2
import datetime
import decimal
import lzma
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.feather as feather
import pyarrow.parquet as parquet

VALUES = np.array([[1.5, -2, 0.25], [4, np.nan, 6], [7.125, 8, 9]])
SAMPLES = ["S1", "S2", "S3"]
FRAME = pd.DataFrame(VALUES, SAMPLES, list("abc"))

FRAME.to_parquet("pandas.parquet")
for codec in ("gzip", "zstd", "lz4", "none"):
    table = pa.Table.from_pandas(FRAME.reset_index(names="sample")).replace_schema_metadata()
    parquet.write_table(
        table, f"{codec}.parquet", compression=codec, row_group_size=2, data_page_version="2.0",
        use_dictionary=codec == "gzip", write_page_checksum=True, write_statistics=False, store_schema=False,
    )
feather.write_feather(FRAME, "lz4.feather")
feather.write_feather(FRAME.rename_axis("tube"), "zstd.feather", compression="zstd", chunksize=2)

TYPES = {
    "sample": pa.array(SAMPLES).dictionary_encode(),
    "day": pa.array([datetime.date(2020, 1, day) for day in (1, 2, 3)]),
    "half": pa.array(VALUES[:, 0].astype("float16")),
    "small": pa.array([-2, None, 8], pa.int8()),
    "unsigned": pa.array([4_000_000_000, 1, 2], pa.uint32()),
    "huge": pa.array([2**63, 1, 2], pa.uint64()),
    "flag": pa.array([True, False, None]),
    "note": pa.array(["a text of over twelve bytes", "short", None], pa.string_view()),
}
feather.write_feather(pa.table(TYPES), "types.feather", compression="uncompressed")
EXTRA = {"list": pa.array([[1], [2, 3], []]), "money": pa.array([decimal.Decimal(text) for text in ("0.25", "6.00", "-9.00")])}
parquet.write_table(pa.table({**TYPES, **EXTRA}), "types.parquet", store_schema=False, write_statistics=False)

COUNTED = FRAME.reset_index(drop=True)
DAYS = pd.date_range("2020-01-01", periods=3)
KINDS = FRAME.assign(batch=pd.Categorical([2, 1, None]), region=pd.Categorical(["NA", "EU", "EU"]), dose=[2, 1, 3])
INDEXED = {
    "counted": COUNTED,
    "sorted": COUNTED.iloc[[2, 0, 1]],
    "range": FRAME.set_axis(pd.RangeIndex(101, 107, 2)),
    "accent": FRAME.set_axis(pd.Index([7, 3, 5], name="numéro")),
    "levels": FRAME.set_axis(pd.MultiIndex.from_arrays([["P1", "P2", "P1"], [1, 1, 2]], names=["patient", "visit"])),
    "described": FRAME.set_axis(pd.MultiIndex.from_arrays([SAMPLES, [1, 1, 2]])),
    "dates": FRAME.set_axis(DAYS + pd.to_timedelta([0, 0, 90], "min")),
    "kinds": KINDS,
}
for name, frame in INDEXED.items():
    frame.to_parquet(f"{name}.parquet", row_group_size=2, write_statistics=False, compression="zstd")
    feather.write_feather(frame, f"{name}.feather", chunksize=2, compression="uncompressed")
SPANS = FRAME.set_axis(pd.to_timedelta([0, 90, 2880], "min"))
SPANS.attrs = {"limit": np.nan}
feather.write_feather(SPANS, "spans.feather")
# As R's arrow and Polars write a categorical: without a note of pandas.
ARROW = pa.Table.from_pandas(KINDS.reset_index(names="sample")).replace_schema_metadata()
parquet.write_table(ARROW.set_column(4, "batch", pa.array(["2", "1", None]).dictionary_encode()), "arrow.parquet")
parquet.write_table(pa.Table.from_pandas(INDEXED["range"]).slice(1), "stale.parquet")
NESTED = {"list": pa.array([["x"], ["y", "z"], []]), "record": pa.array([{"n": 1, "t": "u"}] * 3), "bytes": [b"1"] * 3}
feather.write_feather(pa.table({"sample": SAMPLES, **NESTED, "a": VALUES[:, 0], "money": EXTRA["money"]}), "nested.feather")

np.save("rows.npy", VALUES)
np.save("columns.npy", np.asfortranarray(VALUES.astype(">f4")))
np.save("unsigned.npy", np.array([[2**63, 1], [2, 3]], "uint64"))

TEXT = FRAME.to_csv(index_label="sample").encode()
Path("t.csv.bz2").write_bytes(bz2.compress(TEXT))
Path("t.csv.xz").write_bytes(lzma.compress(TEXT))
Path("t.csv.zst").write_bytes(pa.compress(TEXT, "zstd", asbytes=True))


def variable(group: h5py.Group, name: str, kind: str, values: np.ndarray) -> h5py.Dataset:
    array = group.create_dataset(name, data=values.T)
    array.attrs["MATLAB_class"] = np.bytes_(kind)
    return array


with h5py.File("v73.mat", "w", userblock_size=512) as mat:
    variable(mat, "X", "double", VALUES)
    variable(mat, "X_features", "char", np.array([[ord(name)] for name in "abc"], "uint16"))
    hidden = mat.create_group("#refs#")
    names = [variable(hidden, name, "char", np.array([list(name.encode())], "uint16")).ref for name in SAMPLES]
    variable(mat, "samples", "cell", np.array([names], h5py.ref_dtype))
    sparse = mat.create_group("Y")
    sparse.attrs.update(MATLAB_class=np.bytes_("double"), MATLAB_sparse=np.uint64(3))
    sparse.update(data=[5.0, 7.0], ir=np.array([2, 0], "uint64"), jc=np.array([0, 1, 2], "uint64"))
with open("v73.mat", "r+b") as header:
    header.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
