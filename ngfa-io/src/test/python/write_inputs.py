"""Has anndata, mudata, biom-format and SciPy write one table in many ways, into the folder that is given."""

import gzip
import sys
import warnings
from pathlib import Path

import anndata
import biom
import h5py
import mudata
import numpy as np
import pandas as pd
from scipy import io, sparse


def counts(samples: int = 30, features: int = 20) -> np.ndarray:
    """The same numbers as OmicsFiles.count in the Java tests."""
    n, d = np.ogrid[:samples, :features]
    return np.where((7 * n + 13 * d) % 11 < 3, (n * n + 31 * d) % 251 + 1, 0)


def names(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{i}" for i in range(count)]


def annotated(matrix: np.ndarray | sparse.spmatrix) -> anndata.AnnData:
    samples, features = matrix.shape
    obs = pd.DataFrame(index=names("cell", samples))
    return anndata.AnnData(matrix, obs=obs, var=pd.DataFrame(index=names("gene", features)))


def write_layouts(folder: Path) -> None:
    layouts = {"dense": np.array, "csr": sparse.csr_matrix, "csc": sparse.csc_matrix}
    for name, layout in layouts.items():
        for compression in [None, "gzip", "lzf"]:
            large = annotated(layout(counts(1200, 900).astype("float32")))
            large.write_h5ad(folder / f"{name}-{compression}.h5ad", compression=compression)
    for dtype in ["uint8", "int16", "uint16", "uint32", "int64", "uint64", "float16", ">f8", ">i4"]:
        annotated(counts().astype(dtype)).write_h5ad(folder / f"type-{dtype.replace('>', 'big-')}.h5ad")
    annotated(sparse.csr_matrix(counts() > 0)).write_h5ad(folder / "flags.h5ad")


def write_parts(folder: Path) -> None:
    data = annotated(sparse.csr_matrix(counts()))
    data.raw = annotated(sparse.csc_matrix(counts(30, 25)))
    data.layers["doubled"] = 2 * counts()
    data.obsm["pca"] = counts(30, 3) / 2
    data.obsm["protein"] = pd.DataFrame({"CD3": range(30), "note": "x", "high": True}, index=data.obs_names)
    data.var["feature_types"] = ["Gene Expression"] * 17 + ["Antibody Capture"] * 3
    data.obs["kind"] = pd.Categorical(["T", "Müller", None] * 10)
    data.obs["dose"] = pd.Categorical([5, 10] * 15)
    data.obs["age"] = pd.array([41, None] * 15, dtype="Int64")
    data.obs["treated"] = pd.array([True, None, False] * 10, dtype="boolean")
    data.obs["depth"] = np.arange(30) / 4
    data.obs["note"] = pd.array([None, *names("n", 29)], dtype="string")
    data.write_h5ad(folder / "parts.h5ad", compression="lzf")
    anndata.AnnData(obs=data.obs, var=data.var, layers={"counts": counts()}).write_h5ad(folder / "no-x.h5ad")


def write_modalities(folder: Path) -> None:
    rna = annotated(sparse.csr_matrix(np.log1p(counts())))
    rna.layers["counts"] = sparse.csr_matrix(counts())
    rna.obs["total"], rna.obs["phase"] = 1.0, "G1"
    protein = annotated(counts(25, 4))
    protein.var_names, protein.obs["total"] = names("cd", 4), 2.0
    rna.obs["site"], protein.obs["site"] = "gut", "gut"
    both = mudata.MuData({"rna": rna, "protein": protein})
    both.obs["donor"] = ["A", "B"] * 15
    both.write(folder / "cite.h5mu", compression="gzip")
    other = annotated(counts())
    other.obs_names = names("other", 30)
    mudata.MuData({"one": annotated(counts()), "two": other}, axis=1).write(folder / "axis1.h5mu")


def put_sparse(group: h5py.Group, matrix: sparse.spmatrix) -> h5py.Group:
    for name in ["data", "indices", "indptr"]:
        group.create_dataset(name, data=getattr(matrix, name), compression="gzip", shuffle=True)
    return group


def write_old_encodings(folder: Path) -> None:
    """The layouts of anndata 0.6 and 0.7, which it no longer writes, with UTF-8 declared as ASCII."""
    with h5py.File(folder / "old-records.h5ad", "w") as file:
        for path, matrix in {"X": counts(), "raw.X": counts(30, 25)}.items():
            put_sparse(file.create_group(path), sparse.csr_matrix(matrix)).attrs.update(
                h5sparse_format="csr", h5sparse_shape=matrix.shape
            )
        file["obs"] = np.array([(f"cell{n}", n % 2) for n in range(30)], dtype=[("index", "S8"), ("kind", "i1")])
        file["uns/kind_categories"] = np.array([b"T", "Müller".encode()])
        file["var"] = np.array(names("gene", 20), dtype=[("index", "S8")])
        file["raw.var"] = np.array(names("gene", 25), dtype=[("index", "S8")])
        file["obsm"] = np.array([(row,) for row in counts(30, 3) / 2], dtype=[("pca", "f4", (3,))])
    with h5py.File(folder / "old-categories.h5ad", "w", libver=("v110", "v110")) as file:
        file.create_dataset("X", data=counts(), chunks=(7, 3), maxshape=(None, 20), compression="gzip")
        file["obs/barcode"], file["var/_index"] = names("cell", 30), names("gene", 20)
        file["obs/kind"] = np.arange(30, dtype="i1") % 2
        file["obs/__categories/kind"] = np.array([b"T", "Müller".encode()], dtype=h5py.string_dtype("ascii"))
        file["obs/kind"].attrs["categories"] = file["obs/__categories/kind"].ref
        frame = {"encoding-type": "dataframe", "encoding-version": "0.1.0"}
        file["obs"].attrs.update({**frame, "_index": "barcode", "column-order": ["kind"]})
        file["var"].attrs.update({**frame, "_index": "_index", "column-order": []})


def write_unreadable(folder: Path) -> None:
    for name in ["linked", "huge", "filter"]:
        annotated(counts()).write_h5ad(folder / f"{name}.h5ad")
        with h5py.File(folder / f"{name}.h5ad", "a") as file:
            del file["X"]
            if name == "linked":
                file["X"] = h5py.ExternalLink("parts.h5ad", "X")
            elif name == "huge":
                file.create_dataset("X", shape=(30, 3_000_000_000), dtype="f4", chunks=(1, 1000))
            else:
                zstd = {"compression": 32015, "allow_unknown_filter": True}
                packed = file.create_dataset("X", shape=(30, 20), dtype="f4", chunks=(30, 20), **zstd)
                packed.id.write_direct_chunk((0, 0), b"packed")


def write_beyond_limits(folder: Path) -> None:
    data = annotated(counts())
    data.obs["kind"] = pd.Categorical([1, 2, 3] * 10)
    for name, compression in {"latest": None, "latest-gzip": "gzip"}.items():
        with h5py.File(folder / f"{name}.h5ad", "w", libver="latest") as file:
            anndata.io.write_elem(file, "/", data, dataset_kwargs={"compression": compression})
    with h5py.File(folder / "large.mat", "w", userblock_size=512) as file:
        file.create_dataset("X", shape=(20_000, 15_000), dtype="f8", chunks=(1, 15_000))
        file["Y"] = counts().T / 1
        for name in file:
            file[name].attrs["MATLAB_class"] = np.bytes_("double")
    with (folder / "large.mat").open("r+b") as header:
        header.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def write_others(folder: Path) -> None:
    metadata = [{"site": ["gut", "skin"][n % 2], "month": str(n)} for n in range(30)]
    taxonomy = [{"taxonomy": ["k__Bacteria", f"g__{d}"]} for d in range(20)]
    table = biom.Table(counts().T, names("gene", 20), names("cell", 30), taxonomy, metadata)
    (folder / "json.biom").write_text(table.to_json("test"))
    with h5py.File(folder / "hdf5.biom", "w") as file:
        table.to_hdf5(file, "test")
    for name, matrix in {"coordinate": sparse.coo_matrix(counts().T), "array": counts().T / 1}.items():
        (folder / name).mkdir()
        with gzip.open(folder / name / "matrix.mtx.gz", "wb") as file:
            io.mmwrite(file, matrix)
        (folder / name / "barcodes.tsv").write_text("\n".join(names("cell", 30)))
        (folder / name / "genes.tsv").write_text("".join(f"id{d}\tgene{d}\n" for d in range(20)))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    anndata.settings.allow_write_nullable_strings = True
    for write in [write_layouts, write_parts, write_modalities, write_old_encodings, write_unreadable, write_others]:
        write(Path(sys.argv[1]))
    write_beyond_limits(Path(sys.argv[1]))
