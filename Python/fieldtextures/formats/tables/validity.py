"""Finds the vectors that a PIV program has rejected."""

import re
from typing import Optional

import numpy as np

from ... import _core
from ...model.data import Data
from ...support.arrays import VALID, Array

#: Columns that mark rejected vectors with 1 in some programs, and with 0 in others.
AMBIGUOUS = ("mask", "flag", "status")


def _rejected(name: str, values: Array, from_openpiv: bool) -> Optional[Array]:
    """None unless the name tells what the column means."""
    if name == "chc":  # TSI Insight
        return values <= 0
    if name in ("isvalid", "valid", "validity"):  # DaVis
        return values == 0
    if name in ("vectortype", "typevector"):  # PIVlab: masked, or replaced by interpolation
        return np.isin(values, (0, 2))
    if name in ("invalid", "rejected", "outlier", "masked", "isnan") or (
            from_openpiv and name in ("flags", "mask")):
        return np.nan_to_num(values) != 0
    return None


def mask_rejected(data: Data, heading: str) -> None:
    """Adds the valid mask to a table, and says so."""
    columns = data.arrays
    plain = {name: re.sub(r"[\W_]", "", name).lower() for name in columns}
    first = max(columns, key=lambda name: _core.likelihood(name, list(columns)))
    idle = np.all([np.nan_to_num(columns[name]) == 0
                   for name in _core.parts(first, list(columns)) or [first]], 0)
    from_openpiv = bool({"flags", "s2n", "sig2noise"} & set(plain.values()))

    causes = {"DaVis wrote as zero": idle} if heading.lstrip().startswith("#DaVis") else {}
    for name, values in columns.items():
        rejected = _rejected(plain[name], values, from_openpiv)
        if rejected is None and plain[name] in AMBIGUOUS and np.ptp(values) > 0:
            empty = [rows for rows in (values == 0, values != 0) if rows.any() and idle[rows].all()]
            rejected = empty[0] if len(empty) == 1 else None
            if rejected is None:
                data.doubts.append(
                    f"The column {name} may mark rejected vectors, but with 0 or with 1? All are "
                    "drawn. To leave some out, name it valid or invalid.")
        if rejected is not None and rejected.any():
            causes[f"the column {name} rejects"] = rejected
    holes = np.any([np.zeros_like(idle), *causes.values()], 0)
    if holes.any():
        columns[VALID] = ~holes & (columns.get(VALID, 1) != 0)
        data.notes.append(f"Leaving out {holes.sum()} of {len(holes)} vectors, which "
                          f"{' or '.join(causes)}.")
