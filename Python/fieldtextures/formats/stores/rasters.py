"""GeoTIFF and ESRI grids through rasterio: a variable for each band, in map coordinates."""

import contextlib
import functools
import importlib.util
import os
import pathlib
import re
from typing import Any, Iterator, Optional

import numpy as np

from ... import _core
from ...support.libraries import library
from ..pictures import BANDS, PHOTOMETRIC, has_map_coordinates, tiff_tags
from ..series import Wanted
from .common import Key, OnDemand, dataset_of, variable

#: Named, because other drivers follow a file's links, even over the network.
DRIVERS = {".tif": "GTiff", ".tiff": "GTiff", ".asc": "AAIGrid", ".txt": "AAIGrid", ".flt": "EHdr"}


def _component(path: pathlib.Path) -> Optional[str]:
    """The word of a file's name that tells which component it holds."""
    stem = os.fsencode(path.stem).decode("ascii", "replace")
    words = list(re.finditer("[A-Za-z]+", path.stem))[::-1] if stem == path.stem else []
    for word in words:
        for other in _core.counterparts(word[0], 0, 1) + _core.counterparts(word[0], 1, 0):
            if path.with_stem(stem[:word.start()] + other + stem[word.end():]).is_file():
                return word[0]
    return next((word for word in re.split(r"[\W_]+", path.stem)[::-1]
                 if re.fullmatch("(?i)[uv]|v[xyen]|(east|north)(ward)?", word)), None)


def is_raster(path: pathlib.Path) -> bool:
    """Whether it holds data, and is neither a table nor a picture."""
    driver = DRIVERS.get(path.suffix.lower()) if path.is_file() else None
    if driver == "AAIGrid":
        with open(path, "rb") as file:
            return bool(re.match(rb"(?i)\s*n(cols|rows)\s+\d+\s+n(cols|rows)\s", file.read(256)))
    if driver != "GTiff":
        return bool(driver)
    tags = tiff_tags(path)
    if tags.get(PHOTOMETRIC) not in (0, 1):
        # Many programs call any three bands red, green and blue, even real numbers.
        return 3 in tags.get(339, ()) and has_map_coordinates(path)
    if tags.get(BANDS, 1) > 1:
        # Grey and its opacity make a picture.
        return not {1, 2} & set(tags.get(338, ())) or 3 in tags.get(339, ())
    # One band is also a picture, which ParaView and Pillow open.
    return bool(_component(path) or importlib.util.find_spec("rasterio")) and (
        has_map_coordinates(path))


def _names(path: pathlib.Path, described: tuple[Optional[str], ...], wanted: Wanted) -> list[str]:
    if len(described) == 1:
        # A lone band answers to any name, such as the one that ParaView's reader gives it.
        return [_component(path) or (wanted.field[0] if len(wanted.field) == 1 else "band")]
    if all(described) and len(set(described)) == len(described):
        return list(map(str, described))
    numbered = [f"band{at + 1}" for at in range(len(described))]
    by_number = len(described) > 3 or set(wanted.field) & set(numbered[:2])
    return numbered if by_number else ["u", "v", *numbered[2:]]


def _unlike_components(source: Any) -> bool:
    """Whether the first two bands look like two quantities, such as a speed and a direction."""
    sample = source.read([1, 2], out_shape=(2, *np.minimum(source.shape, 64)), masked=True)
    sizes = np.ma.filled(np.abs(np.ma.masked_invalid(sample.astype(float))).mean((1, 2)), 1)
    return bool(sizes.max() > 3 * sizes.min() and not (sample < 0).any())


def _in_degrees(source: Any) -> bool:
    """Whether a file that names no system has the small cells and the range of degrees."""
    west, south, east, north = source.bounds
    return not source.crs and 0 < source.transform.a < 1 and (west, south) != (0, 0) and (
        -181 < west < east < 361 and -91 < south < north < 91)


def _coordinates(source: Any) -> dict[str, Any]:
    """Those of the pixels' centres. A file without any is shown with its first row on top."""
    to_map, crs = source.transform, source.crs and library("pyproj", "pyproj").CRS(source.crs.wkt)
    i, j = np.arange(source.width) + 0.5, np.arange(source.height) + 0.5
    stated: list[dict[str, Any]] = [{}, {}]
    if crs:
        axes = {each.get("axis"): each for each in crs.cs_to_cf()}
        stated = [axes.get(axis, {}) for axis in "XY"]
    elif _in_degrees(source):
        stated = [dict(units="degrees_east"), dict(units="degrees_north")]
    if to_map.is_identity:
        places: list[Any] = [("x", i - 0.5), ("y", j[::-1] - 0.5)]
    elif to_map.b or to_map.d:
        places = [(("row", "column"), each) for each in to_map * np.meshgrid(i, j)]
    else:
        places = [("x", to_map.c + to_map.a * i), ("y", to_map.f + to_map.e * j)]
    return {**{axis: (*place, attributes) for axis, place, attributes in zip("xy", places, stated)},
            **({"crs": ((), 0, crs.to_cf())} if crs else {})}


@contextlib.contextmanager
def _opened(path: pathlib.Path, driver: str) -> Iterator[Any]:
    rasterio = library("rasterio", "rasterio")
    try:
        # Outside an Env, GDAL also prints its errors.
        with rasterio.Env(), rasterio.open(path, driver=driver) as source:
            yield source
    except OSError as error:
        raise EOFError(error.__cause__ or error) from None


def load(path: pathlib.Path, wanted: Wanted) -> Any:
    opened = functools.partial(_opened, path.resolve(), DRIVERS[path.suffix.lower()])

    def read(band: int, key: Key) -> Any:
        with opened() as source:
            values = source.read(band + 1, masked=True)[key]
            return np.ma.filled(values * float(source.scales[band]) + source.offsets[band], np.nan)

    with opened() as source:
        names, coordinates = _names(path, source.descriptions, wanted), _coordinates(source)
        flat = isinstance(coordinates["x"][0], str)
        variables = {name: variable(("y", "x") if flat else ("row", "column"), OnDemand(
            source.shape, np.promote_types(source.dtypes[band], "f4"),
            functools.partial(read, band)), units=source.units[band] or "")
            for band, name in enumerate(names)}
        notes = ["It names no system of coordinates. Taking longitude and latitude."] * _in_degrees(
            source)
        guessed = names[0] == "u" != source.descriptions[0] and len(names) > 1 and not wanted.field
        doubtful = guessed and _unlike_components(source)
    for name, each in variables.items():
        if "crs" in coordinates:
            each.attrs["grid_mapping"] = "crs"
        # A map's components run along its own axes, unless their names say east and north.
        if axis := re.fullmatch("(?i)(u|.*x)|v|.*y", name):
            each.attrs["long_name"] = "x component" if axis[1] else "y component"
    dataset = dataset_of(variables, coordinates, *notes)
    if doubtful:
        dataset.remarks.doubts.append("Taking bands 1 and 2 as u and v, but they do not look like "
                                      "components. To show one, name band1 as the field.")
    elif guessed:
        dataset.remarks.notes.append("Taking bands 1 and 2 as u and v, along the map's axes.")
    return dataset
