"""How FITS files name the Stokes parameters, and count their angle."""

import re
from typing import Any, Optional

import numpy as np

#: The field data that make the angle count from +y. With east on the left, that is the IAU's rule.
FROM_NORTH = {"StokesZero": np.array([90.0])}


def stokes_name(text: str) -> Optional[str]:
    """I, Q, U or V, for such as Q_STOKES, STOKES Q, Q-POLARISATION and orion_Q."""
    if re.search("(?i)err|cov|var|sig|noise|rms", text):
        return None
    text = re.sub("(?i)stokes|polari[sz]ation|pol", " ", text).upper()
    letters = [word for word in re.split(r"[\W_]+", text) if word in tuple("IQUV")]
    return "I" if text in ("T", "TEMPERATURE") else letters[-1] if letters else None


def is_mirrored(header: Any, default: bool) -> bool:
    """Whether U has the sign that cosmologists give it, which is opposite to the IAU's."""
    stated = str(header.get("POLCCONV", header.get("POLCONV", header.get("POL_CONV", ""))))
    return stated.strip().upper().startswith("COSMO") if stated.strip() else default
