"""How errors, doubts and guesses reach a Python program."""

import sys
import warnings
from typing import Any


class FilterError(ValueError):
    """A filter refused its input or a property. The message names the cause and the remedy."""


class FilterWarning(UserWarning):
    """A filter gave a result, but doubts its input."""


def tell(text: str, doubtful: bool) -> None:
    """A guess goes to standard error, and a doubt becomes a warning at the user's own line."""
    if not doubtful:
        # With its end in one piece, so that an interruption cannot leave the line open.
        print(f"note: {text}\n", end="", file=sys.stderr)
        return
    frame: Any = sys._getframe()
    level = 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("fieldtextures."):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, FilterWarning, stacklevel=level)
