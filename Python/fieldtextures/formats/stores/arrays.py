"""NumPy's .npy and .npz, and Middlebury's optical flow. Nothing is unpickled."""

import pathlib
import zipfile
from typing import Any

import numpy as np

from ..series import ForeignFile, Wanted
from .common import OnDemand, dataset_of
from .unlabelled import LONE, labelled


def _npy(path: pathlib.Path) -> dict[str, Any]:
    try:
        mapped = np.lib.format.open_memmap(path, "r")
    except ValueError as error:
        if "Python objects" in str(error):
            raise ValueError("It holds pickled objects, which are never loaded. Save the arrays "
                             "with numpy.savez.") from None
        raise EOFError(error) from None
    if mapped.dtype.names:
        return {name: np.array(mapped[name]) for name in mapped.dtype.names}
    return {LONE: OnDemand(mapped.shape, mapped.dtype,
                           lambda key: np.lib.format.open_memmap(path, "r")[key])}


def _npz(path: pathlib.Path) -> dict[str, Any]:
    arrays = {}
    if not zipfile.is_zipfile(path):
        raise EOFError("it lacks its list of arrays.")
    with np.load(path, allow_pickle=False) as archive:
        for name in archive.files:
            try:
                arrays[LONE if archive.files == ["arr_0"] else name] = np.asarray(archive[name])
            except ValueError as error:
                if "allow_pickle" not in str(error):
                    raise EOFError(error) from None
    return arrays


def _flo(path: pathlib.Path) -> Any:
    """Its rows and its v run down the picture. Values over 1e9 are unknown."""
    content = path.read_bytes()
    if not b"PIEH".startswith(content[:4]):
        raise ForeignFile(f"{path} is no file of optical flow.")
    width, height = map(int, np.frombuffer(content[4:12].ljust(8, b"\0"), "<i4"))
    if min(width, height) < 1 or len(content) < 12 + 8 * width * height:
        raise EOFError(f"it has {len(content):,} bytes, for {width} by {height} pixels.")
    flow = np.frombuffer(content, "<f4", 2 * width * height, 12).reshape(height, width, 2)[::-1]
    flow = np.where(np.abs(flow) < 1e9, flow, np.nan)
    return dataset_of(dict(u=(("y", "x"), flow[..., 0]), v=(("y", "x"), -flow[..., 1])), {})


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    ending = path.suffix.lower()
    return _flo(path) if ending == ".flo" else labelled((_npy if ending == ".npy" else _npz)(path))
