"""FITS images through astropy, with north up and east left."""

import functools
import pathlib
import re
from typing import Any, Optional

import numpy as np

from ...support.arrays import Array
from ...support.libraries import library
from ..series import Wanted
from . import healpix
from .common import Key, OnDemand, dataset_of, part, variable
from .stokes import FROM_NORTH, is_mirrored, stokes_name
from .unlabelled import LONE, labelled


def _image(fits: Any, path: pathlib.Path, at: int, shape: tuple[int, ...], wide: bool) -> OnDemand:
    def read(key: Key) -> Any:
        with fits.open(path) as units:
            return np.array(units[at].data[key])

    return OnDemand(shape, np.dtype("f8" if wide else "f4"), read)


def _planes(name: str, header: Any, image: Any,
            polarized: bool) -> tuple[dict[str, Any], dict[str, Array]]:
    """An image's Stokes parameters, or else itself; and its axes beyond x and y.
    In a file that is known to be `polarized`, a third axis without a type holds I, Q and U."""
    planes, further = {name: image}, dict[str, Array]()
    for axis in range(image.ndim, 2, -1):
        kind = re.sub("-.*", "", str(header.get(f"CTYPE{axis}", ""))).strip().lower()
        step = header.get(f"CD{axis}_{axis}", header.get(f"CDELT{axis}", 1))
        values = header.get(f"CRVAL{axis}", 0) + step * (
            np.arange(1, header[f"NAXIS{axis}"] + 1) - header.get(f"CRPIX{axis}", 0))
        if not kind and len(values) in (3, 4) and axis == 3 and polarized:
            kind, values = "stokes", np.arange(1, len(values) + 1)
        if kind == "stokes":
            # The negative codes stand for a radio telescope's correlations.
            planes = {dict(enumerate("IQUV", 1)).get(round(code), f"stokes{round(code)}"):
                      part(image, len(further), at) for at, code in enumerate(values)}
        else:
            further[kind or f"axis{axis}"] = values
    return planes, further


def _positions(wcs: Any, shape: tuple[int, ...]) -> dict[str, Any]:
    """Degrees from the reference point, on the plane of the file's own projection."""
    steps = wcs.pixel_scale_matrix[[wcs.wcs.lng, wcs.wcs.lat]]
    # The Sun's longitudes rise to the west, and all others to the east.
    steps[0] *= 1 if wcs.wcs.lngtyp in ("HPLN", "HGLN", "CRLN") else -1
    i, j = (np.arange(1, size + 1) - first for size, first in zip(shape[::-1], wcs.wcs.crpix))
    if max(abs(steps[0, 1]), abs(steps[1, 0])) < 1e-6 * np.abs(steps).max():
        return dict(x=("x", steps[0, 0] * i), y=("y", steps[1, 1] * j))
    return {axis: (("row", "column"), a * i + b * j[:, None]) for axis, (a, b) in zip("xy", steps)}


def _north(wcs: Any, i: Array, j: Array) -> Array:
    """At these pixels: the angle from the picture's top to north, anticlockwise."""
    world = wcs.wcs_pix2world(i, j, 0)
    toward = np.where(world[wcs.wcs.lat] > 0, -1, 1)
    world[wcs.wcs.lat] = world[wcs.wcs.lat] + 1e-5 * toward
    moved = (np.array(wcs.wcs_world2pix(*world, 0)) - [i, j]) * toward
    offsets = np.tensordot(wcs.pixel_scale_matrix, moved, 1)
    return np.arctan2(offsets[wcs.wcs.lng], offsets[wcs.wcs.lat])


def _turned(wcs: Optional[Any], q: Any, u: Any, sign: int, second: bool, key: Key) -> Any:
    """Q or else U, with the angle counted from the picture's top as the IAU counts it."""
    values = q[key] + 1j * sign * u[key]
    if wcs:
        j, i = np.indices(q.shape[-2:])
        values = values * np.exp(2j * _north(wcs, i, j)[key[-2:]])
    return values.imag if second else values.real


def _on_the_sky(planes: dict[str, Any], further: dict[str, Array], header: Any,
                wcs: Optional[Any], mirrored: bool) -> Any:
    shape, notes = next(iter(planes.values())).shape[-2:], []
    places = _positions(wcs, shape) if wcs else {}
    if {"Q", "U"} <= set(planes):
        probes = np.meshgrid(*(np.linspace(0, size - 1, 9) for size in shape[::-1]))
        wide = wcs and np.any(np.abs(_north(wcs, *probes)) > np.radians(1))
        notes += ["Changing the sign of U, since POLCCONV is COSMO."] * mirrored
        notes += ["North turns across this image, so Q and U are turned to count from its top."
                  ] * bool(wide)
        notes += ["It has no coordinates on the sky. Taking north as up."] * (not wcs)
        if mirrored or wide:
            planes.update({name: OnDemand(planes[name].shape, planes[name].dtype, functools.partial(
                _turned, wcs if wide else None, planes["Q"], planes["U"], -1 if mirrored else 1,
                name == "U")) for name in "QU"})
    dimensions = [*further, *(("row", "column") if places and places["x"][0] != "x" else "yx")]
    unit = str(header.get("BUNIT", ""))
    variables = {name: variable(dimensions, each, units=unit if len(name) == 1 else "")
                 for name, each in planes.items()}
    return dataset_of(variables, {**further, **places}, *notes, **FROM_NORTH)


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    fits, path = library("astropy.io.fits", "astropy"), path.resolve()
    images = {}
    with fits.open(path, do_not_scale_image_data=True) as units:
        for at, unit in enumerate(units):
            # Mapping the data shows whether they are all there.
            if unit.data is not None and unit.header.get("PIXTYPE") == "HEALPIX":
                return healpix.load(path, at, unit.header, unit.columns)
            if unit.is_image and unit.data is not None and unit.data.ndim > 1:
                name = stokes_name(str(unit.header.get("EXTNAME", ""))) or (
                    unit.name if at else stokes_name(re.split(r"\.f", path.name)[0]) or LONE)
                images[name or f"image{at}"] = unit.header, _image(
                    fits, path, at, unit.data.shape, unit.data.itemsize > 4)
        first = units[0].header
    if not images:
        raise ValueError("It has no image and no HEALPix map, or is cut short.")
    header, image = images.get("Q") or next(iter(images.values()))
    # Further images often leave the coordinates to the first.
    wcs = library("astropy.wcs", "astropy").WCS(header if "CTYPE1" in header else first)
    wcs = wcs.sub(2) if {wcs.wcs.lng, wcs.wcs.lat} == {0, 1} else None
    polarized = "POLCCONV" in header or bool(re.search("(?i)iqu|stokes", path.name))
    planes, further = dict[str, Any](), _planes("", header, image, polarized)[1]
    for name, (own, each) in images.items():
        if each.shape == image.shape:
            own = own if "CTYPE1" in own else header
            planes = {**_planes(name, own, each, polarized)[0], **planes}
    if wcs or {"Q", "U"} & set(planes):
        return _on_the_sky(dict(sorted(planes.items())), further, header, wcs,
                           is_mirrored(header, is_mirrored(first, False)))
    return labelled({name: each for name, (_, each) in images.items()})
