"""PIVlab's sessions and exports, among the arrays of a MATLAB file."""

import functools
import re
from typing import Any, Optional

import numpy as np

from .common import Key, OnDemand, dataset_of, stacked, variable, whole

#: A session's table, with a column for each frame. An export has a variable for each row.
SESSION = "resultslist"
ROWS = {0: "x", 1: "y", 2: "u_original", 3: "v_original", 4: "typevector_original",
        6: "u_filtered", 7: "v_filtered", 8: "typevector_filtered"}
#: The types of vectors that are masked, or that failed validation and may be interpolated.
REJECTED = (0, 2)


def _frames(arrays: dict[str, Any]) -> list[dict[str, Any]]:
    frames: dict[int, dict[str, Any]] = {}
    for path, array in arrays.items():
        if cell := re.fullmatch(SESSION + r"/(\d+)/(\d+)", path):
            frames.setdefault(int(cell[2]), {})[ROWS.get(int(cell[1]), "")] = array
        elif cell := re.fullmatch(r"(\w+)(?:/(\d+))?", path):
            name = cell[1] + "_original" * (cell[1] in ("u", "v", "typevector"))
            if name in ROWS.values():
                frames.setdefault(int(cell[2] or 0), {})[name] = array
    return [frames[number] for number in sorted(frames)
            if set(list(ROWS.values())[:5]) <= set(frames[number])
            and frames[number]["u_original"].ndim == 2]


def _accepted(frame: dict[str, Any], name: str, scale: float, key: Key) -> Any:
    values, kinds = (frame.get(each + "_filtered", frame[each + "_original"])[key]
                     for each in (name, "typevector"))
    return np.where(np.isin(kinds, REJECTED), np.nan, scale * values)


def results(arrays: dict[str, Any]) -> Optional[Any]:
    """None if these are not PIVlab's."""
    if not (frames := _frames(arrays)):
        return None
    in_pixels = any(path.startswith(SESSION + "/") for path in arrays)

    def stated(name: str, default: float, at: int = 0) -> float:
        """A session is calibrated here, as PIVlab does when it exports one."""
        return float(whole(arrays[name]).flat[at]) if in_pixels and name in arrays else default

    shape = frames[0]["x"].shape
    if any(each["u_original"].shape != shape for each in frames):
        raise ValueError("Its frames lie on different grids. Export them from PIVlab one by one.")
    variables, coordinates = {}, {}
    for name, axis, at in (("u", "x", 1), ("v", "y", 0)):
        scale, places = stated("cal" + name, stated("caluv", 1)), whole(frames[0][axis])
        # A negative factor means that the user has turned the axis round.
        places = stated("size_of_the_image", 0, at) - places if scale < 0 else places
        coordinates[axis] = (("j", "i"),
                             places * stated("calxy", 1) - stated(f"offset_{axis}_true", 0))
        variables[name] = variable(("time", "j", "i"), stacked([OnDemand(
            shape, float, functools.partial(_accepted, each, name, scale)) for each in frames]))
    return dataset_of(variables, coordinates,
                      "Leaving out the vectors that PIVlab has masked or rejected.")
