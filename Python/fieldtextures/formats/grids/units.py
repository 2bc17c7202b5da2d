"""Units as CF writes them: their labels, and the factors between them."""

import functools
import re
from typing import Any, Optional

from ...support.libraries import library

#: Spellings that a label shortens, and those that Pint would misread.
SYMBOLS = {r"met(er|re)s?|gpm": "m", r"centimet(er|re)s?": "cm", r"kilomet(er|re)s?": "km",
           r"sec(ond)?s?": "s", r"pascals?|pa": "Pa", r"mb|millibars?|hpa": "hPa",
           r"kts?|kn|knots": "knot"}
FACTOR = r"(/|per\b)?\s*([A-Za-zµ_]+)(?:\*\*|\^)?([-+]?\d)?[\s.*]*"


def _parsed(text: str) -> Optional[tuple[str, list[tuple[str, int]]]]:
    """The number in front, as in "100 km", and each symbol with its power."""
    # In a field, "ms-1" is a speed, and not the inverse of a millisecond.
    text = re.sub(r"\b([ckm]?m)s(?=(\*\*|\^)?-)", r"\1 s", text)
    start = re.match(r"(\d+\.?\d*(?:e[-+]?\d+)?)?\s*", text)
    assert start
    if re.sub(FACTOR, "", rest := text[start.end():]):
        return None
    return start[1] or "1", [
        (next((short for long, short in SYMBOLS.items() if re.fullmatch(long, word.lower())), word),
         int(power or 1) * (-1 if below else 1)) for below, word, power in re.findall(FACTOR, rest)]


def stated(variable: Any) -> str:
    return str(variable.attrs.get("units", "")).strip()


@functools.lru_cache(maxsize=256)
def label(text: str) -> str:
    """For a legend: "m/s" for "meter second-1"."""
    if " since " in text or not (parsed := _parsed(text)):
        return text
    number, factors = parsed
    above, below = ([symbol + {1: "", 2: "²", 3: "³"}.get(abs(power), f"^{abs(power)}")
                     for symbol, power in factors if power * sign > 0] for sign in (1, -1))
    if number != "1" or (below and not above):
        above.insert(0, number)
    return " ".join(above) + ("/({})" if len(below) > 1 else "/{}" if below else "").format(
        " ".join(below))


def titled(name: str, unit: str) -> str:
    """For an axis: "x (m)"."""
    return f"{name} ({label(unit)})" if unit else name


@functools.lru_cache(maxsize=None)
def _registry() -> Any:
    return library("pint", "pint").UnitRegistry()


@functools.lru_cache(maxsize=256)
def factor(source: str, target: str) -> Optional[float]:
    """What a value in `source` is multiplied by. None if either is unknown, or they do not suit."""
    if not source or not target:
        return None
    if label(source) == label(target):
        return 1.0
    first, second = _parsed(source), _parsed(target)
    if not first or not second:
        return None
    registry = _registry()
    try:
        ratio = registry.Quantity(float(first[0]) / float(second[0]))
        for sign, (_, factors) in ((1, first), (-1, second)):
            for symbol, power in factors:
                ratio = ratio * registry.Quantity(1.0, symbol) ** (sign * power)
        return float(ratio.to("dimensionless").magnitude)
    except (AttributeError, TypeError, ValueError, ArithmeticError):  # Pint's errors are such.
        return None
