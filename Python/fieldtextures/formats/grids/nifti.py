"""NIfTI files, through nibabel."""

import logging
import pathlib
import re
from typing import Any

import numpy as np

from ...model.data import GRID, Data
from ...support.arrays import Array
from ...support.libraries import library
from ..series import Series, Wanted, refuse_selection
from .units import titled

#: Where each entry of the full matrix lies among six.
ORDERS = {
    "lower triangle": [0, 1, 3, 1, 2, 4, 3, 4, 5],
    "upper triangle": [0, 1, 2, 1, 3, 4, 2, 4, 5],
    "MRtrix": [0, 3, 4, 3, 1, 5, 4, 5, 2],
    "VTK": [0, 3, 5, 3, 1, 4, 5, 4, 2],
    "Voigt": [0, 5, 4, 5, 1, 3, 4, 3, 2],
}
#: How FSL signs a file: "FSL5.0", "6.0.4:ddd0a010" or "2203.12-dirty 2024-02-01T16:17:47+00:00".
FSL = r"FSL|\d+\.\d+\.\d+|2\d{3}\.\d+(-|\s|$)"


def _definite_share(tensors: Array, order: list[int]) -> float:
    rows = tensors.reshape(-1, 6)
    rows = rows[np.isfinite(rows).all(1) & rows.any(1)]
    sample = rows[::len(rows) // 5000 + 1, order].reshape(-1, 3, 3)
    return float(np.mean(np.linalg.eigvalsh(sample)[:, 0] > 0)) if len(rows) else 0


def _tensor_order(values: Array, stated: bool, wanted: Wanted, data: Data) -> str:
    """Diffusion tensors are positive definite in the right order, and seldom in another."""
    if wanted.tensor_order:
        return next(name for name in ORDERS if name.lower() == wanted.tensor_order.lower())
    shares = {name: _definite_share(values, ORDERS[name]) for name in list(ORDERS)[:3]}
    best, second = sorted(shares, key=lambda name: -shares[name])[:2]
    if shares[best] > shares[second] + 0.3 and not (stated and best == "lower triangle"):
        data.notes.append(f"Taking the tensors in the order of the {best} form, in which they are "
                          "positive definite. Otherwise, give the tensor order.")
        return best
    if not stated:
        data.doubts.append("The file does not state its tensors' order. Taking the lower triangle; "
                           "otherwise, give the tensor order.")
    return "lower triangle"


def _load(path: pathlib.Path) -> tuple[Any, Array]:
    nibabel = library("nibabel", "nibabel")
    logger = logging.getLogger("nibabel.global")
    logger.disabled, was_disabled = True, logger.disabled
    try:
        image = nibabel.load(path, mmap=False)
        if image.get_data_dtype().kind not in "iuf":
            raise ValueError("It holds no real numbers.")
        # Deflate shrinks nothing to less than about a thousandth.
        room = path.stat().st_size * (1100 if path.suffix.lower() == ".gz" else 1)
        if np.prod(image.shape, dtype=float) * image.get_data_dtype().itemsize > room:
            raise EOFError("the header promises more values than there are.")
        return image, np.asanyarray(image.dataobj)
    except (nibabel.filebasedimages.ImageFileError, nibabel.spatialimages.HeaderDataError,
            OverflowError):
        raise ValueError("Its header is damaged, or is not that of a NIfTI file.") from None
    finally:
        logger.disabled = was_disabled


def _warp_in_world(field: Array, image: Any, data: Data) -> Array:
    """For the intent "vector", whose components lie along the world's axes."""
    program, count = image.header["intent_name"].item(), field.shape[-1]
    if program not in (b"NREG_TRANS", b"Mapping"):
        data.notes.append("Taking the components to point left, posterior and superior, as ITK "
                          "and ANTs write them.")
        return np.asarray(field * np.array([-1, -1, 1], np.int8)[:count])
    # NiftyReg and SPM keep to the file's axes. All but two of NiftyReg's kinds hold positions.
    if program == b"NREG_TRANS" and image.header["intent_p1"] in (1, 4):
        return field
    data.notes.append("The file holds where each voxel goes. Showing its displacement.")
    voxels = np.moveaxis(np.indices(field.shape[:3])[::-1], 0, -1)
    return np.asarray(field - voxels @ image.affine[:count, :3].T - image.affine[:count, 3])


def read(path: pathlib.Path, wanted: Wanted) -> Series:
    refuse_selection(wanted)
    image, values = _load(path)
    intent = image.header.get_intent()[0]
    maker = image.header["descrip"].item().decode("latin-1")
    in_place_of_time = values.ndim == 4 and values.shape[3] in (2, 3, 6, 9)
    if in_place_of_time:
        # The format puts components fifth, but FSL, MRtrix and others put them in time's place.
        values = values[:, :, :, None]
    sizes = (*values.shape, 1, 1, 1)[:4]
    steps = values.reshape(*sizes, -1).transpose(3, 2, 1, 0, 4)
    unit = {1: "m", 2: "mm", 3: "µm"}.get(int(image.header["xyzt_units"]) % 8, "")

    def read_step(step: int) -> Data:
        data = Data({}, shape=sizes[2::-1], affine=image.affine,
                    axis_titles=tuple(titled(axis, unit) for axis in "xyz"))
        field, count = steps[step], steps.shape[-1]
        if in_place_of_time:
            data.notes.append(f"Taking the file's {count} volumes for components, not time steps.")
        order = ""
        if count == 6:
            order = _tensor_order(field, intent == "symmetric matrix", wanted, data)
            field = field[..., ORDERS[order]]
        elif count == 3 and intent == "symmetric matrix":
            field = field[..., [0, 1, 1, 2]]
        elif count not in (1, 2, 3, 4, 9):
            raise ValueError(f"It has {count} values at each point, which is no vector or tensor.")
        name = "values" if count == 1 else "vectors" if field.shape[-1] <= 3 else "tensors"
        name = wanted.field[0] if len(wanted.field) == 1 else name
        field = field.astype(np.float32) if count > 1 and field.dtype.kind != "f" else field

        in_world = intent == "displacement vector" or order == "MRtrix" or "MRtrix" in maker
        if intent == "vector" and count in (2, 3) and not in_place_of_time and not in_world:
            field, in_world = _warp_in_world(field, image, data), True
        signed = re.match(FSL, maker) or intent.startswith("fnirt")
        if (signed or order == "upper triangle") and not in_world and count in (3, 6) and (
                np.linalg.det(image.affine) > 0):
            signs = np.array([-1, 1, 1], np.int8)
            field = field * (np.outer(signs, signs).ravel() if order else np.resize(signs, 3))
            (data.notes if signed else data.doubts).append(
                "Taking this for a file of FSL's, whose first component runs against the voxels' "
                "first axis here." + " Check a known tract." * (not signed))
        if count > 1 and not in_world:
            data.bases[name] = GRID
        data.arrays[name] = field
        return data

    return Series(list(map(float, range(len(steps)))) if len(steps) > 1 else [], read_step)
