"""Finds the values that a file rejects by a quality flag, or that lie on land."""

import re
from typing import Any, Optional

import numpy as np

from . import cf

#: The meanings of flags that reject a value. One that is only suspect stays.
REJECTED = (r"(?<!no_)(?<!not_)(?<![a-z])(fail(s|ed|ure)?|bad|invalid|missing|reject(ed)?|land"
            r"|unusable|do_not_use|no_data)(?![a-z])")
#: The masks of ROMS and NEMO, which are 0 on land.
MODEL_MASKS = r"(wetdry_)?mask_(rho|u|v)|[tuv]mask(util)?"


def _flagged(flag: Any, meaning: str) -> Any:
    """Where a flag variable has a meaning that matches; None if it defines no such meaning."""
    meanings = cf.attribute(flag, "flag_meanings").replace(",", " ").split()
    # Some writers give the numbers as text.
    values, masks = ([int(float(each)) for each in re.findall(r"-?\d+\.?\d*", " ".join(
        map(str, np.ravel(flag.attrs.get(name, [])))))] for name in ("flag_values", "flag_masks"))
    chosen = [at for at, each in enumerate(meanings) if re.search(meaning, each)]
    if not chosen or flag.dtype.kind not in "biuf" or not (values or masks) or any(
            len(each) not in (0, len(meanings)) for each in (values, masks)):
        return None
    given = np.asarray(flag.values, float)
    numbers, found = np.rint(np.nan_to_num(given)).astype(np.int64), np.zeros(flag.shape, bool)
    for at in chosen:
        bits = numbers & masks[at] if masks else numbers
        found |= bits == values[at] if values else bits != 0
    return type(flag)(flag.dims, found & np.isfinite(given))


def without_rejected(dataset: Any, name: str, notes: Optional[list[str]] = None) -> Any:
    """A Variable with NaN outside its valid range, and where an ancillary flag rejects it."""
    variable = dataset.variables[name]
    kept = cf.within_valid_range(variable)
    for each in cf.named_by(variable, "ancillary_variables"):
        flag = dataset.variables.get(each)
        if flag is None or not set(flag.dims) <= set(variable.dims) or (
                rejected := _flagged(flag, REJECTED)) is None:
            continue
        if count := int((kept.notnull() & rejected).sum()):
            kept = kept.where(~rejected)
            if notes is not None:
                notes.append(f"Leaving out {count} of {kept.size} values, which {each} rejects.")
    return kept


def _land_in(name: str, mask: Any) -> Any:
    """The meanings of the values come first, because CROCO's standard name says the opposite."""
    meanings, standard = cf.attribute(mask, "flag_meanings"), cf.attribute(mask, "standard_name")
    if re.search("water|sea|ocean", meanings) and (land := _flagged(mask, "^land$")) is not None:
        return land
    if cf.attribute(mask, "option_0") == "land" or standard == "sea_binary_mask" or (
            re.fullmatch(MODEL_MASKS, name)):
        return ~(mask > 0.5)
    return mask > 0.5 if standard == "land_binary_mask" else None


def is_marine(dataset: Any, name: str) -> bool:
    """A wind goes on over land, and a current does not."""
    words = cf.words_of(dataset, name)
    return not re.search("wind|[uv]air", words) and bool(re.search(
        r"sea.(water|ice)|ocean|current|momentum|crt[xy]|\b[uv](o|os|bar)\b|\b(xi|eta)_|depth",
        " ".join([words, *map(str, dataset.variables[name].dims)])))


def land_masks(dataset: Any, dimensions: list[Any]) -> dict[str, Any]:
    """By name: the masks of a grid's centres, each true on land."""
    return {name: land for name, mask in dataset.variables.items()
            if set(dimensions[:2]) <= set(mask.dims) <= set(dimensions)
            and mask.dtype.kind in "biuf" and not re.fullmatch(r"[uv]mask.*|.*mask_[uv]", str(name))
            and (land := _land_in(str(name), mask)) is not None and land.any() and not land.all()}
